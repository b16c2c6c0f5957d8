import { codePage, type CodePage, type DataPageId } from '../../afp/code-pages';
import { isUtf8 } from '../../afp/text-encodings';
import { toUtf8, type ByteSource } from '../../base/bytes';
import type { Report } from '../../base/diagnostics';
import type { DataSettings } from '../../project/model';
import { parentPathOf } from '../../project/xml-paths';
import type { BlockReader } from './block-reader';
import { encodingLabel, type DataFormat } from './data-format';
import { textOfElement } from './elements';
import { boundsOfRecords } from './framing';
import { lineAt, parseXml, xmlFault, type Parsed, type XmlPlace } from './parse-xml';
import { Records } from './records';
import { translate, type Translated } from './translate';
import { isWideEncoding } from './wide-records';
import { decodeXml, LESS_THAN, openXmlFile, type XmlFile } from './xml-file';

const BLOCK_SIZE = 1 << 16;
/** From one start tag to the next but one. */
const MOST_MEGABYTES = 16;

/** A block starts with a start tag. */
interface XmlStart extends XmlPlace {
  offset: number;
}

interface ParsedBlock extends Parsed {
  bytes: Uint8Array;
  text: string;
  endsFile: boolean;
}

/** Reads XML a block at a time, and makes a record of each element. */
class XmlReader implements BlockReader<XmlStart> {
  readonly start: XmlStart;
  readonly format: DataFormat;

  constructor(private readonly file: XmlFile) {
    this.start = { offset: file.start, within: '', line: 1 };
    this.format = file.format;
  }

  read(
    start: XmlStart,
    page: CodePage,
    before: number,
    report: Report,
  ): Translated & { next?: XmlStart } {
    const block = this.parse(start, page);
    const { text, elements } = block;
    // The last element may have been cut short, so the next block starts with it.
    const last = block.endsFile ? undefined : elements.pop();
    const end = last?.at ?? text.length;
    const size = this.bytesBefore(end, block);
    const invalid = text.indexOf('\ufffd');
    if (invalid >= 0 && invalid < end && !this.isValid(block.bytes.subarray(0, size))) {
      const encoding = encodingLabel(this.format.encoding);
      const cause = `a byte is not valid ${encoding}; check the encoding (--encoding).`;
      throw xmlFault(cause, lineAt(text, invalid, start));
    }
    for (const { path, at } of block.strays) {
      if (at >= end) break;
      const message = `${path} has text after a child element. Only that before its first child can print.`;
      const record = before + Math.max(1, elements.findLastIndex((own) => own.at < at) + 1);
      report.warn('mixed-content', message, { record });
    }
    const next = last && {
      offset: start.offset + size,
      within: parentPathOf(last.path),
      line: lineAt(text, end, start),
    };
    return { ...this.recordsOf(elements, page, before, report), next };
  }

  mayHaveFields(): boolean {
    return false;
  }

  /** Reads on until one element at least is whole. */
  private parse(start: XmlStart, page: CodePage): ParsedBlock {
    const { source, end, format } = this.file;
    for (let size = BLOCK_SIZE; size <= MOST_MEGABYTES << 20; size *= 4) {
      const endsFile = start.offset + size >= end;
      const bytes = source.subarray(start.offset, Math.min(end, start.offset + size), true);
      const text = decodeXml(bytes, format.encoding, page);
      const parsed = parseXml(text, start, endsFile);
      if (endsFile || parsed.elements.length > 1) return { ...parsed, bytes, text, endsFile };
    }
    const cause = `more than ${MOST_MEGABYTES} MB follow without a start tag, which is all that Pelform takes.`;
    throw xmlFault(cause, start.line, 'too-large');
  }

  /** The place is the end, or that of a `<`. */
  private bytesBefore(at: number, { bytes, text }: ParsedBlock): number {
    const { encoding } = this.format;
    if (isWideEncoding(encoding)) return 2 * at;
    if (encoding !== 'utf-8') return at;
    // No other character has that byte in it, so both can be counted back from the end.
    let offset = bytes.length;
    for (let index = text.length; index > at; index = text.lastIndexOf('<', index - 1)) {
      offset = bytes.lastIndexOf(LESS_THAN, offset - 1);
    }
    return offset;
  }

  /** Unicode has a character of its own for what could not be read, which the data may hold. */
  private isValid(bytes: Uint8Array): boolean {
    const { encoding } = this.format;
    return isWideEncoding(encoding) || (encoding === 'utf-8' && isUtf8(bytes));
  }

  private recordsOf(
    elements: Parsed['elements'],
    page: CodePage,
    before: number,
    report: Report,
  ): Translated {
    const bytes = toUtf8(elements.map(textOfElement).join('\n'));
    const lines = { framing: 'lf', isEbcdic: false } as const;
    const { bounds } = boundsOfRecords({ bytes, stop: bytes.length }, lines);
    return translate(bytes, bounds, { coding: 'utf-8', format: this.format }, page, before, report);
  }
}

/** The elements of XML, in the order of their start tags. */
export function readElements(
  file: ByteSource,
  settings: DataSettings,
  dataPage: DataPageId,
  report: Report,
): Records {
  return new Records(new XmlReader(openXmlFile(file, settings)), codePage(dataPage), report);
}
