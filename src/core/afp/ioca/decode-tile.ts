import { concat, toHex } from '../../base/bytes';
import { keyFor } from '../../base/collections';
import { InputError, type Report } from '../../base/diagnostics';
import {
  bitAt,
  checkRasterSize,
  cropped,
  newBitmap,
  newPixmap,
  unpackBits,
  withBitsReversed,
  type Bitmap,
  type Pixmap,
  type Raster,
} from '../../base/raster';
import { decodePicture } from '../pictures';
import { decodeFax } from './fax-decode';
import { COMPRESSION, RECORDING, type CodedTile } from './image-segment';
import { decodePaddedRows } from './row-padding';
import { decodeLzw, decodePackBits, undoDifferencing } from './tiff-codings';

// Turns an IOCA tile into points. Its data is first decompressed (IOCA, appendix A), and then read
// by the number of bits for each point and the colour model. Components are interleaved, or come
// one band each.

/** Gives one component of one point, from 0 to 255. */
type Component = (x: number, y: number) => number;

function expand(
  tile: CodedTile,
  data: Uint8Array,
  rowBytes: number,
  components: number,
): Uint8Array {
  const size = rowBytes * tile.height;
  if (tile.compression === COMPRESSION.none) return data;
  if (tile.compression === COMPRESSION.packBits) return decodePackBits(data, size);
  if (tile.compression === COMPRESSION.lzw) return decodeLzw(data, size);
  if (tile.compression === COMPRESSION.lzwDifferenced) {
    return undoDifferencing(decodeLzw(data, size), rowBytes, components);
  }
  throw new InputError(
    'not-drawn',
    `Image compression X'${toHex([tile.compression])}' is not supported.`,
  );
}

function decodeBilevel(tile: CodedTile, data: Uint8Array, report: Report): Bitmap {
  const { width, height } = tile;
  const coding = keyFor(COMPRESSION, tile.compression);
  if (coding === 'solid') return { width, height, ink: newBitmap(width, height).ink.fill(1) };
  if (
    coding === 'g4' ||
    coding === 'mmr' ||
    coding === 'g3-1d' ||
    coding === 'g3-2d' ||
    coding === 'tiff-2'
  ) {
    const isPadded = tile.recording !== RECORDING.unpadded;
    const { bitmap, rows } = (isPadded ? decodePaddedRows : decodeFax)(data, width, height, coding);
    if (rows < height) {
      report.warn(
        'damaged-image',
        `The compressed data of an image breaks off at row ${rows + 1} of ${height}.`,
      );
    }
    return bitmap;
  }
  const bits = expand(tile, data, Math.ceil(width / 8), 1);
  return unpackBits(bits, width, height, tile.recording === RECORDING.unpadded ? width : undefined);
}

/** IOCA, chapter 5, "Tile Size", note 6: a JPEG is padded out to the image's grid of eight points. */
async function decodeJpegTile(
  { x, y, width, height, reduction }: CodedTile,
  data: Uint8Array,
): Promise<Pixmap> {
  const { pixmap } = await decodePicture(data, 'jpeg');
  const padding = (offset: number): number => Math.floor(offset / reduction) % 8;
  const own = { x: padding(x), y: padding(y), width, height };
  const isPadded = own.x + width <= pixmap.width && own.y + height <= pixmap.height;
  return isPadded && width * height > 0 ? cropped(pixmap, own) : pixmap;
}

async function componentsOfBand(
  tile: CodedTile,
  data: Uint8Array,
  count: number,
  bits: number,
  report: Report,
): Promise<Component[]> {
  if (tile.compression === COMPRESSION.jpeg) {
    const pixmap = await decodeJpegTile(tile, data);
    return [(x, y) => pixmap.rgba[(y * pixmap.width + x) * 4] ?? 0];
  }
  if (bits === 1 && count === 1) {
    const { ink, width } = decodeBilevel(tile, data, report);
    return [(x, y) => (ink[y * width + x] ? 255 : 0)];
  }
  const rowBytes = Math.ceil((tile.width * count * bits) / 8);
  const bytes = expand(tile, data, rowBytes, count);
  return Array.from({ length: count }, (_, index): Component => (x, y) => {
    if (bits === 8) return bytes[y * rowBytes + x * count + index] ?? 0;
    let value = 0;
    for (let bit = 0; bit < bits; bit++) {
      value = value * 2 + bitAt(bytes, y * rowBytes * 8 + (x * count + index) * bits + bit);
    }
    return (value * 255) / (2 ** bits - 1);
  });
}

