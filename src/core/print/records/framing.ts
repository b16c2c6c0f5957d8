import { markedFieldSize } from '../../afp/read-fields';
import { isUtf8 } from '../../afp/text-encodings';
import { readUnsigned, type ByteSource } from '../../base/bytes';
import { InputError } from '../../base/diagnostics';
import type { DataSettings } from '../../project/model';

// A host data set knows where its records end, and a file does not. A transfer marks the ends with
// line ends, with a length before each record (an RDW, or a BDW before each block), or by making
// all records equally long.

export type Framing = NonNullable<DataSettings['framing']>;
/** Is given the start and the end of each record. */
export type Visit = (start: number, end: number) => void;

const LF = 0x0a;
const CR = 0x0d;
/** U+0085, which is what iconv makes of the EBCDIC new line. In UTF-8 it has a byte before it. */
const NEXT_LINE = 0x85;
const NEXT_LINE_LEAD = 0xc2;
const EBCDIC_NL = 0x15;
const EBCDIC_LF = 0x25;

/**
 * The size of the prefix, how many of its bytes are the length, and whether that counts the prefix.
 */
const PREFIXES = {
  bdw: { size: 4, digits: 2, inclusive: true },
  rdw: { size: 4, digits: 2, inclusive: true },
  zosmf: { size: 4, digits: 4, inclusive: false },
  block: { size: 3, digits: 2, inclusive: false },
  length2: { size: 2, digits: 2, inclusive: false },
  'length2-inclusive': { size: 2, digits: 2, inclusive: true },
} as const;
/** RFC 959, 3.4.2: a byte before each length says that a record ends there, or the file, or both. */
const END_OF_FILE = 0x40;
const BLOCK_DESCRIPTORS = [0x80, END_OF_FILE, 0xc0];
type Prefixed = keyof typeof PREFIXES;

export const FRAMING_LABELS: Record<Framing, string> = {
  lf: 'lines ending in LF',
  crlf: 'lines ending in CR LF',
  cr: 'lines ending in CR',
  nl: 'lines ending in NL',
  fixed: 'fixed-length records',
  rdw: 'RDW records',
  bdw: 'BDW blocks of RDW records',
  length2: 'two-byte lengths',
  'length2-inclusive': 'two-byte lengths that count themselves',
  zosmf: 'z/OSMF records',
  block: 'FTP block mode',
};

/**
 * A chunk of a file. Records that start before `stop` are taken; the rest is there for the last of
 * them to reach into.
 */
export interface Chunk {
  bytes: Uint8Array;
  stop: number;
}

/** Where a walk ended: after its last record, or at a prefix that is wrong. */
interface Walked {
  at: number;
  isFault: boolean;
}

function walkPrefixed({ bytes, stop }: Chunk, framing: Prefixed, visit: Visit, from = 0): Walked {
  const { size, digits, inclusive } = PREFIXES[framing];
  let at = from;
  while (at < stop) {
    // A block longer than 32 KB sets its first bit and uses all four bytes.
    const isLarge = framing === 'bdw' && (bytes[at] ?? 0) >= 0x80;
    const lead = Number(framing === 'block');
    const length = isLarge
      ? readUnsigned(bytes, at, 4) - 2 ** 31
      : readUnsigned(bytes, at + lead, digits);
    const start = at + size;
    const end = at + length + (inclusive ? 0 : size);
    const isWrong = end < start || end > bytes.length || (framing === 'bdw' && end === start);
    const hasOddRest = lead
      ? !BLOCK_DESCRIPTORS.includes(bytes[at] ?? 0)
      : !isLarge && readUnsigned(bytes, at + digits, size - digits) > 0;
    if (isWrong || hasOddRest) {
      return { at, isFault: true };
    }
    if (framing === 'bdw') {
      const inner = walkPrefixed({ bytes: bytes.subarray(0, end), stop: end }, 'rdw', visit, start);
      if (inner.isFault) return inner;
    } else if (end > start || bytes[at] !== END_OF_FILE) {
      visit(start, end);
    }
    at = end;
  }
  return { at, isFault: false };
}

function countNextLinePairs(bytes: Uint8Array): number {
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  let count = 0;
  for (let at = sample.indexOf(NEXT_LINE); at >= 0; at = sample.indexOf(NEXT_LINE, at + 1)) {
    count += Number(sample[at - 1] === NEXT_LINE_LEAD);
  }
  return count;
}

