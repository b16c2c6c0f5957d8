import type * as PdfJs from 'pdfjs-dist';
import type { Member } from '../../afp/members';
import { compareBytes } from '../../base/bytes';
import { keyFor, unique } from '../../base/collections';
import { InputError, type Report } from '../../base/diagnostics';
import {
  contains,
  overlaps,
  rectBetween,
  roundRect,
  turnSize,
  type Rect,
  type Turn,
} from '../../base/geometry';
import { MAX_COORDINATE, PELS_PER_INCH, type Size } from '../../base/lengths';
import { turnRaster, type Pixmap, type Raster } from '../../base/raster';
import type { Fonts } from '../../fonts/fonts';
import { newOverlay } from '../../project/defaults';
import { newId } from '../../project/entities';
import type { EditorData, Overlay, OverlayElement, PrinterProfile } from '../../project/model';
import { ROTATION_LETTERS, segmentRaster, writeSegment } from '../segments';
import { operationsOf, PELS_PER_POINT, renderPage, type PdfHost } from './document';
import { hostText } from './host-fonts';
import { interpret, type Letter, type PageContent } from './interpret';
import { apply, multiply, UNIT } from './matrix';
import { cropped, hasGreys, regionsOf } from './regions';
import { darknessOf, isWhite, shapeElements } from './shapes';
import { textElements } from './text';

export interface PdfSetting {
  host: PdfHost;
  fonts: Fonts;
  printer: PrinterProfile;
  /**
   * The form's name, which segments are named after, and the members that there are. New ones are
   * added to these.
   */
  form: string;
  members: Member[];
  report: Report;
}

export interface ConvertedPage {
  overlay: Overlay;
  /** Its fillable fields. */
  places: EditorData['places'];
  /** Nothing but a picture. */
  isScan: boolean;
}

