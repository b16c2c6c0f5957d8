import type { Point } from '../../../../core/base/geometry';
import { placeValue } from '../../../../core/edits/elements';
import { fieldAtPath, isRow } from '../../../../core/project/document';
import type { DocumentDesign, LineField } from '../../../../core/project/model';
import { isWithin } from '../../../../core/project/xml-paths';
import { engine } from '../../../engine/client';
import { designDocument, mayBecomeDocument } from '../../../state/documents';
import { edit } from '../../../state/history';
import { notify } from '../../../state/notices';
import { useStore, type Columns } from '../../../state/store';
import { activeSurface, formatFor, onSurface } from '../../../state/surfaces';
import { placeInDocument } from './document-data';
import { finishWith } from './draw';

/** How far back the element is looked for that a new one follows. */
const NEARBY_ELEMENTS = 50;

async function placeOnLayout(
  record: number,
  path: string,
  dropped: Point,
  more: Partial<LineField>,
): Promise<void> {
  const from = Math.max(0, record - NEARBY_ELEMENTS);
  const rows = await engine().rows(from, record + 1 - from);
  const { line, baseline = 0 } = rows.findLast(({ landing }) => landing)?.landing ?? {};
  const surface = activeSurface('pageFormat', dropped);
  let id = '';
  edit((project) => {
    const { definition, entity: format } = formatFor(project, surface);
    const before = line ? { line, baseline } : undefined;
    const field = placeValue(path, definition, format, before, onSurface(surface, dropped));
    id = Object.assign(field, more).id;
  });
  if (id) finishWith(id);
}

/** An element that holds others stands for its kind, or else for the rows or the kind in it. */
function sourcesAt(document: DocumentDesign, path: string): string[] {
  const kinds = document.kinds.filter(
    ({ code = '', fields }) => isWithin(code, path) && fields.length,
  );
  const [first] = kinds;
  const isWhole = first?.code === path && (isRow(first) || !fieldAtPath(document, path));
  const own = isWhole ? first : fieldAtPath(document, path);
  if (own) return [own.id];
  return (kinds.some(isRow) ? kinds.filter(isRow) : kinds.slice(0, 1)).map(({ id }) => id);
}

/** Prints an element or an attribute at a point of the view. The first makes a document. */
export async function placeElement(
  columns: Columns,
  path: string,
  dropped: Point,
  more: Partial<LineField>,
): Promise<void> {
  if (mayBecomeDocument(useStore.getState().project)) await designDocument(false);
  const document = useStore.getState().project?.document;
  if (!document) return placeOnLayout(columns.record, path, dropped, more);
  const sources = sourcesAt(document, path);
  for (const source of sources) {
    await placeInDocument({ ...columns, source }, dropped, more.barcode?.style);
  }
  if (sources.length) return;
  notify('info', `${path} is no part of a document, or has no value in the sample's first ones.`, [
    'Choose another element as the document, or add a field for it to a kind.',
  ]);
}
