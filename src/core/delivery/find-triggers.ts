import { toHex } from '../base/bytes';
import { isPresent, unique } from '../base/collections';
import { Report } from '../base/diagnostics';
import type { FormatSetting } from '../print/format/setting';
import { acifIndexing } from '../print/index/acif-indexing';
import { GroupFinder, type FoundGroup, type Indexing } from '../print/index/grouping';
import {
  FARTHEST_RECORD,
  LONGEST_VALUE,
  type AcifColumns,
  type AcifParameters,
} from '../print/index/read-acif';
import type { Page, PageEvent } from '../print/pages';
import { movementTable } from '../print/records/carriage-control';
import { controlBytes } from '../print/records/data-format';
import type { DocumentDesign } from '../project/model';

// ACIF knows nothing of a page definition's fields: it finds a value at a fixed distance from a
// record that matches a trigger. So triggers are tried on the sample, and one is kept only if it
// gives the same groups and values as the ticked fields do. No trigger is made of a customer's data.

const MOST_PAGES_TRIED = 2000;

/** The start of a sample, as the project's own index groups it. */
export interface Trial {
  setting: FormatSetting;
  indexing: Indexing;
  pages: Page[];
  groups: FoundGroup[];
}

interface Trigger {
  column: number;
  bytes: Uint8Array;
}

function groupsOf(
  pages: readonly Page[],
  indexing: Indexing,
  setting: FormatSetting,
): FoundGroup[] {
  const finder = new GroupFinder(indexing, { ...setting, report: new Report() });
  return unique(pages.map((page) => finder.groupOf(page))).filter(isPresent);
}

export function trialOf(
  events: Iterable<PageEvent>,
  indexing: Indexing,
  setting: FormatSetting,
): Trial {
  const pages: Page[] = [];
  for (const event of events) {
    if (event.kind === 'page' && pages.push(event.page) === MOST_PAGES_TRIED) break;
  }
  const groups = groupsOf(pages, indexing, setting);
  // The last may have been cut off before all its values came.
  const cut = pages.length === MOST_PAGES_TRIED && groups.length > 1 ? groups.pop() : undefined;
  return { setting, indexing, groups, pages: cut ? pages.slice(0, cut.firstPage - 1) : pages };
}

/** The numbers of the records that belong to a group's first page. */
function firstRecordsOf({ firstPage }: FoundGroup, { pages }: Trial): number[] {
  const from = (pages[firstPage - 2]?.lastRecord ?? -1) + 1;
  const to = pages[firstPage - 1]?.lastRecord ?? from;
  return Array.from({ length: to + 1 - from }, (_, index) => from + index);
}

/** The design's own codes, and then the skips to channels, on the first page of the first group. */
function candidatesOf(first: FoundGroup, trial: Trial, document?: DocumentDesign): Trigger[] {
  const { records } = trial.setting;
  const controls = controlBytes(records.format);
  const { rows = [], dataMap } = trial.pages[first.firstPage - 1] ?? {};
  const ids = unique(rows.map(({ descriptor }) => dataMap?.descriptors[descriptor]?.record?.id));
  const codes = ids.flatMap((bytes) => (bytes?.length ? { column: controls + 1, bytes } : []));
  const code = document?.by === 'code' && document.kinds[0]?.code;
  if (code) {
    codes.push({ column: controls + document.code.start, bytes: records.page.encode(code) });
  }
  const movements = movementTable(records.format.carriageControl, records.page);
  const skips = unique(firstRecordsOf(first, trial).map((record) => records.at(record)[0] ?? 0))
    .filter((control) => movements[control]?.channel)
    .map((control) => ({ column: 1, bytes: Uint8Array.of(control) }));
  return [...codes, ...skips];
}

/** Where an index lies from the trigger, if that is the same in every group. */
function columnsOf(
  index: number,
  anchors: readonly number[],
  { groups, setting }: Trial,
): AcifColumns | undefined {
  const places = groups.flatMap(({ values }, at) => {
    const place = values[index]?.place;
    return place ? { ...place, record: place.record - (anchors[at] ?? NaN) } : [];
  });
  const [first] = places;
  if (!first) return undefined;
  const { record, from } = first;
  const length = Math.max(...places.map((place) => place.length));
  const isFixed = places.every((place) => place.record === record && place.from === from);
  const isAlwaysThere = anchors.every(
    (anchor) => setting.records.at(anchor + record).length > from,
  );
  if (!isFixed || !isAlwaysThere || Math.abs(record) > FARTHEST_RECORD) return undefined;
  return {
    trigger: 0,
    record,
    column: from + 1,
    length: Math.min(length, LONGEST_VALUE),
    isRelative: false,
  };
}

function outlineOf(groups: readonly FoundGroup[], indexes: readonly number[]): string {
  const rows = groups.map(({ firstPage, values }) => [
    firstPage,
    indexes.map((index) => values[index]?.text.trimEnd() ?? ''),
  ]);
  return JSON.stringify(rows);
}

function parametersWith({ column, bytes }: Trigger, trial: Trial): AcifParameters | undefined {
  const { setting, indexing, pages, groups } = trial;
  const matches = (record: number): boolean =>
    bytes.every((byte, at) => setting.records.at(record)[column - 1 + at] === byte);
  const anchors = groups.flatMap((group) => firstRecordsOf(group, trial).find(matches) ?? []);
  if (anchors.length < groups.length) return undefined;
  const kept = indexing.indexes.flatMap(({ name }, index) => {
    const columns = columnsOf(index, anchors, trial);
    return columns ? { name, index, columns } : [];
  });
  if (!kept.length) return undefined;
  const parameters: AcifParameters = {
    triggers: [{ record: 0, from: column, to: column, value: { hex: toHex(bytes) } }],
    indexes: kept.map(({ name, columns }, at) => ({
      name: { text: name },
      fields: [{ number: at + 1, ...columns }],
      breaks: true,
    })),
    titleIndex: 0,
    isUnique: true,
    startsBy: groups[0]?.firstPage,
    codePage: setting.records.page.id,
  };
  const found = new Report().attempt(() =>
    groupsOf(pages, acifIndexing(parameters, setting), setting),
  );
  const wanted = outlineOf(
    groups,
    kept.map(({ index }) => index),
  );
  return found && outlineOf(found, [...kept.keys()]) === wanted ? parameters : undefined;
}

/** Those that give the most of the indexes. Undefined if none give the same groups. */
export function findAcifParameters(
  trial: Trial,
  document?: DocumentDesign,
): AcifParameters | undefined {
  const [first] = trial.groups;
  return (first ? candidatesOf(first, trial, document) : [])
    .flatMap((trigger) => parametersWith(trigger, trial) ?? [])
    .sort((one, other) => other.indexes.length - one.indexes.length)[0];
}
