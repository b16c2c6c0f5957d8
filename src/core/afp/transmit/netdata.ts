import type { BytePart } from '../../base/bytes';
import { bigEndian, chunks, concat, padBytes, readUnsigned } from '../../base/bytes';
import { keysOf } from '../../base/collections';
import { InputError } from '../../base/diagnostics';
import { codePage } from '../code-pages';

// The NETDATA wrapper that TSO's TRANSMIT writes, as public .xmi files and Hercules have it.
// Records are cut into segments, each a length, flags and data. Control records hold text
// units: a key, a count, and that many values with their lengths.

const FLAGS = { first: 0x80, last: 0x40, control: 0x20 };
const MOST_SEGMENT_DATA = 253;
const CARD = 80;
const EBCDIC = codePage('037');

export const UNITS = {
  name: 0x0002,
  directoryBlocks: 0x000c,
  message: 0x0028,
  blockSize: 0x0030,
  organization: 0x003c,
  recordLength: 0x0042,
  recordFormat: 0x0049,
  toNode: 0x1001,
  toUser: 0x1002,
  fromNode: 0x1011,
  fromUser: 0x1012,
  time: 0x1024,
  utility: 0x1028,
  size: 0x102c,
  files: 0x102f,
  type: 0x8012,
};
type UnitName = keyof typeof UNITS;

export interface NetRecord {
  isControl: boolean;
  data: Uint8Array;
}

export interface Control {
  /** INMR01 to INMR07. */
  name: string;
  /** Of the file that an INMR02 describes, from 1. */
  file: number;
  units: Map<number, Uint8Array[]>;
}

export const isTransmit = (bytes: Uint8Array): boolean =>
  bytes[1] === 0xe0 && EBCDIC.decode(bytes.subarray(2, 8)) === 'INMR01';

export const damaged = (cause: string, byte?: number): InputError =>
  new InputError(
    'transmit',
    `The TRANSMIT file is damaged: ${cause}. Was it transferred in binary?`,
    { byte },
  );

export function readControl(data: Uint8Array): Control {
  const name = EBCDIC.decode(data.subarray(0, 6));
  const hasFile = name === 'INMR02';
  const units = new Map<number, Uint8Array[]>();
  for (let at = hasFile ? 10 : 6; at + 4 <= data.length;) {
    const values: Uint8Array[] = [];
    const count = readUnsigned(data, at + 2, 2);
    units.set(readUnsigned(data, at, 2), values);
    at += 4;
    while (values.length < count && at < data.length) {
      const end = at + 2 + readUnsigned(data, at, 2);
      values.push(data.subarray(at + 2, end));
      at = end;
    }
  }
  return { name, file: hasFile ? readUnsigned(data, 6, 4) : 0, units };
}

/** The records up to INMR06, after which the last card is only padded. */
export function readNetRecords(bytes: Uint8Array): NetRecord[] {
  const records: NetRecord[] = [];
  let parts: Uint8Array[] = [];
  for (let at = 0; at < bytes.length;) {
    const [length = 0, flags = 0] = bytes.subarray(at, at + 2);
    if (length < 2 || Boolean(flags & FLAGS.first) === parts.length > 0) {
      throw damaged('a segment is out of place', at);
    }
    parts.push(bytes.subarray(at + 2, at + length));
    at += length;
    if (!(flags & FLAGS.last)) continue;
    const record = { isControl: Boolean(flags & FLAGS.control), data: concat(parts) };
    if (record.isControl && readControl(record.data).name === 'INMR06') return records;
    records.push(record);
    parts = [];
  }
  throw damaged('it ends before its last record', bytes.length);
}

export function controlRecord(
  name: string,
  units: Partial<Record<UnitName, string | BytePart>>,
): NetRecord {
  const written = keysOf(units).flatMap((key) => {
    const given = units[key] ?? [];
    // A data set's name has one value for each qualifier.
    const values =
      typeof given === 'string' ? given.split('.').map((text) => EBCDIC.encode(text)) : [given];
    const sized = values.flatMap((value) => [bigEndian(value.length, 2), value]);
    return [bigEndian(UNITS[key], 2), bigEndian(values.length, 2), ...sized];
  });
  const file = name === 'INMR02' ? bigEndian(1, 4) : [];
  return { isControl: true, data: concat([EBCDIC.encode(name), file, ...written]) };
}

export function writeNetRecords(records: readonly NetRecord[]): Uint8Array {
  const segments = [...records, controlRecord('INMR06', {})].flatMap(({ isControl, data }) =>
    chunks(data, MOST_SEGMENT_DATA).flatMap((piece, index, all) => {
      const first = index === 0 ? FLAGS.first : 0;
      const last = index === all.length - 1 ? FLAGS.last : 0;
      return [[piece.length + 2, first | last | (isControl ? FLAGS.control : 0)], piece];
    }),
  );
  const bytes = concat(segments);
  return padBytes(bytes, Math.ceil(bytes.length / CARD) * CARD, EBCDIC.blank);
}
