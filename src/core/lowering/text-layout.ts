import { sameData } from '../base/collections';
import {
  add,
  applyFrame,
  cornerFrame,
  ORIGIN,
  turnSize,
  turnVector,
  type Point,
  type Rect,
} from '../base/geometry';
import type { Pels, Size } from '../base/lengths';
import type { Fonts } from '../fonts/fonts';
import type { ElementOf, InnerText, Paragraphs, Run } from '../project/model';
import { ASSUMED } from './unconfirmed';

/**
 * Runs that share a baseline and follow one another. x, y is their top left corner within the
 * block.
 */
interface Piece extends Point {
  runs: Run[];
}

export interface TextLayout extends Size {
  pieces: Piece[];
  rows: PlacedRow[];
}

/** `origin` is the top left corner of the block as it is read. */
export interface TextBlock {
  layout: TextLayout;
  origin: Point;
  turn: Paragraphs['turn'];
}

interface PlacedRow extends Row {
  top: Pels;
  bottom: Pels;
  parts: { x: Pels; runs: Run[] }[];
}

interface Row {
  runs: Run[];
  /** With the blanks at its end. */
  typed: Run[];
  /** Gives an empty row its height. */
  style: Run;
  endsParagraph: boolean;
}

const sameStyle = (a: Run, b: Run): boolean =>
  sameData([a.font, a.underline === true, a.color], [b.font, b.underline === true, b.color]);

export function mergeRuns(runs: readonly Run[]): Run[] {
  const merged: Run[] = [];
  for (const run of runs.filter(({ text }) => text)) {
    const last = merged.at(-1);
    if (last && sameStyle(last, run)) last.text += run.text;
    else merged.push({ ...run });
  }
  return merged;
}

export const widthOfRuns = (runs: readonly Run[], fonts: Fonts): Pels =>
  runs.reduce((sum, { font, text }) => sum + fonts.typeface(font).width(text), 0);
export const ascentOfRuns = (runs: readonly Run[], fonts: Fonts): Pels =>
  ASSUMED.firstBaseline(Math.max(0, ...runs.map(({ font }) => fonts.typeface(font).ascent)));

/** Cuts runs wherever `isBreak` says a new group starts before a character. */
function regroup(
  runs: readonly Run[],
  isBreak: (before: string, character: string) => boolean,
): Run[][] {
  const groups: Run[][] = [];
  let before = '';
  for (const run of runs) {
    for (const character of run.text) {
      if (!groups.length || isBreak(before, character)) groups.push([]);
      groups.at(-1)?.push({ ...run, text: character });
      before = character;
    }
  }
  return groups.map(mergeRuns);
}

/** Each word comes with the blanks after it. */
const wordsOf = (runs: readonly Run[]): Run[][] =>
  regroup(runs, (before, character) => before === ' ' && character !== ' ');

/** Trailing blanks print nothing, unless they are underlined. */
function trimmed(runs: readonly Run[]): Run[] {
  const last = runs.at(-1);
  if (!last || last.underline || !last.text.endsWith(' ')) return [...runs];
  return trimmed(
    mergeRuns([...runs.slice(0, -1), { ...last, text: last.text.replace(/ +$/, '') }]),
  );
}

function breakIntoRows(runs: readonly Run[], width: Pels | undefined, fonts: Fonts): Row[] {
  const paragraphs: { runs: Run[]; style: Run }[] = [];
  for (const run of runs) {
    run.text
      .normalize('NFC')
      .replaceAll('\t', ' ')
      .split(/\r?\n/)
      .forEach((text, index) => {
        if (index || !paragraphs.length) paragraphs.push({ runs: [], style: run });
        paragraphs.at(-1)?.runs.push({ ...run, text });
      });
  }
  return paragraphs.flatMap(({ runs, style }) => {
    const rows: Run[][] = [[]];
    for (const word of width === undefined ? [runs] : wordsOf(runs)) {
      const row = rows.at(-1) ?? [];
      if (row.length && widthOfRuns(trimmed([...row, ...word]), fonts) > (width ?? Infinity)) {
        rows.push([...word]);
      } else {
        row.push(...word);
      }
    }
    return rows.map((row, index) => ({
      runs: trimmed(mergeRuns(row)),
      typed: row,
      style,
      endsParagraph: index === rows.length - 1,
    }));
  });
}

/**
 * Breaks and places the lines of a text, at whole pels. Without a width, the longest line gives it.
 */
export function layOutText(
  text: Omit<Paragraphs, 'turn'>,
  givenWidth: Pels | undefined,
  fonts: Fonts,
): TextLayout {
  const { align, keepLines, lineSpacing } = text;
  const rows = breakIntoRows(text.runs, keepLines ? undefined : givenWidth, fonts);
  const width =
    givenWidth ?? Math.ceil(Math.max(...rows.map(({ runs }) => widthOfRuns(runs, fonts))));
  const pieces: Piece[] = [];
  let baseline = 0;
  let below = 0;
  let height = 0;
  const placed = rows.map((row, index): PlacedRow => {
    const { runs, style, endsParagraph } = row;
    const typefaces = (runs.length ? runs : [style]).map(({ font }) => fonts.typeface(font));
    const ascent = ascentOfRuns(runs.length ? runs : [style], fonts);
    baseline = index && lineSpacing ? baseline + lineSpacing : baseline + below + ascent;
    below = Math.max(...typefaces.map(({ lineHeight, ascent }) => lineHeight - ascent));
    height = baseline + Math.max(...typefaces.map(({ descent }) => descent));
    const isLast = keepLines ? index === rows.length - 1 : endsParagraph;
    const isJustified = align === 'spread' || (align === 'justify' && !isLast);
    let parts = [runs];
    if (align === 'balance') parts = regroup(runs, () => true);
    else if (isJustified) parts = wordsOf(runs);
    const spare = Math.max(0, width - widthOfRuns(runs, fonts));
    let x = 0;
    if (align === 'center') x = spare / 2;
    else if (align === 'right') x = spare;
    const starts = (parts.length ? parts : [[]]).map((part) => {
      const shown = trimmed(part);
      const start = Math.round(x);
      if (shown.length) {
        pieces.push({ x: start, y: baseline - ascentOfRuns(shown, fonts), runs: shown });
      }
      x += widthOfRuns(part, fonts) + spare / (parts.length - 1);
      return { x: start, runs: part };
    });
    return { ...row, top: baseline - ascent, bottom: height, parts: starts };
  });
  return { pieces, rows: placed, width, height };
}

/** Each piece as a text element of one line. */
export function textLines(
  { layout: { pieces }, origin, turn }: TextBlock,
  id: string,
): ElementOf<'text'>[] {
  return pieces.map(({ runs, ...at }) => ({
    kind: 'text',
    id,
    ...add(origin, turnVector(at, turn)),
    turn,
    align: 'left',
    runs,
  }));
}

/** The text inside a shape whose inner area is given. */
export function innerBlock(text: InnerText, inside: Rect, fonts: Fonts): TextBlock {
  const margin = ASSUMED.textMargin;
  const room = turnSize(
    { width: inside.width - 2 * margin, height: inside.height - 2 * margin },
    text.turn,
  );
  const layout = layOutText(text, Math.max(0, room.width), fonts);
  const down = {
    top: 0,
    center: Math.floor((room.height - layout.height) / 2),
    bottom: room.height - layout.height,
  }[text.vertical];
  const origin = add(
    inside,
    applyFrame(cornerFrame(inside, text.turn), { ...ORIGIN, x: margin, y: margin + down }),
  );
  return { layout, origin, turn: text.turn };
}
