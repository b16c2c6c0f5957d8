import { rectBetween, type Point, type Rect } from '../../base/geometry';
import type { Size } from '../../base/lengths';
import type { Fonts } from '../../fonts/fonts';
import type { ElementOf, Overlay, OverlayElement } from '../../project/model';
import type { TextBlock } from '../text/layout';

/**
 * What OGL has one command for and the compiler draws directly: it has no repeat, and its text is
 * one line.
 */
export type Primitive = ElementOf<
  'rule' | 'box' | 'text' | 'circle' | 'path' | 'pattern' | 'segment' | 'barcode' | 'kept'
>;

export interface KindContext {
  overlay: Overlay;
  fonts: Fonts;
}

/** What the user drew. With a click there is no `to`, and the element gets a usual size. */
export interface Sketch {
  from: Point;
  to?: Point;
  /** Of the group or the segment. */
  name: string;
}

/** All that the core knows about one kind of overlay element. */
export interface Kind<E extends OverlayElement> {
  /** Lowers one copy of it to simpler elements, which carry its id. */
  parts(element: E, context: KindContext): OverlayElement[] | 'itself';
  /** A new one. Absent for a kind that cannot be drawn. */
  create?(sketch: Sketch): Omit<E, 'kind' | 'id'>;
  /** Of one copy. Absent where only the compiled object or the parts can tell. */
  bounds?(element: E, context: KindContext): Rect;
  /** Where its text lies, or would if it had any. */
  text?(element: E, context: KindContext): TextBlock;
  /** What changes so that it fills this rectangle. Absent where it has a size of its own. */
  resize?(element: E, to: Rect, from: Rect): Partial<E>;
}

export const itself = (): 'itself' => 'itself';

export const USUAL_STROKE = { weight: 2, style: 'solid' } as const;

/** Rounds to a count or a length that the schema takes. */
export function atLeastOne(value: number, most = Infinity): number {
  return Math.min(most, Math.max(1, Math.round(value)));
}

export function sketchedArea({ from, to }: Sketch, usual: Size): Rect {
  const area = to ? rectBetween(from, to) : { ...from, ...usual };
  return { ...area, width: Math.max(1, area.width), height: Math.max(1, area.height) };
}

/** As in OGL, the outside of a frame measures its size plus one border. */
export function outsideOf({ x, y }: Point, { width, height }: Size, weight: number): Rect {
  return { x, y, width: width + weight, height: height + weight };
}
