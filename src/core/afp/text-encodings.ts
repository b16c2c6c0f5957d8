import { fromLatin1, toLatin1 } from '../base/bytes';
import { InputError } from '../base/diagnostics';

export const TEXT_ENCODINGS = ['ascii', 'windows-1252', 'utf-8', 'utf-16le', 'utf-16be'] as const;
export type TextEncoding = (typeof TEXT_ENCODINGS)[number];

/**
 * Bytes X'80' to X'9F' of Windows-1252. Node's TextDecoder reads them as Latin-1 in some releases.
 */
const WINDOWS_ROW = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const BYTE_ORDER_MARKS = {
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
} as const;
const SAMPLE_SIZE = 65536;

const startsWith = (bytes: Uint8Array, mark: readonly number[]): boolean =>
  mark.every((byte, at) => bytes[at] === byte);

export function withoutByteOrderMark(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(
    Object.values(BYTE_ORDER_MARKS).find((mark) => startsWith(bytes, mark))?.length ?? 0,
  );
}

/** Just under the longest string that JavaScript has. */
const MOST_TEXT_MEGABYTES = 500;

export function decodeText(bytes: Uint8Array, encoding: TextEncoding): string {
  if (bytes.length > MOST_TEXT_MEGABYTES << 20) {
    throw new InputError(
      'too-large',
      `This text is longer than the ${MOST_TEXT_MEGABYTES} MB that Pelform reads whole.`,
    );
  }
  if (encoding.startsWith('utf')) return new TextDecoder(encoding).decode(bytes);
  return toLatin1(bytes).replace(/[\x80-\x9f]/g, (character) =>
    WINDOWS_ROW.charAt(character.charCodeAt(0) - 0x80),
  );
}

/** A character that Windows-1252 lacks becomes a question mark. */
export function encodeWindows1252(text: string): Uint8Array {
  return fromLatin1(
    text.replace(/[\u0100-\uffff]/g, (character) => {
      const at = WINDOWS_ROW.indexOf(character);
      return at < 0 ? '?' : String.fromCharCode(0x80 + at);
    }),
  );
}

/** Big-endian, as AFP has it. */
export function encodeUtf16(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * 2);
  const view = new DataView(bytes.buffer);
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at));
  return bytes;
}

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** The encoding that a byte order mark declares, or UTF-16 where every other byte is zero. */
export function detectUnicode(bytes: Uint8Array): TextEncoding | undefined {
  for (const encoding of ['utf-8', 'utf-16le', 'utf-16be'] as const) {
    if (startsWith(bytes, BYTE_ORDER_MARKS[encoding])) return encoding;
  }
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  if (!sample.includes(0)) return undefined;
  const zeroShare = (parity: number): number =>
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length / (sample.length / 2);
  const even = zeroShare(0);
  const odd = zeroShare(1);
  if (odd > 0.8 && even < 0.05) return 'utf-16le';
  return even > 0.8 && odd < 0.05 ? 'utf-16be' : undefined;
}

const isEbcdicWordByte = (byte: number): boolean =>
  byte === 0x40 || (byte > 0x80 && (byte & 0x0f) <= 9 && (byte & 0xf0) !== 0xb0);
const isAsciiWordByte = (byte: number): boolean => /[ 0-9A-Za-z]/.test(String.fromCharCode(byte));

/**
 * Blanks, letters and digits have no byte in common between ASCII and EBCDIC, so the majority
 * decides.
 */
export function looksLikeEbcdic(bytes: Uint8Array): boolean {
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  const isUtf8WithBlanks = (sample.includes(0x20) || sample.includes(0x0a)) && isUtf8(bytes);
  return (
    !isUtf8WithBlanks &&
    sample.filter(isEbcdicWordByte).length > sample.filter(isAsciiWordByte).length
  );
}

const HIGH_BITS = 0x80808080 | 0;

export function isAscii(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const wordsEnd = bytes.length - (bytes.length % 4);
  let all = bytes.subarray(wordsEnd).reduce((bits, byte) => bits | byte, 0);
  // Four at a time, because whole print files are tested.
  for (let at = 0; at < wordsEnd && !(all & HIGH_BITS); at += 4) all |= view.getInt32(at, true);
  return !(all & HIGH_BITS);
}

export function detectAsciiFamily(bytes: Uint8Array): TextEncoding {
  if (isAscii(bytes)) return 'ascii';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

export function detectEncoding(bytes: Uint8Array): TextEncoding | 'ebcdic' {
  return detectUnicode(bytes) ?? (looksLikeEbcdic(bytes) ? 'ebcdic' : detectAsciiFamily(bytes));
}
