import { InputError } from '../core/base/diagnostics';
import type { InputFile } from '../core/importers/file-kinds';
import { addPdfPages, overlayNamesFor, withPdfDesign } from '../core/importers/pdf/add-pages';
import { openPdf, pdfFault, type PdfHost } from '../core/importers/pdf/document';
import { convertPage, sizeOfPage } from '../core/importers/pdf/import-pdf';
import { bytesOfMember, NO_LIBRARIES, openMembers } from '../core/pipeline/libraries';
import type { Project } from '../core/project/model';
import { Call } from './call';
import { canvasLibrary, pdfResourceFolder } from './node';

const MOST_PAGES = 50;

async function nodeHost(): Promise<PdfHost> {
  const { createCanvas, DOMMatrix, ImageData, Path2D } = canvasLibrary();
  // The library expects a browser's classes, and its own worker to be loaded already.
  Object.assign(globalThis, { DOMMatrix, ImageData, Path2D });
  await import('pdfjs-dist/legacy/build/pdf.worker.mjs');
  const newCanvas = (width: number, height: number): HTMLCanvasElement =>
    createCanvas(width, height) as unknown as HTMLCanvasElement;

  class CanvasFactory {
    create(width: number, height: number): object {
      const canvas = newCanvas(width, height);
      return { canvas, context: canvas.getContext('2d') };
    }
    reset({ canvas }: { canvas: HTMLCanvasElement }, width: number, height: number): void {
      Object.assign(canvas, { width, height });
    }
    destroy(): void {}
  }

  const folder = pdfResourceFolder();
  const resources = {
    standardFontDataUrl: `${folder}/standard_fonts/`,
    wasmUrl: `${folder}/wasm/`,
    CanvasFactory,
  };
  return { library: await import('pdfjs-dist/legacy/build/pdf.mjs'), resources, newCanvas };
}

/**
 * The project with a PDF's pages as overlays. One that has no design yet takes its paper from the
 * first.
 */
export async function withPdf(
  base: Project,
  file: InputFile,
  wanted: (page: number) => boolean | 'no more',
  { report, pause }: Call,
): Promise<Project> {
  const host = await nodeHost();
  const pdf = await openPdf(file, host);
  try {
    const numbers = Array.from({ length: pdf.numPages }, (_, index) => index + 1).filter(
      (number) => wanted(number) === true,
    );
    if (!numbers[0] || numbers.length > MOST_PAGES) {
      throw new InputError(
        'pdf-pages',
        `The PDF has ${pdf.numPages} pages. Choose 1 to ${MOST_PAGES} of them with --pages.`,
        { file: file.name },
      );
    }
    const project = withPdfDesign(base, sizeOfPage(await pdf.getPage(numbers[0])));
    const { fonts } = (await openMembers(project, NO_LIBRARIES, report)).setting;
    const members = project.members.map((member) => ({
      name: member.name,
      bytes: bytesOfMember(member),
    }));
    const names = overlayNamesFor(project, numbers.length);
    const setting = { host, fonts, printer: project.printer, form: project.name, members, report };
    const pages: Awaited<ReturnType<typeof convertPage>>[] = [];
    for (const [index, number] of numbers.entries()) {
      await pause(index);
      pages.push(await convertPage(pdf, number, names[index] ?? '', setting));
    }
    addPdfPages(project, pages, members);
    return project;
  } catch (error) {
    throw pdfFault(error, file.name);
  } finally {
    await pdf.destroy();
  }
}
