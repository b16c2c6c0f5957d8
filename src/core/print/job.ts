import { loadCodePages, type CodePageId } from '../afp/code-pages';
import type { ShiftMode } from '../afp/double-byte/shifts';
import { resourcesOfFields, type Library } from '../afp/library';
import type { PageMap } from '../afp/linedata/page-map';
import { readEnvironment } from '../afp/modca/environment';
import type { FontReference } from '../afp/modca/font-map';
import { PLAIN_POSITION, type FormMap, type MediumMap } from '../afp/modca/form-map';
import { readSideControls } from '../afp/modca/side-controls';
import { FieldNester, markedFieldSize, readField } from '../afp/read-fields';
import { FIELD_MARK, joinedData, type Field } from '../afp/structured-fields';
import { cached } from '../base/collections';
import { InputError, type Report, type Severity } from '../base/diagnostics';
import { PELS_PER_INCH, type Size } from '../base/lengths';
import { Fonts } from '../fonts/fonts';
import { loadShipped } from '../fonts/shipped';
import type { Face } from '../fonts/stand-ins';
import { isTrueType, readTrueType, type TrueTypeFont } from '../fonts/truetype';
import type { Drawing } from './display-list';
import { documentEvents } from './documents';
import { Drawer } from './draw/drawer';
import { drawSide, sizeInPels } from './draw/sides';
import { formatLineData } from './format/format';
import { inShiftMode } from './format/selection';
import type { FormatSetting } from './format/setting';
import { inGroups, type Indexing } from './index/grouping';
import { EntryWatcher, type IndexEntry } from './index/entries';
import type { PageEvent } from './pages';
import type { ContinuousForms } from './medium-geometry';
import type { Records } from './records/records';
import { composedOnce, SheetEdges } from './sheet-edges';
import { impose, type PlacedPage, type SheetSide } from './sheets';

export interface ResourceSetting {
  library: Library;
  codePage: CodePageId;
  /** TrueType files, which are found by the names inside them. */
  fontFiles?: readonly Uint8Array[];
  /** Those of Pelform's own fonts that will be asked for. */
  shipped?: readonly Face[];
  missing: Severity;
  report: Report;
  continuous?: ContinuousForms;
}

const trueTypeFiles = new WeakMap<Uint8Array, Promise<TrueTypeFont[]>>();

/** Gets ready to draw with a library's overlays, segments and fonts. */
export async function openDrawer({
  library,
  codePage,
  fontFiles = [],
  shipped = [],
  missing,
  report,
  continuous,
}: ResourceSetting): Promise<Drawer> {
  const inline = library.additions.flatMap((resource) =>
    resource.name === 'BOC' ? [joinedData(resource, 'OCD')] : [],
  );
  const trueType = await Promise.all(
    [...inline, ...fontFiles].filter(isTrueType).map((file) =>
      cached(trueTypeFiles, file, () => readTrueType(file)).catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
        report.add({ ...error.diagnostic, severity: 'warning' });
        return [];
      }),
    ),
  );
  await loadCodePages(codePage);
  const own = await Promise.all(shipped.map(loadShipped));
  return new Drawer({
    library,
    fonts: new Fonts(library, codePage, report, [...trueType.flat(), ...own]),
    report,
    missing,
    continuous,
  });
}

/** Something to print, and all that it is printed with. */
export interface Job {
  formMap: FormMap;
  paper: Size;
  drawer: Drawer;
  /** PRMODE. Without it, shift codes in the data do nothing. */
  shiftMode?: ShiftMode;
  /** How its line data is cut into tagged page groups. */
  indexing?: Indexing;
  /** Absent for a document that came composed. */
  formatting?: FormatSetting;
  /** Starts from the beginning each time. */
  events(): Iterable<PageEvent>;
}

const PLAIN_MEDIUM: MediumMap = {
  name: 'PLAIN',
  eject: 'sheet',
  unitsPerInch: PELS_PER_INCH,
  orientation: 0,
  cutSheet: false,
  overlays: [],
  positions: [PLAIN_POSITION],
  subgroups: [{ copies: 1, controls: readSideControls(undefined) }],
  finishing: [],
};

/** One-sided, with the page at the corner of the sheet. */
export const PLAIN_FORM_MAP: FormMap = {
  suppressions: [],
  finishing: [],
  mediumMaps: [PLAIN_MEDIUM],
  unread: [],
};

