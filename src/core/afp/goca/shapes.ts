import type { Point } from '../../base/geometry';
import type { Color } from '../color';

// GOCA draws with orders, which set an attribute or draw a primitive (GOCA, chapter 7). Page
// definitions use the same codes for line types and fill patterns in their triplet X'7E'.

export const LINE_TYPES = {
  solid: 7,
  dotted: 1,
  shortdash: 2,
  dashdot: 3,
  dbldot: 4,
  longdash: 5,
  dshdbldot: 6,
  invisible: 8,
} as const;

/** The default pattern set. `dot01` is the densest. */
// prettier-ignore
export const FILL_PATTERNS = {
  solid: 0x10, dot01: 1, dot02: 2, dot03: 3, dot04: 4, dot05: 5, dot06: 6, dot07: 7, dot08: 8,
  vertln: 9, horzln: 0x0a, bltr1: 0x0b, bltr2: 0x0c, tlbr1: 0x0d, tlbr2: 0x0e, nofill: 0x0f,
} as const;

export type LineType = keyof typeof LINE_TYPES;
export type FillPattern = keyof typeof FILL_PATTERNS;

export interface ShapeStyle {
  /** In multiples of the printer's normal line, about 1/120 inch. 0 draws no outline. */
  weight: number;
  lineType: LineType;
  color?: Color;
  fill?: { pattern: FillPattern; color?: Color };
}

/**
 * Measured from the shape's own origin: a line's start, a box's top left corner or an ellipse's
 * centre.
 */
export type Outline =
  | { kind: 'line'; to: Point }
  | { kind: 'polyline'; points: Point[] }
  | { kind: 'box'; to: Point; radius: number }
  | { kind: 'ellipse'; major: Point; minor: Point };

export interface Shape extends Point, ShapeStyle {
  outline: Outline;
}

export const ORDER = {
  color: 0x0a, // GSCOL
  fractionalWidth: 0x11, // GSFLW
  lineType: 0x18, // GSLT
  lineWidth: 0x19, // GSLW
  lineEnd: 0x1a, // GSLE
  lineJoin: 0x1b, // GSLJ
  customLineType: 0x20, // GSCLT
  position: 0x21, // GSCP
  arcParameters: 0x22, // GSAP
  extendedColor: 0x26, // GSECOL
  pattern: 0x28, // GSPT
  characterCell: 0x33, // GSCC
  characterAngle: 0x34, // GSCA
  characterSet: 0x38, // GSCS
  endArea: 0x60, // GEAR
  beginArea: 0x68, // GBAR
  segment: 0x70, // Begin Segment
  imageData: 0x92, // GIMD
  endImage: 0x93, // GEIMG
  processColor: 0xb2, // GSPCOL
  box: 0xc0, // GBOX
  line: 0xc1, // GLINE
  marker: 0xc2, // GMRK
  text: 0xc3, // GCHST
  fillet: 0xc5, // GFLT
  fullArc: 0xc7, // GFARC
  beginImage: 0xd1, // GBIMG
  relativeLine: 0xe1, // GRLINE
  partialArc: 0xe3, // GPARC
  bezier: 0xe5, // GCBEZ
} as const;

/** The flags of Begin Area. `always` is a reserved bit that is set. */
export const AREA_FLAGS = { always: 0x80, outlined: 0x40, winding: 0x20 } as const;
