import { cached } from '../../base/collections';
import {
  add,
  applyFrame,
  cornerFrame,
  ORIGIN,
  turnSize,
  turnVector,
  type Point,
  type Rect,
} from '../../base/geometry';
import type { Pels, Size } from '../../base/lengths';
import type { Fonts } from '../../fonts/fonts';
import type { ElementOf, InnerText, Paragraphs, Run } from '../../project/model';
import { ASSUMED } from '../unconfirmed';
import { madeRuns } from './host-runs';
import { paragraphsOf } from './paragraphs';
import { LINE_BREAK, rowsOf, type Part, type Row } from './rows';
import { ascentOfRuns, splitRuns, trimmed, widthOfRuns } from './runs';
import { heightOf, stack, type Text } from './stack';

// Rows to places: stacked in their columns, and aligned across. Neither OGL nor AFP knows
// any of this, so the result is pieces of one line each, on whole pels.

/**
 * Runs that share a baseline and follow one another. x, y is their top left corner within the
 * block.
 */
interface Piece extends Point {
  runs: Run[];
}

export interface PlacedRow extends Row {
  top: Pels;
  bottom: Pels;
  /** Of its column. */
  left: Pels;
}

export interface TextLayout extends Size {
  pieces: Piece[];
  rows: PlacedRow[];
  /** How many rows at the end have no room in the frame, and so do not print. */
  lostRows: number;
  /** A word, or the whole text, is larger than the room that it has. It prints all the same. */
  spills: boolean;
}

/** `origin` is the top left corner of the block as it is read. */
export interface TextBlock {
  layout: TextLayout;
  origin: Point;
  turn: Paragraphs['turn'];
}

/** In ems of its own, smaller size. */
const RISES = { super: 0.5, sub: -0.2 };

/** A row with tabs stays where they put it. */
function aligned(row: Row, isLast: boolean, text: Text, width: Pels, fonts: Fonts): Part[] {
  const { align = text.align, right = 0 } = row.paragraph.format;
  const [only, ...others] = row.parts;
  if (!only || others.length) return row.parts;
  const endsHere = isLast || row.typed.at(-1)?.text.endsWith(LINE_BREAK);
  let words = [only.runs];
  if (align === 'balance') {
    words = splitRuns(only.runs, /./gsu);
  } else if (align === 'spread' || (align === 'justify' && !endsHere)) {
    words = splitRuns(only.runs, /(?<= )[^ ]/g);
  }
  const spare = Math.max(0, width - right - row.end);
  let { x } = only;
  if (align === 'center') x += spare / 2;
  else if (align === 'right') x += spare;
  return words.map((runs) => {
    const part = { x, runs };
    x += widthOfRuns(runs, fonts) + spare / (words.length - 1);
    return part;
  });
}

/** What is raised or lowered, or follows a blank of another width, is a piece of its own. */
function piecesOf({ x, runs }: Part, baseline: Pels, fonts: Fonts): Piece[] {
  const groups: Run[][] = [];
  let isApart = true;
  for (const run of runs.flatMap((own) =>
    own.wordSpacing ? splitRuns([own], /(?<= )[^]/g).flat() : own,
  )) {
    if (isApart || groups.at(-1)?.[0]?.raise !== run.raise) groups.push([]);
    groups.at(-1)?.push(run);
    isApart = Boolean(run.wordSpacing) && run.text.endsWith(' ');
  }
  let along = x;
  return groups.flatMap((group) => {
    const start = Math.round(along);
    along += widthOfRuns(group, fonts);
    const [{ raise, font }] = group as [Run];
    const rise = raise ? Math.round(RISES[raise] * fonts.typeface(font).drawn.size) : 0;
    const shown = trimmed(group).flatMap(({ raise: _raise, wordSpacing: _spacing, ...run }) =>
      madeRuns(run, fonts),
    );
    const y = baseline - rise - ascentOfRuns(shown, fonts);
    return shown.length ? { x: start, y, runs: shown } : [];
  });
}

/** A text's parts, bounds and faults each need its layout, and so does each copy of it. */
const layouts = new WeakMap<Fonts, Map<string, TextLayout>>();

/** Without a width, the longest line gives it. */
export function layOutText(text: Text, width: Pels | undefined, fonts: Fonts): TextLayout {
  const known = cached(layouts, fonts, () => new Map<string, TextLayout>());
  const key = JSON.stringify([width, { ...text, id: '', x: 0, y: 0 }]);
  return cached(known, key, () => newLayout(text, width, fonts));
}

function newLayout(text: Text, givenWidth: Pels | undefined, fonts: Fonts): TextLayout {
  const { count = 1, gap = 0 } = (givenWidth !== undefined && text.columns) || {};
  const own = count > 1 ? text : { ...text, columns: undefined };
  const room = givenWidth === undefined ? undefined : (givenWidth - gap * (count - 1)) / count;
  const rows = paragraphsOf(text.runs).flatMap((paragraph) =>
    rowsOf(paragraph, text.keepLines ? undefined : room, fonts),
  );
  const longest = rows.reduce((most, { end }) => Math.max(most, end), 0);
  const columnWidth = room ?? Math.ceil(longest);
  const { height: limit } = text;
  const stacked = stack(rows, own, fonts);
  const pieces: Piece[] = [];
  let lostRows = 0;
  const placed = stacked.map(({ row, column, baseline, ascent, bottom }, index): PlacedRow => {
    const left = Math.round(column * (columnWidth + gap));
    const isLast = text.keepLines ? index === rows.length - 1 : row.endsParagraph;
    const inColumn = (part: Part): Part => ({ ...part, x: Math.round(left + part.x) });
    const parts = aligned(row, isLast, text, columnWidth, fonts).map(inColumn);
    const made = [...row.extras.map(inColumn), ...parts].flatMap((part) =>
      piecesOf(part, baseline, fonts),
    );
    if (limit && bottom > limit) lostRows += Number(made.length > 0);
    else pieces.push(...made);
    return { ...row, parts, top: baseline - ascent, bottom, left };
  });
  return {
    pieces,
    rows: placed,
    width: givenWidth ?? columnWidth,
    height: limit ?? heightOf(stacked),
    lostRows,
    spills: !text.keepLines && longest > columnWidth + 1,
  };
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
  // One line may fill a narrow band to the brim, since its letters are lower than its font.
  const isTooTall = !text.keepLines && layout.rows.length > 1 && layout.height > room.height;
  return { layout: { ...layout, spills: layout.spills || isTooTall }, origin, turn: text.turn };
}
