import { compareBytes } from '../../base/bytes';
import { cached } from '../../base/collections';
import { ORIGIN, type Point } from '../../base/geometry';
import { PELS_PER_INCH, type Size } from '../../base/lengths';
import { cutBitmap, newBitmap, repeatTile, type Bitmap, type Pixmap } from '../../base/raster';
import { ASSUMED } from '../../lowering/unconfirmed';
import type { Shade } from '../../project/model';

const CELL = 8;
const SHADE_STEPS = CELL * CELL;
/** The size of the cells that IBM's OGL repeats. */
const TILE: Size = { width: 32, height: CELL };

/** A Bayer matrix spreads its dots as evenly as can be. */
const DISPERSED = Array.from({ length: SHADE_STEPS }, (_, at) => {
  const x = at % CELL;
  const y = Math.floor(at / CELL);
  return [0, 1, 2].reduce(
    (rank, bit) => rank * 4 + 2 * (((x ^ y) >> bit) & 1) + ((y >> bit) & 1),
    0,
  );
});

/** A screen grows two round dots a cell, on the diagonal. */
const CLUSTERED = DISPERSED.map((_, at) => at)
  .map((at) => ({
    at,
    depth: Math.round(
      1000 *
        Math.cos(((at % CELL) * Math.PI) / 4) *
        Math.cos((Math.floor(at / CELL) * Math.PI) / 4),
    ),
  }))
  .sort((a, b) => b.depth - a.depth || (DISPERSED[a.at] ?? 0) - (DISPERSED[b.at] ?? 0))
  .reduce((ranks, { at }, rank) => ranks.with(at, rank), DISPERSED);

export const shadePercent = ({ level }: Shade): number =>
  typeof level === 'number' ? level : ASSUMED.shadePercents[level];

const importedDots = (shade: Shade): Shade['dots'] => (shade.screen ? undefined : shade.dots);

/** Imported dots are pels. Pelform's own are as fine as the printer's. */
export const shadeResolution = (shade: Shade, printerResolution: number): number =>
  importedDots(shade) ? PELS_PER_INCH : printerResolution;

const wrapped = (at: number, size: number): number => ((at % size) + size) % size;

/** The stripes of a table have the same few tiles again and again. */
const tiles = new WeakMap<Shade, Map<string, Bitmap>>();

/**
 * The dots that, repeated from `origin`, make a shade. They are tied to the page, so that
 * neighbouring areas match. `origin` counts dots from the overlay's corner.
 */
export function shadeTile(shade: Shade, origin: Point): Bitmap {
  if (importedDots(shade)) return newTile(shade, origin);
  const inCell = { x: wrapped(origin.x, CELL), y: wrapped(origin.y, CELL) };
  const known = cached(tiles, shade, () => new Map<string, Bitmap>());
  return cached(known, `${inCell.x} ${inCell.y}`, () => newTile(shade, inCell));
}

function newTile(shade: Shade, origin: Point): Bitmap {
  const dots = importedDots(shade);
  const ranks = shade.screen ? CLUSTERED : DISPERSED;
  const steps = Math.round((shadePercent(shade) * SHADE_STEPS) / 100);
  function isDot(x: number, y: number): boolean {
    const row = dots?.[wrapped(y, dots.length)];
    if (row) return row[wrapped(x, row.length)] === '1';
    return (ranks[wrapped(y, CELL) * CELL + wrapped(x, CELL)] ?? 0) < steps;
  }
  const { width, height } = dots ? { width: dots[0]?.length ?? 1, height: dots.length } : TILE;
  const tile = newBitmap(width, height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      tile.ink[y * width + x] = Number(isDot(origin.x + x, origin.y + y));
    }
  }
  return tile;
}

/** Thins a bitmap's ink to a shade. */
export function applyShade(bitmap: Bitmap, origin: Point, shade: Shade): Bitmap {
  const dots = repeatTile(shadeTile(shade, origin), bitmap).ink;
  const ink = bitmap.ink.slice();
  for (let at = 0; at < ink.length; at++) if (!dots[at]) ink[at] = 0;
  return { ...bitmap, ink };
}

/** The shade of Pelform's own whose dots fill this bitmap exactly. */
export function ownShadeOf(bitmap: Bitmap, origin: Point): Shade | undefined {
  if (bitmap.width < CELL || bitmap.height < CELL) return undefined;
  const cell = cutBitmap(bitmap, { ...ORIGIN, width: CELL, height: CELL });
  const level = percentInked(cell);
  const candidates: Shade[] = [{ level }, { level, screen: true }];
  return candidates.find(
    (shade) => compareBytes(repeatTile(shadeTile(shade, origin), bitmap).ink, bitmap.ink) === 0,
  );
}

const percentInked = ({ ink }: Bitmap): number =>
  Math.round((100 * ink.reduce((sum, point) => sum + point, 0)) / ink.length);

/** The shade that has exactly the dots of a tile which is repeated from `origin`. */
export function shadeOfTile(tile: Bitmap, origin: Point): Shade {
  const { width, height, ink } = tile;
  const own = width % CELL === 0 && height % CELL === 0 ? ownShadeOf(tile, origin) : undefined;
  if (own) return own;
  const pointAt = (x: number, y: number): number | undefined =>
    ink[wrapped(y - origin.y, height) * width + wrapped(x - origin.x, width)];
  const dots = Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => pointAt(x, y)).join(''),
  );
  return { level: percentInked(tile), dots };
}

/** A picture in the dots of a screen. Black and white stay as they are. */
export function screened({ width, height, rgba }: Pixmap): Bitmap {
  const bitmap = newBitmap(width, height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const light =
        0.299 * (rgba[4 * at] as number) +
        0.587 * (rgba[4 * at + 1] as number) +
        0.114 * (rgba[4 * at + 2] as number);
      if (light < 250) {
        bitmap.ink[at] = Number(
          (1 - light / 255) * SHADE_STEPS > (CLUSTERED[(y % CELL) * CELL + (x % CELL)] ?? 0) + 0.5,
        );
      }
    }
  }
  return bitmap;
}
