import { unzlibSync } from 'fflate';
import { concat } from '../../base/bytes';
import type { Size } from '../../base/lengths';
import {
  checkRasterSize,
  newPixmap,
  packBits,
  withBitsReversed,
  type Pixmap,
} from '../../base/raster';
import { checkUnpackedSize } from '../../base/unpacking';
import { decodeFax, type FaxCoding } from '../ioca/fax-decode';
import { decodeLzw, decodePackBits } from '../ioca/tiff-codings';
import { readDirectory, type Directory } from './directory';

// Reads one image of a TIFF 6.0 file. Its directory says how the points are stored, and where
// the strips of data lie.

const COMPRESSION = {
  none: 1,
  runs: 2,
  g3: 3,
  g4: 4,
  lzw: 5,
  jpeg: 7,
  deflate: 8,
  oldDeflate: 32946,
  packBits: 32773,
};
const MODEL = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3, cmyk: 5, yCbCr: 6 };
/** By colour model: how many samples make a colour. */
const COLOR_SAMPLES = [1, 1, 3, 1, undefined, 4, 3];

/** Gives the next sample each time, row by row. */
type Samples = () => number;
/** `isRgb` says that the stream holds red, green and blue as they are. */
type JpegDecoder = (bytes: Uint8Array, isRgb: boolean) => Promise<Pixmap>;

function expand(
  data: Uint8Array,
  { width, height }: Size,
  size: number,
  tags: Directory,
): Uint8Array {
  const compression = tags.one('compression', COMPRESSION.none);
  const fax = (coding: FaxCoding): Uint8Array => {
    const { bitmap, rows } = decodeFax(data, width, height, coding);
    if (rows < height) throw new Error('its compressed data breaks off');
    return packBits(bitmap);
  };
  switch (compression) {
    case COMPRESSION.none:
      return data;
    case COMPRESSION.runs:
      return fax('tiff-2');
    case COMPRESSION.g3:
      return fax(tags.one('faxOptions') & 1 ? 'g3-2d' : 'g3-1d');
    case COMPRESSION.g4:
      return fax('g4');
    case COMPRESSION.lzw:
      return decodeLzw(data, size);
    case COMPRESSION.packBits:
      return decodePackBits(data, size);
    case COMPRESSION.deflate:
    case COMPRESSION.oldDeflate:
      checkUnpackedSize(data, size + (1 << 20));
      return unzlibSync(data);
    default:
      throw new Error(`compression ${compression} is not supported`);
  }
}

function samplesOf(stored: Uint8Array, size: Size, count: number, tags: Directory): Samples {
  const bits = tags.one('bits', 1);
  const rowLength = size.width * count;
  const isPredicted = tags.one('predictor') === 2;
  const rowBytes = Math.ceil((rowLength * bits) / 8);
  const mask = 2 ** bits - 1;
  const data = expand(
    tags.one('fillOrder') === 2 ? withBitsReversed(stored) : stored,
    size,
    rowBytes * size.height,
    tags,
  );
  if (data.length < rowBytes * size.height) throw new Error('it is cut short');
  const high = Number(tags.isLittleEndian);
  const last = new Uint16Array(count);
  let row = 0;
  let index = 0;
  return () => {
    const bit = index * bits;
    const at = row * rowBytes + (bit >> 3);
    const own =
      bits === 16
        ? (data[at + high] as number) * 256 + (data[at + 1 - high] as number)
        : (data[at] as number) >> (8 - bits - (bit & 7));
    const value =
      (isPredicted && index >= count ? own + (last[index % count] as number) : own) & mask;
    last[index % count] = value;
    if (++index === rowLength) {
      row = row + 1;
      index = 0;
    }
    return value;
  };
}

