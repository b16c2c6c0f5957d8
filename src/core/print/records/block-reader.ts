import type { CodePage } from '../../afp/code-pages';
import type { Report } from '../../base/diagnostics';
import type { DataFormat } from './data-format';
import type { Translated } from './translate';

/** Cuts a file into records, a block at a time. A `Start` is all that it takes to read one again. */
export interface BlockReader<Start = unknown> {
  readonly format: DataFormat;
  /** Absent if the file is empty. */
  readonly start: Start | undefined;
  /** `before` records precede the block. The last has no `next`. */
  read(start: Start, page: CodePage, before: number, report: Report): Translated & { next?: Start };
  mayHaveFields(): boolean;
}
