import type { ConditionControl, Test } from '../../afp/linedata/conditions';
import type { Descriptor } from '../../afp/linedata/descriptor';
import type { DataMap } from '../../afp/linedata/page-map';
import { compareBytes, padBytes } from '../../base/bytes';
import { type Cause, type Firing } from '../pages';
import { chainsOf } from './chains';
import { selectBytes } from './selection';
import type { Session } from './session';

// Line Data, chapter 3, "Using Conditional Processing in a Page Definition". Bytes are compared as
// unsigned numbers in the data's own code page. A BEFORE action formats the line or the subpage
// again under what it starts, so a print server ignores such actions for what it is formatting a
// second time.

export interface Outcome extends Firing {
  spaceThenPrint: boolean;
}

export const HOLDS = {
  eq: (order: number) => order === 0,
  ne: (order: number) => order !== 0,
  lt: (order: number) => order < 0,
  le: (order: number) => order <= 0,
  gt: (order: number) => order > 0,
  ge: (order: number) => order >= 0,
  always: () => true,
};

function startsCopyGroup(cause: Cause): boolean {
  if (cause.kind === 'command') return cause.starts === 'copyGroup';
  return cause.kind === 'condition' && cause.firing.copyGroup.action !== 'none';
}

/**
 * Tests records, keeps the values that CHANGE compares with, and guards against formatting a record
 * for ever.
 */
export class Conditions {
  /** An AFTER SUBPAGE action that waits for its subpage to end. */
  pending?: Outcome;
  private remembered = new Map<number, Uint8Array>();
  private rememberedIn?: DataMap;
  /**
   * What CHANGE last saw in each place of a record, in any page format. Only a warning needs it.
   */
  private readonly lastKeys = new Map<string, Uint8Array>();
  private acted?: Outcome;
  private guardedRecord = -1;
  private guardsSubpage = false;
  private readonly controls: Map<number, ConditionControl>;

  constructor(private readonly session: Session) {
    this.controls = new Map(
      session.setting.pageMap.conditions.map((control) => [control.id, control]),
    );
  }

  copy(session: Session): Conditions {
    const copy = new Conditions(session);
    Object.assign(copy, this, {
      session,
      remembered: new Map(this.remembered),
      lastKeys: new Map(this.lastKeys),
    });
    return copy;
  }

  /** The first true test on this descriptor's chain that may act now. */
  test(descriptor: number, data: Uint8Array): Outcome | undefined {
    const { dataMap, setting } = this.session;
    const base = dataMap.descriptors[descriptor];
    if (!base?.nextCondition || this.pending) return undefined;
    for (const { index, descriptor: selector } of chainsOf(dataMap, descriptor).conditions) {
      let value = selectBytes(data, selector, base);
      if (value.length) setting.onTest?.(this.session.record, value);
      const isDelimited = Boolean(selector.record?.fieldNumber && base.record?.delimiter.length);
      // It is kept, and as a part of its record it would keep a whole block of the data in memory.
      value = isDelimited
        ? padBytes(value, selector.length, setting.records.page.blank)
        : value.slice();
      // If any of the field lies past the end of the record, not even OTHERWISE is true.
      const outcome =
        value.length < selector.length
          ? undefined
          : this.firstTrue(selector.condition ?? 0, value, index);
      if (outcome) this.session.firings.push(outcome);
      if (outcome && !this.isGuarded(outcome)) return outcome;
      if (outcome) this.warnOfLoop(outcome);
    }
    return undefined;
  }

