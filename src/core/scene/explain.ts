import { isRecordFormat } from '../afp/linedata/page-map';
import { overlayMember } from '../afp/member-names';
import { markedFieldSize } from '../afp/read-fields';
import { toHex } from '../base/bytes';
import { cached, fingerprint } from '../base/collections';
import type { Pager, Progress } from '../pipeline/pager';
import { compiledOf, type Build } from '../pipeline/pipeline';
import { columnsAt, selectedBy } from '../print/format/selected';
import { mediumOverlays } from '../print/page-places';
import type { Cause, Firing, Page, Row } from '../print/pages';
import { movementTable, NEW_PAGE } from '../print/records/carriage-control';
import { pathOf } from '../print/records/elements';
import type { Records } from '../print/records/records';
import type { SheetSide } from '../print/sheets';
import { isDerived, locate, originalId, type Located } from '../project/entities';
import { entityLabel } from '../project/labels';
import type { Selection } from '../project/model';
import { bytesLabel, COMPARISON_WORDS, TIMING_WORDS } from './condition-labels';
import { originsOf } from './targets';

export interface Question {
  position: number;
  /** Counted from 0. */
  record?: number;
  /** The id of what is selected. */
  element?: string;
}

/** One link in the chain, with the record and the part of the design that it speaks of. */
export interface Explanation {
  about: 'sheet' | 'page' | 'item';
  text: string;
  record?: number;
  element?: string;
}

function conditionOf({ dataMap, descriptor }: Firing, build: Build): Located | undefined {
  return locate(
    build.project,
    compiledOf(build, 'pageDefinition')?.origins?.get(dataMap.name)?.[descriptor]?.element,
  );
}

function whyFired(
  { firing, copyGroup, pageFormat }: Extract<Cause, { kind: 'condition' }>,
  records: Records,
  build: Build,
): Omit<Explanation, 'about'> {
  const { comparison, found, before, value, timing } = firing;
  const condition = conditionOf(firing, build);
  const made = condition?.type === 'condition' ? condition.entity : undefined;
  // What a document was lowered to has no name that the user knows, but says what it is for.
  if (made?.comment && isDerived(made.id)) return { text: `${made.comment}.`, element: made.id };
  const [name, bytes] =
    condition?.type === 'condition'
      ? [condition.entity.name, bytesLabel(condition.entity)]
      : ['', 'its bytes'];
  const quoted = (part: Uint8Array | undefined): string =>
    `"${part ? records.page.decode(part) : ''}"`;
  const reason =
    comparison === 'change'
      ? `${bytes} changed from ${quoted(before)} to ${quoted(found)}`
      : `${quoted(found)} in ${bytes} ` +
        `${COMPARISON_WORDS[comparison]}${comparison === 'always' ? '' : ` ${quoted(value)}`}`;
  const start =
    firing.copyGroup.action === 'none' ? 'a new side' : `copy group ${copyGroup ?? ''} anew`;
  const text =
    `Condition ${name} was true, because ${reason}. ` +
    `So ${TIMING_WORDS[timing]} it started ${start}, with page format ${pageFormat}.`;
  return { text, element: condition?.entity.id };
}

function whyStarted(cause: Cause, records: Records, build: Build): Omit<Explanation, 'about'> {
  switch (cause.kind) {
    case 'condition':
      return whyFired(cause, records, build);
    case 'channel':
      return {
        text:
          `Its carriage control skips to channel ${cause.channel}, ` +
          'and no later line of the page had that channel.',
      };
    case 'command':
      return {
        text:
          'It is a command to start ' +
          `${cause.starts === 'copyGroup' ? 'copy group' : 'page format'} ${cause.name}.`,
      };
    case 'formFeed':
      return { text: 'It starts with a form feed.' };
    case 'lastLine':
      return { text: 'It spaced past the last print line of the page.' };
    case 'bottom':
      return { text: 'It did not fit above the bottom of the page.' };
    case 'newPage':
      return { text: 'Its layout asks for a new page (NEWPAGE).' };
  }
}

