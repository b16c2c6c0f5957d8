import { readBarcodeObject } from '../../afp/bcoca/barcode-object';
import { toRgb, type Color } from '../../afp/color';
import { readGraphics } from '../../afp/goca/read-graphics';
import { decodeTile } from '../../afp/ioca/decode-tile';
import { readImImage } from '../../afp/ioca/im-image';
import { readCodedImage } from '../../afp/ioca/image-segment';
import { readFontMap } from '../../afp/modca/font-map';
import type { Mapping, ObjectInclude } from '../../afp/modca/includes';
import type { ObjectArea } from '../../afp/modca/object-area';
import { decodePicture, isPdf, pictureFormat } from '../../afp/pictures';
import { childNamed, joinedData, type Field } from '../../afp/structured-fields';
import { InputError, type Report } from '../../base/diagnostics';
import { IDENTITY, ORIGIN, type Point, type Turn } from '../../base/geometry';
import { PELS_PER_INCH, type Size } from '../../base/lengths';
import { checkRasterSize, repeatTile } from '../../base/raster';
import type { Fonts } from '../../fonts/fonts';
import { BLACK, group, type GroupItem, type Item } from '../display-list';
import { drawBarcode } from './barcodes';
import { drawGraphics } from './graphics';
import { pageOffsetOfContainer, paintPdfPage } from './pdf-objects';

// Puts an image or a graphic into its object area, as the Mapping Option Triplet X'04' says: at a
// position, trimmed, centred, scaled to fit or to fill, or repeated (MO:DCA).

export interface ObjectSetting {
  fonts: Fonts;
  report: Report;
}

/** A data object at its own size, in pels, before it is fitted to its area. */
export interface Presentation extends Partial<Size> {
  items: Item[];
  usualMapping: Mapping;
  /** Of an image, in points. */
  resolution?: number;
}

async function presentImage(
  object: Field,
  { report }: ObjectSetting,
  ink: Color | undefined,
): Promise<Presentation> {
  const { resolution, width, height, tiles, color } = readCodedImage(object);
  const xScale = PELS_PER_INCH / resolution.x;
  const yScale = PELS_PER_INCH / resolution.y;
  const items: Item[] = [];
  for (const tile of tiles) {
    const place = {
      x: tile.x * xScale,
      y: tile.y * yScale,
      // IOCA, chapter 5, "Tile Size", note 3.
      width: tile.width * tile.reduction * xScale,
      height: tile.height * tile.reduction * yScale,
    };
    items.push({
      kind: 'image',
      ...place,
      raster: await decodeTile(tile, report),
      color: toRgb(tile.color ?? color ?? ink),
    });
  }
  const size = {
    width: (width || (tiles[0]?.width ?? 0)) * xScale,
    height: (height || (tiles[0]?.height ?? 0)) * yScale,
  };
  return { items, ...size, usualMapping: 'fit', resolution: resolution.x };
}

/** `page` is of a PDF, and counts from 0. */
/** For one point to the unit. */
const POINTS_TO_THE_INCH = { in: 1, cm: 2.54 };

export async function presentPicture(
  bytes: Uint8Array,
  page = 0,
  options: Pick<ObjectInclude, 'resolution'> = {},
): Promise<Presentation> {
  const format = pictureFormat(bytes);
  if (!format && !isPdf(bytes)) {
    throw new InputError(
      'not-drawn',
      'An object holds something other than JPEG, TIFF, PNG or PDF, and is not drawn.',
    );
  }
  const { pixmap, resolution = PELS_PER_INCH } = await (format
    ? decodePicture(bytes, format, page)
    : paintPdfPage(bytes, page));
  // MO:DCA, IOB, triplet X'9A': it overrides what a picture says of itself.
  const stated = format && options.resolution;
  const perInch = (axis: 'x' | 'y'): number =>
    stated ? stated[axis] * POINTS_TO_THE_INCH[stated.unit] : resolution;
  const size = {
    width: (pixmap.width * PELS_PER_INCH) / perInch('x'),
    height: (pixmap.height * PELS_PER_INCH) / perInch('y'),
  };
  return {
    items: [{ kind: 'image', ...ORIGIN, ...size, raster: pixmap, color: BLACK }],
    ...size,
    usualMapping: 'fit',
  };
}

export async function present(
  object: Field,
  setting: ObjectSetting,
  {
    color,
    pageOffset,
    resolution,
  }: Pick<ObjectInclude, 'color' | 'pageOffset' | 'resolution'> = {},
): Promise<Presentation> {
  if (object.name === 'BIM') return presentImage(object, setting, color);
  if (object.name === 'BOC') {
    const page = pageOffset ?? pageOffsetOfContainer(object);
    return presentPicture(joinedData(object, 'OCD'), page, { resolution });
  }
  if (object.name === 'BGR') {
    const graphics = readGraphics(object, setting.report);
    const scale = PELS_PER_INCH / graphics.unitsPerInch;
    const items = drawGraphics(graphics, setting.fonts, readFontMap(childNamed(object, 'BOG')));
    return {
      items,
      width: graphics.width * scale,
      height: graphics.height * scale,
      usualMapping: 'fit',
    };
  }
  const { unitsPerInch, symbols } = readBarcodeObject(object);
  const items = await Promise.all(
    symbols.map((symbol) => drawBarcode(symbol, PELS_PER_INCH / unitsPerInch, setting.fonts)),
  );
  return { items, usualMapping: 'left' };
}

