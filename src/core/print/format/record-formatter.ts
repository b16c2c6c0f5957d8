import { type Descriptor, type RecordControls } from '../../afp/linedata/descriptor';
import { isXmlFormat, type DataMap } from '../../afp/linedata/page-map';
import type { Field } from '../../afp/structured-fields';
import { cached } from '../../base/collections';
import { turnSize } from '../../base/geometry';
import type { Row } from '../pages';
import { chainsOf } from './chains';
import { Conditions, doesNothing, type Outcome } from './conditions';
import { idOf, isDefaultLayout, isLayout, layoutWithId } from './layout-keys';
import { marginsAlong } from './margins';
import { columnsOf } from './selected';
import type { Formatter, Session } from './session';

// Line Data, chapter 5, RCD. Bodies flow down the page until one would pass the bottom margin. A
// page header or trailer is kept, and printed when the page ends. A group header is kept too, and
// printed before the first body of its group on each page. XML is laid out alike (XMD), but that a
// header or trailer may be made of several elements.

/** A record that is kept to be printed on each page. */
interface Saved {
  descriptor: number;
  record?: number;
}

type KeptRole = Exclude<RecordControls['role'], 'body'>;

/** What a page format keeps for the length of the job. */
interface Memory extends Record<KeptRole, readonly Saved[]> {
  nextPageNumber?: number;
}

function firstMemory({ descriptors }: DataMap): Memory {
  const memory: Memory = { pageHeader: [], pageTrailer: [], groupHeader: [] };
  descriptors.forEach((layout, descriptor) => {
    const role = isLayout(layout) && isDefaultLayout(layout) && layout.record?.role;
    if (role === 'pageHeader' || role === 'pageTrailer') memory[role] = [{ descriptor }];
  });
  return memory;
}

/**
 * Formats record-format line data: each record picks its layout by its id, and the page fills from
 * the top margin.
 */
export class RecordFormatter implements Formatter {
  /** Of the last body or group header on the page, with its extra space. */
  private baseline?: number;
  private groupHeaderDue = true;
  private pageStart?: number;
  private pageNumber?: number;
  /**
   * The page format that the page number was last set for, and which start of a page format that
   * was.
   */
  private counting?: { dataMap: DataMap; invocation: number };
  /** Whether there has been a page eject, a group header or a body. */
  private hasStarted = false;
  /**
   * The page has taken a record, so that it prints with its header and trailer even if it gets no
   * body.
   */
  private isPageOpen = false;
  /** The headers and trailers that an element can still add to. */
  private unfinished: readonly KeptRole[] = [];
  private readonly memories = new Map<DataMap, Memory>();
  private readonly conditions: Conditions;

  constructor(private readonly session: Session) {
    this.conditions = new Conditions(session);
  }

  copy(session: Session): RecordFormatter {
    const copy = new RecordFormatter(session);
    const memories = new Map([...this.memories].map(([key, memory]) => [key, { ...memory }]));
    Object.assign(copy, this, { session, memories, conditions: this.conditions.copy(session) });
    return copy;
  }

  private get memory(): Memory {
    return cached(this.memories, this.session.dataMap, () => firstMemory(this.session.dataMap));
  }

  private get hasPage(): boolean {
    return this.isPageOpen || this.session.rows.length > 0;
  }

