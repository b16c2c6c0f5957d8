import { ORIGIN, type Rect } from '../../base/geometry';
import type { Bitmap } from '../../base/raster';

/**
 * An image object costs about 240 bytes, which is as much as this many points of an uncompressed
 * one.
 */
const POINTS_OF_AN_OBJECT = 240 * 8;

/** A rectangle of a shape: either inked all over, or one that an edge of the shape runs through. */
export interface AreaPiece extends Rect {
  isFull: boolean;
}

const areaOf = ({ width, height }: Rect): number => width * height;

/** The least rectangle that holds the ink within a region. */
function inkedPart({ width, ink }: Bitmap, region: Rect): Rect | undefined {
  let left = Infinity;
  let right = 0;
  let top = Infinity;
  let bottom = 0;
  for (let y = region.y; y < region.y + region.height; y++) {
    const row = ink.subarray(y * width + region.x, y * width + region.x + region.width);
    if (!row.includes(1)) continue;
    left = Math.min(left, region.x + row.indexOf(1));
    right = Math.max(right, region.x + row.lastIndexOf(1) + 1);
    top = Math.min(top, y);
    bottom = y + 1;
  }
  return bottom ? { x: left, y: top, width: right - left, height: bottom - top } : undefined;
}

/** Rows that are all alike. */
interface Band {
  y: number;
  height: number;
  /** Where ink starts or stops. */
  edges: number[];
}

function bandsOf({ width, ink }: Bitmap, region: Rect): Band[] {
  const bands: Band[] = [];
  for (let y = region.y; y < region.y + region.height; y++) {
    const row = ink.subarray(y * width + region.x, y * width + region.x + region.width);
    const edges: number[] = [];
    for (let at = row.indexOf(1); at >= 0; at = row.indexOf(row[at] ? 0 : 1, at)) {
      edges.push(region.x + at);
    }
    const last = bands.at(-1);
    if (last?.edges.join() === edges.join()) last.height++;
    else bands.push({ y, height: 1, edges });
  }
  return bands;
}

/**
 * Band by band, each column's run of ink is a bar of a histogram, and the largest rectangle under
 * the bars is kept. The columns between two edges are all alike, and count as one.
 */
function largestFullRect(shape: Bitmap, region: Rect): Rect {
  let largest: Rect = { ...ORIGIN, width: 0, height: 0 };
  const bands = bandsOf(shape, region);
  const right = region.x + region.width;
  const edges = new Set([region.x, right, ...bands.flatMap((band) => band.edges)]);
  const columns = [...edges].sort((a, b) => a - b).map((x) => ({ x, height: 0 }));
  for (const band of bands) {
    const bottom = band.y + band.height;
    const open: { from: number; height: number }[] = [];
    for (const column of columns) {
      const isInked = column.x < right && shape.ink[band.y * shape.width + column.x] === 1;
      const height = isInked ? column.height + band.height : 0;
      column.height = height;
      let from = column.x;
      for (let bar = open.at(-1); bar && bar.height > height; bar = open.at(-1)) {
        open.pop();
        from = bar.from;
        const rect = {
          x: from,
          y: bottom - bar.height,
          width: column.x - from,
          height: bar.height,
        };
        if (areaOf(rect) > areaOf(largest)) largest = rect;
      }
      if (height > (open.at(-1)?.height ?? 0)) open.push({ from, height });
    }
  }
  return largest;
}

/** What is left of a region above, below, left and right of a rectangle in it. */
function around(inner: Rect, region: Rect): Rect[] {
  const right = inner.x + inner.width;
  const bottom = inner.y + inner.height;
  return [
    { ...region, height: inner.y - region.y },
    { ...region, y: bottom, height: region.y + region.height - bottom },
    { ...inner, x: region.x, width: inner.x - region.x },
    { ...inner, x: right, width: region.x + region.width - right },
  ];
}

/**
 * Cuts a shape into as few dots as is worth it: full rectangles, which a small tile can fill, and
 * its edges.
 */
export function splitArea(shape: Bitmap, region: Rect = { ...ORIGIN, ...shape }): AreaPiece[] {
  const inked = inkedPart(shape, region);
  if (!inked) return [];
  const full = largestFullRect(shape, inked);
  if (areaOf(full) === areaOf(inked)) return [{ ...full, isFull: true }];
  // Taking a rectangle out leaves two pieces or more, each an object of its own.
  if (areaOf(full) < 3 * POINTS_OF_AN_OBJECT) return [{ ...inked, isFull: false }];
  return [
    { ...full, isFull: true },
    ...around(full, inked).flatMap((rest) => splitArea(shape, rest)),
  ];
}