function stretched(items: Item[], across: number, down: number): Item[] {
  if (!items.every((item) => item.kind === 'image')) {
    return [group({ ...IDENTITY, scale: Math.min(across, down) }, items)];
  }
  return items.map((item) => ({
    ...item,
    x: item.x * across,
    y: item.y * down,
    width: item.width * across,
    height: item.height * down,
  }));
}

export type Fitting = Pick<ObjectArea, 'size' | 'mapping' | 'content' | 'color'>;

const MOST_REPEATS = 10_000;

/**
 * Copies of something of size `own`, side by side until they fill an area. A bitmap's copies become
 * one bitmap.
 */
function repeated(items: Item[], own: Size, area: Size): Item[] {
  const [image] = items;
  if (
    items.length === 1 &&
    image?.kind === 'image' &&
    'ink' in image.raster &&
    image.width === own.width &&
    image.height === own.height
  ) {
    const across = image.raster.width / own.width;
    const down = image.raster.height / own.height;
    // A hair is taken off, so that a whole number of points is not rounded up.
    const tiled = {
      width: Math.ceil(area.width * across - 1e-6),
      height: Math.ceil(area.height * down - 1e-6),
    };
    checkRasterSize(tiled.width, tiled.height);
    return [{ ...image, tiled, width: tiled.width / across, height: tiled.height / down }];
  }
  const columns = Math.ceil(area.width / own.width);
  const count = columns * Math.ceil(area.height / own.height) || 0;
  if (count > MOST_REPEATS) {
    throw new InputError(
      'not-drawn',
      `An object that is repeated more than ${MOST_REPEATS} times is not drawn.`,
    );
  }
  return Array.from({ length: count }, (_, index) => {
    const place = { x: (index % columns) * own.width, y: Math.floor(index / columns) * own.height };
    return group({ ...IDENTITY, ...place }, items);
  });
}

/** Maps an object into its area, whose top left corner is `place`. */
export function fitToArea(
  presentation: Presentation,
  area: Fitting,
  place: Point & { turn: Turn },
): GroupItem {
  const scale = PELS_PER_INCH / (area.size?.unitsPerInch ?? PELS_PER_INCH);
  const size = area.size
    ? { width: area.size.width * scale, height: area.size.height * scale }
    : presentation;
  const { width = 0, height = 0 } = size;
  const {
    items,
    width: ownWidth = width,
    height: ownHeight = height,
    resolution = PELS_PER_INCH,
  } = presentation;
  const mapping = area.mapping ?? presentation.usualMapping;
  const offset = { x: area.content.x * scale, y: area.content.y * scale };
  const at = (point: Point, magnification = 1): Item =>
    group({ ...IDENTITY, ...point, scale: magnification }, items);
  const centred = (by: number): Item =>
    at({ x: (width - ownWidth * by) / 2, y: (height - ownHeight * by) / 2 }, by);
  const fitted: Record<Mapping, () => Item[]> = {
    left: () => [at(offset)],
    trim: () => [at(offset)],
    center: () => [centred(1)],
    fit: () => [centred(Math.min(width / ownWidth, height / ownHeight) || 1)],
    fill: () => stretched(items, width / ownWidth || 1, height / ownHeight || 1),
    pels: () => [at(offset, resolution / PELS_PER_INCH)],
    doublePels: () => [at(offset, (2 * resolution) / PELS_PER_INCH)],
    repeat: () => repeated(items, { width: ownWidth, height: ownHeight }, { width, height }),
  };
  const extent = { ...ORIGIN, width, height };
  const background: Item[] = area.color
    ? [{ kind: 'rects', rects: [extent], color: toRgb(area.color) }]
    : [];
  const clip = mapping === 'left' || !width ? undefined : extent;
  return group(
    { x: place.x, y: place.y, turn: place.turn, scale: 1 },
    [...background, ...fitted[mapping]()],
    {
      clip,
      role: { kind: 'object', extent },
    },
  );
}

/**
 * `origin` is what the image's own offset counts from. Unlike newer objects, it never turns with a
 * line.
 */
export function drawImImage(object: Field, origin: Point): GroupItem {
  const { x, y, turn, cells, resolution, magnification, color } = readImImage(object);
  const scale = PELS_PER_INCH / resolution;
  const items = cells.map((cell): Item => ({
    kind: 'image',
    x: cell.x,
    y: cell.y,
    width: cell.width,
    height: cell.height,
    raster: repeatTile(cell.tile, cell),
    color: toRgb(color),
  }));
  const extent = { ...ORIGIN, width: 0, height: 0 };
  for (const cell of cells) {
    Object.assign(extent, {
      width: Math.max(extent.width, cell.x + cell.width),
      height: Math.max(extent.height, cell.y + cell.height),
    });
  }
  return group(
    { x: origin.x + x * scale, y: origin.y + y * scale, turn, scale: scale * magnification },
    items,
    {
      role: { kind: 'object', extent },
    },
  );
}
