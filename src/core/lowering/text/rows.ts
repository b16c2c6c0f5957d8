import { LineBreaker } from 'linebreak';
import { PELS_PER_INCH, type Pels } from '../../base/lengths';
import type { Fonts } from '../../fonts/fonts';
import type { ParagraphFormat, Run, TabStop } from '../../project/model';
import { fontOfCharacter, printableRuns } from './host-runs';
import type { Paragraph } from './paragraphs';
import { mergeRuns, sliceRuns, splitRuns, textOfRuns, trimmed, widthOfRuns } from './runs';

// A paragraph to rows: where its lines break, and where its tabs lead.

/** Runs that follow one another from a place in the row. */
export interface Part {
  x: Pels;
  runs: Run[];
}

export interface Row {
  paragraph: Paragraph;
  /** Its characters, but for the blanks at its end. A tab is a blank. */
  parts: Part[];
  /** What prints though nobody typed it: a list's marker, and leaders. */
  extras: Part[];
  /** Where its last part ends. */
  end: Pels;
  /** With the blanks at its end. */
  typed: Run[];
  startsParagraph: boolean;
  endsParagraph: boolean;
}

/** Starts a new line within a paragraph. */
export const LINE_BREAK = '\u2028';
const USUAL_TAB = PELS_PER_INCH / 2;

const withBlanks = (runs: readonly Run[]): Run[] =>
  runs.map((run) => ({ ...run, text: run.text.replace(/[\t\u2028]/g, ' ') }));

/** A hanging indent is a stop too. Past the last, there is one every half inch. */
function nextStop(x: Pels, { tabs = [], left = 0 }: ParagraphFormat): TabStop {
  const stops: TabStop[] = [...tabs, { at: left, align: 'left' }];
  const [next] = stops.filter(({ at }) => at > x).sort((a, b) => a.at - b.at);
  return next ?? { at: (Math.floor(x / USUAL_TAB) + 1) * USUAL_TAB, align: 'left' };
}

/** How much of what follows a tab lies before its stop. */
function widthBefore({ align }: TabStop, runs: readonly Run[], fonts: Fonts): Pels {
  if (align === 'left') return 0;
  const point = align === 'decimal' ? textOfRuns(runs).search(/[.,](?=\d*\D*$)(?!\d{3})/) : -1;
  const width = widthOfRuns(point < 0 ? trimmed(runs) : sliceRuns(runs, 0, point), fonts);
  return align === 'center' ? width / 2 : width;
}

/** The last dot ends at the stop. */
function spacedDots(pitch: Pels, tab: Run, from: Pels, to: Pels, fonts: Fonts): Part[] {
  const typeface = fonts.typeface(tab.font);
  const dot = typeface.width('.');
  const count = Math.floor((to - from - 2 * dot) / Math.max(pitch, dot)) + 1;
  if (count < 1) return [];
  const run = { ...tab, text: '. '.repeat(count), wordSpacing: pitch - typeface.width('. ') };
  return [{ x: to - dot - (count - 1) * pitch, runs: [run] }];
}

/** Dots stand on a grid, so that those of one row are under those of the next. */
function leaderOf(stop: TabStop, tab: Run, from: Pels, to: Pels, fonts: Fonts): Part[] {
  if (stop.leader === 'dots' && stop.pitch) return spacedDots(stop.pitch, tab, from, to, fonts);
  const isRule = stop.leader === 'rule';
  const character = isRule ? ' ' : '.';
  const step = fonts.typeface(tab.font).width(character);
  const x = isRule ? from : Math.ceil(from / step + 0.5) * step;
  const count = Math.floor((to - x) / step - (isRule ? 0 : 0.5));
  if (!stop.leader || !(step > 0) || count < 1) return [];
  const underline = isRule || undefined;
  return [
    { x, runs: [{ ...tab, wordSpacing: undefined, text: character.repeat(count), underline }] },
  ];
}

