import type { Color } from '../afp/color';
import { decodeBilevelTile, isBilevel } from '../afp/ioca/decode-tile';
import { readCodedImage } from '../afp/ioca/image-segment';
import { writeImageObject } from '../afp/ioca/write-image';
import { readObjectArea } from '../afp/modca/object-area';
import { readObject } from '../afp/read-fields';
import { fromBase64, toBase64 } from '../base/bytes';
import { Report } from '../base/diagnostics';
import type { Rect } from '../base/geometry';
import { add, cornerFrame, frameRect, invertFrame, ORIGIN, turnSize } from '../base/geometry';
import { PELS_PER_INCH } from '../base/lengths';
import type { Bitmap } from '../base/raster';
import { changesOfRow, inkRects, newBitmap, turnRaster } from '../base/raster';
import { recognizeShapes, ruleOf } from '../compiler/decompile/recognize';
import { patternBitmap, patternSize, rowsOfBitmap } from '../lowering/patterns';
import type { ElementOf, Overlay, OverlayElement } from '../project/model';

// A print driver makes an overlay that is one picture of the whole form. Its straight lines can be
// lifted out as rules and boxes; the words stay a picture.

/** In pels. The strokes of letters are shorter, and anything thicker is an area. */
const SHORTEST_RULE = 60;
const THICKEST_RULE = 12;
/** Smaller pictures are logos and signatures. */
const LEAST_SIDE = 3 * PELS_PER_INCH;

type Picture = ElementOf<'pattern'> | ElementOf<'kept'>;

interface Dots {
  bitmap: Bitmap;
  /** To the inch. */
  resolution: number;
  color?: Color;
}

function dotsOf(element: Picture): Dots | undefined {
  if (element.kind === 'pattern') {
    return { bitmap: patternBitmap(element), resolution: PELS_PER_INCH, color: element.color };
  }
  const object = readObject(fromBase64(element.bytes));
  if (object.name !== 'BIM' || readObjectArea(object).turn) return undefined;
  const { tiles, resolution, color } = readCodedImage(object);
  const [tile] = tiles;
  if (!tile || tiles.length > 1 || !isBilevel(tile) || resolution.x !== resolution.y) {
    return undefined;
  }
  const isTrueSize = Math.abs((tile.width * PELS_PER_INCH) / resolution.x - element.width) < 3;
  return isTrueSize
    ? { bitmap: decodeBilevelTile(tile, new Report()), resolution: resolution.x, color }
    : undefined;
}

export function mayBeTraced(element: OverlayElement): element is Picture {
  if (element.kind !== 'pattern' && (element.kind !== 'kept' || element.label !== 'image')) {
    return false;
  }
  const { width, height } = element.kind === 'pattern' ? patternSize(element.rows) : element;
  return Math.min(width, height) >= LEAST_SIDE;
}

/** The thin bands of long runs of ink, in dots. */
function bandsAcross(bitmap: Bitmap, scale: number): Rect[] {
  const long = newBitmap(bitmap.width, bitmap.height);
  for (let y = 0; y < bitmap.height; y++) {
    const changes = [...changesOfRow(bitmap, y), bitmap.width];
    for (let at = 0; at + 1 < changes.length; at += 2) {
      const [from = 0, to = 0] = changes.slice(at, at + 2);
      if ((to - from) * scale >= SHORTEST_RULE) {
        long.ink.fill(1, y * bitmap.width + from, y * bitmap.width + to);
      }
    }
  }
  return inkRects(long).filter(({ height }) => height * scale <= THICKEST_RULE);
}

/** The rules and boxes of a picture, after what is left of it. Nothing if it has none. */
export function traced(element: Picture): OverlayElement[] {
  const dots = dotsOf(element);
  if (!dots) return [];
  const { bitmap, resolution, color } = dots;
  const scale = PELS_PER_INCH / resolution;
  const back = invertFrame(cornerFrame(turnSize(bitmap, 90), 90));
  const down = bandsAcross(turnRaster(bitmap, 90), scale).map((band) => frameRect(back, band));
  const bands = [...bandsAcross(bitmap, scale), ...down];
  if (!bands.length) return [];
  for (const { x, y, width, height } of bands) {
    for (let row = y; row < y + height; row++) {
      bitmap.ink.fill(0, row * bitmap.width + x, row * bitmap.width + x + width);
    }
  }
  const inPels = (length: number): number => Math.round(length * scale);
  // Rules that meet must still meet, so each edge is rounded, and not the length.
  const rules = bands.map(({ x, y, width, height }) => {
    const corner = { x: inPels(x), y: inPels(y) };
    const weight = Math.max(1, inPels(Math.min(width, height)));
    const size =
      width > height
        ? { width: inPels(x + width) - corner.x, height: weight }
        : { width: weight, height: inPels(y + height) - corner.y };
    return ruleOf({ ...add(element, corner), ...size }, color);
  });
  const shapes = recognizeShapes(rules);
  if (!bitmap.ink.includes(1)) return shapes;
  const rest: Picture =
    element.kind === 'pattern'
      ? { ...element, rows: rowsOfBitmap(bitmap), turn: 0, mirror: false, negative: false }
      : {
          ...element,
          bytes: toBase64(
            writeImageObject(bitmap, { ...ORIGIN, from: 'segment', resolution, color }),
          ),
        };
  return [rest, ...shapes];
}

export function withTracedImages(overlay: Overlay): Overlay {
  const elements = overlay.elements.flatMap((element) => {
    const made = mayBeTraced(element) ? traced(element) : [];
    return made.length ? made : element;
  });
  return { ...overlay, elements };
}
