import { chainOf } from '../../afp/linedata/chains';
import type { Descriptor } from '../../afp/linedata/descriptor';
import { isRecordFormat, recordIdLength, type DataMap } from '../../afp/linedata/page-map';
import type { ByteRange } from '../../base/bytes';
import { cached } from '../../base/collections';
import { FORM_FEED } from '../records/carriage-control';
import { controlBytes } from '../records/data-format';
import type { Records } from '../records/records';
import { selectBytes, type Columns } from './selection';

function firstColumn(firstByte: number | undefined, { format }: Records, dataMap: DataMap): number {
  const isFormFeed = format.carriageControl === 'none' && firstByte === FORM_FEED;
  return (
    controlBytes(format) + (isRecordFormat(dataMap) ? recordIdLength(dataMap) : Number(isFormFeed))
  );
}

/** A record from column 1 on: without its controls and its record id. */
export function columnsOf(record: Uint8Array, records: Records, dataMap: DataMap): Uint8Array {
  const start = firstColumn(record[0], records, dataMap);
  return start ? record.subarray(start) : record;
}

/** The same of a record by its number, which is quicker than getting it whole first. */
export function columnsAt(index: number, records: Records, dataMap: DataMap): Uint8Array {
  return records.at(index, firstColumn(records.firstByteAt(index), records, dataMap));
}

export function rangeOfColumnsAt(index: number, records: Records, dataMap: DataMap): ByteRange {
  return records.rangeAt(index, firstColumn(records.firstByteAt(index), records, dataMap));
}

/** Columns that a descriptor takes. `index` is the descriptor's. */
export interface Selected extends Columns {
  index: number;
  descriptor: Descriptor;
}

export function columnsTakenBy(
  descriptor: Descriptor,
  base: Descriptor,
  columns: Uint8Array,
): Columns {
  const bytes = selectBytes(columns, descriptor, base);
  const from = bytes.length && bytes.byteOffset - columns.byteOffset;
  return { from, to: from + bytes.length };
}

const takers = new WeakMap<Descriptor, [number, Descriptor][]>();

/** What the fields of a line take from a record's columns. */
export function selectedBy(
  { descriptors }: DataMap,
  line: number,
  columns: Uint8Array,
): Selected[] {
  const base = descriptors[line];
  if (!base) return [];
  // An element's start tag lies among its columns, and a record's id does not.
  const takesData = ([, { fixedText, length, record, xml }]: [number, Descriptor]): boolean =>
    length > 0 && !fixedText && !(record?.usesRecordId && !xml) && !record?.printsPageNumber;
  return cached(takers, base, () => chainOf(descriptors, line, 'nextField').filter(takesData)).map(
    ([index, descriptor]) => ({ index, descriptor, ...columnsTakenBy(descriptor, base, columns) }),
  );
}