function howMoved(records: Records, record: number, page: Page): string {
  const bytes = records.at(record);
  const { carriageControl } = records.format;
  if (markedFieldSize(bytes)) return 'It is a structured field, and is placed from';
  if (records.format.isXml) return `Its path, ${records.page.decode(pathOf(bytes))}, chose`;
  if (page.dataMap && isRecordFormat(page.dataMap)) return 'Its record id chose';
  // A machine code moves the paper after its record has printed.
  const mover = carriageControl === 'machine' ? records.at(Math.max(0, record - 1)) : bytes;
  const movement = movementTable(carriageControl, records.page)[mover[0] ?? -1];
  if (carriageControl === 'none' || !movement || movement === NEW_PAGE) {
    return 'It took the next line, which was';
  }
  const does = movement.channel
    ? `skips to channel ${movement.channel}`
    : (['stays on the line', 'spaces one line'][movement.lines] ??
      `spaces ${movement.lines} lines`);
  if (carriageControl === 'machine') {
    if (record) {
      return `The machine code before it, X'${toHex(mover.subarray(0, 1))}', ${does}, which led to`;
    }
    return 'It is the first record, and printed on';
  }
  return `Its carriage control "${records.page.decode(bytes.subarray(0, 1))}" ${does}, which led to`;
}

/** What a field takes from its record, as text and in hex. */
function heldBy(id: string, row: Row, page: Page, records: Records, build: Build): string {
  if (!page.dataMap || row.record === undefined) return '';
  const columns = columnsAt(row.record, records, page.dataMap);
  const origins = originsOf(build, page);
  const { from = 0, to = 0 } =
    selectedBy(page.dataMap, row.descriptor, columns).find(
      ({ index }) => origins[index]?.element === id,
    ) ?? {};
  const bytes = columns.subarray(from, to);
  return `: "${records.page.decode(bytes).replace(/\p{Cc}/gu, '·')}", X'${toHex(bytes)}'`;
}

function dataLabel(
  content: Selection & { attribute?: string; fromRecordId?: boolean },
  { format }: Records,
): string {
  if (!format.isXml) return bytesLabel(content);
  const ofElement = content.fromRecordId ? 'the start tag' : 'the content';
  const whole = content.attribute ? `the attribute ${content.attribute}` : ofElement;
  const isPart = content.start > 1 || content.length !== undefined || content.fieldNumber;
  return isPart ? `${bytesLabel(content)} of ${whole}` : whole;
}

function whyPrinted(
  { record, element }: Question,
  side: SheetSide,
  records: Records,
  pager: Pager,
  build: Build,
): Explanation[] {
  const located = locate(build.project, element);
  if (located?.type === 'element') {
    const name = overlayMember(located.overlay.name);
    const how = mediumOverlays(side).some((overlay) => overlay.name === name)
      ? `copy group ${side.medium.name} puts on every ${side.side}`
      : 'is included with the page';
    return [
      {
        about: 'item',
        text: `"${entityLabel(located)}" is part of overlay ${name}, which ${how}.`,
        element: located.overlay.id,
      },
    ];
  }
  const page = side.pages.find((placed) =>
    placed.page?.rows.some((row) => row.record === record),
  )?.page;
  const row = page?.rows.find((found) => found.record === record);
  const origin = page && row && originsOf(build, page)[row.descriptor];
  const line = locate(build.project, origin?.line);
  if (record === undefined || !page || !row || !origin || line?.type !== 'line') return [];
  const turn = line.entity.repeat > 1 ? `repetition ${origin.repetition + 1} of ` : '';
  const steps: Explanation[] = [
    {
      about: 'item',
      record,
      element: line.entity.id,
      text: `${howMoved(records, record, page)} ${turn}"${entityLabel(line)}".`,
    },
  ];
  if (located?.type !== 'field' || located.line !== line.entity) return steps;
  const { content } = located.entity;
  const held =
    content.kind === 'data' && (records.format.isXml || !content.fromRecordId)
      ? heldBy(located.entity.id, row, page, records, build)
      : '';
  const what =
    content.kind === 'data'
      ? `prints ${dataLabel(content, records)}${held}`
      : 'prints whenever its line does';
  return [...steps, { about: 'item', element, text: `Field "${entityLabel(located)}" ${what}.` }];
}

