import type { BarcodeStyle } from '../../../../core/afp/bcoca/symbol';
import type { Point } from '../../../../core/base/geometry';
import { placeSource } from '../../../../core/edits/document/placing';
import { defineField } from '../../../../core/edits/document/record-edits';
import { documentPageOf } from '../../../../core/project/document';
import type { DocumentDesign } from '../../../../core/project/model';
import type { RecordRow } from '../../../../core/scene/record-rows';
import { engine } from '../../../engine/client';
import { notify } from '../../../state/notices';
import { editSelection } from '../../../state/selection-edits';
import { useStore, type Columns } from '../../../state/store';
import { activeSurface, onSurface } from '../../../state/surfaces';

/** Picked columns become a field of their record's kind, unless delimiters say where fields are. */
function sourceFor(
  columns: Columns,
  row: RecordRow | undefined,
  document: DocumentDesign,
): string | undefined {
  const kind = document.kinds.find(({ id }) => id === row?.kind?.id);
  if (!row || !kind) return undefined;
  if (!document.delimiter) return defineField(kind, columns, row.text).id;
  return row.kind?.fields.find(({ start, length }) => columns.start < start + length)?.id;
}

/** Prints a kind of record, a field or some columns at a point of the view. */
export async function placeInDocument(
  columns: Columns,
  dropped: Point,
  barcode: BarcodeStyle | undefined,
): Promise<void> {
  const [row] = columns.source ? [] : await engine().rows(columns.record, 1);
  const at = onSurface(activeSurface('pageFormat', dropped), dropped);
  editSelection((project) => {
    const { document } = project;
    const source = document && (columns.source ?? sourceFor(columns, row, document));
    const ids = source ? placeSource(document, source, at, documentPageOf(project)) : [];
    const values = (document?.parts ?? [])
      .filter((part) => part.kind === 'value')
      .filter(({ id }) => ids.includes(id));
    for (const value of barcode ? values : []) Object.assign(value, { barcode, caption: '' });
    if (!ids.length) {
      notify('info', 'There is no field here to place. Add one to its kind first.');
    } else if (barcode && !values.length) {
      notify('info', 'Only a field of a heading can be a bar code.');
    }
    return ids;
  });
  useStore.setState({ tool: 'select' });
}
