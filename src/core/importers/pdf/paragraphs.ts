import { sameData, unique } from '../../base/collections';
import type { Point, Rect } from '../../base/geometry';
import { grow, overlaps, rectBetween, turnVector } from '../../base/geometry';
import { Fonts } from '../../fonts/fonts';
import type { TextLayout } from '../../lowering/text/layout';
import { layOutText } from '../../lowering/text/layout';
import { LINE_BREAK } from '../../lowering/text/rows';
import {
  ascentOfRuns,
  mergeRuns,
  sliceRuns,
  textOfRuns,
  trimmed,
  widthOfRuns,
} from '../../lowering/text/runs';
import { newId } from '../../project/entities';
import type { ElementOf, ParagraphFormat, Run, TabStop } from '../../project/model';
import type { FittedLine } from './fit-lines';
import { blankAfter, fitLine, TOLERANCE } from './fit-lines';
import type { Line, SetLetter, Word } from './words';
import { isMarker, linesOf } from './words';

// Lines that stand one under another become a paragraph that wraps, if laying that out puts every
// line where it was.

type Text = ElementOf<'text'>;
type Lines = readonly [FittedLine, ...FittedLine[]];

const MOST_LINES = 60;
/** In pels: how far a line may move. */
const DRIFT = 2;

const firstOf = ({ words: [first] }: Line): Word => first;
const lastOf = ({ words }: Line): Word => words.at(-1) as Word;
const middleOf = (line: Line): number => (firstOf(line).x + lastOf(line).end) / 2;

/** A marker that a list would print by itself. */
function listOf(line: FittedLine): Pick<ParagraphFormat, 'list' | 'start'> | undefined {
  const marker = textOfRuns(firstOf(line).runs);
  const hasOneFont = sameData(firstOf(line).runs[0]?.font, line.words[1]?.runs[0]?.font);
  if (marker === '•' && line.words.length > 1) return { list: 'bullet' };
  if (!hasOneFont) return undefined;
  if (/^[1-9]\d?\.$/.test(marker)) return { list: 'number', start: parseInt(marker) };
  return /^[a-z]\.$/.test(marker)
    ? { list: 'letter', start: marker.charCodeAt(0) - 96 }
    : undefined;
}

/** Its rows as the layout has them must start and end as the lines do. */
function keepsPlaces(text: Text, lines: Lines, corner: Point, fonts: Fonts): boolean {
  const { rows } = layOutText(text, text.width, fonts);
  return (
    rows.length === lines.length &&
    rows.every(({ parts, top }, index) => {
      const line = lines[index] as FittedLine;
      const printed = parts.filter(({ runs }) => runs.length);
      const last = printed.at(-1);
      const end = corner.x + (last?.x ?? 0) + widthOfRuns(trimmed(last?.runs ?? []), fonts);
      const baseline =
        corner.y +
        top +
        ascentOfRuns(
          printed.flatMap(({ runs }) => runs),
          fonts,
        );
      return Math.abs(end - line.end) <= DRIFT + 1 && Math.abs(baseline - firstOf(line).y) <= DRIFT;
    })
  );
}

/** What comes between two lines: nothing after a hyphen, a blank, or a break where none would fall. */
function jointOf(line: FittedLine, next: FittedLine, right: number, fonts: Fonts): string {
  const joint = /[-/–—]$/.test(textOfRuns(line.runs)) ? '' : ' ';
  const more = [
    { ...blankAfter(lastOf(line), joint), wordSpacing: line.runs.at(-1)?.wordSpacing },
    ...firstOf(next).runs,
  ];
  return line.end + widthOfRuns(more, fonts) > right ? joint : LINE_BREAK;
}

