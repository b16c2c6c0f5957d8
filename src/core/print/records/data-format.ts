import {
  codePage,
  findCodePage,
  findEbcdicPage,
  hostPageLabel,
  isAsciiPage,
  isUnicode,
  type CodePage,
} from '../../afp/code-pages';
import { SHIFT_OUT } from '../../afp/double-byte/shifts';
import { holdsField, markedFieldSize } from '../../afp/read-fields';
import {
  decodeText,
  detectAsciiFamily,
  detectUnicode,
  looksLikeEbcdic,
  withoutByteOrderMark,
  type TextEncoding,
} from '../../afp/text-encodings';
import { bigEndian, concat, fromLatin1, toLatin1, type ByteSource } from '../../base/bytes';
import { InputError } from '../../base/diagnostics';
import type { DataSettings } from '../../project/model';
import { detectCarriageControl, type CarriageControl } from './carriage-control';
import {
  allRecordsOf,
  detectLineEnd,
  detectPrefix,
  detectRecordLength,
  FRAMING_LABELS,
  hasLineEnds,
  recordsIn,
  walkRecords,
  type Chunk,
  type Cutting,
  type Framing,
} from './framing';
import { detectWideShape, isWideEncoding, narrowed, wideLines } from './wide-records';

export type DataEncoding = NonNullable<DataSettings['encoding']>;

/** How a file was read: the settings that were given, and the rest as detected. */
export interface DataFormat {
  encoding: DataEncoding;
  framing: Framing;
  recordLength?: number;
  carriageControl: CarriageControl;
  trc: boolean;
  /** Its records are elements. */
  isXml?: boolean;
}

/** How many bytes come before column 1. */
export const controlBytes = ({
  carriageControl,
  trc,
}: Pick<DataFormat, 'carriageControl' | 'trc'>): number =>
  Number(carriageControl !== 'none') + Number(trc);

const DOS_END_OF_FILE = 0x1a;
export const SAMPLED_RECORDS = 2000;
/** Enough to see past the resources that a print file may start with. */
const HEAD_SIZE = 1 << 23;
const PLAIN_HEAD_SIZE = 1 << 20;
const TEXT_SIZE = 1 << 16;
/** More than any record takes, and more than any block of records does. */
const OVERLAPS = { record: 100_000, block: 300_000 };

export const isEbcdicEncoding = (encoding: DataEncoding): boolean =>
  encoding === 'ebcdic' || findEbcdicPage(encoding) !== undefined;

/** A file whose format is known. Its records lie between `start` and `end`. */
export interface DataFile extends Cutting {
  source: ByteSource;
  start: number;
  end: number;
  /** What the bytes are in now: UTF-16 has become UTF-8. */
  coding: DataEncoding;
  format: DataFormat;
}

export function chunkOf(
  { source, end, framing }: Pick<DataFile, 'source' | 'end'> & Partial<Cutting>,
  from: number,
  size: number,
  fleeting = false,
): Chunk {
  const overlap = framing && framing !== 'bdw' ? OVERLAPS.record : OVERLAPS.block;
  const bytes = source.subarray(from, Math.min(end, from + size + overlap), fleeting);
  return { bytes, stop: from + bytes.length === end ? bytes.length : size };
}

/** The start of the file's text. Inline resources are binary, and would outvote it. */
function withoutFields(bytes: Uint8Array): Uint8Array {
  if (!holdsField(bytes.subarray(0, PLAIN_HEAD_SIZE))) return bytes.subarray(0, TEXT_SIZE);
  const text: number[] = [];
  for (let at = 0; at < bytes.length && text.length < TEXT_SIZE;) {
    const size = markedFieldSize(bytes, at);
    if (!size) text.push(bytes[at] ?? 0);
    at += size || 1;
  }
  return Uint8Array.from(text);
}

/** Half the bytes of double-byte text look like ASCII letters, so blanks are counted for them. */
function withoutPairs(text: Uint8Array): Uint8Array {
  if (!text.includes(SHIFT_OUT)) return text;
  const blanked = (run: string): string => '\x40'.repeat(run.length);
  return fromLatin1(toLatin1(text).replace(/\x0e(?:[\x40-\xfe]{2})+\x0f/g, blanked));
}

