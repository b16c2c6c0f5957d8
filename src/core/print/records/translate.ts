import { codePage, isMixedPage, isUnicode, type CodePage } from '../../afp/code-pages';
import { markedFieldSize } from '../../afp/read-fields';
import { decodeText } from '../../afp/text-encodings';
import { cached } from '../../base/collections';
import type { Report } from '../../base/diagnostics';
import { ByteTable } from './byte-table';
import { FORM_FEED } from './carriage-control';
import { charactersOf, controlBytes, isEbcdicEncoding, type DataFile } from './data-format';
import { hasLineEnds } from './framing';

/** Records in the host's code page. `bounds` has the start and the end of each. */
export interface Translated {
  bytes: Uint8Array;
  bounds: readonly number[];
}

/** A byte of Windows-1252 can take three in UTF-8, and two of UTF-8 four with their shift codes. */
const MOST_GROWTH = 3;
const SHIFT_CODES = /[\x0e\x0f]/g;
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

/** Whether the file is in the page already, so that even what is no character stays as it is. */
function isInPage(coding: DataFile['coding'], { id }: CodePage): boolean {
  return coding === id || (coding === 'ebcdic' && isMixedPage(id));
}

/** What each byte becomes, or -1 where it takes more than a byte to say. */
function singlesOf(coding: DataFile['coding'], page: CodePage): Int16Array {
  const characters = charactersOf(coding, page);
  const isSame = isInPage(coding, page);
  return Int16Array.from({ length: 256 }, (_, byte) => {
    if (isSame) return byte;
    const character = characters.charAt(byte);
    const isUnsure = character === '\ufffd' || (isMixedPage(coding) && character === '\x0e');
    return isUnsure ? -1 : (page.byteOf(character) ?? -1);
  });
}

const tables = new Map<string, ByteTable>();

const tableOf = (coding: DataFile['coding'], page: CodePage): ByteTable =>
  cached(tables, `${coding} ${page.id}`, () => new ByteTable(singlesOf(coding, page)));

/** Does to records what an upload would. Unicode data is not put into a host's code page. */
class Translator {
  readonly bounds: number[] = [];
  private written = 0;
  private readonly table: ByteTable;
  private readonly from: DataView;
  private readonly to: DataView;
  private characters?: string;
  private readonly controls: number;

  constructor(
    private readonly bytes: Uint8Array,
    readonly host: Uint8Array,
    private readonly file: Pick<DataFile, 'coding' | 'format'>,
    private readonly page: CodePage,
    private readonly warn: (message: string) => void,
  ) {
    this.table = tableOf(file.coding, page);
    this.from = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.to = new DataView(host.buffer);
    this.controls = controlBytes(file.format);
  }

  /** Takes the bytes in one go, with what lies between the records. False if one is lacking. */
  copyUpTo(end: number): boolean {
    return this.table.copy(this.from, 0, end, this.to, 0) === end;
  }

  addField(start: number, end: number): void {
    this.write(this.bytes.subarray(start, end));
    this.endRecord();
  }

  addRecord(start: number, end: number, isFirst: boolean): void {
    let at = this.addControls(start, end);
    // Line Data, BDM, "Encoding Scheme ID (X'50') Triplet": the mark may follow the first controls.
    if (isFirst && this.hasMarkAt(at)) at += BYTE_ORDER_MARK.length;
    const stop =
      this.page.id === 'utf-16' ? at : this.table.copy(this.from, at, end, this.to, this.written);
    // One character back, in case it takes an accent that follows.
    const done = stop < end ? Math.max(at, stop - 1) : stop;
    this.written += done - at;
    if (done < end) this.addText(this.bytes.subarray(done, end));
    this.endRecord();
  }

  /** In plain text a form feed starts a new page, wherever it stands in the line. */
  addPlainText(start: number, end: number, isFirst: boolean): void {
    let from = start;
    for (let at = start + 1; at < end; at++) {
      if (this.bytes[at] !== FORM_FEED) continue;
      this.addRecord(from, at, isFirst);
      from = at;
    }
    this.addRecord(from, end, isFirst);
  }

  private endRecord(): void {
    this.bounds.push(this.bounds.at(-1) ?? 0, this.written);
  }

