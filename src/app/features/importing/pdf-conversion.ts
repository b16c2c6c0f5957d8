import type { PDFDocumentProxy } from 'pdfjs-dist';
import type { Member } from '../../../core/afp/members';
import { fromBase64, toBase64 } from '../../../core/base/bytes';
import { Report, type Diagnostic } from '../../../core/base/diagnostics';
import { ORIGIN } from '../../../core/base/geometry';
import type { Pixmap } from '../../../core/base/raster';
import { addPdfPages, overlayNamesFor, withPdfDesign } from '../../../core/importers/pdf/add-pages';
import { renderPage } from '../../../core/importers/pdf/document';
import {
  convertPage,
  sizeOfPage,
  type ConvertedPage,
} from '../../../core/importers/pdf/import-pdf';
import { BLACK, type Drawing } from '../../../core/print/display-list';
import type { Project } from '../../../core/project/model';
import { pageHost } from '../../engine/pdf-host';

const host = pageHost();
const SHOWN_RESOLUTION = 150;

export interface Conversion {
  /** With the pages added. */
  project: Project;
  pages: (ConvertedPage & { number: number; original: Drawing; picture: Pixmap })[];
  diagnostics: Diagnostic[];
}

export async function convertPdf(
  pdf: PDFDocumentProxy,
  numbers: readonly number[],
  base: Project,
  takesFonts: boolean,
): Promise<Conversion> {
  const report = new Report();
  const project = withPdfDesign(base, sizeOfPage(await pdf.getPage(numbers[0] ?? 1)));
  const members: Member[] = project.members.map(({ name, bytes }) => ({
    name,
    bytes: fromBase64(bytes),
  }));
  const setting = { host, project, takesFonts, members, report };
  const names = overlayNamesFor(project, numbers.length);
  const pages = [] as Conversion['pages'];
  for (const [index, number] of numbers.entries()) {
    const converted = await convertPage(pdf, number, names[index] ?? '', setting);
    const page = await pdf.getPage(number);
    const size = sizeOfPage(page);
    const picture = await renderPage(page, SHOWN_RESOLUTION, host);
    pages.push({
      ...converted,
      number,
      picture,
      original: {
        ...size,
        readingTurn: 0,
        items: [{ kind: 'image', ...ORIGIN, ...size, raster: picture, color: BLACK }],
      },
    });
  }
  addPdfPages(project, pages, members);
  return { project, pages, diagnostics: report.diagnostics };
}

export async function tracingOf({ width, height, rgba }: Pixmap): Promise<string> {
  const canvas = new OffscreenCanvas(width, height);
  canvas
    .getContext('2d')
    ?.putImageData(new ImageData(new Uint8ClampedArray(rgba), width, height), 0, 0);
  return toBase64(
    new Uint8Array(
      await (await canvas.convertToBlob({ type: 'image/jpeg', quality: 0.7 })).arrayBuffer(),
    ),
  );
}
