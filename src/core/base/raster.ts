import { InputError } from './diagnostics';
import { applyFrame, cornerFrame, turnSize, type Rect, type Turn } from './geometry';
import type { Size } from './lengths';

/** One byte a point: 1 for ink, 0 for none. */
export interface Bitmap extends Size {
  ink: Uint8Array;
}

export interface Pixmap extends Size {
  rgba: Uint8Array;
}

export type Raster = Bitmap | Pixmap;

/** A tabloid sheet at 600 dots to the inch has 67 million. */
export const MAX_POINTS = 80_000_000;

export function checkRasterSize(width: number, height: number): void {
  if (width * height <= MAX_POINTS) return;
  throw new InputError(
    'image-too-large',
    `An image of ${width} by ${height} points is larger than the ` +
      `${MAX_POINTS / 1e6} million that Pelform takes.`,
  );
}

export function newBitmap(width: number, height: number): Bitmap {
  checkRasterSize(width, height);
  return { width, height, ink: new Uint8Array(width * height) };
}

export function newPixmap(width: number, height: number): Pixmap {
  checkRasterSize(width, height);
  return { width, height, rgba: new Uint8Array(width * height * 4) };
}

export const bitAt = (bytes: Uint8Array, bit: number): number =>
  ((bytes[bit >> 3] ?? 0) >> (7 - (bit & 7))) & 1;

const REVERSED = Uint8Array.from({ length: 256 }, (_, byte) =>
  parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2),
);
export const withBitsReversed = (bytes: Uint8Array): Uint8Array =>
  bytes.map((byte) => REVERSED[byte] ?? 0);

/** `rowBits` is how far apart the rows are; by default each is padded to whole bytes. */
export function unpackBits(
  bytes: Uint8Array,
  width: number,
  height: number,
  rowBits = Math.ceil(width / 8) * 8,
): Bitmap {
  const bitmap = newBitmap(width, height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) bitmap.ink[y * width + x] = bitAt(bytes, y * rowBits + x);
  }
  return bitmap;
}

export function packBits({ width, height, ink }: Bitmap): Uint8Array {
  const rowBytes = Math.ceil(width / 8);
  const bytes = new Uint8Array(rowBytes * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = y * rowBytes + (x >> 3);
      if (ink[y * width + x]) bytes[at] = (bytes[at] ?? 0) | (0x80 >> (x & 7));
    }
  }
  return bytes;
}

/** A rectangle of a bitmap. What lies past its right or bottom edge is white. */
export function cutBitmap({ width, height, ink }: Bitmap, rect: Rect): Bitmap {
  const cut = newBitmap(rect.width, rect.height);
  const shared = Math.min(rect.width, width - rect.x);
  for (let y = 0; y < Math.min(rect.height, height - rect.y); y++) {
    const start = (rect.y + y) * width + rect.x;
    cut.ink.set(ink.subarray(start, start + shared), y * rect.width);
  }
  return cut;
}

/** A tile repeated from the top left corner until it fills this size. */
export function repeatTile(tile: Bitmap, { width, height }: Size): Bitmap {
  if (width === tile.width && height === tile.height) return tile;
  const { ink } = newBitmap(width, height);
  const ownRows = Math.min(height, tile.height);
  for (let y = 0; y < ownRows; y++) {
    for (let x = 0; x < width; x++) {
      ink[y * width + x] = tile.ink[y * tile.width + (x % tile.width)] ?? 0;
    }
  }
  for (let y = ownRows; ownRows && y < height; y += ownRows) {
    ink.copyWithin(y * width, 0, ownRows * width);
  }
  return { width, height, ink };
}

/** The places in a row where it changes, first from white to black. */
export function changesOfRow({ width, ink }: Bitmap, y: number): number[] {
  const changes: number[] = [];
  for (let x = 0; x < width; x++) if (ink[y * width + x] !== changes.length % 2) changes.push(x);
  return changes;
}

/**
 * Rectangles that cover the ink exactly: each run of a row, grown down while the rows below repeat
 * it.
 */
export function inkRects(bitmap: Bitmap): Rect[] {
  const rects: Rect[] = [];
  let above = new Map<string, Rect>();
  for (let y = 0; y < bitmap.height; y++) {
    const changes = changesOfRow(bitmap, y);
    const here = new Map<string, Rect>();
    for (let index = 0; index < changes.length; index += 2) {
      const [x = 0, end = bitmap.width] = changes.slice(index, index + 2);
      const rect = above.get(`${x} ${end}`) ?? { x, y, width: end - x, height: 0 };
      if (rect.height++ === 0) rects.push(rect);
      here.set(`${x} ${end}`, rect);
    }
    above = here;
  }
  return rects;
}

function turnPoints<T extends Uint8Array | Uint32Array>(
  from: T,
  to: T,
  size: Size,
  turn: Turn,
): void {
  const turned = turnSize(size, turn);
  const frame = cornerFrame({ width: turned.width - 1, height: turned.height - 1 }, turn);
  for (let y = 0; y < size.height; y++) {
    for (let x = 0; x < size.width; x++) {
      const point = applyFrame(frame, { x, y });
      to[point.y * turned.width + point.x] = from[y * size.width + x] ?? 0;
    }
  }
}

export function turnRaster<R extends Raster>(raster: R, turn: Turn): R {
  if (!turn) return raster;
  const { width, height } = turnSize(raster, turn);
  if ('ink' in raster) {
    const bitmap = newBitmap(width, height);
    turnPoints(raster.ink, bitmap.ink, raster, turn);
    return bitmap as R;
  }
  const pixmap = newPixmap(width, height);
  turnPoints(
    new Uint32Array(raster.rgba.slice().buffer),
    new Uint32Array(pixmap.rgba.buffer),
    raster,
    turn,
  );
  return pixmap as R;
}

/** What lies past the right edge is white. */
export function cropped({ width, rgba }: Pixmap, rect: Rect): Pixmap {
  const part = newPixmap(rect.width, rect.height);
  part.rgba.fill(255);
  for (let y = 0; y < rect.height; y++) {
    const from = (rect.y + y) * width + rect.x;
    part.rgba.set(
      rgba.subarray(4 * from, 4 * (from + Math.min(rect.width, width - rect.x))),
      4 * y * rect.width,
    );
  }
  return part;
}
