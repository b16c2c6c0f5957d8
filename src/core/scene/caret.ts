import type { Point, Rect } from '../base/geometry';
import type { CaretRow } from './caret-rows';

/** Where a line wraps, the caret stands at the start of the next. */
const rowIndexAt = (rows: readonly CaretRow[], offset: number): number =>
  rows.findLastIndex(({ start }) => start <= offset);

const stopAt = ({ start, stops }: CaretRow, offset: number): number =>
  stops[Math.max(0, Math.min(offset - start, stops.length - 1))] ?? 0;

function rangeIn(row: CaretRow, from: number, to: number): Rect {
  const x = stopAt(row, from);
  return { x, y: row.top, width: stopAt(row, to) - x, height: row.bottom - row.top };
}

/** The offset of a row that is nearest to `x`. */
function offsetIn(rows: readonly CaretRow[], index: number, x: number): number {
  const row = rows[index];
  const next = rows[index + 1];
  if (!row) return 0;
  const stops = next ? row.stops.slice(0, next.start - row.start) : row.stops;
  const within = Math.max(stops[0] ?? 0, Math.min(x, stops.at(-1) ?? 0));
  const distance = (at: number): number => Math.abs((stops[at] ?? 0) - within);
  return row.start + stops.reduce((best, _, at) => (distance(at) < distance(best) ? at : best), 0);
}

export function offsetNear(rows: readonly CaretRow[], { x, y }: Point): number {
  const column = (rows.findLast(({ left = 0 }) => left <= x) ?? rows[0])?.left;
  const index = rows.findIndex(({ bottom, left }) => left === column && y < bottom);
  return offsetIn(rows, index < 0 ? rows.findLastIndex(({ left }) => left === column) : index, x);
}

/** A rectangle of no width. */
export function caretAt(rows: readonly CaretRow[], offset: number): Rect | undefined {
  const row = rows[rowIndexAt(rows, offset)];
  return row && rangeIn(row, offset, offset);
}

export const rectsOfRange = (rows: readonly CaretRow[], from: number, to: number): Rect[] =>
  rows.map((row) => rangeIn(row, from, to)).filter(({ width }) => width > 0);

/**
 * The offset nearest to `x`, some rows down from the caret. Past the first or last row it is that
 * end of the text.
 */
export function offsetBelow(
  rows: readonly CaretRow[],
  offset: number,
  down: number,
  x: number,
): number {
  const index = rowIndexAt(rows, offset) + down;
  return index < rows.length ? offsetIn(rows, index, x) : offsetIn(rows, rows.length - 1, Infinity);
}

/** The word, or the run of blanks, at an offset. */
export function wordAt(text: string, offset: number): [from: number, to: number] {
  const word = new Intl.Segmenter(undefined, { granularity: 'word' })
    .segment(text)
    .containing(Math.min(offset, text.length - 1));
  return word ? [word.index, word.index + word.segment.length] : [0, 0];
}
