import type { Target } from '../../afp/linedata/conditions';
import type { DataMap } from '../../afp/linedata/page-map';
import type { MediumMap } from '../../afp/modca/form-map';
import type { Field } from '../../afp/structured-fields';
import type { Values } from '../../base/diagnostics';
import type { Cause, Firing, PageEvent, Row } from '../pages';
import { composePage } from './compose';
import { type FormatSetting } from './setting';

/** Turns records into rows, for one kind of page definition. */
export interface Formatter {
  /** Takes the session's record in hand. */
  format(): void;
  place(field: Field): void;
  /** Ends the page, so that the next record starts another. */
  endPage(): void;
  /** Is told of each page that came composed among the line data. */
  countComposedPage?(): void;
  /** One in the same state that shares nothing changeable with it, for a copy of its session. */
  copy(session: Session): Formatter;
}

function choose<T extends { name: string }>(
  all: readonly T[],
  current: T,
  { action, name }: Target,
): T | undefined {
  if (action === 'named') return all.find((candidate) => candidate.name === name);
  if (action === 'first') return all[0];
  return action === 'next' ? all[(all.indexOf(current) + 1) % all.length] : current;
}

/**
 * The state that both kinds of formatter share: the page being filled and the definitions in force.
 */
export class Session {
  dataMap: DataMap;
  rows: Row[] = [];
  /** Why the page being filled was started. */
  causes: Cause[] = [];
  firings: Firing[] = [];
  /** The record in hand, and the one to take after it. A condition may set `next` back. */
  record = 0;
  next = 0;
  readonly events: PageEvent[] = [];
  medium?: MediumMap;
  /** How often a page format has been started, be it the one in force. */
  invocations = 0;

  constructor(readonly setting: FormatSetting) {
    this.dataMap = setting.pageMap.dataMaps[0];
    this.medium = setting.formMap.mediumMaps[0];
  }

  copy(): Session {
    const copy = new Session(this.setting);
    Object.assign(copy, this, {
      rows: [...this.rows],
      causes: [...this.causes],
      firings: [...this.firings],
      events: [...this.events],
    });
    return copy;
  }

  fault(code: string, message: string, values?: Values): void {
    this.setting.report.error(code, message, { record: this.record + 1 }, values);
  }

  emitPage(pageNumber = 0): void {
    const { dataMap, rows, causes, firings, setting } = this;
    const lastRecord = rows.reduce((last, { record = 0 }) => Math.max(last, record), 0);
    this.events.push({
      kind: 'page',
      page: {
        dataMap,
        rows,
        lastRecord,
        pageNumber,
        causes,
        firings,
        content: () => composePage(setting, dataMap, rows, pageNumber),
      },
    });
    this.rows = [];
    this.causes = [];
    this.firings = [];
  }

  startCopyGroup(target: Target): void {
    if (target.action === 'none' || !this.medium) return;
    const { name = '' } = target;
    const medium = choose(this.setting.formMap.mediumMaps, this.medium, target);
    if (!medium) {
      this.fault('missing-copy-group', `The form definition has no copy group named ${name}.`, {
        name,
      });
    }
    this.invoke(medium ?? this.medium);
  }

  invoke(medium: MediumMap, startsDocument?: true): void {
    this.medium = medium;
    this.events.push({ kind: 'invoke', medium, startsDocument });
  }

  pageFormatOf(target: Target): DataMap | undefined {
    return choose(this.setting.pageMap.dataMaps, this.dataMap, target);
  }

  startPageFormat(target: Target): void {
    const { name = '' } = target;
    const dataMap = this.pageFormatOf(target);
    if (!dataMap) {
      this.fault('missing-page-format', `The page definition has no page format named ${name}.`, {
        name,
      });
    }
    this.dataMap = dataMap ?? this.dataMap;
    if (target.action !== 'none') this.invocations++;
  }
}