export function detectRecordEncoding(bytes: Uint8Array, bounds: readonly number[]): TextEncoding {
  const accented: Uint8Array[] = [];
  for (let index = 0; index < bounds.length && accented.length < SAMPLED_RECORDS; index += 2) {
    const start = bounds[index] ?? 0;
    const end = bounds[index + 1] ?? 0;
    let at = start;
    while (at < end && (bytes[at] ?? 0) < 0x80) at++;
    if (at < end && !markedFieldSize(bytes, start)) accented.push(bytes.subarray(start, end));
  }
  return detectAsciiFamily(concat(accented));
}

/** The character of each byte, where one byte is one character. UTF-8 has only its ASCII half. */
export function charactersOf(coding: DataEncoding, host: CodePage): string {
  const all = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  if (coding === 'ebcdic') {
    return isAsciiPage(host.id) || isUnicode(host.id)
      ? codePage('500').characters
      : host.characters;
  }
  const page = findCodePage(coding);
  if (page) return codePage(page).characters;
  return coding === 'windows-1252' ? decodeText(all, coding) : toLatin1(all.subarray(0, 0x80));
}

function guessControls(
  bytes: Uint8Array,
  bounds: readonly number[],
  coding: DataEncoding,
  settings: DataSettings,
  host: CodePage,
): Pick<DataFormat, 'carriageControl' | 'trc'> {
  const sample: Uint8Array[] = [];
  for (let index = 0; index < bounds.length && sample.length < SAMPLED_RECORDS; index += 2) {
    const record = bytes.subarray(bounds[index], bounds[index + 1]);
    if (record.length && !markedFieldSize(record)) sample.push(record);
  }
  const characters = charactersOf(coding, host);
  const first = sample.map(([byte = 0]) => byte);
  const column = (at: number): string =>
    sample.map((record) => characters[record[at] ?? -1] ?? '?').join('');
  const carriageControl =
    settings.carriageControl ?? detectCarriageControl(first, column(0), column(1));
  // Digits there may as well be data, so only the binary form is taken for a table reference
  // character.
  const second = sample.flatMap((record) => record[Number(carriageControl !== 'none')] ?? []);
  return {
    carriageControl,
    trc: settings.trc ?? (second.length > 0 && second.every((byte) => byte < 0x09)),
  };
}

/** UTF-16 as a host writes it, with single bytes for controls or lengths, in UTF-8. */
function openWideRecords(
  file: ByteSource,
  first: Chunk,
  settings: DataSettings,
  framing: Framing | undefined,
  host: CodePage,
): DataFile | undefined {
  const { recordLength, encoding } = settings;
  // In a text file that is only put into a host's code page, a record's length counts characters.
  const hasLengths =
    framing && !hasLineEnds(framing) && (framing !== 'fixed' || host.id === 'utf-16');
  if (encoding && !isWideEncoding(encoding)) return undefined;
  const cutting = hasLengths ? { framing, recordLength, isEbcdic: false } : undefined;
  const head = { ...first, stop: Math.min(first.stop, TEXT_SIZE) };
  const shape = detectWideShape(first.bytes, cutting && recordsIn(head, cutting), encoding);
  if (!shape || (!cutting && !shape.controls)) return undefined;
  const records = cutting
    ? allRecordsOf(file, cutting)
    : wideLines(file.subarray(0, file.length), shape);
  const source = concat(
    records
      .map((record) => narrowed(record, shape))
      .flatMap((record) => [bigEndian(record.length, 4), record]),
  );
  const own = {
    ...settings,
    encoding: 'utf-8',
    framing: 'zosmf',
    recordLength: undefined,
  } as const;
  const opened = openDataFile(source, own, host);
  const format = {
    ...opened.format,
    encoding: shape.order,
    framing: framing ?? 'lf',
    recordLength,
  };
  return { ...opened, format };
}

