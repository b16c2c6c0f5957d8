import { concat, type BytePart } from '../../base/bytes';
import { InputError } from '../../base/diagnostics';
import type { Rect } from '../../base/geometry';
import { colorOfCode, readColorSpecification, type Color } from '../color';
import {
  choice,
  flags,
  layout,
  reserved,
  u16,
  u32,
  u8,
  unitsPerBase,
  unitsToTheInch,
  within,
} from '../layout';
import { childNamed, joinedData, requiredChild, type Field } from '../structured-fields';

// An image's Image Picture Data (IPD) fields, once joined, are one image segment: a row of
// parameters that each have a code and a length (IOCA, chapter 5). A code that starts with X'FE'
// has two bytes, and so has its length. The Image Data Descriptor (IDD) gives the size, resolution
// and colour.

export const PARAMETER = {
  beginSegment: 0x70,
  endSegment: 0x71,
  beginTile: 0x8c,
  endTile: 0x8d,
  beginMask: 0x8e,
  endMask: 0x8f,
  beginContent: 0x91,
  endContent: 0x93,
  size: 0x94,
  encoding: 0x95,
  bitsPerPoint: 0x96,
  structure: 0x9b,
  tilePosition: 0xb5,
  tileSize: 0xb6,
  tileColor: 0xb7,
  extendedColor: 0xf4,
  color: 0xf6,
  functionSet: 0xf7,
  data: 0xfe92,
  bandData: 0xfe9c,
} as const;

export const COMPRESSION = {
  mmr: 0x01,
  none: 0x03,
  'tiff-2': 0x09,
  packBits: 0x0c,
  lzw: 0x0d,
  lzwDifferenced: 0x0e,
  solid: 0x20,
  'g3-1d': 0x80,
  'g3-2d': 0x81,
  g4: 0x82,
  jpeg: 0x83,
} as const;

export const RECORDING = { rows: 1, bottomUp: 3, unpadded: 4 } as const;

const POINTS = within(u16, "An image's size in points", 1, 32767);
/** IOCA, chapter 5, "Image Size". The Image Data Descriptor starts the same way. */
export const IMAGE_SIZE = layout({
  base: u8,
  xUnits: unitsPerBase,
  yUnits: unitsPerBase,
  width: POINTS,
  height: POINTS,
});
const ENCODING = layout({ compression: u8, recording: u8, bitOrder: u8 });
export const STRUCTURE = layout({
  use: flags(u8, { subtractive: 0 }),
  model: choice({ ycbcr: 0x12, rgb: 0x01, ycrcb: 0x02, cmyk: 0x04 }),
  reserved: reserved(3),
});
const TILE_POSITION = layout({ x: u32, y: u32 });
const TILE_SIZE = layout({ width: u32, height: u32, reduction: u8 });

/** An image, or one tile of it, still compressed. Its place is in image points, its size in its own. */
export interface CodedTile extends Rect {
  /** How many image points each of its own points covers, each way. */
  reduction: number;
  compression: number;
  recording: number;
  reversedBits: boolean;
  bitsPerPoint: number;
  model?: ReturnType<typeof STRUCTURE.read>['model'];
  subtractive: boolean;
  color?: Color;
  /** The pieces of data of each band. */
  bands: Uint8Array[][];
  mask?: CodedTile;
}

export interface CodedImage {
  /** Points to the inch. */
  resolution: { x: number; y: number };
  width: number;
  height: number;
  color?: Color;
  tiles: CodedTile[];
}

const LONG_CODE = 0xfe;
/** One producer writes the Image Subsampling parameter X'FECE', and its length, low byte first. */
const SWAPPED_SUBSAMPLING = 0xcefe;

function* parameters(bytes: Uint8Array): Generator<[number, Uint8Array]> {
  for (let at = 0; at < bytes.length;) {
    const number = bytes[at] === LONG_CODE ? u16 : u8;
    const start = at + 2 * number.size;
    const code = number.read(bytes, at);
    const length = number.read(bytes, at + number.size);
    if (u16.read(bytes, at) === SWAPPED_SUBSAMPLING) {
      at += 4 + u8.read(bytes, at + 2) + 256 * u8.read(bytes, at + 3);
      continue;
    }
    at = start + length;
    yield [code, bytes.subarray(start, at)];
  }
}