  format(): void {
    const { session, conditions } = this;
    const { records } = session.setting;
    const record = records.at(session.record);
    conditions.enterPageFormat();
    this.countPages();
    const id = idOf(record, records, session.dataMap);
    const index = layoutWithId(id, records, session.dataMap);
    const layout = session.dataMap.descriptors[index];
    if (!layout?.record) {
      // Line Data, chapter 3, "Data Map Transmission Subcase with XMDs": it is passed over.
      if (isXmlFormat(session.dataMap)) return;
      const values = {
        recordId: records.page.decode(id).trimEnd(),
        pageFormat: session.dataMap.name,
      };
      const message = `No layout of page format ${values.pageFormat} has the record id "${values.recordId}".`;
      session.fault('missing-layout', message, values);
      return;
    }
    const { role, newPage, inGroup } = layout.record;
    const overflows = role === 'body' && session.rows.length > 0 && !this.fits(index, inGroup);
    if (overflows || (newPage && this.hasPage)) {
      // A condition that waited for the end of the page may start another page format, so the
      // record is read again.
      session.next = session.record;
      this.endPage();
      session.causes.push({
        kind: newPage ? 'newPage' : 'bottom',
        record: session.record,
      });
      return;
    }
    this.pageStart ??= session.record;
    const outcome = layout.nextCondition
      ? conditions.test(index, columnsOf(record, records, session.dataMap))
      : undefined;
    const acting = outcome && !doesNothing(outcome) ? outcome : undefined;
    if (acting?.timing === 'beforeLine') {
      this.act(acting, session.record);
      return;
    }
    if (acting?.timing === 'beforeSubpage') {
      session.rows.length = 0;
      this.isPageOpen = false;
      this.act(acting, this.pageStart);
      return;
    }
    this.accept(index, layout.record);
    if (outcome?.timing === 'afterSubpage') conditions.pending = outcome;
    if (acting?.timing === 'afterLine') this.act(acting, session.next);
  }

  place(field: Field): void {
    const { session } = this;
    const last = session.rows.at(-1);
    session.rows.push({
      record: session.record,
      descriptor: last?.descriptor ?? 0,
      baseline: last?.baseline ?? this.topMargin(0),
      field,
    });
  }

  endPage(): void {
    const { pending } = this.conditions;
    this.conditions.endSubpage();
    this.conditions.pending = undefined;
    if (pending && !doesNothing(pending)) this.act(pending, this.session.next);
    else this.closePage();
  }

  private act(outcome: Outcome, resumeAt: number): void {
    this.closePage();
    this.conditions.act(outcome, resumeAt);
  }

  private accept(descriptor: number, { role, inGroup, newPage }: RecordControls): void {
    const { session, memory } = this;
    const saved = { descriptor, record: session.record };
    // Line Data, RCD, "Logical Page Eject Processing": only the eject at the very start presents
    // nothing.
    this.hasStarted ||= newPage || role === 'body' || role === 'groupHeader';
    this.isPageOpen = this.hasStarted;
    for (const { descriptor: field } of chainsOf(session.dataMap, descriptor).fields) {
      this.pageNumber = field.record?.resetPageNumber ?? this.pageNumber;
    }
    if (role !== 'body') {
      this.keep(saved, role);
      return;
    }
    if (!this.fits(descriptor, inGroup)) {
      session.fault('off-page', 'The record does not fit between the top and bottom margins.');
    }
    if (!inGroup) memory.groupHeader = [];
    if (this.unfinished.includes('groupHeader')) {
      this.unfinished = this.unfinished.filter((other) => other !== 'groupHeader');
    }
    for (const row of this.rowsFor(saved, inGroup)) {
      const layout = this.layout(row.descriptor);
      const baseline = this.baselineOf(row.descriptor, this.baseline);
      session.rows.push({ record: row.record, descriptor: row.descriptor, baseline });
      this.baseline = baseline + (layout?.record?.extraSpace ?? 0);
    }
    this.groupHeaderDue = false;
  }

  /** Line Data, XMD, flag bit 23. */
  private keep(saved: Saved, role: KeptRole): void {
    const { memory } = this;
    const isUnfinished = this.unfinished.includes(role);
    const adds = isUnfinished && this.layout(saved.descriptor)?.xml?.continues;
    memory[role] = adds ? [...memory[role], saved] : [saved];
    if (!isUnfinished) this.unfinished = [...this.unfinished, role];
    this.groupHeaderDue ||= role === 'groupHeader';
  }

