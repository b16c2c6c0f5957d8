import { boundsOf, rectBetween, type Point, type Rect } from '../../base/geometry';
import { apply, type Matrix } from './matrix';

const MOVE = 0;
const CLOSE = 4;
/** By each drawing operation's code, how many points it has. */
const POINT_COUNTS = [1, 1, 3, 2, 0];
/** In pels. Anything thicker is an area and not a rule. */
const THICKEST_RULE = 14;
const STRAIGHT = 0.3;

export interface Outline {
  points: Point[];
  isClosed: boolean;
  isCurved: boolean;
}

export function outlinesOf(data: ArrayLike<number> | null | undefined, matrix: Matrix): Outline[] {
  const outlines: Outline[] = [];
  for (let at = 0; data && at < data.length;) {
    const code = data[at++] ?? CLOSE;
    if (code === MOVE || !outlines.length) {
      outlines.push({ points: [], isClosed: false, isCurved: false });
    }
    const outline = outlines.at(-1) as Outline;
    const count = POINT_COUNTS[code] ?? 0;
    for (let point = 0; point < count; point++) {
      outline.points.push(apply(matrix, data[at++] ?? 0, data[at++] ?? 0));
    }
    outline.isClosed ||= code === CLOSE;
    outline.isCurved ||= count > 1;
  }
  return outlines.filter(({ points }) => points.length > 1);
}

export const extentOf = (points: readonly Point[]): Rect =>
  boundsOf(points.map((point) => ({ ...point, width: 0, height: 0 })));
export const isThin = ({ width, height }: Rect): boolean =>
  Math.min(width, height) <= THICKEST_RULE;

function sidesOf({ points }: Outline, closed: boolean): Rect[] {
  const ends = closed ? [...points.slice(1), points[0] as Point] : points.slice(1);
  return ends
    .map((end, index) => rectBetween(points[index] as Point, end))
    .filter(({ width, height }) => width + height > 0.01);
}

const isSquare = ({ width, height }: Rect): boolean => Math.min(width, height) < STRAIGHT;

/**
 * The rectangle that an outline encloses. The side of a frame, with its ends cut on the slant,
 * counts as one.
 */
export function rectOf(outline: Outline): Rect | undefined {
  const extent = extentOf(outline.points);
  const sides = sidesOf(outline, true);
  const slanted = sides.filter((side) => !isSquare(side));
  const isMitred =
    isThin(extent) &&
    slanted.every(({ width, height }) => Math.max(width, height) <= THICKEST_RULE) &&
    Math.max(extent.width, extent.height) > 3 * THICKEST_RULE;
  if (!outline.isCurved && (isMitred ? sides.length <= 8 : !slanted.length && sides.length <= 4)) {
    return extent;
  }
  return undefined;
}

/** The rectangles that a pen of this width covers, if every side runs across or down. */
export function strokeRects(outline: Outline, width: number, hasCaps: boolean): Rect[] | undefined {
  const sides = sidesOf(outline, outline.isClosed);
  if (outline.isCurved || !sides.every(isSquare)) return undefined;
  return sides.map((side, index) => {
    const from = outline.points[0] as Point;
    const to = outline.points.at(-1) as Point;
    const isAcross = side.width > side.height;
    const [axis, length] = isAcross ? (['x', 'width'] as const) : (['y', 'height'] as const);
    // A line reaches half its width past a corner, and past its ends only if it has caps.
    const reach = (at: number): number => {
      const isEnd =
        !outline.isClosed &&
        ((index === 0 && at === from[axis]) ||
          (index === sides.length - 1 && Math.abs(at - to[axis]) < 0.01));
      return isEnd && !hasCaps ? 0 : width / 2;
    };
    const before = reach(side[axis]);
    const after = reach(side[axis] + side[length]);
    if (isAcross) {
      return {
        x: side.x - before,
        y: side.y - width / 2,
        width: side.width + before + after,
        height: width,
      };
    }
    return {
      x: side.x - width / 2,
      y: side.y - before,
      width,
      height: side.height + before + after,
    };
  });
}

export function intersection(a: Rect, b: Rect): Rect {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  return {
    x,
    y,
    width: Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x),
    height: Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y),
  };
}

/** What is left of a rectangle round a hole. */
export function without(rect: Rect, hole: Rect): Rect[] {
  const { x, y, width, height } = intersection(rect, hole);
  if (!width || !height) return [rect];
  return [
    { ...rect, height: y - rect.y },
    { x: rect.x, y, width: x - rect.x, height },
    { x: x + width, y, width: rect.x + rect.width - x - width, height },
    { ...rect, y: y + height, height: rect.y + rect.height - y - height },
  ].filter((part) => Math.min(part.width, part.height) > STRAIGHT);
}
