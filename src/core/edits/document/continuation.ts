import { PELS_PER_INCH } from '../../base/lengths';
import { coreFont } from '../../fonts/catalogue';
import { pageNumberRect, widthOfColumns } from '../../lowering/document/geometry';
import { documentPageOf, frontOverlayOf, partOf, usesRecordIds } from '../../project/document';
import { newId } from '../../project/entities';
import type { DocumentDesign, PartOf, Project } from '../../project/model';
import { newPageNumber, PAGE_MARGIN } from './new-parts';

/** Below a letterhead of the usual height. */
export const LATER_TOP = 1.75 * PELS_PER_INCH;
const WORD_HEIGHT = 50;

export function addPageNumber(project: Project, document: DocumentDesign): void {
  const table = partOf(document, 'table');
  const page = documentPageOf(project);
  const part = newPageNumber({ x: 0, y: page.height - PAGE_MARGIN + WORD_HEIGHT / 2 });
  const right = table ? table.x + widthOfColumns(table.columns) : page.width - PAGE_MARGIN;
  document.parts.push({ ...part, x: Math.max(0, right - pageNumberRect(part).width) });
}

function addContinuedWord(
  project: Project,
  document: DocumentDesign,
  table: PartOf<'table'>,
): void {
  const front = frontOverlayOf(project);
  if (!front || front.elements.some(({ id }) => document.sheets[id] === 'later')) return;
  const id = newId();
  const runs = [{ text: 'Continued', font: coreFont('Helvetica', 10, true) }];
  const y = Math.max(0, (table.laterY ?? 0) - WORD_HEIGHT);
  front.elements.push({ kind: 'text', id, x: table.x, y, runs, align: 'left', turn: 0 });
  document.sheets[id] = 'later';
}

/** Later sheets get a table that starts higher, and a page number where the data allows one. */
export function setContinues(project: Project, continues: boolean): void {
  const { document } = project;
  const table = document && partOf(document, 'table');
  if (!document || !table) return;
  table.laterY = continues ? Math.min(table.y, LATER_TOP) : undefined;
  if (!continues) {
    document.parts = document.parts.filter(({ kind }) => kind !== 'pageNumber');
    return;
  }
  addContinuedWord(project, document, table);
  if (usesRecordIds(document) && !partOf(document, 'pageNumber')) addPageNumber(project, document);
}
