import type { CodePage } from '../../afp/code-pages';
import { holdsField } from '../../afp/read-fields';
import { INTRODUCER_SIZE } from '../../afp/structured-fields';
import { isAscii } from '../../afp/text-encodings';
import { InputError, type Report } from '../../base/diagnostics';
import type { BlockReader } from './block-reader';
import { chunkOf, detectRecordEncoding, type DataFile, type DataFormat } from './data-format';
import { boundsOfRecords } from './framing';
import { translate, type Translated } from './translate';

/** Going to a page reads a block, so they are small. Guesses about the data go by the first. */
const BLOCK_SIZE = 1 << 17;
const FIRST_BLOCK_SIZE = 1 << 19;
const LONGEST_RECORD = 32767;
/** For each column of the host. */
const MOST_UTF8_BYTES = 3;

/** Reads line data. A block starts at a byte of the file. */
export class LineReader implements BlockReader<number> {
  readonly start: number | undefined;
  readonly format: DataFormat;

  constructor(
    private readonly file: DataFile,
    private readonly isEncodingGiven: boolean,
  ) {
    this.start = file.start < file.end ? file.start : undefined;
    this.format = file.format;
  }

  read(
    offset: number,
    page: CodePage,
    before: number,
    report: Report,
  ): Translated & { next?: number } {
    const { file } = this;
    const chunk = chunkOf(file, offset, before ? BLOCK_SIZE : FIRST_BLOCK_SIZE, true);
    const { bounds, size } = boundsOfRecords(chunk, file, offset);
    // The first accented letter may come anywhere.
    if (
      file.coding === 'ascii' &&
      !this.isEncodingGiven &&
      !isAscii(chunk.bytes.subarray(0, size))
    ) {
      file.coding = detectRecordEncoding(chunk.bytes, bounds);
      file.format.encoding = file.coding;
    }
    this.checkLengths(bounds, before);
    const next = offset + size < file.end ? offset + size : undefined;
    return { ...translate(chunk.bytes, bounds, file, page, before, report), next };
  }

  mayHaveFields(): boolean {
    const { source, start, end } = this.file;
    for (let from = start; from < end; from += BLOCK_SIZE) {
      const to = Math.min(end, from + BLOCK_SIZE + INTRODUCER_SIZE);
      if (holdsField(source.subarray(from, to, true))) return true;
    }
    return false;
  }

  private checkLengths(bounds: readonly number[], before: number): void {
    const longest = LONGEST_RECORD * (this.file.coding === 'utf-8' ? MOST_UTF8_BYTES : 1);
    for (let index = 0; index < bounds.length; index += 2) {
      if ((bounds[index + 1] as number) - (bounds[index] as number) <= longest) continue;
      const message =
        `The record is longer than a host allows (${LONGEST_RECORD} bytes). ` +
        'Check the framing (--framing).';
      throw new InputError('framing', message, { record: before + index / 2 + 1 });
    }
  }
}