function placeTabs(
  runs: readonly Run[],
  start: Pels,
  format: ParagraphFormat,
  fonts: Fonts,
): Pick<Row, 'parts' | 'extras' | 'end'> {
  const [first = [], ...rest] = splitRuns(runs, /(?<=\t)/g);
  const parts = [{ x: start, runs: withBlanks(first) }];
  const extras: Part[] = [];
  let before = first;
  for (const segment of rest) {
    const { length } = textOfRuns(before);
    const x =
      (parts.at(-1)?.x ?? 0) + widthOfRuns(withBlanks(sliceRuns(before, 0, length - 1)), fonts);
    const stop = nextStop(x, format);
    const words = withBlanks(segment);
    const at = Math.max(x, stop.at - widthBefore(stop, words, fonts));
    extras.push(...leaderOf(stop, before.at(-1) as Run, x, at, fonts));
    parts.push({ x: at, runs: words });
    before = segment;
  }
  const last = parts.at(-1) as Part;
  last.runs = trimmed(last.runs);
  return { parts, extras, end: last.x + widthOfRuns(last.runs, fonts) };
}

/** Where a line may end, by Unicode's rules (UAX #14). A tab stays with what it leads to. */
function breaksOf(text: string, wraps: boolean): number[] {
  if (!wraps) return [...[...text.matchAll(/\u2028/g)].map(({ index }) => index + 1), text.length];
  const breaker = new LineBreaker(text);
  const positions: number[] = [];
  for (let found = breaker.nextBreak(); found; found = breaker.nextBreak()) {
    if (text[found.position - 1] !== '\t' || found.position === text.length) {
      positions.push(found.position);
    }
  }
  return positions;
}

function markerRuns({ marker, style }: Paragraph, fonts: Fonts): Run[] {
  if (marker === undefined) return [];
  const prints = [...marker].every((character) => fontOfCharacter(character, style.font, fonts));
  return printableRuns({ ...style, text: prints ? marker : '-' }, fonts);
}

/** Without a width, a line ends only where the text says so. */
export function rowsOf(paragraph: Paragraph, width: Pels | undefined, fonts: Fonts): Row[] {
  const { format, style } = paragraph;
  const { left = 0, first = 0, right = 0 } = format;
  const runs = mergeRuns(paragraph.runs.flatMap((run) => printableRuns(run, fonts)));
  const text = textOfRuns(paragraph.runs);
  const marker = { x: Math.max(0, left + first), runs: markerRuns(paragraph, fonts) };
  const afterMarker = marker.x + widthOfRuns([...marker.runs, { ...style, text: ' ' }], fonts);
  const firstStart = marker.runs.length ? Math.max(left, afterMarker) : marker.x;
  const isPlain = !/[\t\u2028]/.test(text);
  const rows: Row[] = [];

  function rowOf(from: number, to: number): Row {
    const typed = sliceRuns(runs, from, to);
    const startsParagraph = !rows.length;
    const placed = placeTabs(typed, startsParagraph ? firstStart : left, format, fonts);
    if (startsParagraph && marker.runs.length) placed.extras.unshift(marker);
    return { paragraph, ...placed, typed, startsParagraph, endsParagraph: false };
  }

  /** It is asked for each word, and most paragraphs have no tabs to place. */
  function endOf(from: number, to: number): Pels {
    if (!isPlain) return rowOf(from, to).end;
    const start = rows.length ? left : firstStart;
    return start + widthOfRuns(trimmed(sliceRuns(runs, from, to)), fonts);
  }

  let from = 0;
  let to = 0;
  const endRow = (): void => {
    rows.push(rowOf(from, to));
    from = to;
  };
  for (const next of breaksOf(text, width !== undefined)) {
    if (width !== undefined && to > from && endOf(from, next) > width - right) endRow();
    const isForced = next > to && text[next - 1] === LINE_BREAK;
    to = next;
    if (isForced) endRow();
  }
  rows.push({ ...rowOf(from, text.length), endsParagraph: true });
  return rows;
}