const SEGMENT_MARKS = [...'123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const MOST_SEGMENTS_TO_A_PAGE = 12;
/**
 * Text lighter than this is read against what is behind it, which a printer that only adds ink
 * cannot do.
 */
const LIGHTEST_TEXT = 0.3;

const inches = (pels: number): string => (pels / PELS_PER_INCH).toFixed(2);

/** Sorts what can become elements from what must stay a picture. */
function convertible(
  { rects, letters, others }: PageContent,
  report: Report,
  page: string,
): Pick<PageContent, 'rects' | 'letters'> {
  const isLight = ({ color }: Pick<Partial<Letter>, 'color'>): boolean =>
    color !== undefined && darknessOf(color) < LIGHTEST_TEXT;
  const knockouts = [
    ...letters.filter(isLight).map((letter) => ({ ...letter, width: 1, height: 1 })),
    ...others.filter(({ color }) => color && isWhite(color)),
  ];
  const staying = new Set(
    rects
      .filter(
        (rect) =>
          !isWhite(rect.color) &&
          knockouts.some((over) => over.operation > rect.operation && overlaps(rect, over)),
      )
      .map(({ operation }) => operation),
  );
  const covers = rects.filter(({ color }) => isWhite(color));
  const taken = letters.flatMap((letter) => {
    const text = hostText(letter);
    const isCovered = covers.some(
      (cover) => cover.operation > letter.operation && contains(cover, letter, -2),
    );
    if (text === undefined || isLight(letter) || isCovered) return [];
    return { ...letter, text, was: letter.text };
  });
  const replaced = unique(
    taken
      .filter(({ text, was }) => text !== was && text !== ' ' && was.normalize('NFKC') !== text)
      .map(({ text, was }) => `${was} as ${text}`),
  );
  if (replaced.length) {
    report.note(
      'pdf-characters',
      `${page}: the host's code page lacks some characters, and prints ${replaced.join(', ')}.`,
    );
  }
  return { rects: rects.filter((rect) => !staying.has(rect.operation)), letters: taken };
}

/**
 * The page without what has been converted. A letter is taken out by putting a gap in its place, so
 * that the rest of its line stays put.
 */
async function remainderOf(
  page: PdfJs.PDFPageProxy,
  { rects, letters }: Pick<PageContent, 'rects' | 'letters'>,
  { host, printer }: PdfSetting,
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
function segmentName(raster: Raster, turn: Turn, { form, members, printer }: PdfSetting): string {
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

function segmentElements(
  remainder: Pixmap,
  pictures: readonly Rect[],
  turn: Turn,
  page: string,
  setting: PdfSetting,
): OverlayElement[] {
  const { printer, report } = setting;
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

interface Widget {
  subtype: string;
  fieldName?: string;
  alternativeText?: string;
  pushButton?: boolean;
  rect: number[];
  borderColor?: ArrayLike<number> | null;
  borderStyle?: { width: number };
}

async function widgetsOf(
  page: PdfJs.PDFPageProxy,
): Promise<(Rect & { name: string; border: number })[]> {
  const matrix = multiply(UNIT, page.getViewport({ scale: PELS_PER_POINT }).transform);
  const widgets = ((await page.getAnnotations()) as Widget[]).filter(
    ({ subtype, pushButton }) => subtype === 'Widget' && !pushButton,
  );
  return widgets.map(
    ({
      rect: [left = 0, bottom = 0, right = 0, top = 0],
      fieldName = '',
      alternativeText,
      borderColor,
      borderStyle,
    }) => ({
      ...roundRect(rectBetween(apply(matrix, left, bottom), apply(matrix, right, top))),
      name: alternativeText || fieldName,
      border: borderColor ? Math.round((borderStyle?.width ?? 0) * PELS_PER_POINT) : 0,
    }),
  );
}

export function sizeOfPage(page: PdfJs.PDFPageProxy): Size {
  const { width, height } = page.getViewport({ scale: PELS_PER_POINT });
  if (Math.max(width, height) > MAX_COORDINATE) {
    throw new InputError(
      'out-of-range',
      `Page ${page.pageNumber} is larger than an overlay can be.`,
    );
  }
  return { width: Math.round(width), height: Math.round(height) };
}

export async function convertPage(
  pdf: PdfJs.PDFDocumentProxy,
  number: number,
  name: string,
  setting: PdfSetting,
): Promise<ConvertedPage> {
  const { host, fonts, printer, report } = setting;
  const page = await pdf.getPage(number);
  const layers = await pdf.getOptionalContentConfig();
  const label = `Page ${number}`;
  const size = sizeOfPage(page);
  const orientation = size.width > size.height ? 90 : 0;
  // Drawing a page changes its operations, so they are read afresh.
  page.cleanup();
  const content = interpret(
    await operationsOf(page, host),
    page,
    host.library.OPS,
    (layer) => layers.isVisible(layer) as boolean,
  );
  const taken = convertible(content, report, label);
  const widgets = await widgetsOf(page);
  const borders = widgets.flatMap(({ border: weight, x, y, width, height }): OverlayElement[] => {
    if (weight && x >= 0 && y >= 0) {
      return [
        {
          kind: 'box',
          id: newId(),
          x,
          y,
          width: Math.max(1, width - weight),
          height: Math.max(1, height - weight),
          weight,
          style: 'solid',
        },
      ];
    }
    return [];
  });
  const elements = [
    ...shapeElements(taken.rects, printer.color),
    ...borders,
    ...segmentElements(
      await remainderOf(page, taken, setting),
      content.pictures,
      orientation,
      label,
      setting,
    ),
    ...textElements(taken.letters, fonts, printer.color),
  ];
  const overlay = {
    ...newOverlay(name, turnSize(size, orientation)),
    orientation,
    elements,
  } as const;
  const isScan =
    !taken.letters.length &&
    content.pictures.some(({ width, height }) => width * height > 0.6 * size.width * size.height);
  if (isScan) {
    report.note(
      'pdf-scan',
      `${label} is a scan. It has no text or lines to edit, and is one image.`,
    );
  }
  if (widgets.length) {
    report.note(
      'pdf-fields',
      `${label}: ${widgets.length} fillable fields are marked as places for data.`,
    );
  }
  return {
    overlay,
    isScan,
    places: widgets.map(({ name: own, x, y, width, height }) => ({
      overlay: overlay.id,
      name: own,
      x,
      y,
      width,
      height,
    })),
  };
}
