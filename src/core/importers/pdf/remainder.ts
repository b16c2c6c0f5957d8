import type * as PdfJs from 'pdfjs-dist';
import { compareBytes } from '../../base/bytes';
import { keyFor } from '../../base/collections';
import { InputError } from '../../base/diagnostics';
import type { Rect, Turn } from '../../base/geometry';
import {
  frameRect,
  IDENTITY,
  overlaps,
  rectBetween,
  roundPoint,
  roundRect,
} from '../../base/geometry';
import { PELS_PER_INCH } from '../../base/lengths';
import type { Bitmap, Pixmap, Raster } from '../../base/raster';
import { cropped, turnRaster } from '../../base/raster';
import { rowsOfBitmap } from '../../lowering/patterns';
import { newId } from '../../project/entities';
import type { ElementOf, OverlayElement } from '../../project/model';
import { ROTATION_LETTERS, segmentRaster, writeSegment } from '../segments';
import { renderPage } from './document';
import type { PageContent } from './interpret';
import { hasGreys, regionsOf } from './regions';
import type { PdfSetting } from './setting';
import { isWhite } from './shapes';

// What cannot become an element stays a picture: a pattern if it is as small as a symbol, and
// otherwise a page segment.

const SEGMENT_MARKS = [...'123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const MOST_SEGMENTS_TO_A_PAGE = 12;
/** In pels. */
const LARGEST_SYMBOL = 72;
const MOST_SYMBOLS = 200;
const inches = (pels: number): string => (pels / PELS_PER_INCH).toFixed(2);

/**
 * The page without what has been converted. A letter is taken out by putting a gap in its place, so
 * that the rest of its line stays put.
 */
export async function remainderOf(
  page: PdfJs.PDFPageProxy,
  { rects, letters }: Pick<PageContent, 'rects' | 'letters'>,
  { host, project: { printer } }: PdfSetting,
): Promise<Pixmap> {
  const left = new Set(
    rects.filter(({ color }) => !isWhite(color)).map(({ operation }) => operation),
  );
  const glyphs = letters.map(({ origin }) => origin.glyphs.splice(origin.index, 1, origin.gap)[0]);
  try {
    return await renderPage(page, printer.resolution, host, (operation) => !left.has(operation));
  } finally {
    letters.forEach(({ origin }, index) => {
      origin.glyphs[origin.index] = glyphs[index];
    });
  }
}

/** A picture that an earlier page had is used again. */
function segmentName(raster: Raster, turn: Turn, { project, members }: PdfSetting): string {
  const { name: form, printer } = project;
  for (const mark of SEGMENT_MARKS) {
    const name = `S1${form.slice(0, 4)}${mark}${keyFor(ROTATION_LETTERS, turn) ?? ''}`;
    const made = writeSegment(name, turnRaster(raster, turn), printer.resolution);
    const known = members.find((member) => member.name === name);
    if (!known) members.push(made);
    if (!known || !compareBytes(known.bytes, made.bytes)) return name;
  }
  throw new InputError(
    'too-many',
    `The form has run out of names for page segments, at ${SEGMENT_MARKS.length}. ` +
      'Take fewer pages at a time.',
  );
}

export function segmentElements(
  remainder: Pixmap,
  pictures: readonly Rect[],
  turn: Turn,
  page: string,
  setting: PdfSetting,
): OverlayElement[] {
  const {
    project: { printer },
    report,
  } = setting;
  const scale = PELS_PER_INCH / printer.resolution;
  // Five dots at 300 or 600 to the inch are a whole number of pels.
  const step = scale === 1 ? 1 : 5;
  return regionsOf(remainder, MOST_SEGMENTS_TO_A_PAGE, printer.resolution / 12).map((found) => {
    const down = (at: number): number => Math.floor(at / step) * step;
    const up = (at: number): number => Math.ceil(at / step) * step;
    const dots = rectBetween(
      { x: down(found.x), y: down(found.y) },
      { x: up(found.x + found.width), y: up(found.y + found.height) },
    );
    const part = cropped(remainder, dots);
    const rect = roundRect({
      x: dots.x * scale,
      y: dots.y * scale,
      width: dots.width * scale,
      height: dots.height * scale,
    });
    const forGreys = printer.color ? 'color' : 'dither';
    const mode = hasGreys(part) ? forGreys : 'threshold';
    const name = segmentName(
      segmentRaster(part, {
        width: rect.width,
        resolution: printer.resolution,
        mode,
        threshold: 60,
      }),
      turn,
      setting,
    );
    const where =
      `${inches(rect.width)} by ${inches(rect.height)} in at ${inches(rect.x)}, ` +
      `${inches(rect.y)} in`;
    if (pictures.some((picture) => overlaps(picture, rect))) {
      report.note('pdf-picture', `${page}: the picture of ${where} is page segment ${name}.`);
    } else {
      report.warn(
        'pdf-image',
        `${page}: what is drawn in the ${where} cannot be converted, and is the image ${name}.`,
      );
    }
    return { kind: 'segment', id: newId(), name, x: rect.x, y: rect.y + (turn ? rect.height : 0) };
  });
}

/** Takes the small patches of ink, such as arrows, out of the picture. */
export function takeSymbols(
  remainder: Pixmap,
  resolution: number,
  pictures: readonly Rect[],
): ElementOf<'pattern'>[] {
  const scale = PELS_PER_INCH / resolution;
  const regions = regionsOf(remainder, Infinity, resolution / 30);
  const symbols = regions.filter((dots) => {
    const rect = frameRect({ ...IDENTITY, scale }, dots);
    return (
      Math.max(rect.width, rect.height) <= LARGEST_SYMBOL &&
      !pictures.some((picture) => overlaps(picture, rect))
    );
  });
  if (symbols.length > MOST_SYMBOLS) return [];
  return symbols.flatMap((dots) => {
    const part = cropped(remainder, dots);
    const width = Math.max(1, Math.round(dots.width * scale));
    const bitmap = segmentRaster(part, {
      width,
      resolution: PELS_PER_INCH,
      mode: 'threshold',
      threshold: 60,
    }) as Bitmap;
    // One that is too pale to print in black alone needs a dither.
    if (!bitmap.ink.includes(1)) return [];
    for (let y = dots.y; y < dots.y + dots.height; y++) {
      const start = 4 * (y * remainder.width + dots.x);
      remainder.rgba.fill(255, start, start + 4 * dots.width);
    }
    const corner = roundPoint({ x: dots.x * scale, y: dots.y * scale });
    return {
      kind: 'pattern',
      id: newId(),
      comment: 'Symbol',
      ...corner,
      rows: rowsOfBitmap(bitmap),
      turn: 0,
      mirror: false,
      negative: false,
    };
  });
}
