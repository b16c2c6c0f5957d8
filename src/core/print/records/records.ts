import { codePage, type CodePage, type DataPageId } from '../../afp/code-pages';
import { concat, NO_BYTES, type ByteSource } from '../../base/bytes';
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
  private current: Translated & { first: number } = { bytes: NO_BYTES, starts: [0], first: 0 };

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
    if (!this.isInHand(index) && !this.turnTo(index)) return NO_BYTES;
    const { bytes, starts, first } = this.current;
    return bytes.subarray((starts[index - first] as number) + skipped, starts[index - first + 1]);
  }

  /** Often it is all that is wanted, and it is quicker to get than the record. */
  firstByteAt(index: number): number | undefined {
    if (!this.isInHand(index) && !this.turnTo(index)) return undefined;
    const { bytes, starts, first } = this.current;
    const start = starts[index - first] as number;
    return start < (starts[index - first + 1] as number) ? bytes[start] : undefined;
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

  private isInHand(index: number): boolean {
    const { first, starts } = this.current;
    return index >= first && index < first + starts.length - 1;
  }

  /** False if there is no such record. */
  private turnTo(index: number): boolean {
    const block = this.has(index) ? this.blocks.findLast(({ first }) => first <= index) : undefined;
    if (!block) return false;
    // What is wrong in a block was reported when it was first read.
    const { bytes, starts } = this.kept.get(block) ?? this.read(block, new Report());
    this.current = { bytes, starts, first: block.first };
    return true;
  }

  private reachFurther(): void {
    const block = { start: this.next, first: this.count };
    // Nothing past a fault can be read.
    this.next = undefined;
    const { starts, next } = this.read(block, this.report);
    this.blocks.push(block);
    this.next = next;
    this.count += starts.length - 1;
    for (let index = 1; index < starts.length; index++) {
      this.longest = Math.max(this.longest, (starts[index] ?? 0) - (starts[index - 1] ?? 0));
    }
  }

  private read(block: Block, report: Report): ReturnType<BlockReader['read']> {
    const { kept } = this;
    const translated = this.reader.read(block.start, this.page, block.first, report);
    for (const old of kept.keys()) if (kept.size >= KEPT_BLOCKS) kept.delete(old);
    kept.set(block, translated);
    return translated;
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
