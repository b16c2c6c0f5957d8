import type { Point } from '../../base/geometry';

/** As PDF writes it: a b c d e f. */
export type Matrix = readonly [number, number, number, number, number, number];
export const UNIT: Matrix = [1, 0, 0, 1, 0, 0];

export const apply = ([a, b, c, d, e, f]: Matrix, x: number, y: number): Point => ({
  x: a * x + c * y + e,
  y: b * x + d * y + f,
});

/** `inner` acts first. */
export function multiply(outer: Matrix, inner: ArrayLike<number>): Matrix {
  const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = Array.from(inner);
  const turned: Matrix = [outer[0], outer[1], outer[2], outer[3], 0, 0];
  const across = apply(turned, a, b);
  const down = apply(turned, c, d);
  const origin = apply(outer, e, f);
  return [across.x, across.y, down.x, down.y, origin.x, origin.y];
}
