import { InputError } from '../core/base/diagnostics';
import type { InputFile } from '../core/importers/file-kinds';
import { addPdfPages, overlayNamesFor, withPdfDesign } from '../core/importers/pdf/add-pages';
import { openPdf, pdfFault } from '../core/importers/pdf/document';
import { convertPage, sizeOfPage } from '../core/importers/pdf/import-pdf';
import { bytesOfMember } from '../core/pipeline/libraries';
import type { Project } from '../core/project/model';
import { Call, pageFilter } from './call';
import { nodeHost } from './pdf-host';
import type * as Api from './types';

const MOST_PAGES = 50;

/**
 * The project with a PDF's pages as overlays. One that has no design yet takes its paper from the
 * first.
 */
export async function withPdf(
  base: Project,
  file: InputFile,
  options: Api.ImportOptions,
  { report, pause }: Call,
): Promise<Project> {
  const wanted = pageFilter(options.pages);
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
    const members = project.members.map((member) => ({
      name: member.name,
      bytes: bytesOfMember(member),
    }));
    const names = overlayNamesFor(project, numbers.length);
    const setting = { host, project, takesFonts: options.embeddedFonts === true, members, report };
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
