import type { Color } from '../afp/color';
import type { Outline } from '../afp/goca/shapes';
import { writeGraphicsObject } from '../afp/goca/write-graphics';
import type { Mark } from '../afp/marks';
import { readObject } from '../afp/read-fields';
import { add, ORIGIN, subtract, type Point, type Rect } from '../base/geometry';
import { PELS_PER_INCH } from '../base/lengths';
import { pathPoints } from '../lowering/kinds/path';
import { ASSUMED } from '../lowering/unconfirmed';
import type { ElementOf, Shade, Stroke } from '../project/model';
import { polygonMarks, shadeMarks, type Canvas } from './compile-images';
import { checkColor } from './context';
import { arcPoints, breakLine, strokePolygons } from './drawing/rasterize';
import { rulePieces } from './drawing/strokes';

// Straight upright lines are PTOCA rules, which every printer draws. Curves and slanting lines are
// GOCA if the printer profile has it, and otherwise an image.

export function ruleMarks(
  rect: Rect,
  direction: 'across' | 'down',
  { style, color }: Pick<Stroke, 'style' | 'color'>,
): Mark[] {
  return rulePieces(rect, direction, style).map((piece) => ({
    kind: 'rule',
    ...piece,
    color: checkColor(color),
  }));
}

/** A colour behind a shape, then a shade over that. */
function areaMarks(
  outline: Point[],
  { fill, shade }: { fill?: Color; shade?: Shade },
  canvas: Canvas,
): Mark[] {
  return [
    ...(fill ? polygonMarks([outline], fill, canvas) : []),
    ...(shade ? shadeMarks(outline, shade, canvas) : []),
  ];
}

/** Lines that are not rules: GOCA where the printer takes it, and otherwise an image. */
function lineMarks(
  lines: Point[][],
  stroke: Stroke & { roundJoins?: boolean },
  canvas: Canvas,
): Mark[] {
  if (!stroke.weight || !lines.length) return [];
  if (!canvas.goca) {
    const polygons = lines
      .flatMap((line) => breakLine(line, stroke))
      .flatMap((mark) => strokePolygons(mark, stroke.weight, stroke.roundJoins));
    return polygonMarks(polygons, stroke.color, canvas);
  }
  // Finer units than the overlay's keep a curve smooth, as far as two-byte coordinates reach.
  const fineness = Math.max(
    1,
    Math.min(6, Math.floor(32767 / Math.max(canvas.width, canvas.height))),
  );
  const fine = ({ x, y }: Point): Point => ({
    x: Math.round(x * fineness),
    y: Math.round(y * fineness),
  });
  const page = {
    unitsPerInch: PELS_PER_INCH * fineness,
    width: canvas.width * fineness,
    height: canvas.height * fineness,
  };
  const style = {
    weight: stroke.weight / 2,
    lineType: ({ solid: 'solid', dashed: 'shortdash', dotted: 'dotted' } as const)[stroke.style],
    color: checkColor(stroke.color),
  };
  return lines.map((line) => {
    const [start = ORIGIN, ...rest] = line.map(fine);
    const outline: Outline = {
      kind: 'polyline',
      points: rest.map((point) => subtract(point, start)),
    };
    return {
      kind: 'embedded',
      object: readObject(writeGraphicsObject({ ...start, ...style, outline }, 0, page)),
    };
  });
}

function diagonalsOf(
  which: ElementOf<'box'>['diagonal'],
  { x, y, width, height }: Rect,
): Point[][] {
  const sides = (['left', 'right'] as const).filter((side) => which === side || which === 'both');
  return sides.map((side) =>
    ASSUMED.diagonal(side).map((corner) => ({ x: x + corner.x * width, y: y + corner.y * height })),
  );
}

const CORNERS = [
  { x: 0, y: 0 },
  { x: 1, y: 0 },
  { x: 1, y: 1 },
  { x: 0, y: 1 },
];

