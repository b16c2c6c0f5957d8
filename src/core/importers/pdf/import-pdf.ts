import type * as PdfJs from 'pdfjs-dist';
import { InputError } from '../../base/diagnostics';
import { roundRect, turnSize, type Rect } from '../../base/geometry';
import { MAX_COORDINATE, type Size } from '../../base/lengths';
import { plainBox } from '../../lowering/kinds/shapes';
import { newOverlay } from '../../project/defaults';
import { newId } from '../../project/entities';
import type { EditorData, Overlay, OverlayElement } from '../../project/model';
import { checkXfa, reportAnnotations, widgetsOf } from './annotations';
import { convertible } from './convertible';
import { checkUnpacking, operationsOf, PELS_PER_POINT } from './document';
import { namedAndGrouped, withGrids } from './grids';
import { interpret, type Letter } from './interpret';
import { textElements } from './paragraphs';
import { isThin } from './paths';
import { remainderOf, segmentElements, takeSymbols } from './remainder';
import type { PdfSetting } from './setting';
import { darknessOf, isWhite, PALEST_SOLID, shapeElements } from './shapes';

export interface ConvertedPage {
  overlay: Overlay;
  /** Its fillable fields. */
  places: EditorData['places'];
  /** Nothing but a picture. */
  isScan: boolean;
}

function frame({ x, y, width, height }: Rect, weight: number): OverlayElement {
  return plainBox(
    newId(),
    { x, y, width: Math.max(1, width - weight), height: Math.max(1, height - weight) },
    weight,
  );
}

/** Such a letter is about as high as a capital. */
function tickBoxOf({ x, y, size, advance }: Letter): OverlayElement {
  const side = 0.72 * size;
  return frame(
    roundRect({ x: x + (advance - side) / 2, y: y - side, width: side, height: side }),
    2,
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
  const {
    host,
    project: { printer },
    report,
  } = setting;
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
  await checkUnpacking(pdf);
  await checkXfa(pdf, content.letters, report);
  await reportAnnotations(page, report);
  const taken = await convertible(content, label, setting);
  const widgets = await widgetsOf(page);
  const borders = widgets.filter(({ border, x, y }) => border && x >= 0 && y >= 0);
  const remainder = await remainderOf(
    page,
    { ...taken, letters: [...taken.letters, ...taken.tickBoxes] },
    setting,
  );
  const symbols = takeSymbols(remainder, printer.resolution, content.pictures);
  const lines = taken.rects.filter((rect) => isThin(rect) && !isWhite(rect.color));
  const parts = namedAndGrouped([
    ...withGrids(shapeElements(taken.rects, printer.color)),
    ...borders.map((widget) => frame(widget, widget.border)),
    ...taken.tickBoxes.map(tickBoxOf),
    ...segmentElements(remainder, content.pictures, orientation, label, setting),
    ...symbols,
    ...textElements(taken.letters, lines, taken.fonts),
  ]);
  const overlay = {
    ...newOverlay(name, turnSize(size, orientation)),
    orientation,
    ...parts,
  } as const;
  if (symbols.length) {
    report.note(
      'pdf-symbols',
      `${label}: small shapes and symbols that no font has are patterns, ${symbols.length} in all.`,
    );
  }
  if (!printer.color && lines.some(({ color }) => darknessOf(color) < PALEST_SOLID)) {
    report.note('pdf-pale', `${label}: the printer has one ink, so pale lines are dotted.`);
  }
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
