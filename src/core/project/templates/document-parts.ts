import type { FontReference } from '../../afp/modca/font-map';
import { newId } from '../entities';
import type { PartOf, RecordField, RecordKind, Role, TableColumn } from '../model';
import { inch, sans } from './parts';

/** By name: the first column, how many, and the type unless it is text. */
type FieldList<Name extends string> = Record<Name, [number, number, RecordField['type']?]>;

/** A kind of record, and the id of each of its fields by name. Its numbers are amounts. */
export function recordKind<Name extends string>(
  name: string,
  role: Role,
  list: FieldList<Name>,
  more: Partial<RecordKind>,
): { kind: RecordKind; ids: Record<Name, string> } {
  const entries = Object.entries<FieldList<Name>[Name]>(list);
  const fields = entries.map(([own, [start, length, type = 'text']]): RecordField => {
    const decimals = type === 'number' ? 2 : undefined;
    return { id: newId(), name: own, start, length, type, decimals };
  });
  const ids = Object.fromEntries(fields.map((field) => [field.name, field.id]));
  const kind = { id: newId(), name, role, fewestLines: 1, mostLines: 1, fields, ...more };
  return { kind, ids: ids as Record<Name, string> };
}

export function value(
  x: number,
  y: number,
  caption: string,
  source: string,
  font: FontReference,
): PartOf<'value'> {
  const place = { x: inch(x), y: inch(y), width: inch(1.1) };
  const look = { font, align: 'left', caption, captionFont: sans(7, true) } as const;
  return { kind: 'value', id: newId(), ...place, source, ...look };
}

/** In the window of a number 10 envelope. */
export function address(source: string): PartOf<'address'> {
  const place = { x: inch(0.75), y: 496, width: inch(3.5) };
  const look = { font: sans(10), spacing: 44 };
  return { kind: 'address', id: newId(), ...place, ...look, sources: [source], inWindow: true };
}

export function column(
  width: number,
  heading: string,
  sources: string[],
  align: TableColumn['align'] = 'left',
): TableColumn {
  return { id: newId(), heading, width: inch(width), align, sources };
}