/** Takes the settings that are given, and tells the rest from the start of the file. */
export function openDataFile(file: ByteSource, settings: DataSettings, host: CodePage): DataFile {
  const given = settings.framing ?? (settings.recordLength ? 'fixed' : undefined);
  const first = chunkOf({ source: file, end: file.length }, 0, HEAD_SIZE);
  const prefix = given ? undefined : detectPrefix(first);
  const wide = openWideRecords(file, first, settings, given ?? prefix, host);
  if (wide) return wide;
  const declared = settings.encoding ?? (prefix ? undefined : detectUnicode(first.bytes));
  const isWide = isWideEncoding(declared);
  const source = isWide
    ? new TextEncoder().encode(decodeText(file.subarray(0, file.length), declared))
    : file;
  const start =
    declared === 'utf-8' ? first.bytes.length - withoutByteOrderMark(first.bytes).length : 0;
  const text = withoutFields(first.bytes);
  const isEbcdic = declared ? isEbcdicEncoding(declared) : looksLikeEbcdic(withoutPairs(text));
  const [last] = source.subarray(Math.max(0, source.length - 1), source.length);
  const end = source.length - Number(!isEbcdic && !prefix && last === DOS_END_OF_FILE);
  const head = chunkOf({ source, end }, start, HEAD_SIZE);
  const found = given ?? prefix ?? detectLineEnd(head.bytes, isEbcdic);
  const recordLength =
    settings.recordLength ??
    (!found || found === 'fixed'
      ? detectRecordLength(head.bytes, end - start, isEbcdic)
      : undefined);
  if (!found && !recordLength && isEbcdic && text.length > 255) {
    const message =
      'Where the records end cannot be told: there are no line ends or length prefixes. ' +
      'If they have one length, set it (--record-length).';
    throw new InputError('framing', message);
  }
  const framing = found ?? (recordLength ? 'fixed' : 'lf');
  const records = { framing, recordLength: framing === 'fixed' ? recordLength : undefined };
  const bounds: number[] = [];
  const walked = holdsField(head.bytes.subarray(0, PLAIN_HEAD_SIZE))
    ? head
    : { ...head, stop: Math.min(head.stop, PLAIN_HEAD_SIZE) };
  walkRecords(walked, { ...records, isEbcdic }, (from, to) => {
    if (bounds.length < 10 * SAMPLED_RECORDS && !markedFieldSize(head.bytes, from)) {
      bounds.push(from, to);
    }
  });
  const encoding = declared ?? (isEbcdic ? 'ebcdic' : detectRecordEncoding(head.bytes, bounds));
  const coding = isWide ? 'utf-8' : encoding;
  const format = {
    encoding,
    ...records,
    ...guessControls(head.bytes, bounds, coding, settings, host),
  };
  return { source, start, end, isEbcdic, ...records, coding, format };
}

const ENCODING_LABELS: Partial<Record<DataEncoding, string>> = {
  ascii: 'ASCII',
  'windows-1252': 'Windows-1252',
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16 little-endian',
  'utf-16be': 'UTF-16 big-endian',
  ebcdic: 'EBCDIC',
};
export function encodingLabel(encoding: DataEncoding): string {
  const ebcdic = findEbcdicPage(encoding);
  return ebcdic
    ? `EBCDIC ${hostPageLabel(ebcdic)}`
    : (ENCODING_LABELS[encoding] ?? `Code page ${encoding}`);
}
const CONTROL_LABELS: Record<CarriageControl, string> = {
  ansi: 'ANSI',
  machine: 'machine',
  none: 'no',
};

export function describeFormat({
  encoding,
  framing,
  recordLength,
  carriageControl,
  trc,
  isXml,
}: DataFormat): string {
  if (isXml) return `XML in ${encodingLabel(encoding)}`;
  const records = recordLength ? `records of ${recordLength} bytes` : FRAMING_LABELS[framing];
  return (
    `${encodingLabel(encoding)}, ${records}, ${CONTROL_LABELS[carriageControl]} carriage ` +
    `control${trc ? ', table reference characters' : ''}`
  );
}
