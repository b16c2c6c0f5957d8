import type { Rgb } from '../afp/color';
import type { MarkSource } from '../afp/marks';
import { cached } from '../base/collections';
import {
  addTurns,
  cornerFrame,
  turnSize,
  type Frame,
  type Point,
  type Rect,
  type Turn,
} from '../base/geometry';
import type { Pels, Size } from '../base/lengths';
import type { Step } from '../base/paths';
import { repeatTile, type Raster } from '../base/raster';
import type { DrawnFont } from '../fonts/typeface';

/** Every output paints these, in order. They are plain data, and all lengths are pels. */
export type Item = TextItem | RectsItem | PathItem | ImageItem | GroupItem;

export interface TextItem extends Point {
  kind: 'text';
  turn: Turn;
  text: string;
  font: DrawnFont;
  color: Rgb;
  source?: MarkSource;
}

export interface RectsItem {
  kind: 'rects';
  rects: Rect[];
  color: Rgb;
  /** Of a bar code, which must not be thickened to be seen. */
  isBars?: boolean;
}

export interface PathItem {
  kind: 'path';
  steps: Step[];
  color: Rgb;
  /** Without it the path is filled. */
  stroke?: { width: Pels; dashes: Pels[]; roundEnds: boolean; roundJoins: boolean };
  evenOdd?: boolean;
}

export interface ImageItem extends Rect {
  kind: 'image';
  /** `rasterOf` gives all of the image, where this is only a tile. */
  raster: Raster;
  /** How many points a bitmap is repeated to fill. A shade would be large, and is seldom needed whole. */
  tiled?: Size;
  /** Of a bitmap's ink. */
  color: Rgb;
}

const tiledRasters = new WeakMap<ImageItem, Raster>();

export function rasterOf(item: ImageItem): Raster {
  const { raster, tiled } = item;
  if (!tiled || !('ink' in raster)) return raster;
  return cached(tiledRasters, item, () => repeatTile(raster, tiled));
}

/** In points. */
export const rasterSizeOf = ({ raster, tiled }: ImageItem): Size => tiled ?? raster;

export interface GroupItem {
  kind: 'group';
  frame: Frame;
  /** Within the frame. */
  clip?: Rect | Step[];
  items: Item[];
  /**
   * Set where the same array of items comes again and again, so that a painter can keep what it
   * made of it.
   */
  shared?: boolean;
  /**
   * Of a preprinted form. Its items are painted by themselves first, and the result is then
   * multiplied with what lies under it (MO:DCA, "Preprinted Form Overlay (PFO) Mixing").
   */
  multiplies?: boolean;
  /** What the group shows, for the editor. */
  role?:
    | { kind: 'overlay' | 'segment'; name: string }
    | { kind: 'page'; size: Size }
    | { kind: 'object'; extent: Rect };
  source?: MarkSource;
}

/** One side of a sheet, or one resource on its own. */
export interface Drawing extends Size {
  /** How far most of its text is turned clockwise; turning it back makes it upright. */
  readingTurn: Turn;
  /** For a side of a sheet. One that prints on both sides turns over one of its edges. */
  handling?: { side: 'front' | 'back'; turnsOver?: 'long' | 'short'; bin: number };
  /** On continuous forms, it leaves the printer foot first. */
  isUpsideDown?: boolean;
  items: Item[];
}

export const BLACK: Rgb = [0, 0, 0];

/** All groups get every property, because painting is quicker where all have one shape. */
export const group = (frame: Frame, items: Item[], more: Partial<GroupItem> = {}): GroupItem => ({
  kind: 'group',
  frame,
  items,
  clip: more.clip,
  shared: more.shared,
  multiplies: more.multiplies,
  role: more.role,
  source: more.source,
});

/** The drawing turned so that it can be read. */
export function upright(drawing: Drawing): Drawing {
  const turn = addTurns(0, -drawing.readingTurn);
  const size = turnSize(drawing, turn);
  return { ...size, readingTurn: 0, items: [group(cornerFrame(size, turn), drawing.items)] };
}

/** Upright, unless the printer would have it upside down. */
export function asItComesOut(drawing: Drawing): Drawing {
  const readingTurn = addTurns(drawing.readingTurn, drawing.isUpsideDown ? 180 : 0);
  return upright({ ...drawing, readingTurn });
}