/** Why a side, its pages and the selected item print as they do. */
export function explain(
  question: Question,
  records: Records,
  pager: Pager,
  build: Build,
): Explanation[] {
  const side = pager.at(question.position);
  if (!side) return [];
  const { sheet, medium, controls } = side;
  const pages = side.pages.flatMap(({ page }) => page ?? []);
  let empty = '';
  if (controls.constant) empty = ' The side is constant: it takes overlays and no data.';
  else if (!pages.length) empty = ' No page came for it before the sheet ended.';
  const sheetText =
    `This is the ${side.side} of sheet ${sheet}, ` +
    `printed with copy group ${medium.name} from bin ${controls.bin}.${empty}`;
  const element = build.project.formDefinitions[0]?.copyGroups.find(
    ({ name }) => name === medium.name,
  )?.id;
  const firstSides = question.position < 2 ? [pager.at(0), pager.at(1)] : [];
  const firstPage = firstSides.flatMap((one) => one?.pages ?? []).find(({ page }) => page)?.page;
  const starts = pages.flatMap((page): Explanation[] => {
    const causes = (page.causes ?? []).map((cause) => ({
      about: 'page' as const,
      record: cause.record,
      ...whyStarted(cause, records, build),
    }));
    const format = build.project.pageDefinitions[0]?.pageFormats.find(
      ({ name }) => name === page.dataMap?.name,
    );
    const isFirst = page === firstPage;
    const lead = format
      ? `The page is laid out by page format ${format.name}.`
      : 'The page came composed among the data.';
    return [
      {
        about: 'page',
        element: format?.id,
        text: isFirst ? `${lead} It is the first of the job.` : lead,
      },
      ...causes,
    ];
  });
  const steps: Explanation[] = [
    { about: 'sheet', text: sheetText, element },
    ...starts,
    ...whyPrinted(question, side, records, pager, build),
  ];
  return steps.map((step) => ({ ...step, element: step.element && originalId(step.element) }));
}

export interface Matches {
  count: number;
  first: { record: number; value: string }[];
}

const LISTED_MATCHES = 20;

/** Finding them takes the whole job, so they are kept for as long as its pages stay the same. */
const knownMatches = new WeakMap<Progress, Map<string, Matches>>();

/** The records of the sample for which a condition is true. */
export function matchesOf(id: string, pager: Pager, build: Build): Matches {
  const origins = compiledOf(build, 'pageDefinition')?.origins;
  const places = [...(origins ?? [])].map(([name, all]) => [
    name,
    all.flatMap(({ element }, index) => (element === id ? index : [])),
  ]);
  const known = cached(knownMatches, pager.progress, () => new Map<string, Matches>());
  return cached(known, fingerprint(places), () => {
    const records = new Set<number>();
    const first: Matches['first'] = [];
    for (const { pages } of pager) {
      const firings = pages.flatMap(({ page }) => page?.firings ?? []);
      for (const { dataMap, descriptor, record, found } of firings) {
        if (origins?.get(dataMap.name)?.[descriptor]?.element !== id) continue;
        if (!records.has(record) && first.length < LISTED_MATCHES) {
          first.push({
            record,
            value: (pager.job.formatting?.records.page ?? build.setting.page).decode(found),
          });
        }
        records.add(record);
      }
    }
    return { count: records.size, first };
  });
}
