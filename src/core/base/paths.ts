import type { Point, Rect } from './geometry';

/** Move, line, cubic curve and close, with absolute coordinates. */
export type Step =
  ['M' | 'L', number, number] | ['C', number, number, number, number, number, number] | ['Z'];

export function polyline(points: readonly Point[], closed = false): Step[] {
  const steps = points.map(({ x, y }, index): Step => [index ? 'L' : 'M', x, y]);
  return closed ? [...steps, ['Z']] : steps;
}

/** The ellipse is centre + u·cos + v·sin. */
export function ellipsePoint(centre: Point, u: Point, v: Point, radians: number): Point {
  const cos = Math.cos(radians);
  const sin = Math.sin(radians);
  return { x: centre.x + u.x * cos + v.x * sin, y: centre.y + u.y * cos + v.y * sin };
}

/** Curves along an ellipse, starting from its point at `start`. Angles are in radians. */
export function arcCurves(centre: Point, u: Point, v: Point, start: number, sweep: number): Step[] {
  const count = Math.ceil(Math.abs(sweep) / (Math.PI / 2) - 1e-9);
  const piece = sweep / count;
  const reach = (4 / 3) * Math.tan(piece / 4);
  const handle = (radians: number, sign: number): Point => {
    const tangent = ellipsePoint({ x: 0, y: 0 }, u, v, radians + Math.PI / 2);
    const point = ellipsePoint(centre, u, v, radians);
    return { x: point.x + sign * reach * tangent.x, y: point.y + sign * reach * tangent.y };
  };
  return Array.from({ length: count }, (_, index): Step => {
    const from = start + index * piece;
    const first = handle(from, 1);
    const second = handle(from + piece, -1);
    const end = ellipsePoint(centre, u, v, from + piece);
    return ['C', first.x, first.y, second.x, second.y, end.x, end.y];
  });
}

export function ellipse(centre: Point, u: Point, v: Point): Step[] {
  return [['M', centre.x + u.x, centre.y + u.y], ...arcCurves(centre, u, v, 0, 2 * Math.PI), ['Z']];
}

/** Radii are for the top left corner, then clockwise. */
export function roundedRect({ x, y, width, height }: Rect, radii: readonly Point[]): Step[] {
  const corners = [
    [1, 1],
    [-1, 1],
    [-1, -1],
    [1, -1],
  ] as const;
  const steps = corners.flatMap(([inX, inY], index): Step[] => {
    const radius = radii[index] ?? { x: 0, y: 0 };
    const centre = {
      x: (inX > 0 ? x : x + width) + inX * radius.x,
      y: (inY > 0 ? y : y + height) + inY * radius.y,
    };
    const u = { x: radius.x, y: 0 };
    const v = { x: 0, y: radius.y };
    const start = Math.PI * (1 + index / 2);
    const from = ellipsePoint(centre, u, v, start);
    return [
      [index ? 'L' : 'M', from.x, from.y],
      ...(radius.x && radius.y ? arcCurves(centre, u, v, start, Math.PI / 2) : []),
    ];
  });
  return [...steps, ['Z']];
}

export function mapSteps(steps: readonly Step[], move: (point: Point) => Point): Step[] {
  return steps.map(([verb, ...numbers]) => {
    const moved: number[] = [];
    for (let at = 0; at < numbers.length; at += 2) {
      const { x, y } = move({ x: numbers[at] ?? 0, y: numbers[at + 1] ?? 0 });
      moved.push(x, y);
    }
    return [verb, ...moved] as Step;
  });
}