/**
 * The arc at each corner of a rectangle, from the top left and clockwise. A square corner is one
 * point.
 */
function cornerArcs({ x, y, width, height }: Rect, radii: readonly number[]): Point[][] {
  return CORNERS.map((corner, index) => {
    const radius = Math.max(0, radii[index] ?? 0);
    const centre = {
      x: x + corner.x * width + (1 - 2 * corner.x) * radius,
      y: y + corner.y * height + (1 - 2 * corner.y) * radius,
    };
    return radius ? arcPoints(centre, radius, 2 + index, 1) : [centre];
  });
}

/**
 * The sides come as IBM's compiler writes them: top, bottom, left and right, overlapping at square
 * corners.
 */
export function boxMarks(box: ElementOf<'box'>, canvas: Canvas): Mark[] {
  const { x, y, weight, rounding, fill, shade } = box;
  const outer = { x, y, width: box.width + weight, height: box.height + weight };
  const middle = { x: x + weight / 2, y: y + weight / 2, width: box.width, height: box.height };
  const radius = Math.min(
    rounding?.radius ?? 0,
    Math.floor(Math.min(outer.width, outer.height) / 2),
  );
  const radii = CORNERS.map((_, index) =>
    rounding?.corners[index] && radius >= weight ? radius : 0,
  );
  const [topLeft = 0, topRight = 0, bottomRight = 0, bottomLeft = 0] = radii;
  const isSquare = radii.every((each) => !each);
  const across = (top: number, from: number, to: number): Mark[] =>
    ruleMarks(
      { x: x + from, y: top, width: outer.width - from - to, height: weight },
      'across',
      box,
    );
  const down = (left: number, from: number, to: number): Mark[] =>
    ruleMarks(
      { x: left, y: y + from, width: weight, height: outer.height - from - to },
      'down',
      box,
    );
  const arcs = cornerArcs(
    middle,
    radii.map((each) => each && each - weight / 2),
  ).filter((arc) => arc.length > 1);
  return [
    ...(fill && isSquare ? ruleMarks(outer, 'across', { style: 'solid', color: fill }) : []),
    ...areaMarks(
      cornerArcs(outer, radii).flat(),
      { fill: isSquare ? undefined : fill, shade },
      canvas,
    ),
    ...across(y, topLeft, topRight),
    ...across(y + box.height, bottomLeft, bottomRight),
    ...down(x, topLeft, bottomLeft),
    ...down(x + box.width, topRight, bottomRight),
    ...arcs.flatMap((arc) => lineMarks([arc], box, canvas)),
    ...lineMarks(diagonalsOf(box.diagonal, middle), box, canvas),
  ];
}

export function circleMarks(circle: ElementOf<'circle'>, canvas: Canvas): Mark[] {
  const { radius, quarters = [true, true, true, true] } = circle;
  const centre = { x: circle.x, y: circle.y };
  const whole = arcPoints(centre, radius, 0, 4);
  const arcs = quarters.map((shown, index) =>
    shown ? arcPoints(centre, radius, 2 + index, 1) : [centre],
  );
  const isWhole = quarters.every(Boolean);
  const half = Math.round(radius * Math.SQRT1_2);
  const diagonals = diagonalsOf(circle.diagonal, {
    ...add(centre, { x: -half, y: -half }),
    width: 2 * half,
    height: 2 * half,
  });
  const lines = isWhole ? [whole] : arcs.filter((arc) => arc.length > 1);
  return [
    ...areaMarks(isWhole ? whole : arcs.flat(), circle, canvas),
    ...lineMarks([...lines, ...diagonals], circle, canvas),
  ];
}

export function pathMarks(path: ElementOf<'path'>, canvas: Canvas): Mark[] {
  const points = pathPoints(path);
  return [
    ...(path.closed ? areaMarks(points, path, canvas) : []),
    ...lineMarks([path.closed ? [...points, ...points.slice(0, 1)] : points], path, canvas),
  ];
}
