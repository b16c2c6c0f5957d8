import { PLAIN_RECORD_ID_LENGTH } from '../afp/linedata/descriptor';
import { isRecordFormat, recordIdLength } from '../afp/linedata/page-map';
import type { LayoutPlan, SampleIds } from '../edits/layouts';
import type { Pager } from '../pipeline/pager';
import type { Build } from '../pipeline/pipeline';
import { controlBytes } from '../print/records/data-format';
import type { Records } from '../print/records/records';
import { idLengthOf } from '../project/document';
import { originsOf } from '../scene/targets';
import { findRecords } from './records/find-records';

const SAMPLED_RECORDS = 500;

function idsOf(records: Records, length: number): string[] {
  const from = controlBytes(records.format);
  const ids: string[] = [];
  for (let index = 0; index < SAMPLED_RECORDS && records.has(index); index++) {
    ids.push(records.page.decode(records.at(index).subarray(from, from + length)).trimEnd());
  }
  return ids;
}

export function sampleIds(records: Records | undefined, pager: Pager, build: Build): SampleIds {
  const plan = records && findRecords(records, []);
  const found = plan?.by === 'code' ? idLengthOf(plan) : 0;
  const length =
    found || (build.project.pageDefinitions[0]?.recordIdLength ?? PLAIN_RECORD_ID_LENGTH);
  const byLine: SampleIds['byLine'] = {};
  for (const [record, id] of (records ? idsOf(records, length) : []).entries()) {
    const landing = pager.landingOf(record);
    const line = landing && originsOf(build, landing.page)[landing.row.descriptor]?.line;
    if (line && id) byLine[line] ??= id;
  }
  return { length, byLine };
}

/** For a record that no layout takes; or, if none is given, for the first such. */
export function planLayout(
  records: Records,
  pager: Pager,
  wanted?: number,
): LayoutPlan | undefined {
  const dataMap = pager.job.formatting?.pageMap.dataMaps[0];
  if (!dataMap || !isRecordFormat(dataMap) || records.format.isXml) return undefined;
  const ids = idsOf(records, recordIdLength(dataMap));
  const known = dataMap.descriptors.map(({ record }) =>
    records.page.decode(record?.id ?? new Uint8Array()).trimEnd(),
  );
  const record = wanted ?? ids.findIndex((id) => id && !known.includes(id));
  const recordId = ids[record];
  if (!recordId || known.includes(recordId)) return undefined;
  const first = ids.indexOf(recordId);
  const before = ids.slice(0, record).findLastIndex((id) => id && known.includes(id));
  const nextStart = ids.indexOf(ids[0] ?? '', first + 1);
  const inFirstDocument = ids.slice(first + 1, nextStart < 0 ? undefined : nextStart);
  return {
    recordId,
    repeats:
      inFirstDocument.includes(recordId) ||
      ids.some((id, index) => id === recordId && ids[index + 1] === id),
    baselineBefore: before < 0 ? undefined : pager.landingOf(before)?.row.baseline,
  };
}
