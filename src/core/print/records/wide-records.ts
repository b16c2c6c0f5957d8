import { markedFieldSize } from '../../afp/read-fields';
import { decodeText } from '../../afp/text-encodings';
import { concat, toUtf8 } from '../../base/bytes';

// UTF-16 comes in two shapes. An editor saves all of a file in it. A host's program writes records
// whose carriage control and table reference character keep to one byte (Line Data, chapter 2,
// "Unicode Line Data"). This reads the second shape, and gives its records in UTF-8.

type ByteOrder = 'utf-16be' | 'utf-16le';

export interface WideShape {
  order: ByteOrder;
  /** How many single bytes come before a record's text. */
  controls: number;
}

const SHAPES = [0, 1, 2].flatMap((controls) =>
  (['utf-16be', 'utf-16le'] as const).map((order): WideShape => ({ order, controls })),
);
const LF = 0x0a;
const CR = 0x0d;
const BYTE_ORDER_MARK = 0xfeff;
const SAMPLE_SIZE = 1 << 14;
/** Of the characters, for data to be taken as UTF-16 with nothing to say so. */
const LEAST_ASCII_SHARE = 0.8;

export const isWideEncoding = (encoding: string | undefined): encoding is ByteOrder =>
  encoding === 'utf-16be' || encoding === 'utf-16le';

function unitAt(bytes: Uint8Array, at: number, order: ByteOrder): number {
  const first = bytes[at] ?? 0;
  const second = bytes[at + 1] ?? 0;
  return order === 'utf-16be' ? first * 256 + second : second * 256 + first;
}

/** Line Data, chapter 2, Figure 3: a line ends in LF or CR LF of the data's own encoding. */
export function wideLines(bytes: Uint8Array, { order, controls }: WideShape): Uint8Array[] {
  const lines: Uint8Array[] = [];
  for (let start = 0; start < bytes.length;) {
    const fieldSize = markedFieldSize(bytes, start);
    const isEmpty = [LF, CR].includes(unitAt(bytes, start, order));
    let end = start + (fieldSize || (isEmpty ? 0 : controls));
    while (!fieldSize && end < bytes.length && unitAt(bytes, end, order) !== LF) end += 2;
    const hasReturn = !fieldSize && end - 2 >= start && unitAt(bytes, end - 2, order) === CR;
    lines.push(bytes.subarray(start, hasReturn ? end - 2 : end));
    start = end + (unitAt(bytes, end, order) === LF ? 2 : 0);
  }
  return lines;
}

/** How well a shape fits: the share of its characters that are plain ASCII, or 2 for its own mark. */
function fitOf(records: readonly Uint8Array[], { order, controls }: WideShape): number {
  const lines = records.filter((record) => !markedFieldSize(record));
  if (lines[0] && unitAt(lines[0], controls, order) === BYTE_ORDER_MARK) return 2;
  let units = 0;
  let plain = 0;
  for (const line of lines) {
    for (let at = controls; at < line.length; at += 2, units++) {
      const unit = unitAt(line, at, order);
      plain += Number(unit >= 0x20 && unit < 0x7f && at + 1 < line.length);
    }
  }
  return plain / Math.max(1, units);
}

/**
 * The shape that the start of a file has, if it is UTF-16. `records` are its first, where their
 * lengths say where they end, and `order` is what the user or a mark has said.
 */
export function detectWideShape(
  head: Uint8Array,
  records: readonly Uint8Array[] | undefined,
  order: ByteOrder | undefined,
): WideShape | undefined {
  const sample = head.subarray(0, SAMPLE_SIZE);
  if (!order && !sample.includes(0)) return undefined;
  const fits = SHAPES.filter((shape) => !order || shape.order === order).map((shape) => ({
    shape,
    fit: fitOf(records ?? wideLines(sample, shape), shape),
  }));
  const best = fits.reduce((one, other) => (other.fit > one.fit ? other : one));
  return order || best.fit > LEAST_ASCII_SHARE ? best.shape : undefined;
}

export function narrowed(record: Uint8Array, { order, controls }: WideShape): Uint8Array {
  if (markedFieldSize(record)) return record;
  const text = decodeText(record.subarray(controls), order);
  return concat([record.subarray(0, controls), toUtf8(text)]);
}