async function decodeColor(tile: CodedTile, bands: Uint8Array[], report: Report): Promise<Pixmap> {
  const [only] = bands;
  if (only && bands.length === 1 && tile.compression === COMPRESSION.jpeg) {
    return decodeJpegTile(tile, only);
  }
  const componentsOfModel = tile.bitsPerPoint >= 24 ? 3 : 1;
  const components = tile.model === 'cmyk' ? 4 : componentsOfModel;
  const count = bands.length > 1 ? bands.length : components;
  const bits = Math.max(1, Math.floor(tile.bitsPerPoint / count));
  const decoded = await Promise.all(
    bands.map((data) => componentsOfBand(tile, data, bands.length > 1 ? 1 : count, bits, report)),
  );
  const none: Component = () => 0;
  const [first = none, second = none, third = none, fourth = none] = decoded.flat();
  const pixmap = newPixmap(tile.width, tile.height);
  const rgba = new Uint8ClampedArray(pixmap.rgba.buffer).fill(255);
  for (let y = 0; y < tile.height; y++) {
    for (let x = 0; x < tile.width; x++) {
      const [a, b, c] =
        count === 1
          ? [first(x, y), first(x, y), first(x, y)]
          : [first(x, y), second(x, y), third(x, y)];
      let rgb = [a, b, c];
      if (count === 4) {
        rgb = rgb.map((ink) => ((255 - ink) * (255 - fourth(x, y))) / 255);
      } else if (count === 3 && tile.model !== 'rgb') {
        const [blue, red] = tile.model === 'ycrcb' ? [c - 128, b - 128] : [b - 128, c - 128];
        rgb = [a + 1.402 * red, a - 0.344136 * blue - 0.714136 * red, a + 1.772 * blue];
      } else if (tile.subtractive) {
        rgb = rgb.map((level) => 255 - level);
      }
      rgba.set(rgb, (y * tile.width + x) * 4);
    }
  }
  return pixmap;
}

function flipped(points: Uint8Array, rows: number): Uint8Array {
  const size = points.length / rows;
  return concat(
    Array.from({ length: rows }, (_, y) =>
      points.subarray((rows - 1 - y) * size, (rows - y) * size),
    ),
  );
}

function dataOf(tile: CodedTile): Uint8Array[] {
  return Array.from(tile.bands, (pieces = []) =>
    tile.reversedBits ? withBitsReversed(concat(pieces)) : concat(pieces),
  );
}

export const isBilevel = (tile: CodedTile): boolean =>
  tile.bitsPerPoint === 1 && tile.compression !== COMPRESSION.jpeg;

export function decodeBilevelTile(tile: CodedTile, report: Report): Bitmap {
  const bitmap = decodeBilevel(tile, dataOf(tile)[0] ?? new Uint8Array(), report);
  if (tile.recording !== RECORDING.bottomUp) return bitmap;
  return { ...bitmap, ink: flipped(bitmap.ink, bitmap.height) };
}

export async function decodeTile(tile: CodedTile, report: Report): Promise<Raster> {
  if (tile.bands.length && !tile.bands.flat().some(({ length }) => length)) {
    report.warn(
      'damaged-image',
      'The data of an image is said to have no length, so the image is blank.',
    );
  }
  if (isBilevel(tile)) return decodeBilevelTile(tile, report);
  checkRasterSize(tile.width, tile.height);
  const pixmap = await decodeColor(tile, dataOf(tile), report);
  if (tile.recording === RECORDING.bottomUp) pixmap.rgba = flipped(pixmap.rgba, pixmap.height);
  const mask = tile.mask && decodeBilevelTile(tile.mask, report);
  if (mask?.width === pixmap.width) {
    mask.ink.forEach((shown, at) => {
      pixmap.rgba[at * 4 + 3] = shown * 255;
    });
  }
  return pixmap;
}
