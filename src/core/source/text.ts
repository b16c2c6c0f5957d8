import { codePage, type EbcdicPageId } from '../afp/code-pages';
import type { TextEncoding } from '../afp/text-encodings';
import { decodeText, detectEncoding, isUtf8 } from '../afp/text-encodings';
import { chunks, fromLatin1, readUnsigned, toLatin1 } from '../base/bytes';
import { InputError } from '../base/diagnostics';

/** Columns 73 to 80 of a host record are not source. */
export const LAST_COLUMN = 72;
export const CARD_LENGTH = 80;
const MOST_SOURCE_MEGABYTES = 16;

function variableRecords(bytes: Uint8Array): Uint8Array[] | undefined {
  const records: Uint8Array[] = [];
  for (let at = 0, length; at < bytes.length; at += length) {
    length = readUnsigned(bytes, at, 2);
    if (length < 4 || at + length > bytes.length || readUnsigned(bytes, at + 2, 2)) {
      return undefined;
    }
    records.push(bytes.subarray(at + 4, at + length));
  }
  return records;
}

/** A file that two editors have saved may have lines in UTF-8 and others in Windows-1252. */
function decodeMixed(bytes: Uint8Array, encoding: TextEncoding): string {
  if (encoding !== 'windows-1252') return decodeText(bytes, encoding);
  return toLatin1(bytes).replace(/[^\r\n]+/g, (line) => {
    const own = fromLatin1(line);
    return decodeText(own, isUtf8(own) ? 'utf-8' : encoding);
  });
}

/** The lines of a text file, in any encoding or as host records. */
export function readLines(bytes: Uint8Array, hostPage: EbcdicPageId): string[] {
  if (bytes.length > MOST_SOURCE_MEGABYTES << 20) {
    throw new InputError(
      'too-large',
      `A source file or a copybook can have ${MOST_SOURCE_MEGABYTES} MB, and this has more.`,
    );
  }
  const encoding = detectEncoding(bytes);
  const page = codePage(hostPage);
  const records = encoding === 'ebcdic' ? variableRecords(bytes) : undefined;
  if (records) return records.map((record) => page.decode(record));
  const text = encoding === 'ebcdic' ? page.decode(bytes) : decodeMixed(bytes, encoding);
  const lines = text.replaceAll('\x1a', '').split(/\r*\n|\r|\x85/);
  const isByteByByte = encoding === 'ebcdic' || text.length === bytes.length;
  if (lines.length > 1 || !isByteByByte || bytes.length % CARD_LENGTH) return lines;
  return chunks(bytes, CARD_LENGTH).map((card, index) => {
    if (encoding !== 'ebcdic') return text.substr(index * CARD_LENGTH, CARD_LENGTH);
    // Double-byte text has fewer characters than columns, and the sequence number must stay put.
    const [statement, number] = chunks(card, LAST_COLUMN).map((part) => page.decode(part));
    return (statement ?? '').padEnd(LAST_COLUMN) + number;
  });
}

/**
 * Blanks out sequence numbers: in columns 73 to 80 of fixed-length records, or 1 to 8 of variable
 * ones.
 */
function withoutSequenceNumbers(lines: string[]): string[] {
  const filled = lines.filter((line) => line.trim());
  if (filled.every((line) => /^\d{8}/.test(line))) {
    return lines.map((line) => line.replace(/^\d{8}/, ' '.repeat(8)));
  }
  const tail = (line: string): string => line.slice(LAST_COLUMN).trimEnd();
  const isNumbered = (line: string): boolean => /^[A-Z0-9#@$ ]{5}\d{3}$/i.test(tail(line));
  const isUsual = filled.filter(isNumbered).length * 2 > filled.length;
  return lines.map((line) =>
    /^\d{8}$/.test(tail(line)) || (isUsual && isNumbered(line)) ? line.slice(0, LAST_COLUMN) : line,
  );
}

/** The lines of a source file, however it came off the host or out of an editor. */
export function readSourceLines(bytes: Uint8Array, hostPage: EbcdicPageId): string[] {
  return withoutSequenceNumbers(readLines(bytes, hostPage));
}
