import { cached } from '../base/collections';
import { ORIGIN } from '../base/geometry';
import { cutBitmap, type Bitmap } from '../base/raster';
import { rasterOf, type ImageItem } from '../print/display-list';

// On a screen, dots that are finer than its pixels make moiré. So a shade is found among the
// bitmaps, and shown as the grey that the eye would make of it.

const CELL = 8;
const LONGEST_PERIOD = 64;

const shareInked = (ink: Uint8Array): number =>
  ink.reduce((sum, point) => sum + point, 0) / ink.length;

function repeatsAfter(ink: Uint8Array, step: number): boolean {
  for (let at = step; at < ink.length; at++) if (ink[at] !== ink[at - step]) return false;
  return true;
}

/** Whether a bitmap is all one small tile, repeated at least once either way. */
function repeatedTile(bitmap: Bitmap): Bitmap | undefined {
  const { width, height, ink } = bitmap;
  const periodOf = (size: number, repeats: (period: number) => boolean): number | undefined =>
    Array.from({ length: Math.min(LONGEST_PERIOD, size >> 1) }, (_, at) => at + 1).find(repeats);
  const down = periodOf(height, (step) => repeatsAfter(ink, step * width));
  const rows = Array.from({ length: down ?? 0 }, (_, y) =>
    ink.subarray(y * width, (y + 1) * width),
  );
  const across = periodOf(width, (step) => rows.every((row) => repeatsAfter(row, step)));
  return down && across ? cutBitmap(bitmap, { ...ORIGIN, width: across, height: down }) : undefined;
}

/** The edge of a shaded shape has the dots of one cell, where it has any. */
function edgeTones({ width, height, ink }: Bitmap): Float32Array | undefined {
  const cell = new Uint8Array(CELL * CELL);
  const placeOf = (at: number): number =>
    (Math.floor(at / width) % CELL) * CELL + ((at % width) % CELL);
  let inked = 0;
  ink.forEach((point, at) => {
    if (point) cell[placeOf(at)] = 1;
    inked += point;
  });
  const tone = shareInked(cell);
  // A line also keeps to some places of the cell, but leaves most of its bitmap empty.
  if (tone > 0.9 || Math.min(width, height) < 2 * CELL || inked < 0.4 * tone * ink.length) {
    return undefined;
  }
  const tones = new Float32Array(ink.length);
  // Each dot is spread over the room that it has to itself.
  const reach = Math.ceil(Math.sqrt(1 / tone) / 2) + 1;
  ink.forEach((point, at) => {
    if (!point) return;
    const x = at % width;
    const y = Math.floor(at / width);
    for (let row = Math.max(0, y - reach); row <= Math.min(height - 1, y + reach); row++) {
      tones.fill(
        tone,
        row * width + Math.max(0, x - reach),
        row * width + Math.min(width, x + reach + 1),
      );
    }
  });
  return tones;
}

const found = new WeakMap<Bitmap, { tones?: number | Float32Array }>();

/** How dark a shade is, from 0 to 1: all over, or at each point. Nothing for another picture. */
function tonesOf(bitmap: Bitmap): number | Float32Array | undefined {
  return cached(found, bitmap, () => {
    const tile = repeatedTile(bitmap);
    return { tones: tile ? shareInked(tile.ink) : edgeTones(bitmap) };
  }).tones;
}

export function tonesOfImage(item: ImageItem): ReturnType<typeof tonesOf> {
  const { raster: tile, tiled } = item;
  const repeats = (side: 'width' | 'height'): boolean =>
    tile[side] <= LONGEST_PERIOD && 2 * tile[side] <= (tiled?.[side] ?? 0);
  if ('ink' in tile && repeats('width') && repeats('height')) return shareInked(tile.ink);
  const raster = rasterOf(item);
  return 'ink' in raster ? tonesOf(raster) : undefined;
}
