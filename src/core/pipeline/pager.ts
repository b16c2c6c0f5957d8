import { cached } from '../base/collections';
import { sidesOfJob, type Job } from '../print/job';
import type { Page, Row } from '../print/pages';
import type { SheetSide } from '../print/sheets';
import { Landmarks } from './landmarks';

/** Where a record first prints. */
export interface Landing {
  /** Counted from 0. */
  position: number;
  page: Page;
  row: Row;
}

/** Goes through the sides of a job once, and can give again any that it has passed. */
interface SideStore {
  sides(): Iterator<SheetSide>;
  at(position: number): SheetSide | undefined;
}

/** Keeps every side, or only the latest. */
function keptSides(job: Job, which: 'all' | 'latest'): SideStore {
  const kept = new Map<number, SheetSide>();
  return {
    *sides() {
      let position = 0;
      for (const side of sidesOfJob(job)) {
        if (which === 'latest') kept.clear();
        kept.set(position++, side);
        yield side;
      }
    },
    at: (position) => kept.get(position),
  };
}

/** What is known of a job, as far as it has been formatted. */
export class Progress {
  readonly landmarks = new Landmarks();
  readonly sheetsByBin = new Map<number, number>();
  /** For each side, the latest record that has printed by then. */
  readonly reached: number[] = [];
  pages = 0;
  isComplete = false;
  /** An error has ended the job before its data did. */
  hasFailed = false;
  private latest?: SheetSide;
  private readonly store: SideStore;
  private readonly source: Iterator<SheetSide>;

  /**
   * Without `keepsSides`, only the latest can be had, and a job of any length takes little memory.
   */
  constructor(
    private readonly job: Job,
    options: { keepsSides: boolean } | SideStore = { keepsSides: true },
  ) {
    this.store = 'at' in options ? options : keptSides(job, options.keepsSides ? 'all' : 'latest');
    this.source = this.store.sides();
  }

  get count(): number {
    return this.reached.length;
  }

  /** Of those that have been formatted. */
  at(position: number): SheetSide | undefined {
    if (position >= this.count) return undefined;
    return position === this.count - 1 ? this.latest : this.store.at(position);
  }

  advance(): void {
    const next = this.job.drawer.setting.report.attempt(() => this.source.next());
    this.hasFailed = !next;
    if (!next || next.done) {
      this.isComplete = true;
      return;
    }
    this.latest = next.value;
    this.landmarks.take(next.value, this.count);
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

  /** Where the progress is that of an earlier job, `rebind` makes one of its sides this job's. */
  constructor(
    readonly job: Job,
    readonly progress = new Progress(job),
    private readonly rebind?: (side: SheetSide) => SheetSide,
  ) {}

  /** How many sides have been formatted so far. */
  get count(): number {
    return this.progress.count;
  }

  get isComplete(): boolean {
    return this.progress.isComplete;
  }

  /** Counted from 0. */
  at(position: number): SheetSide | undefined {
    while (this.count <= position && !this.isComplete) this.progress.advance();
    const { rebind } = this;
    const side = this.progress.at(position);
    if (!side || !rebind) return side;
    return cached(this.rebound, side, () => rebind(side));
  }

  /** Those that have been formatted so far, all at once. It is not for a sample, which may be long. */
  sides(): SheetSide[] {
    return Array.from({ length: this.count }, (_, position) => this.at(position) as SheetSide);
  }

  /** Goes through the whole job. */
  *[Symbol.iterator](): Generator<SheetSide> {
    for (let position = 0; ; position++) {
      const side = this.at(position);
      if (!side) return;
      yield side;
    }
  }

  /** The first side that prints with a part of the definitions. The test must not go by the data. */
  find(test: (side: SheetSide) => boolean): number | undefined {
    const { positions } = this.progress.landmarks;
    for (let index = 0; ; index++) {
      while (index >= positions.length && !this.isComplete) this.progress.advance();
      const side = this.at(positions[index] ?? -1);
      if (!side) return undefined;
      if (test(side)) return positions[index];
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
