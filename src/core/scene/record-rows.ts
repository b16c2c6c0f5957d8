import { isRecordFormat, recordIdLength } from '../afp/linedata/page-map';
import { markedFieldSize, readField } from '../afp/read-fields';
import { fieldLabel } from '../afp/structured-fields';
import { toHex } from '../base/bytes';
import { cached } from '../base/collections';
import type { Fix } from '../base/diagnostics';
import { type Landing, type Pager } from '../pipeline/pager';
import type { Build } from '../pipeline/pipeline';
import { FORM_FEED } from '../print/records/carriage-control';
import { controlBytes } from '../print/records/data-format';
import type { Records } from '../print/records/records';
import { idLengthOf } from '../project/document';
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
  text: string;
  hex: string;
  /** A structured field among the data, which has no columns. */
  isCommand: boolean;
  /** What the project's document takes it for. */
  kind?: RecordReading;
  /** What neither prints nor is tested. Columns count from 1. */
  unprinted: { start: number; length: number; why: string; isMeant: boolean; fix?: Fix }[];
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
      why: whyUnprinted(unprinted),
      isMeant,
      fix: markingFix(unprinted, build.project.editor),
    };
  });
}

export function recordRow(records: Records, record: number, pager: Pager, build: Build): RecordRow {
  const bytes = records.at(record);
  const shown = (part: Uint8Array): string =>
    records.page.decode(part).replace(/[\p{Cc}\xad]/gu, '·');
  const found = pager.landingOf(record);
  const origin = found && originsOf(build, found.page)[found.row.descriptor];
  const landing = found && {
    position: found.position,
    line: origin?.line,
    repetition: origin?.repetition ?? 0,
    baseline: found.row.baseline,
    startsPage: found.page.rows.find((row) => row.record !== undefined) === found.row,
  };
  if (markedFieldSize(bytes)) {
    return {
      record,
      control: '5A',
      text: `Structured field ${fieldLabel(readField(bytes, 1))}`,
      hex: '',
      isCommand: true,
      unprinted: [],
      landing,
    };
  }
  const dataMap = found?.page.dataMap ?? pager.job.formatting?.pageMap.dataMaps[0];
  const { document } = build.original;
  // A document counts a code among the columns.
  const idLength = dataMap && isRecordFormat(dataMap) && !document ? recordIdLength(dataMap) : 0;
  const { carriageControl } = records.format;
  const start =
    controlBytes(records.format) +
    (idLength || Number(carriageControl === 'none' && bytes[0] === FORM_FEED));
  const control =
    carriageControl === 'machine'
      ? toHex(bytes.subarray(0, 1)) + shown(bytes.subarray(1, start))
      : shown(bytes.subarray(0, start));
  const printedAs = found && kindOfRow(found.row, found.page, build);
  const text = records.page.decode(bytes.subarray(start));
  return {
    record,
    control,
    kind: document && readAsKind(text, printedAs, document),
    text: shown(bytes.subarray(start)),
    hex: toHex(bytes.subarray(start)),
    isCommand: false,
    unprinted: unprintedIn(record, found, pager, build),
    landing,
  };
}
