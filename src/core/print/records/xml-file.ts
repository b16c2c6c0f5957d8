import { codePage, type CodePage } from '../../afp/code-pages';
import {
  decodeText,
  detectAsciiFamily,
  detectUnicode,
  looksLikeEbcdic,
  withoutByteOrderMark,
} from '../../afp/text-encodings';
import { concat, readUnsigned, toLatin1, type ByteSource } from '../../base/bytes';
import type { DataSettings } from '../../project/model';
import {
  charactersOf,
  chunkOf,
  isEbcdicEncoding,
  type DataEncoding,
  type DataFormat,
} from './data-format';
import {
  allRecordsOf,
  detectPrefix,
  hasLineEnds,
  recordsIn,
  type Chunk,
  type Framing,
} from './framing';
import { isWideEncoding } from './wide-records';

// XML is a stream, with no carriage controls and no records (Line Data, chapter 2, "XML Data").

const HEAD_SIZE = 1 << 18;
const GLANCE_SIZE = 1 << 12;
export const LESS_THAN = 0x3c;
const DOS_END_OF_FILE = 0x1a;
const WESTERN_DECLARATION =
  /^[^>]*encoding\s*=\s*["'](iso-8859-1|latin-?1|windows-1252|cp1252)["']/i;
/** A declaration, a comment, a DOCTYPE or a start tag. */
const XML_START = /^\s*<(\?xml\b|.--|.DOCTYPE\b|[\p{L}_][\p{L}\p{N}_:.-]*(\/?>|\s+[^\s=<>]+\s*=))/u;

/** A file of XML whose encoding is known. Its text lies between `start` and `end`. */
export interface XmlFile {
  source: ByteSource;
  start: number;
  end: number;
  format: DataFormat;
}

/** The bytes decide. A declaration says what they cannot, that later accents will be Western. */
function detectEncoding(head: Uint8Array): DataEncoding {
  const marked = detectUnicode(head);
  if (marked) return marked;
  // XML 1.0, appendix F: the first sign tells UTF-16 in any language.
  if (readUnsigned(head, 0, 2) === LESS_THAN) return 'utf-16be';
  if (readUnsigned(head, 0, 2) === LESS_THAN << 8) return 'utf-16le';
  if (looksLikeEbcdic(head)) return 'ebcdic';
  const found = detectAsciiFamily(head.subarray(0, head.lastIndexOf(LESS_THAN) + 1));
  if (found !== 'ascii') return found;
  return WESTERN_DECLARATION.test(toLatin1(head.subarray(0, 200))) ? 'windows-1252' : 'utf-8';
}

/** Each character of an encoding of single bytes stays in its place. */
export function decodeXml(bytes: Uint8Array, encoding: DataEncoding, page: CodePage): string {
  if (encoding === 'utf-8' || isWideEncoding(encoding)) return decodeText(bytes, encoding);
  const characters = charactersOf(encoding, page);
  let text = '';
  for (const byte of bytes) text += characters[byte] ?? '\ufffd';
  // XML 1.0 does not know EBCDIC's new line.
  return isEbcdicEncoding(encoding) ? text.replaceAll('\x85', '\n') : text;
}

/** What a host data set held as records, as the lines of one text. */
function joined(file: ByteSource, framing: Framing, settings: DataSettings): Uint8Array {
  const records = allRecordsOf(file, { framing, isEbcdic: false });
  const encoding = settings.encoding ?? detectEncoding(concat(records.slice(0, 1000)));
  if (isWideEncoding(encoding)) return concat(records);
  const lineEnd = codePage(isEbcdicEncoding(encoding) ? '500' : '819').encode('\n');
  return concat(records.flatMap((record) => [record, lineEnd]));
}

/** What a text is in, if it starts as XML does. */
function encodingIfXml(head: Uint8Array, settings: DataSettings): DataEncoding | undefined {
  const encoding = settings.encoding ?? detectEncoding(head);
  const text = decodeXml(head.subarray(0, GLANCE_SIZE), encoding, codePage('500'));
  return XML_START.test(text) ? encoding : undefined;
}

function prefixOf(head: Chunk, settings: DataSettings): Framing | undefined {
  const { framing } = settings;
  if (framing) return hasLineEnds(framing) || framing === 'fixed' ? undefined : framing;
  // The characters of UTF-16 can pass for lengths.
  return encodingIfXml(head.bytes, settings) ? undefined : detectPrefix(head);
}

const headOf = (file: ByteSource): Chunk =>
  chunkOf({ source: file, end: file.length }, 0, HEAD_SIZE);

export function openXmlFile(file: ByteSource, settings: DataSettings): XmlFile {
  const prefix = prefixOf(headOf(file), settings);
  const source = prefix ? joined(file, prefix, settings) : file;
  const head = source.subarray(0, Math.min(source.length, HEAD_SIZE));
  const encoding = settings.encoding ?? detectEncoding(head);
  const start = head.length - withoutByteOrderMark(head).length;
  const [last] = source.subarray(Math.max(0, source.length - 1), source.length);
  const end = source.length - Number(last === DOS_END_OF_FILE && !isWideEncoding(encoding));
  const framing = prefix ?? 'lf';
  const format = { encoding, framing, carriageControl: 'none', trc: false, isXml: true } as const;
  return { source, start, end, format };
}

/** What a file is in, if it starts as XML does. */
export function xmlEncodingOf(file: ByteSource, settings: DataSettings): DataEncoding | undefined {
  const head = headOf(file);
  const framing = prefixOf(head, settings);
  const text = framing ? concat(recordsIn(head, { framing, isEbcdic: false })) : head.bytes;
  return encodingIfXml(text, settings);
}
