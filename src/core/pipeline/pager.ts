import { cached } from '../base/collections';
import { sidesOfJob, type Job } from '../print/job';
import type { Page, Row } from '../print/pages';
import type { SheetSide } from '../print/sheets';

/** Where a record first prints. */
export interface Landing {
  /** Counted from 0. */
  position: number;
  page: Page;
  row: Row;
}

/** The sides of a job, as far as they have been formatted. */
export class Progress {
  readonly sides: SheetSide[] = [];
  readonly sheetsByBin = new Map<number, number>();
  /** For each side, the latest record that has printed by then. */
  readonly reached: number[] = [];
  pages = 0;
  isComplete = false;
  /** An error has ended the job before its data did. */
  hasFailed = false;
  private readonly source: Iterator<SheetSide>;

  /**
   * Without `keepsSides`, only the latest can be had, and a job of any length takes little memory.
   */
  constructor(
    private readonly job: Job,
    private readonly options = { keepsSides: true },
  ) {
    this.source = sidesOfJob(job);
  }

  advance(): void {
    const next = this.job.drawer.setting.report.attempt(() => this.source.next());
    this.hasFailed = !next;
    if (!next || next.done) {
      this.isComplete = true;
      return;
    }
    const position = this.sides.push(next.value) - 1;
    if (!this.options.keepsSides) Reflect.deleteProperty(this.sides, position - 1);
    const { side, controls, pages } = next.value;
    if (side === 'front') {
      this.sheetsByBin.set(controls.bin, (this.sheetsByBin.get(controls.bin) ?? 0) + 1);
    }
    let reached = this.reached.at(-1) ?? -1;
    for (const { page } of pages) {
      if (page) this.pages++;
      reached = Math.max(reached, page?.lastRecord ?? -1);
    }
    this.reached.push(reached);
  }
}

/** Formats a job only as far as it is asked about. */
export class Pager {
  private readonly rebound = new WeakMap<SheetSide, SheetSide>();

  /** Where the progress is that of an earlier job, `rebind` makes one of its pages this job's. */
  constructor(
    readonly job: Job,
    readonly progress = new Progress(job),
    private readonly rebind?: (page: Page) => Page,
  ) {}

  /** How many sides have been formatted so far. */
  get count(): number {
    return this.progress.sides.length;
  }

  get isComplete(): boolean {
    return this.progress.isComplete;
  }

  /** Counted from 0. */
  at(position: number): SheetSide | undefined {
    while (this.count <= position && !this.isComplete) this.progress.advance();
    const { rebind } = this;
    const side = this.progress.sides[position];
    if (!side || !rebind) return side;
    return cached(this.rebound, side, () => ({
      ...side,
      pages: side.pages.map(({ position: slot, page }) => ({
        position: slot,
        page: page && rebind(page),
      })),
    }));
  }

  /** Those that have been formatted so far. */
  sides(): SheetSide[] {
    return this.progress.sides.map((_, position) => this.at(position) as SheetSide);
  }

  find(test: (side: SheetSide) => boolean): number | undefined {
    for (let position = 0; ; position++) {
      const side = this.at(position);
      if (!side) return undefined;
      if (test(side)) return position;
    }
  }

  /** A record that only starts a page, or is a command, lands nowhere. */
  landingOf(record: number): Landing | undefined {
    while ((this.progress.reached.at(-1) ?? -1) < record && !this.isComplete) {
      this.progress.advance();
    }
    const first = this.reaches(record) ?? this.count;
    // A back may hold an earlier page than its front.
    for (const position of [first, first + 1]) {
      for (const { page } of this.at(position)?.pages ?? []) {
        const row = page?.rows.find((found) => found.record === record);
        if (page && row) return { position, page, row };
      }
    }
    return undefined;
  }

  /** The first side, of those formatted so far, by which the job has got as far as a record. */
  reaches(record: number): number | undefined {
    let first = 0;
    let last = this.progress.reached.length;
    while (first < last) {
      const middle = (first + last) >> 1;
      if ((this.progress.reached[middle] ?? 0) < record) first = middle + 1;
      else last = middle;
    }
    return first < this.progress.reached.length ? first : undefined;
  }
}
