export const NO_BYTES: Uint8Array = new Uint8Array(0);

export type BytePart = Uint8Array | readonly number[];

/** Bytes in memory, or a file that is read only where it is asked for. */
export interface ByteSource {
  length: number;
  /**
   * Bytes that are `fleeting` may be overwritten by the next that are, which saves finding memory
   * for each.
   */
  subarray(start: number, end: number, fleeting?: boolean): Uint8Array;
}

/** A part of some bytes. A loop over every record finds it much quicker to make than a subarray. */
export interface ByteRange {
  bytes: Uint8Array;
  start: number;
  end: number;
}

export const wholeRange = (bytes: Uint8Array): ByteRange => ({
  bytes,
  start: 0,
  end: bytes.length,
});

export async function collect(pieces: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const all: Uint8Array[] = [];
  for await (const piece of pieces) all.push(piece);
  return concat(all);
}

const FEW_BYTES = 8;

export function concat(parts: readonly BytePart[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    // Most parts are a number of a byte or two, which `set` takes far longer over.
    if (part.length > FEW_BYTES) {
      joined.set(part, at);
    } else {
      for (let index = 0; index < part.length; index++) joined[at + index] = part[index] as number;
    }
    at += part.length;
  }
  return joined;
}

/**
 * Big-endian. Bytes past the end count as zero, which is what AFP says of parameters that old
 * objects lack.
 */
export function readUnsigned(bytes: Uint8Array, at: number, size: number): number {
  let value = 0;
  for (let index = at; index < at + size; index++) value = value * 256 + (bytes[index] ?? 0);
  return value;
}

export function readSigned(bytes: Uint8Array, at: number, size: number): number {
  const value = readUnsigned(bytes, at, size);
  return value >= 256 ** size / 2 ? value - 256 ** size : value;
}

/** Big-endian, two's complement. Throws rather than write a value that would wrap round. */
export function bigEndian(value: number, size: number): number[] {
  const values = 256 ** size;
  if (!Number.isInteger(value) || value >= values || value < -values / 2) {
    throw new RangeError(`${value} does not fit in ${size} bytes`);
  }
  const bytes: number[] = [];
  for (let shift = (size - 1) * 8; shift >= 0; shift -= 8) bytes.push((value >> shift) & 0xff);
  return bytes;
}

/**
 * Each record behind a descriptor word: a two-byte length that counts the word's own four bytes,
 * and two zeros.
 */
export const withRdws = (records: readonly Uint8Array[]): Uint8Array =>
  concat(records.flatMap((record) => [bigEndian(record.length + 4, 2), [0, 0], record]));

export function compareBytes(left: Uint8Array, right: Uint8Array): number {
  for (let at = 0; at < left.length && at < right.length; at++) {
    const difference = (left[at] ?? 0) - (right[at] ?? 0);
    if (difference) return difference;
  }
  return left.length - right.length;
}

export function chunks(bytes: Uint8Array, size: number): Uint8Array[] {
  const pieces: Uint8Array[] = [];
  for (let at = 0; size > 0 && at < bytes.length; at += size) {
    pieces.push(bytes.subarray(at, at + size));
  }
  return pieces;
}

export function padBytes(bytes: Uint8Array, length: number, filler: number): Uint8Array {
  const padded = new Uint8Array(length).fill(filler);
  padded.set(bytes.subarray(0, length));
  return padded;
}

export function trimEnd(bytes: Uint8Array, filler: number): Uint8Array {
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] === filler) end--;
  return end === bytes.length ? bytes : bytes.subarray(0, end);
}

export function toHex(bytes: BytePart): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0').toUpperCase()).join('');
}

export function fromHex(hex: string): Uint8Array {
  return Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

/** One character a byte. Spreading the bytes would be several times slower. */
export function toLatin1(bytes: Uint8Array): string {
  return chunks(bytes, 8192)
    .map((piece) => Reflect.apply(String.fromCharCode, undefined, piece) as string)
    .join('');
}

export function fromLatin1(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export const toBase64 = (bytes: Uint8Array): string => btoa(toLatin1(bytes));
export const fromBase64 = (text: string): Uint8Array<ArrayBuffer> => fromLatin1(atob(text));

export const toUtf8 = (text: string): Uint8Array => new TextEncoder().encode(text);