/** Structured fields among the lines are taken by their length, because they may hold any byte. */
function walkLines({ bytes, stop }: Chunk, separator: number, visit: Visit): number {
  const isPair = separator === NEXT_LINE && countNextLinePairs(bytes) > 0;
  let at = 0;
  while (at < stop) {
    const fieldEnd = at + markedFieldSize(bytes, at);
    if (fieldEnd > at) {
      visit(at, fieldEnd);
      at = fieldEnd + (bytes[fieldEnd] === CR && separator !== CR ? 1 : 0);
      at += bytes[at] === separator ? 1 : 0;
      continue;
    }
    let found = bytes.indexOf(separator, at);
    // In UTF-8, other characters end in this byte too.
    while (isPair && found >= 0 && bytes[found - 1] !== NEXT_LINE_LEAD) {
      found = bytes.indexOf(separator, found + 1);
    }
    let end = found < 0 ? bytes.length : found - Number(isPair);
    if (separator === NEXT_LINE && found < 0 && bytes[end - 1] === LF) end--;
    while (end > at && bytes[end - 1] === CR) end--;
    if (separator === NEXT_LINE && found < 0 && end === at) return bytes.length;
    visit(at, end);
    at = found < 0 ? bytes.length : found + 1;
  }
  return at;
}

export interface Cutting {
  framing: Framing;
  isEbcdic: boolean;
  recordLength?: number;
}

export function walkRecords(
  chunk: Chunk,
  { framing, isEbcdic, recordLength }: Cutting,
  visit: Visit,
): Walked {
  if (framing in PREFIXES) return walkPrefixed(chunk, framing as Prefixed, visit);
  if (framing !== 'fixed') {
    const ebcdicEnd = framing === 'nl' ? EBCDIC_NL : EBCDIC_LF;
    const asciiEnd = framing === 'nl' ? NEXT_LINE : LF;
    const lineEnd = isEbcdic ? ebcdicEnd : asciiEnd;
    const separator = framing === 'cr' ? CR : lineEnd;
    return { at: walkLines(chunk, separator, visit), isFault: false };
  }
  if (!recordLength) {
    throw new InputError(
      'framing',
      'Fixed-length records need their length: set the record length (--record-length).',
    );
  }
  let at = 0;
  for (; at < chunk.stop; at += recordLength) {
    visit(at, Math.min(chunk.bytes.length, at + recordLength));
  }
  return { at, isFault: false };
}

/**
 * The start and the end of each record, and how many bytes they take. `offset` is where the chunk
 * lies in its file.
 */
export function boundsOfRecords(
  chunk: Chunk,
  cutting: Cutting,
  offset = 0,
): { bounds: number[]; size: number } {
  const bounds: number[] = [];
  const { at, isFault } = walkRecords(chunk, cutting, (start, end) => bounds.push(start, end));
  if (!isFault) return { bounds, size: at };
  const message =
    `The length here does not fit ${FRAMING_LABELS[cutting.framing]}. The file is cut short, ` +
    'or has another framing (--framing).';
  throw new InputError('framing', message, { byte: offset + at });
}

/** The records of a chunk, as far as they can be read. */
export function recordsIn(chunk: Chunk, cutting: Cutting): Uint8Array[] {
  const records: Uint8Array[] = [];
  walkRecords(chunk, cutting, (start, end) => records.push(chunk.bytes.subarray(start, end)));
  return records;
}

/** Of a whole file, which must have no fault. */
export function allRecordsOf(file: ByteSource, cutting: Cutting): Uint8Array[] {
  const bytes = file.subarray(0, file.length);
  const { bounds } = boundsOfRecords({ bytes, stop: bytes.length }, cutting);
  return bounds.flatMap((start, at) => (at % 2 ? [] : [bytes.subarray(start, bounds[at + 1])]));
}

/**
 * The prefix whose lengths end exactly at the end of the file. Blocks are tried first, as they also
 * pass for RDW records. Failing that, one that fits a good many records is taken, so that reading
 * names the byte where it breaks.
 */
