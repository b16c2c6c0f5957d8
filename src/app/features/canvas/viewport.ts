import { create } from 'zustand';
import type { Point, Rect } from '../../../core/base/geometry';
import { PELS_PER_INCH, type Size } from '../../../core/base/lengths';

/** Where the sheet's corner is on the screen, and how many screen pixels make a pel. */
export interface Viewport extends Point {
  scale: number;
}

/** The scale at which an inch of paper is a CSS inch. */
export const TRUE_SCALE = 96 / PELS_PER_INCH;
export const RULER = 20;
const MARGIN = 16;
const LEAST_SCALE = 0.05 * TRUE_SCALE;
const MOST_SCALE = 40 * TRUE_SCALE;

/** Until the user zooms or pans there is no `chosen`, and the sheet fits the room. */
export const useViewport = create<{ room: Size; sheet: Size; chosen?: Viewport }>(() => ({
  room: { width: 0, height: 0 },
  sheet: { width: 1, height: 1 },
}));

const limited = (scale: number): number => Math.min(MOST_SCALE, Math.max(LEAST_SCALE, scale));

function fitting(rect: Rect, room: Size): Viewport {
  const width = room.width - RULER;
  const height = room.height - RULER;
  const scale = limited(
    Math.min((width - 2 * MARGIN) / rect.width, (height - 2 * MARGIN) / rect.height),
  );
  return {
    scale,
    x: Math.round(RULER + width / 2 - (rect.x + rect.width / 2) * scale),
    y: Math.round(RULER + height / 2 - (rect.y + rect.height / 2) * scale),
  };
}

export function viewportOf({ room, sheet, chosen } = useViewport.getState()): Viewport {
  return chosen ?? fitting({ x: 0, y: 0, ...sheet }, room);
}

export const toSheet = (screen: Point, { x, y, scale } = viewportOf()): Point => ({
  x: (screen.x - x) / scale,
  y: (screen.y - y) / scale,
});

export function screenPoint(event: { clientX: number; clientY: number }, element: Element): Point {
  const { left, top } = element.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

export function middleOfRoom(): Point {
  const { room } = useViewport.getState();
  return { x: (room.width + RULER) / 2, y: (room.height + RULER) / 2 };
}

/** What is under the screen point `about` stays there. */
export function zoomTo(wanted: number, about = middleOfRoom()): void {
  const scale = limited(wanted);
  const fixed = toSheet(about);
  useViewport.setState({
    chosen: { scale, x: about.x - fixed.x * scale, y: about.y - fixed.y * scale },
  });
}

export const zoomBy = (factor: number, about?: Point): void =>
  zoomTo(viewportOf().scale * factor, about);
export const zoomToFit = (rect?: Rect): void =>
  useViewport.setState(({ room }) => ({ chosen: rect && fitting(rect, room) }));

export function panBy({ x, y }: Point): void {
  const now = viewportOf();
  useViewport.setState({ chosen: { ...now, x: now.x + x, y: now.y + y } });
}

/** Pans just enough to show a point of the screen. */
export function bringIntoView({ x, y }: Point): void {
  const { room } = useViewport.getState();
  const shift = (at: number, size: number): number =>
    Math.max(RULER + MARGIN, Math.min(at, size - MARGIN)) - at;
  const by = { x: shift(x, room.width), y: shift(y, room.height) };
  if (by.x || by.y) panBy(by);
}