export function lineDataJob(
  records: Records,
  pageMap: PageMap,
  chars: FontReference[],
  job: Omit<Job, 'events'>,
): Job {
  const { fonts, report } = job.drawer.setting;
  const formatting = {
    records,
    pageMap: inShiftMode(pageMap, job.shiftMode),
    chars,
    shiftMode: job.shiftMode,
    formMap: job.formMap,
    measure: fonts.measure,
    report,
  };
  return { ...job, formatting, events: () => formatLineData(formatting) };
}

export function documentJob(fields: readonly Field[], job: Omit<Job, 'events'>): Job {
  const { fonts, report } = job.drawer.setting;
  const setting = {
    formMap: job.formMap,
    assumesFormMap: job.formMap === PLAIN_FORM_MAP,
    measure: fonts.measure,
    report,
  };
  return { ...job, events: () => documentEvents(fields, setting) };
}

export function firstPage(fields: readonly Field[]): Field | undefined {
  for (const field of fields) {
    if (field.name === 'BPG') return field;
    const page = field.name === 'BRG' ? undefined : firstPage(field.children);
    if (page) return page;
  }
  return undefined;
}

export const pageSizeOf = (page: Field): Size => sizeInPels(readEnvironment(page));

export const firstMedium = (job: Job): MediumMap => job.formMap.mediumMaps[0] ?? PLAIN_MEDIUM;

export const sidesOfJob = (job: Job): Generator<SheetSide> =>
  impose(job.events(), firstMedium(job));

/** Its events, with each page in the group that its indexing finds for it. */
export function indexedEvents(job: Job): Iterable<PageEvent> {
  const { indexing, formatting } = job;
  return indexing && formatting ? inGroups(job.events(), indexing, formatting) : job.events();
}

/** For each side in turn, the tagged groups and pages that start on it. */
export function* entriesOfJob(job: Job): Generator<IndexEntry[]> {
  const watcher = new EntryWatcher();
  for (const side of impose(indexedEvents(job), firstMedium(job))) yield watcher.entriesOn(side);
}

export interface IndexedDrawing extends Drawing {
  /** The tagged groups and pages that start on it. */
  entries?: IndexEntry[];
}

function withPagesComposedOnce(side: SheetSide): SheetSide {
  const pages: PlacedPage[] = [];
  for (const { position, page } of side.pages) {
    pages.push({ position, page: page && composedOnce(page) });
  }
  return { ...side, pages };
}

/** `wanted` is given each side's number, from 1. */
export async function* drawJob(
  job: Job,
  wanted: (number: number) => boolean | 'no more' = () => true,
): AsyncGenerator<IndexedDrawing, void> {
  let number = 0;
  let frontTurn = 0 as Drawing['readingTurn'];
  const edges = new SheetEdges(job.paper, job.drawer.setting);
  const watcher = new EntryWatcher();
  for (const imposed of impose(indexedEvents(job), firstMedium(job))) {
    const answer = wanted(++number);
    if (answer === 'no more') return;
    if (!answer) continue;
    const side = withPagesComposedOnce(imposed);
    const drawing: IndexedDrawing = await drawSide(side, job.paper, job.drawer);
    edges.check(side);
    // A back with no page is shown the way round that its front is.
    if (side.side === 'back' && !side.pages.length) drawing.readingTurn ||= frontTurn;
    frontTurn = drawing.readingTurn;
    drawing.entries = watcher.entriesOn(side);
    yield drawing;
  }
}

/** Puts a print file's inline resources in the library. */
export function addInlineResources(fields: readonly Field[], library: Library): void {
  for (const { name, resource } of resourcesOfFields(fields)) library.add(name, resource);
}

/** The objects that stand before the first line of data. */
export function leadingFields(records: Records, report: Report): Field[] {
  const nester = new FieldNester(() => undefined);
  const fields: Field[] = [];
  // The first byte is at hand, where the record may have to be read from the file.
  const isField = (index: number): boolean =>
    records.firstByteAt(index) === FIELD_MARK && markedFieldSize(records.at(index)) > 0;
  for (let index = 0; isField(index); index++) {
    const field = readField(records.at(index), 1);
    const whole =
      field.name === 'BPF'
        ? undefined
        : report.attempt(() => nester.push(field), { record: index + 1 });
    if (whole?.name === 'BRG') fields.push(whole);
  }
  return fields;
}