function paragraphOf(lines: Lines, fonts: Fonts): Text | undefined {
  const [top, second] = lines;
  const { turn, y } = firstOf(top);
  const bottom = lines.at(-1) as FittedLine;
  const left = Math.round(Math.min(...lines.map((line) => firstOf(line).x)));
  const right =
    Math.ceil(Math.max(...lines.map(({ end, leader }) => Math.max(end, leader?.end ?? 0)))) + 1;
  const inside = (x: number): number => Math.round(x) - left;
  const tabs: TabStop[] = unique(lines.flatMap(({ stops }) => stops.map(inside))).map((at) => ({
    at,
    align: 'left',
  }));
  const { leader } = bottom;
  if (leader) {
    tabs.push({ at: inside(leader.end), align: 'left', leader: 'dots', pitch: leader.pitch });
  }
  const indent = inside(firstOf(second ?? top).x);
  const isCentred =
    second &&
    !tabs.length &&
    lines.some((line) => Math.abs(inside(firstOf(line).x) - indent) > DRIFT) &&
    lines.every((line) => Math.abs(middleOf(line) - middleOf(top)) <= DRIFT + 1);

  function set(format: ParagraphFormat, breaksByHand: boolean, skipped = 0): Text | undefined {
    const all = lines.flatMap((line, index) => {
      const next = lines[index + 1];
      const joint = breaksByHand || !next ? LINE_BREAK : jointOf(line, next, right, fonts);
      const ending = next ? joint : '\t'.repeat(Number(Boolean(leader)));
      return [
        ...line.runs,
        { ...blankAfter(lastOf(line), ending), wordSpacing: line.runs.at(-1)?.wordSpacing },
      ];
    });
    const own = Object.fromEntries(Object.entries(format).filter(([, value]) => value));
    const paragraph = Object.keys(own).length ? own : undefined;
    const runs = mergeRuns(sliceRuns(all, skipped).map((run) => ({ ...run, paragraph })));
    const corner = { x: left, y: Math.round(y) - ascentOfRuns(top.runs, fonts) };
    const text: Text = {
      kind: 'text',
      id: newId(),
      ...turnVector(corner, turn),
      turn,
      runs,
      width: second && right - left,
      align: isCentred ? 'center' : 'left',
      lineSpacing: second && Math.round((firstOf(bottom).y - y) / (lines.length - 1)),
    };
    // A line by itself is where it is.
    return (!second && !skipped) || keepsPlaces(text, lines, corner, fonts) ? text : undefined;
  }

  if (isCentred) return set({}, true);
  const stopsOf = (own: TabStop[]): TabStop[] | undefined => (own.length ? own : undefined);
  const first = inside(firstOf(top).x);
  const plain = { left: indent, first: first - indent, tabs: stopsOf(tabs) };
  const list = listOf(top);
  const hang = second ? indent : inside(top.words[1]?.x ?? 0);
  const asList = {
    ...list,
    left: hang,
    first: first - hang,
    tabs: stopsOf(tabs.filter(({ at }) => at > hang + DRIFT)),
  };
  const markerLength = textOfRuns(firstOf(top).runs).length + 1;
  return (list && set(asList, false, markerLength)) ?? set(plain, false) ?? set(plain, true);
}

/** Whether a line is where a paragraph's next would be. */
function goesOn(lines: Lines, line: FittedLine, fonts: Fonts): boolean {
  const last = lines.at(-1) as FittedLine;
  const above = lastOf(last);
  const own = firstOf(line);
  const step = (own.y - above.y) / own.size;
  if (own.turn !== above.turn || step < 0.85 || step > 1.6 || Math.abs(own.size - above.size) > 1) {
    return false;
  }
  if (
    last.leader ||
    lines.length >= MOST_LINES ||
    listOf(line) ||
    (isMarker(own) && line.stops.length)
  ) {
    return false;
  }
  // A sentence that ends where the next word would have fitted ends its paragraph.
  const right = Math.max(line.end, ...lines.map(({ end }) => end));
  if (
    /[.:?!]\W?$/.test(textOfRuns(last.runs)) &&
    jointOf(last, line, right - TOLERANCE, fonts) === LINE_BREAK
  ) {
    return false;
  }
  if (Math.abs(middleOf(line) - middleOf(last)) <= DRIFT + 1) return true;
  const shift = own.x - firstOf(last).x;
  if (lines.length > 1) return Math.abs(shift) <= DRIFT;
  return (
    Math.abs(shift) <= DRIFT ||
    (shift < 0 && shift > -3 * own.size) ||
    Math.abs(own.x - (last.words[1]?.x ?? Infinity)) <= DRIFT
  );
}

