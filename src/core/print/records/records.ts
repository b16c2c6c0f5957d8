import { codePage, type CodePage, type DataPageId } from '../../afp/code-pages';
import { holdsField } from '../../afp/read-fields';
import { INTRODUCER_SIZE } from '../../afp/structured-fields';
import { isAscii } from '../../afp/text-encodings';
import { concat, NO_BYTES, type ByteSource } from '../../base/bytes';
import { InputError, Report } from '../../base/diagnostics';
import type { DataSettings } from '../../project/model';
import {
  chunkOf,
  controlBytes,
  detectRecordEncoding,
  openDataFile,
  SAMPLED_RECORDS,
  type DataFile,
  type DataFormat,
} from './data-format';
import { FRAMING_LABELS, walkRecords } from './framing';
import { translate, type Translated } from './translate';

const BLOCK_SIZE = 1 << 19;
const KEPT_BLOCKS = 8;

/** Where a block of records starts in the file, and the number of its first, from 0. */
interface Block {
  offset: number;
  first: number;
}

/**
 * Line data as the host would hold it. The file is read in blocks as they are asked for, and only a
 * few are kept.
 */
export class Records {
  /** How many records have been reached, and the length of the longest of them. */
  count = 0;
  longest = 0;
  private offset: number;
  private readonly blocks: Block[] = [];
  private readonly kept = new Map<Block, Translated>();
  private current: Translated & { first: number } = { bytes: NO_BYTES, starts: [0], first: 0 };

  constructor(
    private readonly file: DataFile,
    readonly page: CodePage,
    private readonly isEncodingGiven: boolean,
    private readonly report: Report,
  ) {
    this.offset = file.start;
    this.reachFurther();
  }

  get format(): DataFormat {
    return this.file.format;
  }

  get isComplete(): boolean {
    return this.offset >= this.file.end;
  }

  /** Counted from 0. */
  has(index: number): boolean {
    while (index >= this.count && !this.isComplete) this.report.attempt(() => this.reachFurther());
    return index < this.count;
  }

  /** With its carriage control, unless that is skipped. */
  at(index: number, skipped = 0): Uint8Array {
    if (
      index < this.current.first ||
      index >= this.current.first + this.current.starts.length - 1
    ) {
      const block = this.has(index)
        ? this.blocks.findLast(({ first }) => first <= index)
        : undefined;
      if (!block) return NO_BYTES;
      // What is wrong in a block was reported when it was first read.
      const { bytes, starts } = this.kept.get(block) ?? this.read(block, new Report());
      this.current = { bytes, starts, first: block.first };
    }
    const { bytes, starts, first } = this.current;
    return bytes.subarray((starts[index - first] as number) + skipped, starts[index - first + 1]);
  }

  /** The same file, as detected already, put into another code page. */
  again(hostPage: DataPageId, report: Report): Records {
    return new Records(this.file, codePage(hostPage), this.isEncodingGiven, report);
  }

  /** False only if no record is a structured field. It is much quicker than reading the records. */
  mayHaveFields(): boolean {
    const { source, start, end } = this.file;
    for (let from = start; from < end; from += BLOCK_SIZE) {
      if (
        holdsField(source.subarray(from, Math.min(end, from + BLOCK_SIZE + INTRODUCER_SIZE), true))
      ) {
        return true;
      }
    }
    return false;
  }

  private reachFurther(): void {
    const block = { offset: this.offset, first: this.count };
    // Nothing past a fault can be read.
    this.offset = this.file.end;
    const { starts, size } = this.read(block, this.report);
    this.blocks.push(block);
    this.offset = block.offset + size;
    this.count += starts.length - 1;
    for (let index = 1; index < starts.length; index++) {
      this.longest = Math.max(this.longest, (starts[index] ?? 0) - (starts[index - 1] ?? 0));
    }
  }

  private read(block: Block, report: Report): Translated & { size: number } {
    const { file, kept } = this;
    const chunk = chunkOf(file, block.offset, BLOCK_SIZE, true);
    const bounds = [] as number[];
    const { at, isFault } = walkRecords(chunk, file, (start, end) => bounds.push(start, end));
    if (isFault) {
      const message =
        `The length here does not fit ${FRAMING_LABELS[file.framing]}. The file is cut short, ` +
        'or has another framing (--framing).';
      throw new InputError('framing', message, { byte: block.offset + at });
    }
    // The first accented letter may come anywhere.
    if (file.coding === 'ascii' && !this.isEncodingGiven && !isAscii(chunk.bytes.subarray(0, at))) {
      file.coding = detectRecordEncoding(chunk.bytes, bounds);
      file.format.encoding = file.coding;
    }
    const translated = translate(chunk.bytes, bounds, file, this.page, block.first, report);
    for (const old of kept.keys()) if (kept.size >= KEPT_BLOCKS) kept.delete(old);
    kept.set(block, translated);
    return { ...translated, size: at };
  }
}

export function readRecords(
  file: ByteSource,
  settings: DataSettings,
  hostPage: DataPageId,
  report: Report,
): Records {
  const page = codePage(hostPage);
  return new Records(
    openDataFile(file, settings, page),
    page,
    settings.encoding !== undefined,
    report,
  );
}

/** Whether every record has a digit from 0 to 3 where a table reference character would be. */
export function mayHaveTrc(records: Records): boolean {
  const column = controlBytes(records.format);
  const codes = Array.from({ length: Math.min(records.count, SAMPLED_RECORDS) }, (_, index) =>
    records.at(index).subarray(column, column + 1),
  );
  return records.count > 1 && /^[0-3]+$/.test(records.page.decode(concat(codes)));
}
