import type { FontReference } from '../../afp/modca/font-map';
import type { Pels } from '../../base/lengths';
import { partOf, sourcesOf } from '../../project/document';
import { derivedId } from '../../project/entities';
import type {
  DocumentDesign,
  PartOf,
  RecordField,
  RecordKind,
  TableColumn,
} from '../../project/model';
import {
  addressLines,
  baselineIn,
  captionHeightOf,
  headingRect,
  lineHeightOf,
  PADDING,
  roomFor,
  totalLayout,
} from './geometry';

/** The room that one field of a record prints in. It is the same in either format. */
export interface Cell {
  /** Derived from the part or the column that it belongs to. */
  id: string;
  field: RecordField;
  x: Pels;
  /** The baseline: on the page for a heading, and from the line's own in a row or a total. */
  y: Pels;
  width: Pels;
  align: TableColumn['align'];
  /** The most decimals that any field of its column has. */
  mostDecimals?: number;
  font: FontReference;
  barcode?: PartOf<'value'>['barcode'];
  inWindow?: boolean;
}

function valueCells(kind: RecordKind, value: PartOf<'value'>): Cell[] {
  const { id, x, width, align, font, barcode } = value;
  const field = kind.fields.find((own) => own.id === value.source);
  if (!field) return [];
  const top = value.y + captionHeightOf(value);
  // A bar code is placed by its top left corner.
  const y = barcode ? top : top + baselineIn(lineHeightOf(font), font);
  return [{ id: derivedId(id, 'data'), field, x, y, width, align, font, barcode }];
}

function addressCells(
  kind: RecordKind,
  address: PartOf<'address'>,
  document: DocumentDesign,
): Cell[] {
  const { id, x, width, font, spacing, inWindow } = address;
  const first = address.y + baselineIn(lineHeightOf(font), font);
  return addressLines(document, address)
    .lines.filter((source) => source.kind.id === kind.id)
    .map(({ field, line }) => {
      const y = first + line * spacing;
      return { id: derivedId(id, line), field, x, y, width, align: 'left', font, inWindow };
    });
}

export function headingCells(kind: RecordKind, document: DocumentDesign): Cell[] {
  return document.parts.flatMap((part) => {
    if (part.kind === 'value') return valueCells(kind, part);
    return part.kind === 'address' ? addressCells(kind, part, document) : [];
  });
}

/** The block that the lines of a kind print in. */
export function addressOf(
  { fields }: RecordKind,
  { parts }: DocumentDesign,
): PartOf<'address'> | undefined {
  return parts
    .filter((part) => part.kind === 'address')
    .find(({ sources }) => fields.some(({ id }) => sources.includes(id)));
}

/** From where the first one is, each after the room that the one before may need. */
function sideBySide(cells: readonly Cell[]): Cell[] {
  let x = cells[0]?.x ?? 0;
  return cells.map((cell) => {
    const placed = { ...cell, x };
    x += roomFor(cell.field.length + 1, cell.font);
    return placed;
  });
}

export function rowCells(kind: RecordKind, document: DocumentDesign): Cell[] {
  const table = partOf(document, 'table');
  if (!table) return [];
  const font = kind.role === 'detail' ? table.font : table.groupFont;
  return table.columns.flatMap(({ id, sources, align }, index) => {
    const all = sourcesOf(document, sources);
    const fields = all.filter((source) => source.kind.id === kind.id).map(({ field }) => field);
    const { x, width } = headingRect(table, index, 'first');
    const room = { x: x + PADDING, y: 0, width: width - 2 * PADDING };
    const mostDecimals = Math.max(...all.map((source) => source.field.decimals ?? 0));
    const cells = fields.map((field) => ({
      id: derivedId(id, field.id),
      field,
      ...room,
      align,
      mostDecimals,
      font,
    }));
    return kind.role === 'group' && align === 'left' ? sideBySide(cells) : cells.slice(0, 1);
  });
}

/** In XML a date too has no words of its own beside it. */
const isFigure = ({ type }: RecordField, { by }: DocumentDesign): boolean =>
  type === 'number' || (type === 'date' && by === 'element');

/** Words run on from the left of a total, and its numbers stand at the right. */
export function totalCells(kind: RecordKind, document: DocumentDesign): Cell[] {
  const total = partOf(document, 'total');
  if (!total) return [];
  const { font, caption } = total;

  const fields = kind.fields.filter(({ id }) => total.sources.includes(id));
  const cellAt = (field: RecordField, x: Pels, align: Cell['align']): Cell => ({
    id: derivedId(total.id, field.id),
    field,
    x,
    y: totalLayout(document, total).drop,
    width: roomFor(field.length, font),
    align,
    font,
  });
  const left = total.x + PADDING + (caption ? roomFor(caption.length + 1, font) : 0);
  const words = fields.filter((field) => !isFigure(field, document));
  const cells = sideBySide(words.map((field) => cellAt(field, left, 'left')));
  let right = total.x + total.width - PADDING;
  for (const field of fields.filter((own) => isFigure(own, document)).reverse()) {
    cells.push(cellAt(field, right - roomFor(field.length, font), 'right'));
    right -= roomFor(field.length + 1, font);
  }
  return cells;
}
