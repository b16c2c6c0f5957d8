import { create } from 'zustand';
import { frameRect, ORIGIN, type Point, type Rect } from '../../../core/base/geometry';
import { PELS_PER_INCH, type Size } from '../../../core/base/lengths';
import { usePreferences, type Preferences } from '../../state/preferences';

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

/** A narrow sheet in a wide window would otherwise be larger than anyone reads it. */
const MOST_FITTED_SCALE = 1.5 * TRUE_SCALE;
/** So much of the sheet stays in view, however far it is panned. */
const LEAST_IN_VIEW = 60;

interface View {
  room: Size;
  sheet: Size;
  /** Until the user zooms there is none, and the sheet fits the room. */
  chosen?: Viewport;
  fit: Preferences['fit'];
  /** How many pels are above the room, while the sheet fits its width. */
  scrolled: number;
}

export const useViewport = create<View>(() => ({
  room: { width: 0, height: 0 },
  sheet: { width: 1, height: 1 },
  fit: usePreferences.getState().fit,
  scrolled: 0,
}));

const within = (least: number, value: number, most: number): number =>
  Math.min(most, Math.max(least, value));

const limited = (scale: number): number => within(LEAST_SCALE, scale, MOST_SCALE);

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

function fittingWidth({ room, sheet, scrolled }: View): Viewport {
  const whole = fitting({ ...ORIGIN, ...sheet }, room);
  const scale = Math.min(MOST_FITTED_SCALE, (room.width - RULER - 2 * MARGIN) / sheet.width);
  if (scale <= whole.scale) return whole;
  const top = RULER + MARGIN;
  const hidden = sheet.height * scale + top + MARGIN - room.height;
  const x = Math.round((RULER + room.width - sheet.width * scale) / 2);
  return { scale, x, y: Math.round(top - within(0, scrolled * scale, hidden)) };
}

export function viewportOf(view = useViewport.getState()): Viewport {
  if (view.chosen) return view.chosen;
  return view.fit === 'width'
    ? fittingWidth(view)
    : fitting({ ...ORIGIN, ...view.sheet }, view.room);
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
export const zoomToRect = (rect: Rect): void =>
  useViewport.setState(({ room }) => ({ chosen: fitting(rect, room) }));

/** The next sheet opens in the same way. */
export function zoomToFit(fit: View['fit']): void {
  const { y, scale } = viewportOf();
  usePreferences.setState({ fit });
  useViewport.setState({ fit, chosen: undefined, scrolled: (RULER + MARGIN - y) / scale });
}

export function panBy(by: Point): void {
  const { room, sheet, chosen, fit } = useViewport.getState();
  const { x, y, scale } = viewportOf();
  // A sheet that is only scrolled goes on fitting the width, as the panels come and go.
  if (!chosen && fit === 'width' && Math.abs(by.x) <= Math.abs(by.y)) {
    useViewport.setState({ scrolled: (RULER + MARGIN - y - by.y) / scale });
    return;
  }
  useViewport.setState({
    chosen: {
      scale,
      x: within(LEAST_IN_VIEW - sheet.width * scale, x + by.x, room.width - LEAST_IN_VIEW),
      y: within(LEAST_IN_VIEW - sheet.height * scale, y + by.y, room.height - LEAST_IN_VIEW),
    },
  });
}

/** Brings a part of the sheet to the middle of the room, if none of it is in view. */
export function reveal(rect: Rect): void {
  const { room } = useViewport.getState();
  const shown = frameRect({ ...viewportOf(), turn: 0 }, rect);
  const shift = (at: number, size: number, most: number): number =>
    at + size < RULER || at > most - MARGIN ? Math.max(RULER + MARGIN, (most - size) / 2) - at : 0;
  const by = {
    x: shift(shown.x, shown.width, room.width),
    y: shift(shown.y, shown.height, room.height),
  };
  if (by.x || by.y) panBy(by);
}

/** Pans just enough to show a point of the screen. */
export function bringIntoView({ x, y }: Point): void {
  const { room } = useViewport.getState();
  const shift = (at: number, size: number): number =>
    Math.max(RULER + MARGIN, Math.min(at, size - MARGIN)) - at;
  const by = { x: shift(x, room.width), y: shift(y, room.height) };
  if (by.x || by.y) panBy(by);
}
