import { chainOf } from '../afp/linedata/chains';
import type { Descriptor } from '../afp/linedata/descriptor';
import { isRecordFormat, type DataMap } from '../afp/linedata/page-map';
import { cached } from '../base/collections';
import { composePage } from '../print/format/compose';
import { Formatting } from '../print/format/format';
import type { FormatSetting } from '../print/format/setting';
import { firstMedium, type Job } from '../print/job';
import type { Cause, Firing, Page, Row } from '../print/pages';
import { Imposer, type SheetSide } from '../print/sheets';
import { Checkpoints } from './checkpoints';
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
  const hasOwnBaseline = ({ relative, baseline, condition }: Descriptor): boolean =>
    !relative && (baseline !== undefined || condition !== undefined);
  const isFixed =
    !isRecordFormat(dataMap) &&
    descriptors.every((descriptor, index) => fields.has(index) || hasOwnBaseline(descriptor));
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

const flows = new WeakMap<FormatSetting, Flow[]>();
const flowsOf = (setting: FormatSetting): Flow[] =>
  cached(flows, setting, () => setting.pageMap.dataMaps.map(flowOf));

/** The same for all definitions that break the same data into the same pages and sheets. */
export function breaksKeyOf(setting: FormatSetting): string {
  const summaries = flowsOf(setting).map(({ summary }) => summary);
  return JSON.stringify([summaries, setting.pageMap.conditions, setting.formMap.mediumMaps]);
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
    return composePage(this.rebinder.now, this.dataMap, this.rows, this.old.pageNumber ?? 0);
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
    private readonly old: FormatSetting,
    readonly now: FormatSetting,
  ) {}

  bindingOf(old: DataMap): Binding {
    return cached(this.bindings, old, () => {
      const at = this.old.pageMap.dataMaps.indexOf(old);
      const before = flowsOf(this.old)[at];
      const after = flowsOf(this.now)[at];
      const indexes = new Map(
        before?.steering.map((index, ordinal) => [index, after?.steering[ordinal] ?? 0]),
      );
      return {
        dataMap: this.now.pageMap.dataMaps[at] ?? old,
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
  page(old: Page): Page {
    if (!old.dataMap) return old;
    return cached(this.pages, old, () => new ReboundPage(old as Page & { dataMap: DataMap }, this));
  }
}

/** Makes a side of one formatting a side of another that has the same `breaksKeyOf`. */
export function rebinding(old: FormatSetting, now: FormatSetting): (side: SheetSide) => SheetSide {
  const rebinder = new Rebinder(old, now);
  return (side) => ({
    ...side,
    pages: side.pages.map(({ position, page }) => ({
      position,
      page: page && rebinder.page(page),
    })),
  });
}

/**
 * Remembers how data broke into pages and sheets. Most edits cannot change that, and then it is not
 * done again.
 */
export class Pagination {
  private last?: { setting: FormatSetting; key: string; progress: Progress };

  /** `spacing` is how many sides lie between checkpoints. */
  constructor(private readonly spacing?: number) {}

  pagerOf(job: Job): Pager {
    const { formatting: setting } = job;
    if (!setting) return new Pager(job);
    const key = breaksKeyOf(setting);
    if (this.last?.key !== key || this.last.setting.records !== setting.records) {
      const imposer = new Imposer(firstMedium(job));
      const checkpoints = new Checkpoints(Formatting.start(setting), imposer, this.spacing);
      this.last = { setting, key, progress: new Progress(job, checkpoints) };
    }
    return new Pager(job, this.last.progress, rebinding(this.last.setting, setting));
  }
}
