import type { Pels } from '../../base/lengths';
import { PADDING, roomFor, widthOfColumns } from '../../lowering/document/geometry';
import { sourcesOf } from '../../project/document';
import type {
  DocumentDesign,
  PartOf,
  RecordField,
  RecordKind,
  TableColumn,
} from '../../project/model';
import { newColumn } from './new-parts';

type Table = PartOf<'table'>;

export const NARROWEST_COLUMN = 3 * PADDING;

const hasKind = (column: TableColumn, { fields }: RecordKind): boolean =>
  fields.some(({ id }) => column.sources.includes(id));

/** The index of the column that a place across the page is in. Right of the table, their count. */
export function columnAt({ x, columns }: Table, at: Pels): number {
  const index = columns.findIndex((_, own) => at < x + widthOfColumns(columns.slice(0, own + 1)));
  return index < 0 ? columns.length : index;
}

/** Gives the table a width. Columns of text give and take, since numbers and dates cannot. */
export function fitColumns({ columns }: Table, width: Pels): void {
  const widest = Math.max(...columns.map((column) => (column.align === 'left' ? column.width : 0)));
  const texts = columns.filter((column) => column.align === 'left' && column.width > widest / 2);
  const extra = width - widthOfColumns(columns);
  // With room to spare, all get a little, so that a number does not touch the text after it.
  const spread = extra > 0 ? Math.floor(Math.min(extra / columns.length / 2, 3 * PADDING)) : 0;
  for (const column of columns) column.width += spread;
  const takers = texts.length ? texts : columns;
  takers.forEach((column, index) => {
    const share = Math.round((width - widthOfColumns(columns)) / (takers.length - index));
    column.width = Math.max(NARROWEST_COLUMN, column.width + share);
  });
}

/** A field joins the column that it is dropped on if its kind has nothing there yet. */
export function dropInTable(table: Table, kind: RecordKind, field: RecordField, x: Pels): string {
  const index = columnAt(table, x);
  const under = table.columns[index];
  if (under?.sources.includes(field.id)) return under.id;
  if (under && (kind.role === 'group' || !hasKind(under, kind))) {
    under.sources.push(field.id);
    return under.id;
  }
  const left = table.x + widthOfColumns(table.columns.slice(0, index));
  const isPastMiddle = under !== undefined && x > left + under.width / 2;
  const column = newColumn(field, table.font);
  table.columns.splice(index + Number(isPastMiddle), 0, column);
  return column.id;
}

/** The free column that a field of another kind of row goes best in. */
function columnFor(
  table: Table,
  kind: RecordKind,
  field: RecordField,
  document: DocumentDesign,
): TableColumn | undefined {
  const free = table.columns.filter((column) => !hasKind(column, kind));
  const fieldsIn = (column: TableColumn): RecordField[] =>
    sourcesOf(document, column.sources).map((source) => source.field);
  const alike = free.filter((column) => fieldsIn(column)[0]?.type === field.type);
  const samePlace = alike.find((column) =>
    fieldsIn(column).some(({ start, number, path }) => !number && !path && start === field.start),
  );
  // A group's heading runs on across the columns, unless it has figures for them.
  if (kind.role === 'group' && field.type !== 'number') {
    return table.columns.find(({ align }) => align === 'left');
  }
  if (samePlace) return samePlace;
  if (field.type === 'number') return alike.at(-1);
  return alike.toSorted((a, b) => b.width - a.width)[0];
}

/** Gives each field of a kind of row a column, unless it has one. */
export function addKindToTable(table: Table, kind: RecordKind, document: DocumentDesign): void {
  const isFirst = !table.columns.length;
  const unplaced = kind.fields.filter(
    ({ id }) => !table.columns.some(({ sources }) => sources.includes(id)),
  );
  // Numbers take their columns from the right, and the longest text takes the widest.
  const numbers = unplaced.filter(({ type }) => type === 'number').reverse();
  const others = unplaced.filter(({ type }) => type !== 'number');
  const inTurn = [...others.toSorted((a, b) => b.length - a.length), ...numbers];
  for (const field of isFirst || kind.role === 'group' ? unplaced : inTurn) {
    const column = columnFor(table, kind, field, document);
    if (!column) {
      table.columns.push(newColumn(field, table.font));
      continue;
    }
    column.sources.push(field.id);
    if (kind.role === 'detail') {
      column.width = Math.max(column.width, roomFor(field.length, table.font) + 2 * PADDING);
    }
  }
}

/** Moves a column to where another is. */
export function moveColumn({ columns }: Table, id: string, index: number): void {
  const from = columns.findIndex((column) => column.id === id);
  if (from >= 0) columns.splice(index, 0, ...columns.splice(from, 1));
}
