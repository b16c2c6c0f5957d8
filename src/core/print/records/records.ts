import { codePage, type CodePage, type DataPageId } from '../../afp/code-pages';
import { concat, NO_BYTES, wholeRange, type ByteRange, type ByteSource } from '../../base/bytes';
import { Report } from '../../base/diagnostics';
import type { DataSettings } from '../../project/model';
import type { BlockReader } from './block-reader';
import { controlBytes, openDataFile, SAMPLED_RECORDS, type DataFormat } from './data-format';
import { LineReader } from './line-reader';
import type { Translated } from './translate';

const KEPT_BLOCKS = 32;

/** Where a block of records starts in the file, and the number of its first, from 0. */
interface Block {
  start: unknown;
  first: number;
  /** Of each record. They are all that most page breaks go by, so finding those reads nothing. */
  firstBytes: Int16Array;
}

/** The first byte of an empty record. */
const NONE = -1;
const NO_BLOCK: Block = { start: undefined, first: 0, firstBytes: new Int16Array() };

const holds = ({ first, firstBytes }: Block, index: number): boolean =>
  index >= first && index < first + firstBytes.length;

function firstBytesOf({ bytes, bounds }: Translated): Int16Array {
  const firstBytes = new Int16Array(bounds.length / 2);
  for (let index = 0; index < firstBytes.length; index++) {
    const start = bounds[2 * index] as number;
    firstBytes[index] = start === bounds[2 * index + 1] ? NONE : (bytes[start] as number);
  }
  return firstBytes;
}

function longestOf({ bounds }: Translated): number {
  let longest = 0;
  for (let index = 0; index < bounds.length; index += 2) {
    longest = Math.max(longest, (bounds[index + 1] as number) - (bounds[index] as number));
  }
  return longest;
}

/**
 * Line data, or the elements of XML, as the host would hold them. The file is read in blocks as they
 * are asked for, and only a few are kept.
 */
export class Records {
  /** How many records have been reached, and the length of the longest of them. */
  count = 0;
  longest = 0;
  private next: unknown;
  private readonly blocks: Block[] = [];
  private readonly kept = new Map<Block, Translated>();
  /** The block that was asked about last, and its records if they were wanted too. */
  private block = NO_BLOCK;
  private translated?: Translated;

  constructor(
    private readonly reader: BlockReader,
    readonly page: CodePage,
    private readonly report: Report,
  ) {
    this.next = reader.start;
    if (!this.isComplete) this.reachFurther();
  }

  get format(): DataFormat {
    return this.reader.format;
  }

  get isComplete(): boolean {
    return this.next === undefined;
  }

  /** Counted from 0. */
  has(index: number): boolean {
    return index < this.count || this.reaches(index);
  }

  /** With its carriage control, unless that is skipped. */
  at(index: number, skipped = 0): Uint8Array {
    const { bytes, start, end } = this.rangeAt(index, skipped);
    return bytes.subarray(start, end);
  }

  /** The same, as a part of its block. */
  rangeAt(index: number, skipped = 0): ByteRange {
    if (!holds(this.block, index) && !this.turnTo(index)) return wholeRange(NO_BYTES);
    this.translated ??= this.recordsOf(this.block);
    const { bytes, bounds } = this.translated;
    const place = 2 * (index - this.block.first);
    const end = bounds[place + 1] as number;
    return { bytes, start: Math.min(end, (bounds[place] as number) + skipped), end };
  }

  /** Often it is all that is wanted, and it is quicker to get than the record. */
  firstByteAt(index: number): number | undefined {
    if (!holds(this.block, index) && !this.turnTo(index)) return undefined;
    const byte = this.block.firstBytes[index - this.block.first];
    return byte === NONE ? undefined : byte;
  }

  /** A record as characters. Its controls have one byte each, whatever the rest is in. */
  textAt(index: number): string {
    const record = this.at(index);
    const controls = controlBytes(this.format);
    const { page } = this;
    return (
      page.decodeControls(record.subarray(0, controls)) + page.decode(record.subarray(controls))
    );
  }

  /** The same file, as detected already, put into another code page. */
  again(hostPage: DataPageId, report: Report): Records {
    return new Records(this.reader, codePage(hostPage), report);
  }

  /** False only if no record is a structured field. It is much quicker than reading the records. */
  mayHaveFields(): boolean {
    return this.reader.mayHaveFields();
  }

  private reaches(index: number): boolean {
    while (index >= this.count && !this.isComplete) this.report.attempt(() => this.reachFurther());
    return index < this.count;
  }

  /** False if there is no such record. */
  private turnTo(index: number): boolean {
    const block = this.has(index) ? this.blocks.findLast(({ first }) => first <= index) : undefined;
    if (!block) return false;
    this.block = block;
    this.translated = undefined;
    return true;
  }

  private recordsOf(block: Block): Translated {
    const known = this.kept.get(block);
    if (known) return known;
    // What is wrong in a block was reported when it was first read.
    const translated = this.reader.read(block.start, this.page, block.first, new Report());
    this.keep(block, translated);
    return translated;
  }

  private reachFurther(): void {
    const start = this.next;
    // Nothing past a fault can be read.
    this.next = undefined;
    const read = this.reader.read(start, this.page, this.count, this.report);
    const block = { start, first: this.count, firstBytes: firstBytesOf(read) };
    this.blocks.push(block);
    this.keep(block, read);
    this.next = read.next;
    this.count += block.firstBytes.length;
    this.longest = Math.max(this.longest, longestOf(read));
  }

  private keep(block: Block, translated: Translated): void {
    const { kept } = this;
    for (const old of kept.keys()) if (kept.size >= KEPT_BLOCKS) kept.delete(old);
    kept.set(block, translated);
  }
}

export function readRecords(
  file: ByteSource,
  settings: DataSettings,
  hostPage: DataPageId,
  report: Report,
): Records {
  const page = codePage(hostPage);
  const reader = new LineReader(
    openDataFile(file, settings, page),
    settings.encoding !== undefined,
  );
  return new Records(reader, page, report);
}

/** Whether every record has a digit from 0 to 3 where a table reference character would be. */
export function mayHaveTrc(records: Records): boolean {
  const column = controlBytes(records.format);
  const codes = Array.from({ length: Math.min(records.count, SAMPLED_RECORDS) }, (_, index) =>
    records.at(index).subarray(column, column + 1),
  );
  return records.count > 1 && /^[0-3]+$/.test(records.page.decode(concat(codes)));
}
