import { ORIGIN } from '../../base/geometry';
import { cutBitmap, type Bitmap } from '../../base/raster';
import { decodeFax, type DecodedFax, type FaxCoding } from './fax-decode';

// IOCA, appendix A, "RIDIC Recording Algorithm": each row is padded with zeros to a multiple of 8
// points before it is compressed, and a printer decompresses it at that width. Appendix F warns
// that some programs leave the padding out.

const paddedWidth = (width: number): number => Math.ceil(width / 8) * 8;

export const withPaddedRows = (bitmap: Bitmap): Bitmap =>
  cutBitmap(bitmap, { ...ORIGIN, width: paddedWidth(bitmap.width), height: bitmap.height });

function hasInkPast({ width, height, ink }: Bitmap, column: number): boolean {
  for (let y = 0; y < height; y++) {
    if (ink.subarray(y * width + column, (y + 1) * width).includes(1)) return true;
  }
  return false;
}

export interface DecodedRows extends DecodedFax {
  /** The rows were compressed without their padding, so a printer would decode them wrongly. */
  lacksPadding: boolean;
}

/** Decodes at the padded width, and at the image's own only if that suits the data better. */
export function decodePaddedRows(
  data: Uint8Array,
  width: number,
  height: number,
  coding: FaxCoding,
): DecodedRows {
  const padded = decodeFax(data, paddedWidth(width), height, coding);
  if (padded.bitmap.width === width) return { ...padded, lacksPadding: false };
  if (!padded.fits || hasInkPast(padded.bitmap, width)) {
    const unpadded = decodeFax(data, width, height, coding);
    if (unpadded.fits || unpadded.rows > padded.rows) return { ...unpadded, lacksPadding: true };
  }
  return {
    ...padded,
    bitmap: cutBitmap(padded.bitmap, { ...ORIGIN, width, height }),
    lacksPadding: false,
  };
}
