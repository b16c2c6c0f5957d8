import type { Descriptor } from '../../afp/linedata/descriptor';
import type { Field } from '../../afp/structured-fields';
import { toHex } from '../../base/bytes';
import { turnSize } from '../../base/geometry';
import { movementTable, NEW_PAGE, SINGLE_SPACE, type Movement } from '../records/carriage-control';
import { controlBytes } from '../records/data-format';
import { Conditions, doesNothing, type Outcome } from './conditions';
import type { Formatter, Session } from './session';

// Line Data, chapter 3, and LND in chapter 5. Each LND names the next one if spacing and the next
// if skipping, and flags where the page ends. A skip follows the second chain until it meets its
// channel; if the page ends first, the search starts again at the top of a new page.

/** Where a page stands before any carriage control has moved on to it. */
const ABOVE_FIRST_LINE = -1;

/**
 * Formats traditional line data: each record moves along the line descriptors and prints on one.
 */
export class LineFormatter implements Formatter {
  private line = ABOVE_FIRST_LINE;
  private baseline = 0;
  private printedBaseline = 0;
  /** The first record of the subpage, and how many rows the page had before it. */
  private subpage?: { record: number; rows: number };
  private printedOnLine = false;
  /** A machine code has moved down a page that has nothing on it yet. */
  private movedOnBlankPage = false;
  private hasMetRecord = false;
  private ignoresSpacing = false;
  private readonly conditions: Conditions;
  private readonly movements: (Movement | undefined)[];
  private readonly isMachine: boolean;

  constructor(
    private readonly session: Session,
    movements?: (Movement | undefined)[],
  ) {
    const { format, page } = session.setting.records;
    this.conditions = new Conditions(session);
    this.movements = movements ?? movementTable(format.carriageControl, page);
    this.isMachine = format.carriageControl === 'machine';
  }

  copy(session: Session): LineFormatter {
    const copy = new LineFormatter(session, this.movements);
    Object.assign(copy, this, { session, conditions: this.conditions.copy(session) });
    return copy;
  }

  private get descriptors(): Descriptor[] {
    return this.session.dataMap.descriptors;
  }

  format(): void {
    const { session, conditions } = this;
    const { records } = session.setting;
    const movement = this.movementOf(records.firstByteAt(session.record));
    conditions.enterPageFormat();
    if (this.isMachine && this.line === ABOVE_FIRST_LINE) this.enter(0);
    if (
      movement === NEW_PAGE &&
      records.format.carriageControl === 'none' &&
      records.at(session.record).length === 1
    ) {
      this.endPage();
      session.causes.push({ kind: 'formFeed', record: session.record });
      return;
    }
    if (!this.isMachine && !this.move(movement, session.record)) return;
    this.ignoresSpacing = false;
    this.subpage ??= { record: session.record, rows: session.rows.length };
    if (movement.prints && !this.print()) return;
    if (this.isMachine) this.move(movement, session.next);
    // Line Data, chapter 4, "Invoke Data Map", the note: a skip that is the very first record
    // starts a page.
    if (!this.hasMetRecord && !movement.prints && movement.channel) this.movedOnBlankPage = true;
    this.hasMetRecord = true;
  }

  place(field: Field): void {
    const { session } = this;
    this.subpage ??= { record: session.record, rows: session.rows.length };
    const baseline =
      this.line === ABOVE_FIRST_LINE ? (this.descriptors[0]?.baseline ?? 0) : this.baseline;
    session.rows.push({
      record: session.record,
      descriptor: Math.max(0, this.line),
      baseline,
      field,
    });
  }

  endPage(): void {
    const { pending } = this.conditions;
    this.conditions.endSubpage();
    this.closePage();
    if (pending) this.act(pending, this.session.next);
  }

  private movementOf(code: number | undefined): Movement {
    if (code === undefined) return SINGLE_SPACE;
    const movement = this.movements[code];
    if (movement) return movement;
    const { records, report } = this.session.setting;
    const shown = this.isMachine
      ? `X'${toHex([code])}'`
      : `"${records.page.decode(Uint8Array.of(code))}"`;
    const message =
      `${shown} is not a carriage control, so the line is single-spaced. If the data has none, ` +
      'say so (--cc none).';
    report.warn('unknown-carriage-control', message, { record: this.session.record + 1 });
    return SINGLE_SPACE;
  }

  /** False if a condition ended the page. */
  private print(): boolean {
    const { session, conditions } = this;
    const { records } = session.setting;
    const hasTests = this.descriptors[this.line]?.nextCondition;
    const outcome = hasTests
      ? conditions.test(this.line, records.at(session.record, controlBytes(records.format)))
      : undefined;
    const acting = outcome && !doesNothing(outcome) ? outcome : undefined;
    if (acting?.timing === 'beforeLine') return this.act(acting, session.record);
    if (acting?.timing === 'beforeSubpage' && this.subpage) {
      session.rows.length = this.subpage.rows;
      return this.act(acting, this.subpage.record);
    }
    session.rows.push({ record: session.record, descriptor: this.line, baseline: this.baseline });
    this.printedBaseline = this.baseline;
    this.printedOnLine = true;
    if (outcome?.timing === 'afterSubpage') conditions.pending = outcome;
    return acting?.timing === 'afterLine' ? this.act(acting, session.next) : true;
  }

