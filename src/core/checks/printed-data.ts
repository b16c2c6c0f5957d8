import { padBytes } from '../base/bytes';
import { cached } from '../base/collections';
import type { Report } from '../base/diagnostics';
import type { Build } from '../pipeline/pipeline';
import type { FormatSetting } from '../print/format/setting';
import type { Page, Row } from '../print/pages';
import { movementTable, type Movement } from '../print/records/carriage-control';
import type { SheetSide } from '../print/sheets';
import { originsOf } from '../scene/targets';
import { markingFix, RecordLedger, whyUnprinted, type Unprinted } from '../scene/unprinted';
import { CharacterChecker } from './characters';

/** How records have come to a line that has a channel. */
interface Arrivals {
  bySkip: boolean;
  /** The first that came by spacing. */
  bySpacing?: number;
}

/**
 * Looks at what becomes of each record's bytes. Any that neither print nor steer the job are
 * reported.
 */
export class DataChecker {
  private readonly ledger: RecordLedger;
  private readonly characters: CharacterChecker;
  private readonly movements: (Movement | undefined)[];
  /** 1 for each record that has been on a page. */
  private seen: Uint8Array = new Uint8Array(1024);
  private readonly arrivals = new Map<string, Arrivals>();

  constructor(
    private readonly build: Build,
    private readonly formatting: FormatSetting,
    private readonly report: Report,
  ) {
    const { page, format } = formatting.records;
    this.ledger = new RecordLedger(build, formatting);
    this.characters = new CharacterChecker(build, formatting, report);
    this.movements = movementTable(format.carriageControl, page);
  }

  /** On a side that `isKnown`, each byte that prints has been found to be a character before. */
  checkPage(page: Page, side: SheetSide, isKnown: boolean): void {
    page.rows.forEach((row, index) => {
      // Copies and repeated headers bring a record more than once.
      if (row.record === undefined || !this.isNew(row.record) || row.field) return;
      if (!isKnown) this.characters.checkRow(page, row);
      this.noteArrival(page, row, row.record);
      for (const unprinted of this.ledger.ofRow({ side, page, index })) {
        this.warn(unprinted, row.record);
      }
    });
  }

  /** Once every page has been checked. */
  finish(): void {
    for (let record = 0; record < this.formatting.records.count; record++) {
      const lost = this.seen[record] ? [] : this.ledger.ofLostRecord(record);
      // The formatter has its own error for a record that no layout takes.
      for (const unprinted of lost) {
        if (unprinted.mark.reason !== 'no-layout') this.warn(unprinted, record);
      }
    }
    for (const [element, { bySkip, bySpacing }] of this.arrivals) {
      if (!bySkip || bySpacing === undefined) continue;
      const message =
        'Other records skip to this line by its channel, ' +
        'but this one runs on to it because the lines before it are used up. ' +
        'It prints in fields that were meant for another kind of record.';
      this.report.warn('line-overrun', message, { element, record: bySpacing + 1 });
    }
  }

  private isNew(record: number): boolean {
    if (record >= this.seen.length) this.seen = padBytes(this.seen, record * 2, 0);
    const isNew = !this.seen[record];
    this.seen[record] = 1;
    return isNew;
  }

  private warn(unprinted: Unprinted, record: number): void {
    if (unprinted.isMeant) return;
    this.report.add({
      code: 'unprinted-data',
      severity: 'warning',
      message: whyUnprinted(unprinted),
      place: { element: unprinted.owner, record: record + 1 },
      fix: markingFix(unprinted, this.build.project.editor),
    });
  }

  /**
   * Running on to channel 1 is a page's ordinary overflow, and a line with no fields takes any
   * record alike.
   */
  private noteArrival(page: Page, row: Row, record: number): void {
    const { records } = this.formatting;
    const descriptor = page.dataMap?.descriptors[row.descriptor];
    if (!descriptor?.nextField || (descriptor.line?.channel ?? 0) < 2) return;
    const element = originsOf(this.build, page)[row.descriptor]?.line;
    if (!element) return;
    // A machine code moves the paper after its record, for the next one.
    const mover =
      records.format.carriageControl === 'machine'
        ? records.at(Math.max(0, record - 1))
        : records.at(record);
    const movement = this.movements[mover[0] ?? -1];
    const arrivals = cached(this.arrivals, element, (): Arrivals => ({ bySkip: false }));
    if (movement?.channel) arrivals.bySkip = true;
    else if (movement?.lines !== 0) arrivals.bySpacing ??= record;
  }
}