  /** Each piece is placed from the one before it. */
  private stacked(pieces: readonly Saved[], from: number | undefined): Row[] {
    let baseline = from;
    return pieces.map((piece) => {
      baseline = this.baselineOf(piece.descriptor, baseline);
      return { record: piece.record, descriptor: piece.descriptor, baseline };
    });
  }

  /** A group header prints only once a body of its group comes. */
  private rowsFor(body: Saved, inGroup: boolean): Saved[] {
    return inGroup && this.groupHeaderDue ? [...this.memory.groupHeader, body] : [body];
  }

  private layout(descriptor: number): Descriptor | undefined {
    return this.session.dataMap.descriptors[descriptor];
  }

  private topMargin(descriptor: number): number {
    return marginsAlong(this.session.dataMap, this.layout(descriptor)?.turn ?? 0).top;
  }

  private baselineOf(descriptor: number, after = this.topMargin(descriptor)): number {
    const { baseline, relative } = this.layout(descriptor) ?? {};
    if (baseline === undefined) return after;
    if (relative) return after + baseline;
    return baseline;
  }

  private fits(body: number, inGroup: boolean): boolean {
    const { dataMap } = this.session;
    let after = this.baseline;
    return this.rowsFor({ descriptor: body }, inGroup).every(({ descriptor }) => {
      const { relative, record, turn = 0 } = this.layout(descriptor) ?? {};
      const baseline = this.baselineOf(descriptor, after);
      after = baseline + (record?.extraSpace ?? 0);
      let position = baseline;
      let lowest = baseline + (record?.endSpace ?? 0);
      for (const { index, descriptor: field } of chainsOf(dataMap, descriptor).fields) {
        if (index === descriptor || !field.relative) continue;
        position += field.baseline ?? 0;
        lowest = Math.max(lowest, position);
      }
      const isChecked = relative === true || Boolean(record?.endSpace);
      return (
        !isChecked ||
        lowest <= turnSize(dataMap.environment, turn).height - marginsAlong(dataMap, turn).bottom
      );
    });
  }

  /**
   * Line Data, BDM, "Page Count Control (X'7C') Triplet": the number is set each time a page format
   * is started.
   */
  private countPages(): void {
    const { dataMap, invocations } = this.session;
    if (this.counting?.invocation === invocations) return;
    const { mode, first } = dataMap.pageCount ?? { mode: 'continue', first: 1 };
    // A stopped count stands at the last number used, and a running one at the next.
    const lastUsed =
      this.pageNumber &&
      this.pageNumber - Number(this.counting?.dataMap.pageCount?.mode !== 'stop');
    const starts = {
      reset: first,
      resume: this.memory.nextPageNumber ?? first,
      stop: lastUsed === undefined ? first : Math.max(1, lastUsed),
      continue: lastUsed === undefined ? first : lastUsed + 1,
    };
    this.pageNumber = starts[mode];
    this.counting = { dataMap, invocation: invocations };
  }

  countComposedPage(): void {
    this.countPages();
    if (this.session.dataMap.pageCount?.countsComposed) this.countPage();
  }

  private countPage(): void {
    this.pageNumber =
      (this.pageNumber ?? 1) + Number(this.session.dataMap.pageCount?.mode !== 'stop');
    this.memory.nextPageNumber = this.pageNumber;
  }

  private closePage(): void {
    const { session, memory } = this;
    if (this.hasPage) {
      session.rows.unshift(...this.stacked(memory.pageHeader, 0));
      session.rows.push(...this.stacked(memory.pageTrailer, this.baseline));
      session.emitPage(this.pageNumber ?? 1);
      this.countPage();
    }
    this.baseline = undefined;
    this.pageStart = undefined;
    this.unfinished = this.unfinished.filter((role) => role === 'groupHeader');
    this.isPageOpen = false;
    this.groupHeaderDue = true;
  }
}
