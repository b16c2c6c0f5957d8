import { concat } from '../../base/bytes';
import type { Deflate, PdfFile } from './file';
import { PdfBytes } from './pdf-bytes';

/** The contents of several pages, end to end. */
export interface Batch {
  bytes: Uint8Array;
  ends: number[];
}

/**
 * Deflates each page by itself, perhaps in another thread. The bytes that it is given are
 * overwritten once it has returned.
 */
export type DeflateBatch = (batch: Batch) => Promise<Batch>;

const BATCH_SIZE = 1 << 18;
/** How many batches are on their way before the first must be back. */
const BATCHES_AHEAD = 8;

const partsOf = ({ bytes, ends }: Batch): Uint8Array[] =>
  ends.map((end, index) => bytes.subarray(ends[index - 1] ?? 0, end));

export function deflatingHere(deflate: Deflate): DeflateBatch {
  return (batch) => {
    const parts = partsOf(batch).map(deflate);
    const ends: number[] = [];
    for (const { length } of parts) ends.push((ends.at(-1) ?? 0) + length);
    return Promise.resolve({ bytes: concat(parts), ends });
  };
}

/**
 * Has pages deflated while later ones are painted. Where each goes into the file depends only on
 * their sizes, and not on which thread deflates them or how long it takes.
 */
export class PageContents {
  /** Where the next page is painted. */
  readonly painted = new PdfBytes();
  private ends: number[] = [];
  private references: string[] = [];
  private readonly sent: { references: string[]; deflated: Promise<Batch> }[] = [];

  constructor(
    private readonly file: PdfFile,
    private readonly deflateBatch: DeflateBatch,
  ) {}

  /** Gives a reference to the stream of what has been painted since the last call. */
  endPage(): string {
    const reference = this.file.reserve();
    this.references.push(reference);
    this.ends.push(this.painted.size);
    if (this.painted.size >= BATCH_SIZE) this.send();
    return reference;
  }

  get isFarAhead(): boolean {
    return this.sent.length > BATCHES_AHEAD;
  }

  async writeOldest(): Promise<void> {
    const oldest = this.sent.shift();
    if (!oldest) return;
    partsOf(await oldest.deflated).forEach((data, index) =>
      this.file.deflatedStream('', data, oldest.references[index]),
    );
  }

  async finish(): Promise<void> {
    if (this.ends.length) this.send();
    while (this.sent.length) await this.writeOldest();
  }

  private send(): void {
    const deflated = this.deflateBatch({ bytes: this.painted.takeFleeting(), ends: this.ends });
    // A failure is thrown when its turn comes.
    deflated.catch(() => undefined);
    this.sent.push({ references: this.references, deflated });
    this.ends = [];
    this.references = [];
  }
}