/** The parameters of an untiled image that stand before its data, and those after it. */
export function withoutImageData(object: Field): { before: Uint8Array; after: Uint8Array } {
  const before: BytePart[] = [];
  const after: BytePart[] = [];
  let side = before;
  for (const [code, data] of parameters(joinedData(object, 'IPD'))) {
    const number = code > u8.most ? u16 : u8;
    if (code === PARAMETER.data) side = after;
    else side.push(number.write(code), number.write(data.length), data);
  }
  return { before: concat(before), after: concat(after) };
}

function newTile(width: number, height: number): CodedTile {
  const coding = {
    compression: COMPRESSION.none,
    recording: RECORDING.rows,
    reversedBits: false,
    bitsPerPoint: 1,
  };
  return { x: 0, y: 0, width, height, reduction: 1, subtractive: false, bands: [], ...coding };
}

function addToBand(
  { bands }: Pick<ReturnType<typeof newTile>, 'bands'>,
  band: number,
  data: Uint8Array,
): void {
  const pieces = bands[band] ?? [];
  pieces.push(data);
  bands[band] = pieces;
}

function applyParameter(tile: CodedTile, code: number, data: Uint8Array): void {
  if (code === PARAMETER.size) {
    const { width, height } = IMAGE_SIZE.read(data);
    Object.assign(tile, { width: width || tile.width, height: height || tile.height });
  } else if (code === PARAMETER.encoding) {
    const { compression, recording, bitOrder } = ENCODING.read(data);
    Object.assign(tile, { compression, recording, reversedBits: bitOrder === 1 });
  } else if (code === PARAMETER.structure) {
    const { use, model } = STRUCTURE.read(data);
    Object.assign(tile, { model, subtractive: use.subtractive === true });
  } else if (code === PARAMETER.tileSize) {
    const size = TILE_SIZE.read(data);
    Object.assign(tile, size, { reduction: size.reduction || 1 });
  } else if (code === PARAMETER.tilePosition) {
    Object.assign(tile, TILE_POSITION.read(data));
  } else if (code === PARAMETER.bitsPerPoint) {
    tile.bitsPerPoint = u8.read(data);
  } else if (code === PARAMETER.tileColor) {
    // This colour has one reserved byte fewer than the usual specification.
    tile.color = readColorSpecification(Uint8Array.of(0, u8.read(data), 0, ...data.subarray(1)));
  } else if (code === PARAMETER.data) {
    addToBand(tile, 0, data);
  } else if (code === PARAMETER.bandData && data[0]) {
    addToBand(tile, data[0] - 1, data.subarray(3));
  }
}

export function readCodedImage(object: Field): CodedImage {
  const descriptor = requiredChild(requiredChild(object, 'BOG'), 'IDD').data;
  const { base, xUnits, yUnits, width, height } = IMAGE_SIZE.read(descriptor);
  const image: CodedImage = {
    resolution: { x: unitsToTheInch(base, xUnits), y: unitsToTheInch(base, yUnits) },
    width,
    height,
    tiles: [],
  };
  for (const [code, data] of parameters(descriptor.subarray(IMAGE_SIZE.size))) {
    if (code === PARAMETER.color) image.color = colorOfCode(u16.read(data, 2));
    if (code === PARAMETER.extendedColor) image.color = readColorSpecification(data);
  }
  let tile = newTile(width, height);
  let target = tile;
  for (const [code, data] of parameters(joinedData(object, 'IPD'))) {
    if (code === PARAMETER.beginContent || code === PARAMETER.beginTile) {
      tile = newTile(width, height);
      target = tile;
      image.tiles.push(tile);
    } else if (code === PARAMETER.beginMask) {
      tile.mask = newTile(tile.width, tile.height);
      target = tile.mask;
    } else if (code === PARAMETER.endMask) {
      target = tile;
    } else {
      applyParameter(target, code, data);
    }
  }
  image.tiles = image.tiles.filter(
    ({ bands, compression }) => bands.length || compression === COMPRESSION.solid,
  );
  // MO:DCA, "Image Objects": the data may be absent. The object then only colours its area.
  if (!image.tiles.length && childNamed(object, 'IPD')) {
    throw new InputError('afp-structure', 'An image has no data.', { byte: object.offset });
  }
  return image;
}