const isListItem = ({ runs }: Text): boolean => runs[0]?.paragraph?.list !== undefined;

/** The items of a list as one text, where they have one width and one line spacing. */
function joinedItems(list: Text, item: Text, fonts: Fonts): Text | undefined {
  if (
    !isListItem(list) ||
    !isListItem(item) ||
    list.turn ||
    item.turn ||
    Math.abs(list.x - item.x) > 1
  ) {
    return undefined;
  }
  const [before, own] = [list, item].map((text) => layOutText(text, text.width, fonts)) as [
    TextLayout,
    TextLayout,
  ];
  const step = item.y - list.y - (before.rows.at(-1)?.top ?? 0);
  const lineSpacing = item.lineSpacing ?? list.lineSpacing ?? step;
  if (step < lineSpacing - 1 || step > (2.2 * own.height) / own.rows.length) return undefined;
  const width = Math.max(before.width, own.width);
  const narrowed = (text: Text, { width: room }: TextLayout, more: ParagraphFormat): Run[] =>
    text.runs.map((run) => ({
      ...run,
      paragraph: {
        ...run.paragraph,
        right: (run.paragraph?.right ?? 0) + width - room || undefined,
        ...more,
      },
    }));
  const first = narrowed(list, before, {});
  const second = narrowed(item, own, {
    lineSpacing,
    before: Math.max(0, step - lineSpacing) || undefined,
    start: undefined,
  });
  const text = {
    ...list,
    width,
    runs: mergeRuns([...first, { ...(first.at(-1) as Run), text: '\n' }, ...second]),
  };
  const markerOf = ({ rows }: TextLayout, row: number): string | undefined =>
    rows.at(row)?.paragraph.marker;
  const layout = layOutText(text, width, fonts);
  const isSame =
    layout.rows.length === before.rows.length + own.rows.length &&
    markerOf(layout, -1) === markerOf(own, -1);
  return isSame ? text : undefined;
}

/** An item joins the latest list that it can. Any other text stands by itself. */
function addText(texts: Text[], text: Text, fonts: Fonts): void {
  for (let at = texts.length - 1; at >= 0; at--) {
    const joined = joinedItems(texts[at] as Text, text, fonts);
    if (joined) {
      texts[at] = joined;
      return;
    }
  }
  texts.push(text);
}

/** `rules` divide texts that lie close together. */
export function textElements(
  letters: readonly SetLetter[],
  rules: readonly Rect[],
  fonts: Fonts,
): Text[] {
  const isDivided = (from: Point, to: Point): boolean =>
    rules.some((rule) => overlaps(rule, grow(rectBetween(from, to), 0.01)));
  const paragraphs: { lines: Lines; text: Text }[] = [];
  for (const line of linesOf(letters, isDivided).map((own) => fitLine(own, fonts))) {
    const { x, y, turn, size } = firstOf(line);
    const inMiddle = (baseline: number): Point =>
      turnVector({ x: x + size / 4, y: baseline - size / 3 }, turn);
    const above = paragraphs.findLast(
      ({ lines }) =>
        goesOn(lines, line, fonts) &&
        !isDivided(inMiddle(firstOf(lines.at(-1) ?? line).y), inMiddle(y)),
    );
    const lines: Lines = above ? [...above.lines, line] : [line];
    const text = above && paragraphOf(lines, fonts);
    if (above && text) Object.assign(above, { lines, text });
    else paragraphs.push({ lines: [line], text: paragraphOf([line], fonts) as Text });
  }
  const texts: Text[] = [];
  for (const { text } of paragraphs) addText(texts, text, fonts);
  return texts;
}
