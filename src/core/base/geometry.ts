import type { Size } from './lengths';

/** Degrees clockwise, with y running down. */
export type Turn = 0 | 90 | 180 | 270;
export const TURNS = [0, 90, 180, 270] as const;

export interface Point {
  x: number;
  y: number;
}

export interface Rect extends Point, Size {}

/** Places one coordinate system in another: scale, then turn about the origin, then move. */
export interface Frame extends Point {
  turn: Turn;
  scale: number;
}

export const ORIGIN: Point = { x: 0, y: 0 };
export const IDENTITY: Frame = { x: 0, y: 0, turn: 0, scale: 1 };

export const addTurns = (a: number, b: number): Turn => ((((a + b) % 360) + 360) % 360) as Turn;
export const isSideways = (turn: Turn): boolean => turn % 180 !== 0;
export const add = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });
export const subtract = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });

export function turnVector({ x, y }: Point, turn: Turn): Point {
  // 0 - n, because -n gives a negative zero.
  if (turn === 90) return { x: 0 - y, y: x };
  if (turn === 180) return { x: 0 - x, y: 0 - y };
  return turn === 270 ? { x: y, y: 0 - x } : { x, y };
}

export function turnSize({ width, height }: Size, turn: Turn): Size {
  return isSideways(turn) ? { width: height, height: width } : { width, height };
}

/**
 * The axes of text turned on a page: they start at its top left, top right, bottom right or bottom
 * left corner.
 */
export function cornerFrame(page: Size, turn: Turn): Frame {
  return {
    x: turn === 90 || turn === 180 ? page.width : 0,
    y: turn >= 180 ? page.height : 0,
    turn,
    scale: 1,
  };
}

export function applyFrame(frame: Frame, point: Point): Point {
  const turned = turnVector(point, frame.turn);
  return { x: frame.x + turned.x * frame.scale, y: frame.y + turned.y * frame.scale };
}

export function invertFrame(frame: Frame): Frame {
  const inverse = { x: 0, y: 0, turn: addTurns(0, -frame.turn), scale: 1 / frame.scale };
  return Object.assign(inverse, applyFrame(inverse, subtract(ORIGIN, frame)));
}

export function nestFrames(outer: Frame, inner: Frame): Frame {
  const { x, y } = applyFrame(outer, inner);
  return { x, y, turn: addTurns(outer.turn, inner.turn), scale: outer.scale * inner.scale };
}

export function rectBetween(a: Point, b: Point): Rect {
  return {
    x: Math.min(a.x, b.x),
    y: Math.min(a.y, b.y),
    width: Math.abs(a.x - b.x),
    height: Math.abs(a.y - b.y),
  };
}

export function frameRect(frame: Frame, rect: Rect): Rect {
  return rectBetween(
    applyFrame(frame, rect),
    applyFrame(frame, { x: rect.x + rect.width, y: rect.y + rect.height }),
  );
}

export function contains(rect: Rect, point: Point, slack = 0): boolean {
  const { x, y } = subtract(point, rect);
  return x >= -slack && y >= -slack && x <= rect.width + slack && y <= rect.height + slack;
}

export function encloses(outer: Rect, inner: Rect): boolean {
  return (
    contains(outer, inner) &&
    contains(outer, { x: inner.x + inner.width, y: inner.y + inner.height })
  );
}

/** Whether they share more than `slack` each way. */
export function overlaps(a: Rect, b: Rect, slack = 0): boolean {
  return (
    a.y + slack < b.y + b.height &&
    b.y + slack < a.y + a.height &&
    a.x + slack < b.x + b.width &&
    b.x + slack < a.x + a.width
  );
}

export function grow({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

/** The least rectangle that holds all of these. */
export function boundsOf(rects: readonly Rect[]): Rect {
  if (!rects.length) return { ...ORIGIN, width: 0, height: 0 };
  const near = { x: Infinity, y: Infinity };
  const far = { x: -Infinity, y: -Infinity };
  for (const { x, y, width, height } of rects) {
    near.x = Math.min(near.x, x);
    near.y = Math.min(near.y, y);
    far.x = Math.max(far.x, x + width);
    far.y = Math.max(far.y, y + height);
  }
  return rectBetween(near, far);
}

// + 0, because rounding can give a negative zero.
export const roundPoint = ({ x, y }: Point): Point => ({
  x: Math.round(x) + 0,
  y: Math.round(y) + 0,
});
export const roundRect = (rect: Rect): Rect => ({
  ...roundPoint(rect),
  width: Math.round(rect.width),
  height: Math.round(rect.height),
});
export const moveRect = (rect: Rect, by: Point): Rect => ({ ...rect, ...add(rect, by) });

/** A distance in the outer system, as the frame's own units measure it. */
export const vectorInFrame = (frame: Frame, vector: Point): Point =>
  applyFrame({ ...invertFrame(frame), ...ORIGIN }, vector);