  private firstTrue(id: number, value: Uint8Array, descriptor: number): Outcome | undefined {
    const { record, dataMap } = this.session;
    for (
      let control = this.controls.get(id);
      control;
      control = control.next ? this.controls.get(control.next) : undefined
    ) {
      const before = this.remembered.get(control.id);
      this.remembered.set(control.id, value);
      this.watchKey(control, dataMap.descriptors[descriptor], value, before !== undefined);
      const test = control.tests.find(({ comparison, value: wanted }) => {
        if (comparison === 'change') {
          return before !== undefined && compareBytes(before, value) !== 0;
        }
        return HOLDS[comparison](compareBytes(value, wanted));
      });
      if (test) {
        return {
          comparison: test.comparison,
          value: test.value,
          timing: test.timing,
          copyGroup: test.copyGroup,
          pageFormat: test.pageFormat,
          test: control.tests.indexOf(test),
          spaceThenPrint: control.spaceThenPrint,
          record,
          dataMap,
          descriptor,
          found: value,
          before,
        };
      }
    }
    return undefined;
  }

  /**
   * Warns where a key has changed and CHANGE cannot know it, so that a new sheet or page format is
   * not started.
   */
  private watchKey(
    { tests }: ConditionControl,
    selector: Descriptor | undefined,
    value: Uint8Array,
    isRemembered: boolean,
  ): void {
    const change = tests.find(({ comparison }) => comparison === 'change');
    if (!change || !selector) return;
    const { session } = this;
    const place = `${selector.start} ${selector.length} ${selector.record?.fieldNumber ?? 0}`;
    const last = this.lastKeys.get(place);
    this.lastKeys.set(place, value);
    if (isRemembered || !last || compareBytes(last, value) === 0) return;
    const missesSheet = change.copyGroup.action !== 'none' && !session.causes.some(startsCopyGroup);
    if (!missesSheet && session.pageFormatOf(change.pageFormat) === session.dataMap) return;
    const message =
      'The key has changed, but WHEN CHANGE does not act, because page format ' +
      `${session.dataMap.name} has just been started and remembers no earlier value.`;
    session.setting.report.warn('missed-change', message, { record: session.record + 1 });
  }

  private isGuarded({ timing }: Outcome): boolean {
    const isGuardedLine = this.session.record <= this.guardedRecord;
    if (timing === 'beforeLine') return isGuardedLine;
    return timing === 'beforeSubpage' && (isGuardedLine || this.guardsSubpage);
  }

  /**
   * The guard is a print server's own rule. It is worth a word only where the record would have
   * gone back.
   */
  private warnOfLoop({ record, dataMap, pageFormat }: Outcome): void {
    const { acted, session } = this;
    if (
      acted?.record !== record ||
      acted.dataMap === dataMap ||
      session.pageFormatOf(pageFormat) !== acted.dataMap
    ) {
      return;
    }
    const message =
      'Conditions would send this record back and forth between page formats ' +
      `${acted.dataMap.name} and ${dataMap.name} for ever. It stays in ${dataMap.name}.`;
    session.setting.report.warn('condition-loop', message, { record: record + 1 });
  }

  /**
   * Starts what the outcome names, and has the records from `resumeAt` on formatted under it. The
   * page must have ended.
   */
  act(outcome: Outcome, resumeAt: number): void {
    const { session } = this;
    session.startCopyGroup(outcome.copyGroup);
    session.startPageFormat(outcome.pageFormat);
    const started = { copyGroup: session.medium?.name, pageFormat: session.dataMap.name };
    session.causes.push({ kind: 'condition', record: outcome.record, firing: outcome, ...started });
    session.next = resumeAt;
    this.pending = undefined;
    this.acted = outcome;
    this.guardsSubpage = outcome.timing === 'beforeSubpage';
    if (outcome.timing.startsWith('before')) this.guardedRecord = resumeAt;
    this.enterPageFormat();
  }

  /** CHANGE is false the first time after another page format has been started. */
  enterPageFormat(): void {
    if (this.rememberedIn !== this.session.dataMap) this.remembered = new Map();
    this.rememberedIn = this.session.dataMap;
  }

  /** A subpage that holds a record has ended. */
  endSubpage(): void {
    this.guardsSubpage = false;
  }
}

export const doesNothing = ({ copyGroup, pageFormat }: Test): boolean =>
  copyGroup.action === 'none' && pageFormat.action === 'none';
