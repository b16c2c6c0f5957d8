import { contains, grow, type Point } from '../../base/geometry';
import { PELS_PER_INCH, type Size } from '../../base/lengths';
import {
  addressRect,
  captionHeightOf,
  lineHeightOf,
  tableRect,
  totalKindsOf,
  widthOfColumns,
} from '../../lowering/document/geometry';
import { isRow, partOf, sourceOf, usesRecordIds } from '../../project/document';
import { envelopeWindow } from '../../project/envelope';
import type { DocumentDesign, PartOf, RecordField, RecordKind } from '../../project/model';
import { addKindToTable, dropInTable, fitColumns } from './columns';
import { newAddress, newTable, newTotal, newValue, PAGE_MARGIN } from './new-parts';

// What becomes of data that is dropped on the sheet depends on what its kind of record is.

const TOTAL_WIDTH = 3.25 * PELS_PER_INCH;
const TOTAL_GAP = 30;
/** From the top of one value to that of the next below it. */
export const VALUE_STEP = 104;

/** Where an address's corner goes, so that six lines show however the sheet slips sideways. */
export function placeInWindow(page: Size): Point {
  const { x, y } = envelopeWindow(page);
  return { x: Math.max(PAGE_MARGIN, Math.round(x) + 60), y: Math.round(y) + 6 };
}

function tableFor(document: DocumentDesign, at: Point, page: Size): PartOf<'table'> {
  if (!partOf(document, 'table')) document.parts.push(newTable(at, page.height, document));
  return partOf(document, 'table') as PartOf<'table'>;
}

/** Under the table's right end, if it is dropped on the table or near that. */
function totalFor(document: DocumentDesign, at: Point, page: Size): PartOf<'total'> {
  const known = partOf(document, 'total');
  if (known) return known;
  const table = partOf(document, 'table');
  const rect = table && tableRect(table, 'first');
  const isByTable = rect && contains(grow(rect, PELS_PER_INCH), at);
  const place = isByTable
    ? { x: rect.x + rect.width - TOTAL_WIDTH, y: table.y + table.height + TOTAL_GAP }
    : { x: Math.min(at.x, page.width - PAGE_MARGIN - TOTAL_WIDTH), y: at.y };
  const total = newTotal({ x: Math.max(0, place.x), y: place.y }, TOTAL_WIDTH, document);
  const hasRun = usesRecordIds(document) && (totalKindsOf(document)[0]?.mostLines ?? 1) > 1;
  total.follows = rect !== undefined && (contains(rect, at) || hasRun);
  document.parts.push(total);
  return total;
}

function addressAt(document: DocumentDesign, at: Point): PartOf<'address'> | undefined {
  return document.parts
    .filter((part) => part.kind === 'address')
    .find((address) => contains(grow(addressRect(document, address), address.spacing), at));
}

function addAddress(document: DocumentDesign, at: Point, page: Size): PartOf<'address'> {
  const inWindow = contains(grow(envelopeWindow(page), 60), at) && page.width < page.height;
  const address = newAddress(inWindow ? placeInWindow(page) : at, inWindow);
  document.parts.push(address);
  return address;
}

/** `at` is on the value's own line. One that is dropped level with another shares its baseline. */
function addValue(document: DocumentDesign, field: RecordField, at: Point): PartOf<'value'> {
  const value = newValue(field, at, document);
  const bottomOf = (own: PartOf<'value'>): number => captionHeightOf(own) + lineHeightOf(own.font);
  value.y = Math.max(0, at.y - bottomOf(value));
  const level = document.parts
    .filter((part) => part.kind === 'value')
    .find((other) => Math.abs(other.y + bottomOf(other) - at.y) < lineHeightOf(value.font));
  if (level) value.y = level.y + bottomOf(level) - bottomOf(value);
  document.parts.push(value);
  return value;
}

function addSource(part: { id: string; sources: string[] }, { id }: RecordField): string {
  if (!part.sources.includes(id)) part.sources.push(id);
  return part.id;
}

function placeField(
  document: DocumentDesign,
  kind: RecordKind,
  field: RecordField,
  at: Point,
  page: Size,
): string {
  if (isRow(kind)) {
    const table = tableFor(document, at, page);
    const id = dropInTable(table, kind, field, at.x);
    const room = page.width - PAGE_MARGIN / 2 - table.x;
    if (widthOfColumns(table.columns) > room) fitColumns(table, room);
    return id;
  }
  if (kind.role === 'total') return addSource(totalFor(document, at, page), field);
  const isInWindow = contains(envelopeWindow(page), at) && field.type === 'text';
  const address = addressAt(document, at);
  if (kind.role === 'lines' || address || isInWindow) {
    return addSource(address ?? addAddress(document, at, page), field);
  }
  return addValue(document, field, at).id;
}

function placeKind(document: DocumentDesign, kind: RecordKind, at: Point, page: Size): string[] {
  if (isRow(kind) && kind.fields.length) {
    const isNew = !partOf(document, 'table');
    const x = at.x < 2 * PAGE_MARGIN || at.x > page.width / 3 ? PAGE_MARGIN : at.x;
    const table = tableFor(document, { x, y: at.y }, page);
    const width = isNew ? page.width - PAGE_MARGIN - x : widthOfColumns(table.columns);
    addKindToTable(table, kind, document);
    if (widthOfColumns(table.columns) !== width) fitColumns(table, width);
    return [table.id];
  }
  const ids = kind.fields.map((field, index) => {
    if (kind.role !== 'heading') return placeField(document, kind, field, at, page);
    return addValue(document, field, { x: at.x, y: at.y + index * VALUE_STEP }).id;
  });
  return [...new Set(ids)];
}

/** Places a kind of record, or one field. Gives the ids of the parts that now print it. */
export function placeSource(document: DocumentDesign, id: string, at: Point, page: Size): string[] {
  const source = sourceOf(document, id);
  if (source) return [placeField(document, source.kind, source.field, at, page)];
  const kind = document.kinds.find((own) => own.id === id);
  return kind ? placeKind(document, kind, at, page) : [];
}
