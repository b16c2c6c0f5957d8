import { boundsOf, overlaps, type Rect } from '../../base/geometry';
import { type Pixmap } from '../../base/raster';

const FAINTEST_INK = 245;

/** The ink of each cell of a grid. */
function inkedCells({ width, height, rgba }: Pixmap, cell: number): Map<number, Rect> {
  const cells = new Map<number, Rect>();
  const columns = Math.ceil(width / cell) + 1;
  for (let y = 0; y < height; y++) {
    for (let x = 0, at = 4 * y * width; x < width; x++, at += 4) {
      if (
        Math.min(rgba[at] as number, rgba[at + 1] as number, rgba[at + 2] as number) > FAINTEST_INK
      ) {
        continue;
      }
      const key = Math.floor(y / cell) * columns + Math.floor(x / cell);
      const own = cells.get(key);
      if (!own) {
        cells.set(key, { x, y, width: 1, height: 1 });
      } else if (x < own.x) {
        Object.assign(own, { x, width: own.x + own.width - x, height: y + 1 - own.y });
      } else {
        own.width = Math.max(own.width, x + 1 - own.x);
        own.height = y + 1 - own.y;
      }
    }
  }
  return cells;
}

/**
 * The separate patches of ink in a picture: at most `most`, by counting as one what lies closer
 * together.
 */
export function regionsOf(picture: Pixmap, most: number, cell: number): Rect[] {
  const cells = inkedCells(picture, cell);
  const columns = Math.ceil(picture.width / cell) + 1;
  const regions: Rect[] = [];
  for (const [start] of cells) {
    const reached = new Set([start]);
    const parts = [] as Rect[];
    for (const key of reached) {
      parts.push(cells.get(key) as Rect);
      cells.delete(key);
      for (const row of [-columns, 0, columns]) {
        for (const step of [-1, 0, 1]) {
          if (cells.has(key + row + step)) reached.add(key + row + step);
        }
      }
    }
    const region = boundsOf(parts);
    // A region that reaches round another would print that one a second time.
    const inside = regions.filter((other) => overlaps(other, region));
    for (const other of inside) regions.splice(regions.indexOf(other), 1);
    regions.push(boundsOf([region, ...inside]));
  }
  return regions.length > Math.max(1, most) ? regionsOf(picture, most, cell * 2) : regions;
}

/** Whether much of it is neither black nor white, beyond the soft edges of lines. */
export function hasGreys({ rgba }: Pixmap): boolean {
  let flat = 0;
  for (let at = 9; at < rgba.length; at += 4) {
    const level = rgba[at] as number;
    flat += Number(level > 60 && level < 235 && Math.abs(level - (rgba[at - 8] as number)) < 6);
  }
  return flat > rgba.length / 4 / 12;
}