export function detectPrefix(head: Chunk): Framing | undefined {
  const tries = (Object.keys(PREFIXES) as Prefixed[]).map((framing) => {
    let count = 0;
    let longest = 0;
    const { isFault } = walkPrefixed(head, framing, (start, end) => {
      count += Number(end > start);
      longest = Math.max(longest, end - start);
    });
    return { framing, count, longest, fits: !isFault && count > 0 };
  });
  // Two characters of text read as a length give thousands. In a long text such lengths may go on
  // fitting for ever.
  const isShort = ({ longest }: { longest: number }): boolean => longest < 0x0900;
  const isWhole = head.stop === head.bytes.length;
  const fitting = tries.find(
    (found) =>
      found.fits &&
      (isShort(found) || PREFIXES[found.framing].size > 2 || (isWhole && found.count > 3)),
  );
  return (fitting ?? tries.find((found) => found.count >= 3 && isShort(found)))?.framing;
}

const SAMPLE_SIZE = 1 << 17;

export function detectLineEnd(bytes: Uint8Array, isEbcdic: boolean): Framing | undefined {
  const counts = new Map<number, number>();
  const count = (byte: number): number => counts.get(byte) ?? 0;
  let pairs = 0;
  let seen = 0;
  for (
    let at = 0;
    at < bytes.length && seen < SAMPLE_SIZE;
    at += markedFieldSize(bytes, at) || 1, seen++
  ) {
    const byte = bytes[at] ?? 0;
    counts.set(byte, count(byte) + 1);
    if (byte === CR && bytes[at + 1] === (isEbcdic ? EBCDIC_LF : LF)) pairs++;
  }
  if (!isEbcdic) {
    if (count(NEXT_LINE) && countNextLinePairs(bytes) >= Math.max(1, count(LF))) return 'nl';
    if (pairs) return 'crlf';
    if (count(LF)) return 'lf';
    if (count(CR)) return 'cr';
    return count(NEXT_LINE) > 1 && !isUtf8(bytes) ? 'nl' : undefined;
  }
  // Packed numbers hold these bytes too, but then they come with others that no text has.
  const binary = [0x00, 0x02, 0x04, 0x10, 0x1c, 0x20, 0x2c, 0x3c].reduce(
    (sum, byte) => sum + count(byte),
    0,
  );
  const most = Math.max(count(EBCDIC_NL), count(EBCDIC_LF));
  const endsWithOne = bytes.at(-1) === EBCDIC_NL || bytes.at(-1) === EBCDIC_LF;
  if (!most || (binary > most && !endsWithOne)) return undefined;
  if (count(EBCDIC_NL) === most) return 'nl';
  if (pairs) return 'crlf';
  return 'lf';
}

const SHORTEST_GUESS = 16;
const LONGEST_GUESS = 4096;
const USUAL_LENGTHS = [133, 132, 121, 80, 81, 134, 137, 151];

/**
 * Fixed-length records have their blanks and digits in the same columns, so the file resembles
 * itself one record on.
 */
export function detectRecordLength(
  bytes: Uint8Array,
  fileLength: number,
  isEbcdic: boolean,
): number | undefined {
  const [blank, zero] = isEbcdic ? [0x40, 0xf0] : [0x20, 0x30];
  const kinds = bytes.subarray(0, SAMPLE_SIZE).map((byte) => {
    if (byte === blank) return 0;
    if (byte >= zero && byte <= zero + 9) return 1;
    return 2;
  });
  const chance = [0, 1, 2].reduce(
    (sum, kind) => sum + (kinds.filter((other) => other === kind).length / kinds.length) ** 2,
    0,
  );
  const candidates: { length: number; score: number }[] = [];
  for (let length = SHORTEST_GUESS; length <= Math.min(LONGEST_GUESS, bytes.length / 2); length++) {
    if (fileLength % length) continue;
    let same = 0;
    for (let at = length; at < kinds.length; at++) same += Number(kinds[at] === kinds[at - length]);
    candidates.push({ length, score: (same / (kinds.length - length) - chance) / (1 - chance) });
  }
  const best = Math.max(0.25, ...candidates.map(({ score }) => score));
  const likely = candidates.filter(({ score }) => score >= Math.max(0.2, best / 2));
  const usual = likely.find(({ length }) => USUAL_LENGTHS.includes(length));
  return (usual ?? likely.find(({ score }) => score >= best * 0.8))?.length;
}

export const hasLineEnds = (framing: Framing): boolean =>
  ['lf', 'crlf', 'cr', 'nl'].includes(framing);
