import { cached, unique } from '../base/collections';
import type { Point, Rect } from '../base/geometry';
import type { EditorData } from '../project/model';

type Axis = 'x' | 'y';
const SIDE = { x: 'width', y: 'height' } as const;
const OTHER = { x: 'y', y: 'x' } as const;

export interface Magnets {
  rects: readonly Rect[];
  guides: EditorData['guides'];
  /** The grid's steps and where it starts. */
  grid?: Rect;
  /** How near an edge must be to attract. */
  reach: number;
}

export interface Snap {
  shift: Point;
  lines: EditorData['guides'];
}

const edgesOf = (rect: Rect, axis: Axis): number[] =>
  [0, 0.5, 1].map((share) => rect[axis] + Math.round(rect[SIDE[axis]] * share));

const knownEdges = new WeakMap<Magnets['rects'], Record<Axis, number[]>>();

/** They stay the same for the whole of a drag. */
function edgesOfAll(rects: Magnets['rects']): Record<Axis, number[]> {
  const along = (axis: Axis): number[] => unique(rects.flatMap((rect) => edgesOf(rect, axis)));
  return cached(knownEdges, rects, () => ({ x: along('x'), y: along('y') }));
}

/**
 * How far to shift a rectangle so that an edge or its middle meets another's; failing that, so that
 * its anchor is on the grid.
 */
export function snap(rect: Rect, anchor: Point, { rects, guides, grid, reach }: Magnets): Snap {
  const result: Snap = { shift: { x: 0, y: 0 }, lines: [] };
  for (const axis of ['x', 'y'] as const) {
    const own = [anchor[axis], ...edgesOf(rect, axis)];
    let best: { shift: number; at: number } | undefined;
    const lines = guides.flatMap((guide) => (guide.axis === axis ? guide.at : []));
    for (const at of [...lines, ...edgesOfAll(rects)[axis]]) {
      for (const edge of own) {
        if (Math.abs(at - edge) < Math.abs(best?.shift ?? reach)) best = { shift: at - edge, at };
      }
    }
    const step = grid?.[SIDE[axis]];
    const from = anchor[axis] - (grid?.[axis] ?? 0);
    result.shift[axis] = best?.shift ?? (step ? Math.round(from / step) * step - from : 0);
    if (best) result.lines.push({ axis, at: best.at });
  }
  return result;
}

/** From each side of a rectangle to its nearest neighbour, or else to the edge of the sheet. */
export function gapsAround(rect: Rect, others: readonly Rect[], sheet: Rect): [Point, Point][] {
  return (['x', 'y'] as const).flatMap((axis) => {
    const across = OTHER[axis];
    const middle = rect[across] + rect[SIDE[across]] / 2;
    const inLine = [
      sheet,
      ...others.filter(
        (other) => other[across] <= middle && middle <= other[across] + other[SIDE[across]],
      ),
    ];
    const edges = inLine.flatMap((other) => [other[axis], other[axis] + other[SIDE[axis]]]);
    const near = rect[axis];
    const far = rect[axis] + rect[SIDE[axis]];
    const point = (along: number): Point =>
      axis === 'x' ? { x: along, y: middle } : { x: middle, y: along };
    const spans = [
      [Math.max(...edges.filter((edge) => edge <= near)), near],
      [far, Math.min(...edges.filter((edge) => edge >= far))],
    ] as const;
    return spans
      .filter(([from, to]) => Number.isFinite(to - from) && to > from)
      .map(([from, to]): [Point, Point] => [point(from), point(to)]);
  });
}

/** Across and down: the space between two rectangles, or where they overlap, between like edges. */
export function gapsBetween(rect: Rect, other: Rect): [Point, Point][] {
  return (['x', 'y'] as const).flatMap((axis) => {
    const across = OTHER[axis];
    const middle = rect[across] + rect[SIDE[across]] / 2;
    const point = (along: number): Point => ({ x: middle, y: middle, [axis]: along });
    const endsOf = (own: Rect): number[] => [own[axis], own[axis] + own[SIDE[axis]]];
    const [first = 0, second = 0, third = 0, last = 0] = [rect, other]
      .flatMap(endsOf)
      .sort((a, b) => a - b);
    const areApart = Math.max(rect[axis], other[axis]) === third && third > second;
    const spans: [number, number][] = areApart
      ? [[second, third]]
      : [
          [first, second],
          [third, last],
        ];
    return spans
      .filter(([from, to]) => to > from)
      .map(([from, to]): [Point, Point] => [point(from), point(to)]);
  });
}

/**
 * How far each must move. `share` is 0 for the left or top, 0.5 for the middle and 1 for the right
 * or bottom.
 */
export function alignShifts(
  rects: readonly Rect[],
  within: Rect,
  axis: Axis,
  share: number,
): number[] {
  return rects.map(
    (rect) => within[axis] - rect[axis] + (within[SIDE[axis]] - rect[SIDE[axis]]) * share,
  );
}

/** How far each must move for the gaps between them to be equal. */
export function distributeShifts(rects: readonly Rect[], within: Rect, axis: Axis): number[] {
  const gap =
    (within[SIDE[axis]] - rects.reduce((sum, rect) => sum + rect[SIDE[axis]], 0)) /
    (rects.length - 1);
  const shifts = new Map<Rect, number>();
  let next = within[axis];
  for (const rect of rects.toSorted((a, b) => a[axis] - b[axis])) {
    shifts.set(rect, next - rect[axis]);
    next += rect[SIDE[axis]] + gap;
  }
  return rects.map((rect) => shifts.get(rect) ?? 0);
}