  /** Line Data, chapter 2, "Unicode Line Data": each has one byte. Gives where the text starts. */
  private addControls(start: number, end: number): number {
    const { carriageControl, trc } = this.file.format;
    const isFormFeed = carriageControl === 'none' && !trc && this.bytes[start] === FORM_FEED;
    const last = start + this.controls + Number(isFormFeed) - 1;
    let at = start;
    for (; at < end && at <= last; at++) {
      const byte = this.bytes[at] ?? 0;
      // Machine codes and binary table reference characters are not text, and are not translated.
      const isRaw =
        (at === start && carriageControl === 'machine') || (trc && at === last && byte < 0x20);
      const translated = isRaw ? byte : (this.table.singles[byte] ?? -1);
      if (translated < 0) break;
      this.host[this.written++] = translated;
    }
    return at;
  }

  private hasMarkAt(at: number): boolean {
    return (
      this.file.coding === 'utf-8' &&
      BYTE_ORDER_MARK.every((byte, index) => this.bytes[at + index] === byte)
    );
  }

  private decode(bytes: Uint8Array): string {
    const { coding } = this.file;
    if (coding === 'utf-8') return decodeText(bytes, coding);
    if (isMixedPage(coding)) return codePage(coding).decode(bytes);
    this.characters ??= charactersOf(coding, this.page);
    const { characters } = this;
    return Array.from(bytes, (byte) => characters[byte] ?? '\ufffd').join('');
  }

  private addText(bytes: Uint8Array): void {
    const { page } = this;
    const text = this.decode(bytes);
    if (isUnicode(page.id)) {
      this.write(page.encode(text));
    } else if (page.isMultiByte) {
      // The page puts in its own shift codes.
      const characters = Array.from(text.replace(SHIFT_CODES, ''), (own) => this.printable(own));
      this.write(page.encode(characters.join('')));
    } else {
      for (const character of text.normalize('NFC')) {
        this.host[this.written++] = page.byteOf(this.printable(character)) ?? page.blank;
      }
    }
  }

  private printable(character: string): string {
    const isInvalid = character === '\ufffd';
    if (!isInvalid && this.page.has(character)) return character;
    const cause = isInvalid
      ? `A byte is not valid ${this.file.coding.toUpperCase()}; check the encoding (--encoding).`
      : this.page.lacks(character);
    this.warn(`${cause} It prints as "?".`);
    return '?';
  }

  private write(bytes: Uint8Array): void {
    this.host.set(bytes, this.written);
    this.written += bytes.length;
  }
}

/** Whether every byte is translated alike, wherever in its record it stands. */
function isUniform(
  { bytes, bounds }: Translated,
  { coding, format }: Pick<DataFile, 'coding' | 'format'>,
  page: CodePage,
): boolean {
  if (page.id === 'utf-16') return false;
  if (isInPage(coding, page)) return true;
  if (format.carriageControl === 'machine' || format.trc) return false;
  for (let index = 0; index < bounds.length; index += 2) {
    if (markedFieldSize(bytes, bounds[index])) return false;
  }
  return true;
}

/** `bounds` has the start and the end of each record, and `before` records precede them. */
export function translate(
  bytes: Uint8Array,
  bounds: readonly number[],
  file: Pick<DataFile, 'coding' | 'format'>,
  page: CodePage,
  before: number,
  report: Report,
): Translated {
  const { coding, format } = file;
  const growth = page.isMultiByte && !isInPage(coding, page) ? MOST_GROWTH : 1;
  const size = bounds.at(-1) ?? 0;
  const host = new Uint8Array(size * growth);
  const translator = new Translator(bytes, host, file, page, (message) =>
    report.warn('missing-character', message, {
      record: before + translator.bounds.length / 2 + 1,
    }),
  );
  // Packed numbers have the byte of a form feed too, but do not come in files with line ends.
  const isText = !isEbcdicEncoding(coding) || hasLineEnds(format.framing);
  const hasFormFeeds = format.carriageControl === 'none' && isText && bytes.includes(FORM_FEED);
  const mayHaveMark = coding === 'utf-8' && before === 0;
  const isPlain = !hasFormFeeds && !mayHaveMark && isUniform({ bytes, bounds }, file, page);
  if (isPlain && translator.copyUpTo(size)) return { bytes: host, bounds };
  for (let index = 0; index < bounds.length; index += 2) {
    const start = bounds[index] as number;
    const end = bounds[index + 1] as number;
    const isFirst = before + index === 0;
    if (end > start && markedFieldSize(bytes, start)) translator.addField(start, end);
    else if (hasFormFeeds) translator.addPlainText(start, end, isFirst);
    else translator.addRecord(start, end, isFirst);
  }
  return { bytes: host, bounds: translator.bounds };
}