/** Writes the point that the next samples make. */
function colorReader(
  tags: Directory,
  model: number,
  count: number,
): (next: Samples, rgba: Uint8Array, at: number) => void {
  const colors = COLOR_SAMPLES[model];
  const most = 2 ** tags.one('bits', 1) - 1;
  const palette = tags.all('palette');
  if (!colors || colors > count || model === MODEL.yCbCr) {
    throw new Error(`colour model ${model} is not supported`);
  }
  const alphaKind = count > colors ? tags.one('extraSamples', 2) : 0;
  const values = new Uint16Array(count);
  const level = (index: number): number => (values[index] as number) / most;
  return (next, rgba, at) => {
    for (let index = 0; index < count; index++) values[index] = next();
    const alpha = alphaKind ? level(colors) : 1;
    for (let channel = 0; channel < 3; channel++) {
      let light = level(colors === 1 ? 0 : channel);
      if (model === MODEL.palette) {
        light = (palette[channel * (most + 1) + (values[0] as number)] ?? 0) / 65535;
      } else if (model === MODEL.cmyk) {
        light = (1 - light) * (1 - level(3));
      } else if (model === MODEL.whiteIsZero) {
        light = 1 - light;
      }
      // An alpha of the first kind has been multiplied into the colour.
      rgba[at + channel] = Math.round(
        255 * (alphaKind === 1 && alpha ? Math.min(1, light / alpha) : light),
      );
    }
    rgba[at + 3] = Math.round(255 * alpha);
  };
}

/**
 * The first image of a TIFF 6.0 file. The packages that read TIFF hang on some damaged files, so
 * this uses IOCA's decoders.
 */
export async function decodeTiff(
  bytes: Uint8Array,
  decodeJpeg: JpegDecoder,
  image = 0,
): Promise<{ pixmap: Pixmap; resolution?: number }> {
  const tags = readDirectory(bytes, image);
  const width = tags.one('width');
  const height = tags.one('height');
  const count = tags.one('samples', 1);
  const isTiled = tags.one('tileWidth') > 0;
  const across = isTiled ? tags.one('tileWidth') : width;
  const down = isTiled ? tags.one('tileHeight') : Math.min(height, tags.one('stripRows', height));
  if (![width, height, across, down, count].every((size) => Number.isInteger(size) && size > 0)) {
    throw new Error('it has no image');
  }
  const columns = Math.ceil(width / across);
  const rows = Math.ceil(height / down);
  checkRasterSize(columns * across, rows * down);
  if (
    ![1, 2, 4, 8, 16].includes(tags.one('bits', 1)) ||
    count > 5 ||
    (count > 1 && tags.one('planes') === 2)
  ) {
    throw new Error('its colours are stored in a way that is not supported');
  }
  const [offsets, sizes] = isTiled
    ? [tags.all('tileOffsets'), tags.all('tileSizes')]
    : [tags.all('stripOffsets'), tags.all('stripSizes')];
  if (offsets.length < columns * rows) throw new Error('its strips or tiles do not cover it');
  const model = tags.one('model');
  const tables = tags.all('jpegTables');
  const readColor =
    tags.one('compression') === COMPRESSION.jpeg ? undefined : colorReader(tags, model, count);

  async function decodePiece(data: Uint8Array, size: Size): Promise<Pixmap> {
    // Shared tables are a JPEG stream of their own, whose end mark and the piece's start mark are
    // left out.
    if (!readColor) {
      return decodeJpeg(
        tables.length ? concat([tables.slice(0, -2), data.subarray(2)]) : data,
        model === MODEL.rgb,
      );
    }
    const next = samplesOf(data, size, count, tags);
    const piece = newPixmap(size.width, size.height);
    for (let at = 0; at < piece.rgba.length; at += 4) readColor(next, piece.rgba, at);
    return piece;
  }

  const pixmap = newPixmap(width, height);
  for (const [index, offset] of offsets.slice(0, columns * rows).entries()) {
    const x = (index % columns) * across;
    const y = Math.floor(index / columns) * down;
    const size = { width: across, height: isTiled ? down : Math.min(down, height - y) };
    const piece = await decodePiece(
      bytes.subarray(offset, offset + (sizes[index] ?? bytes.length)),
      size,
    );
    for (let row = 0; row < Math.min(piece.height, height - y); row++) {
      const from = row * piece.width * 4;
      pixmap.rgba.set(
        piece.rgba.subarray(from, from + Math.min(piece.width, width - x) * 4),
        ((y + row) * width + x) * 4,
      );
    }
  }
  const resolution = tags.one('resolution') * (tags.one('unit') === 3 ? 2.54 : 1);
  return { pixmap, resolution: resolution > 1 ? resolution : undefined };
}
