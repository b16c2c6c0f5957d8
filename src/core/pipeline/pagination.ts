import { chainOf } from '../afp/linedata/chains';
import { isRecordFormat, type DataMap } from '../afp/linedata/page-map';
import type { FormMap } from '../afp/modca/form-map';
import { cached, fingerprint } from '../base/collections';
import { composePage } from '../print/format/compose';
import { formatLineData } from '../print/format/format';
import type { FormatSetting } from '../print/format/setting';
import type { Job } from '../print/job';
import type { Cause, Firing, Page, PageEvent, Row } from '../print/pages';
import { Pager, Progress } from './pager';

/** What in a page format decides which records land on which page and line. */
interface Flow {
  /** The indexes of its lines and conditions; fields steer nothing. */
  steering: number[];
  /**
   * Whether a line's baseline is simply its own, and so can change without a page breaking
   * elsewhere.
   */
  isFixed: boolean;
  summary: unknown;
}

function flowOf(dataMap: DataMap): Flow {
  const { descriptors, name, margins, pageCount, environment } = dataMap;
  const fields = new Set(descriptors.map(({ nextField }) => nextField - 1));
  const steering = [...descriptors.keys()].filter((index) => !fields.has(index));
  const ordinals = new Map(steering.map((index, ordinal) => [index + 1, ordinal]));
  const isFixed =
    !isRecordFormat(dataMap) && steering.every((index) => !descriptors[index]?.relative);
  const steps = descriptors.flatMap(
    ({ line, record, condition, nextCondition, start, length, turn }, index) => {
      if (fields.has(index)) return [];
      const moves = line && {
        ...line,
        nextIfSkipping: ordinals.get(line.nextIfSkipping),
        nextIfSpacing: ordinals.get(line.nextIfSpacing),
      };
      const chain = isFixed ? [] : chainOf(descriptors, index, 'nextField');
      const heights = chain.map(([, part]) => [
        part.baseline,
        part.relative,
        part.record?.resetPageNumber,
        turn,
      ]);
      return {
        moves,
        record,
        heights,
        next: ordinals.get(nextCondition),
        tests: condition !== undefined && [condition, start, length],
      };
    },
  );
  return {
    steering,
    isFixed,
    summary: [name, steps, !isFixed && [margins, pageCount, environment.width, environment.height]],
  };
}

interface Steered {
  setting: FormatSetting;
  flows: Flow[];
}

/**
 * A page of an earlier formatting, with the descriptors of the definition as it is now. Nothing is
 * done until it is looked at.
 */
class ReboundPage implements Page {
  readonly dataMap: DataMap;
  private ownRows?: Row[];
  private ownFirings?: Firing[];

  constructor(
    private readonly old: Page & { dataMap: DataMap },
    private readonly rebinder: Rebinder,
  ) {
    this.dataMap = rebinder.bindingOf(old.dataMap).dataMap;
  }

  get rows(): Row[] {
    const { dataMap, indexes, isFixed } = this.rebinder.bindingOf(this.old.dataMap);
    this.ownRows ??= this.old.rows.map((row) => {
      const descriptor = indexes.get(row.descriptor) ?? 0;
      return {
        ...row,
        descriptor,
        baseline: (isFixed ? dataMap.descriptors[descriptor]?.baseline : undefined) ?? row.baseline,
      };
    });
    return this.ownRows;
  }

  get firings(): Firing[] | undefined {
    this.ownFirings ??= this.old.firings?.map((firing) => this.rebinder.firing(firing));
    return this.ownFirings;
  }

  get causes(): Cause[] | undefined {
    return this.old.causes?.map((cause) =>
      cause.kind === 'condition' ? { ...cause, firing: this.rebinder.firing(cause.firing) } : cause,
    );
  }

  content(): ReturnType<Page['content']> {
    return composePage(
      this.rebinder.now.setting,
      this.dataMap,
      this.rows,
      this.old.pageNumber ?? 0,
    );
  }
}

interface Binding {
  dataMap: DataMap;
  /** From each old descriptor to the new. */
  indexes: Map<number, number>;
  isFixed: boolean;
}

class Rebinder {
  private readonly pages = new WeakMap<Page, Page>();
  private readonly bindings = new Map<DataMap, Binding>();

  constructor(
    private readonly old: Steered,
    readonly now: Steered,
  ) {}

  bindingOf(old: DataMap): Binding {
    return cached(this.bindings, old, () => {
      const at = this.old.setting.pageMap.dataMaps.indexOf(old);
      const before = this.old.flows[at];
      const after = this.now.flows[at];
      const indexes = new Map(
        before?.steering.map((index, ordinal) => [index, after?.steering[ordinal] ?? 0]),
      );
      return {
        dataMap: this.now.setting.pageMap.dataMaps[at] ?? old,
        indexes,
        isFixed: after?.isFixed ?? false,
      };
    });
  }

  firing(old: Firing): Firing {
    const { dataMap, indexes } = this.bindingOf(old.dataMap);
    return { ...old, dataMap, descriptor: indexes.get(old.descriptor) ?? 0 };
  }

  /** Copies of a sheet share their pages, and must go on doing so. */
  readonly page = (old: Page): Page => {
    if (!old.dataMap) return old;
    return cached(this.pages, old, () => new ReboundPage(old as Page & { dataMap: DataMap }, this));
  };
}

interface Formatted extends Steered {
  key: string;
  source: Iterator<PageEvent>;
  events: PageEvent[];
  /** The pages as they were last put on sheets, and the form definition that did it. */
  imposed?: { key: string; progress: Progress };
}

/** The pages as they were first formatted, among the copy groups of this form definition. */
function* replayed(
  { source, events, setting }: Formatted,
  { mediumMaps }: FormMap,
): Generator<PageEvent> {
  for (let index = 0; ; index++) {
    const next = index < events.length ? undefined : source.next();
    if (next?.done) return;
    if (next) events.push(next.value);
    const event = events[index] as PageEvent;
    yield event.kind === 'page'
      ? event
      : {
          kind: 'invoke',
          medium: mediumMaps[setting.formMap.mediumMaps.indexOf(event.medium)] ?? event.medium,
        };
  }
}

/**
 * Remembers how data broke into pages and sheets. Most edits cannot change that, and then it is not
 * done again.
 */
export class Pagination {
  private last?: Formatted;

  pagerOf(job: Job): Pager {
    const { formatting: setting, formMap } = job;
    if (!setting) return new Pager(job);
    const flows = setting.pageMap.dataMaps.map(flowOf);
    const key = fingerprint([
      flows.map(({ summary }) => summary),
      setting.pageMap.conditions,
      formMap.mediumMaps.map(({ name }) => name),
    ]);
    if (this.last?.key !== key || this.last.setting.records !== setting.records) {
      this.last = { setting, flows, key, source: formatLineData(setting), events: [] };
    }
    const last = this.last;
    const formKey = fingerprint(formMap.mediumMaps);
    if (last.imposed?.key !== formKey) {
      last.imposed = {
        key: formKey,
        progress: new Progress({ ...job, events: () => replayed(last, formMap) }),
      };
    }
    return new Pager(job, last.imposed.progress, new Rebinder(last, { setting, flows }).page);
  }
}
