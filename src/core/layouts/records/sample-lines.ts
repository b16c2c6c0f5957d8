import { markedFieldSize } from '../../afp/read-fields';
import { movementTable, NEW_PAGE, SINGLE_SPACE } from '../../print/records/carriage-control';
import { columnText } from '../../print/records/columns';
import { controlBytes } from '../../print/records/data-format';
import type { Records } from '../../print/records/records';

/** A record that prints, and how the paper moved before it did. */
export interface SampleLine {
  text: string;
  channel?: number;
  /** Lines spaced, after the skip if there was one. */
  spaced: number;
  followsFormFeed?: boolean;
}

const SAMPLED_RECORDS = 5000;

/** The first records of a file. A machine code's move is given to the record after it. */
export function sampleLines(records: Records): SampleLine[] {
  const { format, page } = records;
  const movements = movementTable(format.carriageControl, page);
  const lines: SampleLine[] = [];
  let before: Omit<SampleLine, 'text'> = { spaced: 0 };
  for (let index = 0; index < SAMPLED_RECORDS && records.has(index); index++) {
    const record = records.at(index);
    if (markedFieldSize(record)) continue;
    const movement = movements[record[0] ?? -1] ?? SINGLE_SPACE;
    const { channel, prints } = movement;
    const text = columnText(record.subarray(controlBytes(format)), page).trimEnd();
    if (format.carriageControl !== 'machine') {
      lines.push({ text, channel, spaced: movement.lines, followsFormFeed: movement === NEW_PAGE });
      continue;
    }
    if (prints) {
      lines.push({ text, ...before });
      before = { spaced: 0 };
    }
    before = channel
      ? { channel, spaced: 0 }
      : { ...before, spaced: before.spaced + movement.lines };
  }
  // Printing starts at the top of a page, whether or not the first record skips there.
  if (lines[0] && lines.some(({ channel }) => channel === 1)) lines[0].channel ??= 1;
  return lines;
}

/** Cuts a list before each item that starts something. */
export function splitBefore<T>(items: readonly T[], starts: (item: T) => boolean): T[][] {
  const parts: T[][] = [];
  for (const item of items) {
    if (!parts.length || starts(item)) parts.push([]);
    parts.at(-1)?.push(item);
  }
  return parts;
}

export function shareOf<T>(items: readonly T[], test: (item: T) => boolean): number {
  return items.filter(test).length / Math.max(1, items.length);
}

export function commonest<T>(values: readonly T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}
