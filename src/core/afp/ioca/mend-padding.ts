import { compareBytes, concat } from '../../base/bytes';
import { InputError } from '../../base/diagnostics';
import { MAX_POINTS, type Bitmap } from '../../base/raster';
import { readFields } from '../read-fields';
import { childrenNamed, objectName, writeField, type Field } from '../structured-fields';
import { decodeFax } from './fax-decode';
import { encodeG4 } from './fax-encode';
import {
  COMPRESSION,
  readCodedImage,
  RECORDING,
  withoutImageData,
  type CodedTile,
} from './image-segment';
import { decodePaddedRows, withPaddedRows } from './row-padding';
import { writeImageData } from './write-image';

// Finds and rewrites G4 images whose rows were compressed without padding, as Pelform's format
// version 1 stored them.

/**
 * Data whose only fault shifts the last marks of a row by a point or two decodes cleanly at either
 * width. `printer` takes it as a printer would. `version1` takes it as unpadded if the image is
 * unnamed, as all of that version's are.
 */
export type Doubt = 'printer' | 'version1';

function onlyTileOf(image: Field): CodedTile | undefined {
  try {
    const { tiles } = readCodedImage(image);
    return tiles.length === 1 ? tiles[0] : undefined;
  } catch (error) {
    // Drawing the image reports what is wrong with it.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The picture of an image that a printer would decode wrongly. */
function unpaddedBitmap(image: Field, doubt: Doubt): Bitmap | undefined {
  const tile = onlyTileOf(image);
  const isPlainG4 =
    tile?.compression === COMPRESSION.g4 && tile.recording === RECORDING.rows && !tile.reversedBits;
  if (!isPlainG4 || tile.mask || tile.bands.length > 1 || tile.width % 8 === 0) return undefined;
  if ((tile.width + 7) * tile.height > MAX_POINTS) return undefined;
  const data = concat(tile.bands[0] ?? []);
  if (doubt === 'version1' && !objectName(image)) {
    const { bitmap } = decodeFax(data, tile.width, tile.height, 'g4');
    const isOwnCoding = compareBytes(encodeG4(bitmap), data) === 0;
    if (isOwnCoding) {
      return compareBytes(encodeG4(withPaddedRows(bitmap)), data) ? bitmap : undefined;
    }
  }
  const { bitmap, fits, lacksPadding } = decodePaddedRows(data, tile.width, tile.height, 'g4');
  return fits && lacksPadding ? bitmap : undefined;
}

/** The same field if none of its images needs mending. */
export function withPaddedImages(field: Field, doubt: Doubt = 'printer'): Field {
  if (field.name !== 'BIM') {
    const children = field.children.map((child) => withPaddedImages(child, doubt));
    if (!children.some((child, index) => child !== field.children[index])) return field;
    return { ...field, children };
  }
  const bitmap = unpaddedBitmap(field, doubt);
  if (!bitmap) return field;
  const { before, after } = withoutImageData(field);
  const data = writeImageData(encodeG4(withPaddedRows(bitmap)));
  const fields = readFields(concat([writeField('IPD', before), ...data, writeField('IPD', after)]));
  return { ...field, children: [...childrenNamed(field, 'BOG'), ...fields] };
}

export const unpaddedImageMessage = (name: string): string =>
  `${name} has a G4 image whose rows are not padded to whole bytes, ` +
  'so a printer may reject or misprint it.';
