import type { Size } from '../base/lengths';
import { changesOfRow, newBitmap, turnRaster, type Bitmap } from '../base/raster';
import type { ElementOf } from '../project/model';

const runsOf = (row: string): number[] => row.split(' ').map(Number);

export function patternSize(rows: readonly string[]): Size {
  return {
    width: rows.reduce(
      (most, row) =>
        Math.max(
          most,
          runsOf(row).reduce((sum, run) => sum + run, 0),
        ),
      1,
    ),
    height: rows.length,
  };
}

/** The pattern as it prints: negated, mirrored and turned. Short rows are filled out with white. */
export function patternBitmap({ rows, mirror, negative, turn }: ElementOf<'pattern'>): Bitmap {
  const { width, height } = patternSize(rows);
  const bitmap = newBitmap(width, height);
  rows.forEach((row, y) => {
    const ink = bitmap.ink.subarray(y * width, (y + 1) * width).fill(Number(negative));
    let x = 0;
    runsOf(row).forEach((run, index) => {
      ink.fill((index % 2) ^ Number(negative), x, x + run);
      x += run;
    });
    if (mirror) ink.reverse();
  });
  return turnRaster(bitmap, turn);
}

export function rowsOfBitmap(bitmap: Bitmap): string[] {
  return Array.from({ length: bitmap.height }, (_, y) =>
    [...changesOfRow(bitmap, y), bitmap.width]
      .map((change, index, all) => change - (all[index - 1] ?? 0))
      .join(' '),
  );
}
