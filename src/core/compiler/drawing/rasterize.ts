import { cached } from '../../base/collections';
import { add, boundsOf, subtract, type Point, type Rect } from '../../base/geometry';
import type { Size } from '../../base/lengths';
import { newBitmap, type Bitmap } from '../../base/raster';
import { ASSUMED } from '../../lowering/unconfirmed';
import type { Stroke } from '../../project/model';

/** Past this many half-widths, a sharp corner is cut off. */
const MITER_LIMIT = 4;
/**
 * Trigonometry may differ in its last digit from one machine to another, and the bytes must not.
 */
const steady = (value: number): number => Math.round(value * 4096) / 4096;
const scaled = ({ x, y }: Point, by: number): Point => ({ x: steady(x * by), y: steady(y * by) });
const distance = (a: Point, b: Point): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

/** Points along a circle. Angles are in quarter turns, clockwise from three o'clock. */
export function arcPoints(centre: Point, radius: number, from: number, quarters: number): Point[] {
  const count = Math.ceil(Math.sqrt(radius) * 2 + 2) * quarters;
  return Array.from({ length: count + 1 }, (_, index) => {
    const radians = ((from + (index * quarters) / count) * Math.PI) / 2;
    return add(centre, scaled({ x: Math.cos(radians), y: Math.sin(radians) }, radius));
  });
}

/** The whole pels of a sheet that polygons reach, if they reach any. */
export function polygonBounds(polygons: readonly Point[][], sheet: Size): Rect | undefined {
  const bounds = boundsOf(polygons.flat().map(({ x, y }) => ({ x, y, width: 0, height: 0 })));
  const x = Math.max(0, Math.round(bounds.x));
  const y = Math.max(0, Math.round(bounds.y));
  const width = Math.min(sheet.width, Math.round(bounds.x + bounds.width)) - x;
  const height = Math.min(sheet.height, Math.round(bounds.y + bounds.height)) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** Inks each point whose centre lies in any of the polygons. */
export function fillPolygons(polygons: readonly Point[][], { width, height }: Size): Bitmap {
  const bitmap = newBitmap(width, height);
  const column = (x: number): number => Math.min(width, Math.max(0, Math.round(x)));
  for (const polygon of polygons) {
    const crossings = new Map<number, number[]>();
    polygon.forEach((a, index) => {
      const b = polygon[(index + 1) % polygon.length] ?? a;
      const last = Math.min(height, Math.round(Math.max(a.y, b.y)));
      for (let y = Math.max(0, Math.round(Math.min(a.y, b.y))); y < last; y++) {
        cached(crossings, y, () => []).push(a.x + ((y + 0.5 - a.y) * (b.x - a.x)) / (b.y - a.y));
      }
    });
    for (const [y, xs] of crossings) {
      xs.sort((a, b) => a - b);
      for (let at = 0; at + 1 < xs.length; at += 2) {
        bitmap.ink.fill(1, y * width + column(xs[at] ?? 0), y * width + column(xs[at + 1] ?? 0));
      }
    }
  }
  return bitmap;
}

/** The marks of a broken line along these points. */
export function breakLine(points: readonly Point[], { style, weight }: Stroke): Point[][] {
  if (style === 'solid' || !weight) return [[...points]];
  const lengths = ASSUMED.brokenLines[style].map((share) => share * weight);
  const pieces: Point[][] = [points.slice(0, 1)];
  let left = lengths[0] ?? 1;
  points.slice(1).forEach((to, index) => {
    let from = points[index] ?? to;
    while (distance(from, to) > left) {
      from = add(from, scaled(subtract(to, from), left / distance(from, to)));
      pieces.at(-1)?.push(from);
      left = lengths[pieces.push([from]) % 2 ? 0 : 1] ?? 1;
    }
    left -= distance(from, to);
    pieces.at(-1)?.push(to);
  });
  return pieces.filter((_, index) => index % 2 === 0);
}

/**
 * Polygons that together cover a line centred on these points. It is closed if it ends where it
 * starts.
 */
export function strokePolygons(
  line: readonly Point[],
  weight: number,
  roundJoins = false,
): Point[][] {
  const points = line.filter(
    (point, index) => !index || distance(point, line[index - 1] ?? point) > 0,
  );
  const sides = points.slice(1).map((to, index) => {
    const from = points[index] ?? to;
    return {
      from,
      to,
      normal: scaled({ x: from.y - to.y, y: to.x - from.x }, weight / 2 / distance(from, to)),
    };
  });
  const isClosed =
    sides.length > 2 &&
    distance(points[0] ?? { x: 0, y: 0 }, points.at(-1) ?? { x: 0, y: 0 }) === 0;
  return sides.flatMap(({ from, to, normal }, index) => {
    const band = [add(from, normal), add(to, normal), subtract(to, normal), subtract(from, normal)];
    const next = sides[index + 1] ?? (isClosed ? sides[0] : undefined);
    if (!next) return [band];
    if (roundJoins) return [band, arcPoints(to, weight / 2, 0, 4)];
    const outward = normal.x * next.normal.y - normal.y * next.normal.x > 0 ? -1 : 1;
    const a = scaled(normal, outward);
    const b = scaled(next.normal, outward);
    const reach = 1 + (a.x * b.x + a.y * b.y) / (weight / 2) ** 2;
    const tip = reach > 2 / MITER_LIMIT ** 2 ? [add(to, scaled(add(a, b), 1 / reach))] : [];
    return [band, [to, add(to, a), ...tip, add(to, b)]];
  });
}
