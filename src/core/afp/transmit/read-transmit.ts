import { chunks, compareBytes, concat, NO_BYTES, readUnsigned } from '../../base/bytes';
import { cached } from '../../base/collections';
import { InputError } from '../../base/diagnostics';
import { codePage } from '../code-pages';
import type { DataSet, RecordFormat } from './data-set';
import { COUNT_SIZE, isFixed, isVariable, LAST_NAME, UNLOAD_MARK } from './data-set';
import type { Control } from './netdata';
import { damaged, isTransmit, readControl, readNetRecords, UNITS } from './netdata';

const EBCDIC = codePage('037');

function recordsOfBlock(block: Uint8Array, format: RecordFormat): Uint8Array[] {
  if (isFixed(format)) return chunks(block, format.recordLength || block.length);
  if (!isVariable(format)) return [block];
  const records: Uint8Array[] = [];
  // The block's descriptor word comes first, and then one before each record.
  for (let at = 4; at + 4 <= block.length;) {
    const length = readUnsigned(block, at, 2);
    if (length < 4 || at + length > block.length) {
      throw damaged('a record is longer than its block');
    }
    records.push(block.subarray(at + 4, at + length));
    at += length;
  }
  return records;
}

/** Each name with its TTR: the relative track, and the number on it, of the member's first block. */
function entriesOf(block: Uint8Array): { name: Uint8Array; place: number }[] {
  const entries = [];
  const used = Math.min(readUnsigned(block, 0, 2), block.length);
  for (let at = 2; at + 12 <= used; at += 12 + 2 * ((block[at + 11] ?? 0) & 0x1f)) {
    entries.push({ name: block.subarray(at, at + 8), place: readUnsigned(block, at + 8, 3) });
  }
  return entries;
}

/** The TTR of a block, from the extent, cylinder, head and record of its count field. */
function placeOf(count: Uint8Array, extents: Uint8Array, tracksToCylinder: number): number {
  const extentAt = (index: number): number => 16 + 16 * index;
  const trackOf = (bytes: Uint8Array, at: number): number =>
    readUnsigned(bytes, at, 2) * tracksToCylinder + readUnsigned(bytes, at + 2, 2);
  const extent = count[1] ?? 0;
  let track = trackOf(count, 4) - trackOf(extents, extentAt(extent) + 6);
  for (let index = 0; index < extent; index++) {
    track += readUnsigned(extents, extentAt(index) + 14, 2);
  }
  return track * 256 + (count[8] ?? 0);
}

function* blocksOf(bytes: Uint8Array): Generator<{ count: Uint8Array; data: Uint8Array }> {
  for (let at = 0; at + COUNT_SIZE <= bytes.length;) {
    const start = at + COUNT_SIZE + (bytes[at + 9] ?? 0);
    const end = start + readUnsigned(bytes, at + 10, 2);
    if (end > bytes.length) throw damaged('a block is cut short');
    yield { count: bytes.subarray(at, at + COUNT_SIZE), data: bytes.subarray(start, end) };
    at = end;
  }
}

function readUnload(
  name: string,
  [header = NO_BYTES, extents = NO_BYTES, ...rest]: Uint8Array[],
): DataSet {
  if (readUnsigned(header, 1, 3) !== UNLOAD_MARK) throw damaged('its library has no header');
  if ((header[0] ?? 0) >> 6) {
    const message = `${name} was unloaded as a PDSE, or not to its end. Copy it to a PDS, and transmit that.`;
    throw new InputError('transmit', message);
  }
  const format = { bits: header[10] ?? 0, recordLength: readUnsigned(header, 8, 2) };
  const entries: ReturnType<typeof entriesOf> = [];
  const byPlace = new Map<number, Uint8Array[]>();
  let isInDirectory = true;
  let records: Uint8Array[] | undefined;
  for (const { count, data } of blocksOf(concat(rest))) {
    if (isInDirectory) {
      entries.push(...entriesOf(data));
      isInDirectory = data.length > 0;
      continue;
    }
    records ??= cached(byPlace, placeOf(count, extents, readUnsigned(header, 26, 2)), () => []);
    for (const record of recordsOfBlock(data, format)) records.push(record);
    // A block with no data ends a member.
    if (!data.length) records = undefined;
  }
  const members = entries
    .filter((entry) => compareBytes(entry.name, LAST_NAME))
    .map((entry) => {
      const own = { name: EBCDIC.decode(entry.name).trimEnd(), records: byPlace.get(entry.place) };
      if (!own.records) throw damaged(`member ${own.name} is in its directory, but has no data`);
      return { name: own.name, records: own.records };
    });
  return { name, ...format, members };
}

/** `descriptions` are the file's INMR02 records. The first describes it as it was on the disk. */
function dataSetOf(descriptions: readonly Control[], records: Uint8Array[]): DataSet {
  const values = (unit: number): Uint8Array[] => descriptions[0]?.units.get(unit) ?? [];
  const name = values(UNITS.name)
    .map((part) => EBCDIC.decode(part))
    .join('.');
  const [utility = NO_BYTES] = values(UNITS.utility);
  if (EBCDIC.decode(utility) === 'IEBCOPY') return readUnload(name, records);
  const [length = NO_BYTES] = values(UNITS.recordLength);
  const format = {
    bits: values(UNITS.recordFormat)[0]?.[0] ?? 0,
    recordLength: readUnsigned(length, 0, length.length),
  };
  const own = isFixed(format) ? records.flatMap((block) => recordsOfBlock(block, format)) : records;
  return { name, ...format, members: [{ name: '', records: own }] };
}

/** The data sets of a TRANSMIT file, without the message that may come with them. */
export function readTransmit(bytes: Uint8Array): DataSet[] {
  if (!isTransmit(bytes)) throw new InputError('transmit', 'This is not a TRANSMIT file.');
  const descriptions: Control[] = [];
  const files: Uint8Array[][] = [];
  for (const { isControl, data } of readNetRecords(bytes)) {
    const control = isControl ? readControl(data) : undefined;
    if (control?.name === 'INMR02') descriptions.push(control);
    if (control?.name === 'INMR03') files.push([]);
    if (!control) files.at(-1)?.push(data);
  }
  return files.flatMap((records, index) => {
    const own = descriptions.filter(({ file }) => file === index + 1);
    return own[0]?.units.has(UNITS.message) ? [] : dataSetOf(own, records);
  });
}
