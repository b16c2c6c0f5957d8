import type { Point } from '../../base/geometry';
import type { Color } from '../color';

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

// prettier-ignore
export const ORDER = {
  color: 0x0a, fractionalWidth: 0x11, lineType: 0x18, lineWidth: 0x19, lineEnd: 0x1a, lineJoin: 0x1b, customLineType: 0x20,
  position: 0x21, arcParameters: 0x22, extendedColor: 0x26, pattern: 0x28, characterCell: 0x33, characterAngle: 0x34,
  characterSet: 0x38, endArea: 0x60, beginArea: 0x68, segment: 0x70, imageData: 0x92, endImage: 0x93, processColor: 0xb2,
  box: 0xc0, line: 0xc1, marker: 0xc2, text: 0xc3, fillet: 0xc5, fullArc: 0xc7, beginImage: 0xd1, relativeLine: 0xe1,
  partialArc: 0xe3, bezier: 0xe5,
} as const;
