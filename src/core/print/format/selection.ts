import { REST_OF_DATA, type Descriptor } from '../../afp/linedata/descriptor';
import { NO_BYTES } from '../../base/bytes';

/** Bytes of a record, counted from 0. `to` is the first that is not among them. */
export interface Columns {
  from: number;
  to: number;
}

/**
 * Line Data, RCD, FldDelim: a delimiter ends each field, and one straight after the record id is
 * ignored.
 */
export function delimitedFields(
  data: Uint8Array,
  delimiter: Uint8Array,
  most = Infinity,
): Columns[] {
  const isAt = (at: number): boolean =>
    data[at] === delimiter[0] && (delimiter.length === 1 || data[at + 1] === delimiter[1]);
  const fields: Columns[] = [];
  let from = isAt(0) ? delimiter.length : 0;
  while (from <= data.length && fields.length < most) {
    let to = from;
    while (to < data.length && !isAt(to)) to++;
    fields.push({ from, to });
    from = to + delimiter.length;
  }
  return fields;
}

function delimitedField(
  data: Uint8Array,
  delimiter: Uint8Array,
  number: number,
): Uint8Array | undefined {
  const field = delimitedFields(data, delimiter, number)[number - 1];
  return field && data.subarray(field.from, field.to);
}

/**
 * The bytes of a record that a descriptor asks for. `data` starts after the controls and the record
 * id.
 */
export function selectBytes(
  data: Uint8Array,
  { start, length, record }: Descriptor,
  base: Descriptor,
): Uint8Array {
  const delimiter = base.record?.delimiter;
  const source =
    record?.fieldNumber && delimiter?.length
      ? (delimitedField(data, delimiter, record.fieldNumber) ?? NO_BYTES)
      : data;
  const end = length === REST_OF_DATA ? source.length : start + length;
  return start === 0 && end >= source.length ? source : source.subarray(start, end);
}
