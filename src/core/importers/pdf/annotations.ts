import type * as PdfJs from 'pdfjs-dist';
import { InputError, Report } from '../../base/diagnostics';
import type { Rect } from '../../base/geometry';
import { rectBetween, roundRect } from '../../base/geometry';
import { PELS_PER_POINT } from './document';
import type { Letter } from './interpret';
import { apply, multiply, UNIT } from './matrix';

interface Annotation {
  contentsObj?: { str: string };
  fieldValue?: unknown;
  subtype: string;
  fieldName?: string;
  alternativeText?: string;
  pushButton?: boolean;
  rect: number[];
  borderColor?: ArrayLike<number> | null;
  borderStyle?: { width: number };
}

export async function widgetsOf(
  page: PdfJs.PDFPageProxy,
): Promise<(Rect & { name: string; border: number })[]> {
  const matrix = multiply(UNIT, page.getViewport({ scale: PELS_PER_POINT }).transform);
  const widgets = ((await page.getAnnotations()) as Annotation[]).filter(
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

/** These draw nothing that belongs on paper. */
const UNPRINTED = ['Link', 'Popup'];

/** Notes, stamps and what was typed into fields lie over the page, and are no part of the overlay. */
export async function reportAnnotations(page: PdfJs.PDFPageProxy, report: Report): Promise<void> {
  const annotations = (await page.getAnnotations()) as Annotation[];
  const label = `Page ${page.pageNumber}`;
  for (const { subtype, contentsObj } of annotations) {
    if (subtype === 'Widget' || UNPRINTED.includes(subtype)) continue;
    const words = contentsObj?.str ? `, "${contentsObj.str.slice(0, 60)}",` : '';
    const message = `${label}: an annotation of the kind ${subtype}${words} is left out. To keep it, print the PDF to a new one first.`;
    report.warn('pdf-annotation', message);
  }
  const filled = annotations.filter(
    ({ fieldValue }) => typeof fieldValue === 'string' && !/^(Off|\s*)$/.test(fieldValue),
  );
  if (filled.length) {
    report.warn(
      'pdf-annotation',
      `${label}: what is filled in is left out, in ${filled.length} fields.`,
    );
  }
}

/** A dynamic XFA form is laid out by its viewer. Its only real page asks the reader to get that. */
export async function checkXfa(
  pdf: PdfJs.PDFDocumentProxy,
  letters: readonly Letter[],
  report: Report,
): Promise<void> {
  const { IsXFAPresent, IsAcroFormPresent } = (await pdf.getMetadata()).info as Record<
    string,
    unknown
  >;
  if (!IsXFAPresent) return;
  const advice = 'Open it in Adobe Reader, print it to a new PDF, and use that.';
  if (
    /pleasewait|adobe(acrobat|reader)/i.test(
      letters
        .slice(0, 600)
        .map(({ text }) => text.trim())
        .join(''),
    ) &&
    pdf.numPages === 1 &&
    letters.length < 1500
  ) {
    throw new InputError(
      'pdf-xfa',
      `This is a dynamic XFA form, and its one page is only a placeholder. ${advice}`,
    );
  }
  if (!IsAcroFormPresent) {
    report.warn(
      'pdf-xfa',
      `This may be a dynamic XFA form, whose pages are not the form itself. If so: ${advice}`,
    );
  }
}