  private act(outcome: Outcome, resumeAt: number): false {
    if (doesNothing(outcome)) {
      this.conditions.pending = undefined;
    } else {
      this.movedOnBlankPage = false;
      this.closePage();
      this.conditions.act(outcome, resumeAt);
      this.ignoresSpacing = !outcome.spaceThenPrint;
    }
    return false;
  }

  private closePage(): void {
    if (this.session.rows.length || this.movedOnBlankPage) this.session.emitPage();
    this.line = ABOVE_FIRST_LINE;
    this.baseline = 0;
    this.printedBaseline = 0;
    this.subpage = undefined;
    this.movedOnBlankPage = false;
  }

  /**
   * False if an AFTER SUBPAGE action was taken on the way, and formatting resumes at the record
   * given.
   */
  private move(movement: Movement, resumeAt: number): boolean {
    const { session, conditions } = this;
    const { rows } = session;
    const from = this.line;
    if (movement === NEW_PAGE) this.turnPage(0, 'formFeed');
    else if (movement.channel) this.skip(movement.channel);
    else this.space(this.ignoresSpacing && !this.isMachine ? 1 : movement.lines);
    const turned = rows !== session.rows;
    if (this.isMachine && !turned && this.line !== from && !rows.length) {
      this.movedOnBlankPage = true;
    }
    const { pending } = conditions;
    if (!pending || this.subpage) return true;
    this.act(pending, resumeAt);
    return doesNothing(pending);
  }

  private space(lines: number): void {
    if (this.line === ABOVE_FIRST_LINE) {
      this.enter(0);
      lines--;
    }
    for (; lines > 0; lines--) {
      const controls = this.descriptors[this.line]?.line;
      const next = (controls?.nextIfSpacing ?? 0) - 1;
      // What is left of the spacing is not carried over to the new page.
      if (controls?.endsPageIfSpacing || !this.descriptors[next]) {
        this.turnPage(0, 'lastLine');
        return;
      }
      if (!this.enter(next)) return;
    }
  }

  private skip(channel: number): void {
    const { descriptors, session } = this;
    const has = (index: number): boolean => descriptors[index]?.line?.channel === channel;
    const first = descriptors.findIndex((_, index) => has(index));
    if (first < 0) {
      session.fault(
        'missing-channel',
        `The data skips to channel ${channel}, ` +
          `but no line of page format ${session.dataMap.name} has that channel.`,
        { channel, pageFormat: session.dataMap.name },
      );
      if (channel === 1) this.turnPage(0, channel);
      else this.space(1);
      return;
    }
    if (this.line === ABOVE_FIRST_LINE) {
      this.turnPage(first, channel);
      return;
    }
    if (this.isMachine && has(this.line) && !this.printedOnLine) return;
    let found: number | undefined = this.line;
    for (let steps = 0; found !== undefined && (steps === 0 || !has(found)); steps++) {
      const controls: Descriptor['line'] = descriptors[found]?.line;
      found =
        !controls || controls.endsPageIfSkipping || steps > descriptors.length
          ? undefined
          : controls.nextIfSkipping - 1;
    }
    // A relative line may be used again and again within its subpage, except by channel 1.
    const isHere = (index: number | undefined): boolean =>
      index !== undefined && this.subpageOf(index) === this.subpageOf(this.line);
    const again = descriptors.findIndex(
      ({ relative }, index) => relative && has(index) && isHere(index),
    );
    if (!isHere(found) && channel !== 1 && again >= 0) found = again;
    if (found === undefined) this.turnPage(first, channel);
    else this.jump(found);
  }

  private subpageOf(index: number): number | undefined {
    return this.descriptors[index]?.line?.subpage;
  }

  /** A number for `why` is the channel that was skipped to. */
  private turnPage(line: number, why: number | 'formFeed' | 'lastLine' | 'bottom'): void {
    if (this.line !== ABOVE_FIRST_LINE) {
      if (this.subpage) this.conditions.endSubpage();
      this.closePage();
      const { record, causes } = this.session;
      causes.push(
        typeof why === 'number' ? { kind: 'channel', channel: why, record } : { kind: why, record },
      );
    }
    this.enter(0);
    if (line) this.jump(line);
  }

  /** A line in another subpage is measured from that subpage's first line. */
  private jump(line: number): void {
    let first = line;
    while (first > 0 && this.subpageOf(first - 1) === this.subpageOf(line)) first--;
    if (first === line || this.subpageOf(line) === this.subpageOf(this.line) || this.enter(first)) {
      this.enter(line);
    }
  }

  /** False if a relative line fell off the page, so that a new one was started. */
  private enter(line: number): boolean {
    const { baseline, relative, turn } = this.descriptors[line] ?? { turn: 0 };
    const startsSubpage =
      this.line !== ABOVE_FIRST_LINE && this.subpageOf(line) !== this.subpageOf(this.line);
    const from = startsSubpage ? this.printedBaseline : this.baseline;
    let position = this.baseline;
    if (baseline !== undefined) position = relative ? from + baseline : baseline;
    if (
      relative &&
      position >= turnSize(this.session.dataMap.environment, turn).height &&
      this.line !== ABOVE_FIRST_LINE
    ) {
      this.turnPage(0, 'bottom');
      return false;
    }
    if (position < 0) {
      this.session.fault('off-page', 'A relative line goes above the top of the page.');
    }
    if (startsSubpage && this.subpage) {
      this.conditions.endSubpage();
      this.subpage = undefined;
    }
    this.line = line;
    this.baseline = Math.max(0, position);
    this.printedOnLine = false;
    return true;
  }
}
