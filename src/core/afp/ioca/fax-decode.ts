import { bitAt, newBitmap, type Bitmap } from '../../base/raster';
import { HORIZONTAL, MODE_CODES, PASS, referenceChanges, RUN_CODES } from './fax-codes';

// The fax codings of ITU-T T.4 (G3) and T.6 (G4). A row is coded as the places where its colour
// changes: in one dimension as runs of white and black, in two as differences from the row above.

/**
 * `mmr` is IBM's: a line end and a tag bit come only where the coding changes between one and two
 * dimensions.
 */
export type FaxCoding = 'g4' | 'mmr' | 'g3-1d' | 'g3-2d' | 'tiff-2';

const LONGEST_CODE = 13;
/** A run's code for this many points or more is followed by another. */
const SHORTEST_MAKE_UP = 64;
/** A line end is at least this many zeros, and then a one. */
const LINE_END_ZEROS = 11;
/** Keyed by the code with a 1 in front, which keeps its leading zeros. */
const byCode = <T>(codes: Map<T, string>): Map<number, T> =>
  new Map([...codes].map(([value, code]) => [parseInt(`1${code}`, 2), value]));
const RUNS = [byCode(RUN_CODES[0]), byCode(RUN_CODES[1])] as const;
const MODES = byCode(MODE_CODES);

export interface DecodedFax {
  bitmap: Bitmap;
  /** How many could be read; those after are left white. */
  rows: number;
  /** Every row was read, and none ran past the width. */
  fits: boolean;
}

export function decodeFax(
  data: Uint8Array,
  width: number,
  height: number,
  coding: FaxCoding,
): DecodedFax {
  let overruns = false;
  const bitmap = newBitmap(width, height);
  let at = 0;

  function take<T>(table: Map<number, T>): T | undefined {
    for (let key = 1, size = 0; size < LONGEST_CODE && at < data.length * 8; size++) {
      key = key * 2 + bitAt(data, at++);
      const value = table.get(key);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  /** NaN where the code is bad. */
  function takeRun(color: number): number {
    let run = 0;
    let part = SHORTEST_MAKE_UP;
    while (part >= SHORTEST_MAKE_UP) {
      part = take(RUNS[color ? 1 : 0]) ?? NaN;
      run += part;
    }
    return run;
  }

  function takeLineEnd(): boolean {
    let end = at;
    while (end < data.length * 8 && !bitAt(data, end)) end++;
    if (end - at < LINE_END_ZEROS) return false;
    at = end + 1;
    return true;
  }

  function takeRow(above: number[] | undefined): number[] | undefined {
    const changes: number[] = [];
    // Two changes at one place are a run of nothing.
    const change = (x: number): number => {
      if (changes.at(-1) === x) changes.pop();
      else changes.push(x);
      return x;
    };
    let from = -1;
    while (from < width) {
      const color = changes.length % 2;
      const mode = above && take(MODES);
      const [reference, referenceEnd] = referenceChanges(above ?? [], from, color, width);
      if (!above) {
        from = change(Math.max(from, 0) + takeRun(color));
      } else if (mode === PASS) {
        from = referenceEnd;
      } else if (mode === HORIZONTAL) {
        from = change(change(Math.max(from, 0) + takeRun(color)) + takeRun(1 - color));
      } else {
        from = change(reference + (mode ?? NaN));
      }
    }
    overruns ||= from > width;
    return Number.isNaN(from) ? undefined : changes;
  }

  let above: number[] = [];
  let oneDimensional = coding !== 'g4';
  for (let y = 0; y < height; y++) {
    if (coding === 'tiff-2') {
      at = Math.ceil(at / 8) * 8;
    } else if (coding !== 'g4' && takeLineEnd() && coding !== 'g3-1d') {
      oneDimensional = bitAt(data, at++) === 1;
    }
    const changes = takeRow(oneDimensional ? undefined : above);
    if (!changes) return { bitmap, rows: y, fits: false };
    for (let index = 0; index < changes.length; index += 2) {
      const from = Math.max(0, changes[index] ?? 0);
      const to = Math.min(width, changes[index + 1] ?? width);
      bitmap.ink.fill(1, y * width + from, y * width + to);
    }
    above = changes;
  }
  return { bitmap, rows: height, fits: !overruns };
}
