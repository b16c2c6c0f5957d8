import type { Point } from '../base/geometry';
import { mapSteps, type Step } from '../base/paths';
import { checkRasterSize, cutBitmap, newBitmap, type Bitmap } from '../base/raster';

// An outline becomes pels by how much of each it covers. There is no hinting.

/** Each pel is sampled so many times each way. */
const SAMPLES = 4;
const CURVE_PIECES = 12;
/** A stroke that is thinner than a pel, and lies between two, must not vanish. */
const THIN_COVERAGE = 0.2;

type Curve = Extract<Step, { 0: 'C' }>;
type Edge = [from: Point, to: Point];

function curvePoint(from: Point, [, x1, y1, x2, y2, x3, y3]: Curve, t: number): Point {
  const mix = (a: number, b: number, c: number, d: number): number =>
    (1 - t) ** 3 * a + 3 * (1 - t) ** 2 * t * b + 3 * (1 - t) * t * t * c + t ** 3 * d;
  return { x: mix(from.x, x1, x2, x3), y: mix(from.y, y1, y2, y3) };
}

function edgesOf(steps: readonly Step[]): Edge[] {
  const contours: Point[][] = [];
  for (const step of steps) {
    if (step[0] === 'M') contours.push([]);
    const contour = contours.at(-1);
    const from = contour?.at(-1);
    if (step[0] === 'M' || step[0] === 'L') contour?.push({ x: step[1], y: step[2] });
    if (step[0] !== 'C' || !from) continue;
    for (let piece = 1; piece <= CURVE_PIECES; piece++) {
      contour?.push(curvePoint(from, step, piece / CURVE_PIECES));
    }
  }
  return contours.flatMap((points) =>
    points.map((point, index): Edge => [point, points[index + 1] ?? points[0] ?? point]),
  );
}

/** For each pel, from 0 to 1. A point is inside where the outline winds round it. */
function coverageOf(edges: readonly Edge[], width: number, height: number): Float32Array {
  const coverage = new Float32Array(width * height);
  for (let line = 0; line < height * SAMPLES; line++) {
    const y = (line + 0.5) / SAMPLES;
    const crossings = edges
      .filter(([from, to]) => from.y <= y !== to.y <= y)
      .map(([from, to]) => ({
        x: from.x + ((y - from.y) * (to.x - from.x)) / (to.y - from.y),
        turn: Math.sign(to.y - from.y),
      }))
      .sort((a, b) => a.x - b.x);
    let winding = 0;
    crossings.forEach(({ x, turn }, index) => {
      winding += turn;
      const end = crossings[index + 1]?.x ?? x;
      for (let pel = Math.floor(x); winding && pel < end; pel++) {
        const at = Math.floor(y) * width + pel;
        coverage[at] = (coverage[at] ?? 0) + (Math.min(end, pel + 1) - Math.max(x, pel)) / SAMPLES;
      }
    });
  }
  return coverage;
}

function inkOf(coverage: Float32Array, width: number, height: number): Bitmap {
  const bitmap = newBitmap(width, height);
  coverage.forEach((own, at) => {
    const isRidge = (step: number): boolean => {
      const before = coverage[at - step] ?? 0;
      const after = coverage[at + step] ?? 0;
      return own > before && own >= after;
    };
    bitmap.ink[at] = Number(own >= 0.5 || (own >= THIN_COVERAGE && (isRidge(1) || isRidge(width))));
  });
  return bitmap;
}

/** `left` and `top` lead from the start of the baseline to the pattern. A blank has one white pel. */
export function rasterOfGlyph(
  steps: readonly Step[],
  pelsPerEm: Point,
): { pattern: Bitmap; left: number; top: number } {
  const blank = { pattern: newBitmap(1, 1), left: 0, top: 1 };
  const scaled = edgesOf(
    mapSteps(steps, ({ x, y }) => ({ x: x * pelsPerEm.x, y: y * pelsPerEm.y })),
  );
  if (!scaled.length) return blank;
  const xs = scaled.map(([{ x }]) => x);
  const ys = scaled.map(([{ y }]) => y);
  // With a white pel all round, no row runs into the next.
  const left = Math.floor(Math.min(...xs)) - 1;
  const top = Math.ceil(Math.max(...ys)) + 1;
  const width = Math.ceil(Math.max(...xs)) + 1 - left;
  const height = top - Math.floor(Math.min(...ys)) + 1;
  checkRasterSize(width, height);
  const placed = ({ x, y }: Point): Point => ({ x: x - left, y: top - y });
  const edges = scaled.map(([from, to]): Edge => [placed(from), placed(to)]);
  const { ink } = inkOf(coverageOf(edges, width, height), width, height);
  const first = ink.indexOf(1);
  if (first < 0) return blank;
  const columns = Array<boolean>(width).fill(false);
  ink.forEach((pel, at) => {
    if (pel) columns[at % width] = true;
  });
  const x = columns.indexOf(true);
  const y = Math.floor(first / width);
  const size = {
    width: columns.lastIndexOf(true) + 1 - x,
    height: Math.floor(ink.lastIndexOf(1) / width) + 1 - y,
  };
  return {
    pattern: cutBitmap({ width, height, ink }, { x, y, ...size }),
    left: left + x,
    top: top - y,
  };
}
