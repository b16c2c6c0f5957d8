import type { Rect } from '../base/geometry';
import { PELS_PER_INCH as INCH, type Size } from '../base/lengths';

/**
 * The usual #10 envelope is 9½ inches wide, with a window of 4½ by 1⅛ inches that is ⅞ from its
 * left and ½ from its bottom. This is the window over the top third of a sheet that lies in the
 * middle, on the bottom of the envelope.
 */
export const envelopeWindow = ({ width, height }: Size): Rect => ({
  x: 0.875 * INCH - (9.5 * INCH - width) / 2,
  y: height / 3 - 1.625 * INCH,
  width: 4.5 * INCH,
  height: 1.125 * INCH,
});
