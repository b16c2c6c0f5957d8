import { placesBetweenShifts } from '../afp/double-byte/shifts';
import { isRecordFormat, recordIdLength } from '../afp/linedata/page-map';
import { markedFieldSize, readField } from '../afp/read-fields';
import { fieldLabel } from '../afp/structured-fields';
import { toHex } from '../base/bytes';
import { cached } from '../base/collections';
import type { Fix } from '../base/diagnostics';
import { type Landing, type Pager } from '../pipeline/pager';
import type { Build } from '../pipeline/pipeline';
import { FORM_FEED } from '../print/records/carriage-control';
import { columnText, wideCharactersIn, type WideCharacter } from '../print/records/columns';
import { controlBytes } from '../print/records/data-format';
import { elementOf, type XmlElement } from '../print/records/elements';
import type { Records } from '../print/records/records';
import { idLengthOf, kindOfElement } from '../project/document';
import { kindOfRow } from './document-targets';
import type { RecordReading } from './record-reading';
import { readAsKind } from './record-reading';
import { originsOf } from './targets';
import { markingFix, RecordLedger, whyUnprinted } from './unprinted';

/** A record as the data panel shows it. */
export interface RecordRow {
  /** Counted from 0. */
  record: number;
  /**
   * The carriage control, table reference character and record id: all that comes before column 1.
   */
  control: string;
  /** One character for each column. */
  text: string;
  /** The characters that take several columns. */
  wide: WideCharacter[];
  /** In XML it takes the place of the text. */
  element?: XmlElement;
  hex: string;
  /** A structured field among the data, which has no columns. */
  isCommand: boolean;
  /** What the project's document takes it for. */
  kind?: RecordReading;
  /** What neither prints nor is tested. Columns count from 1. */
  unprinted: {
    start: number;
    length: number;
    path?: string;
    why: string;
    isMeant: boolean;
    fix?: Fix;
  }[];
  landing?: {
    position: number;
    line?: string;
    repetition: number;
    baseline: number;
    startsPage: boolean;
  };
}

const ledgers = new WeakMap<Pager, RecordLedger>();

function unprintedIn(
  record: number,
  landing: Landing | undefined,
  pager: Pager,
  build: Build,
): RecordRow['unprinted'] {
  const { formatting } = pager.job;
  if (!formatting) return [];
  const ledger = cached(ledgers, pager, () => new RecordLedger(build, formatting));
  const { document } = build.original;
  const idLength = document ? idLengthOf(document) : 0;
  const side = landing && pager.at(landing.position);
  const found = side
    ? ledger.ofRow({ side, page: landing.page, index: landing.page.rows.indexOf(landing.row) })
    : ledger.ofLostRecord(record);
  return found.map((unprinted) => {
    const { from, to, isMeant } = unprinted;
    return {
      start: from + 1 + idLength,
      length: to - from,
      path: unprinted.mark.path,
      why: whyUnprinted(unprinted),
      isMeant,
      fix: markingFix(unprinted, build.project.editor),
    };
  });
}

/** Under SOSI4 a shift code takes no column. */
function withoutShiftColumns(row: RecordRow, bytes: Uint8Array): RecordRow {
  const places = placesBetweenShifts(bytes);
  const columnOf = (column: number): number => places.filter((at) => at < column - 1).length + 1;
  const moved = <T extends { start: number; length: number }>(range: T): T => ({
    ...range,
    start: columnOf(range.start),
    length: columnOf(range.start + range.length) - columnOf(range.start),
  });
  return {
    ...row,
    text: places.map((at) => row.text.charAt(at)).join(''),
    hex: toHex(places.map((at) => bytes[at] ?? 0)),
    wide: row.wide.map(moved),
    unprinted: row.unprinted.map(moved),
  };
}

const visible = (text: string): string => text.replace(/[\p{Cc}\xad]/gu, '·');

export function recordRow(records: Records, record: number, pager: Pager, build: Build): RecordRow {
  const bytes = records.at(record);
  const { page } = records;
  const found = pager.landingOf(record);
  const origin = found && originsOf(build, found.page)[found.row.descriptor];
  const landing = found && {
    position: found.position,
    line: origin?.line,
    repetition: origin?.repetition ?? 0,
    baseline: found.row.baseline,
    startsPage: found.page.rows.find((row) => row.record !== undefined) === found.row,
  };
  const bare = { record, control: '', text: '', hex: '', wide: [], unprinted: [], landing };
  if (markedFieldSize(bytes)) {
    const text = `Structured field ${fieldLabel(readField(bytes, 1))}`;
    return { ...bare, control: '5A', text, isCommand: true };
  }
  const { document } = build.original;
  const unprinted = unprintedIn(record, found, pager, build);
  if (records.format.isXml) {
    const element = elementOf(bytes, page);
    const kind = document && kindOfElement(document, element.path);
    return {
      ...bare,
      element,
      kind: kind && { id: kind.id, fields: [] },
      unprinted,
      isCommand: false,
    };
  }
  const dataMap = found?.page.dataMap ?? pager.job.formatting?.pageMap.dataMaps[0];
  // A document counts a code among the columns.
  const idLength = dataMap && isRecordFormat(dataMap) && !document ? recordIdLength(dataMap) : 0;
  const { carriageControl } = records.format;
  const start =
    controlBytes(records.format) +
    (idLength || Number(carriageControl === 'none' && bytes[0] === FORM_FEED));
  const codes = bytes.subarray(0, start - idLength);
  const isMachine = carriageControl === 'machine';
  const control =
    (isMachine ? toHex(codes.subarray(0, 1)) : '') +
    page.decodeControls(codes.subarray(Number(isMachine))) +
    page.decode(bytes.subarray(start - idLength, start));
  const printedAs = found && kindOfRow(found.row, found.page, build);
  const columns = bytes.subarray(start);
  const text = columnText(columns, page);
  const row = {
    ...bare,
    control: visible(control),
    kind: document && readAsKind(text, printedAs, document),
    text: visible(text),
    hex: toHex(columns),
    wide: wideCharactersIn(columns, page),
    isCommand: false,
    unprinted,
  };
  return build.project.job?.shiftMode === 'sosi4' ? withoutShiftColumns(row, columns) : row;
}
