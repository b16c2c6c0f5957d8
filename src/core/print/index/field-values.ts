import { isMixedPage, type CodePage } from '../../afp/code-pages';
import { SHIFT_IN, SHIFT_OUT } from '../../afp/double-byte/shifts';
import { REST_OF_DATA, type Descriptor } from '../../afp/linedata/descriptor';
import type { DataMap } from '../../afp/linedata/page-map';
import { concat } from '../../base/bytes';
import { columnsOf } from '../format/selected';
import { selectBytes } from '../format/selection';
import type { FormatSetting } from '../format/setting';
import type { Page } from '../pages';
import { controlBytes } from '../records/data-format';
import type { Records } from '../records/records';
import type { Indexing, IndexValue, Sighting } from './grouping';

/** What is taken from the records that land on one line. */
export interface IndexedLine {
  /** Such a record starts a document: `always`, or only if it has a value. */
  starts?: 'always' | 'with-value';
  /** For each index that it has a value of, the descriptors whose bytes are joined to make it. */
  selections: Map<number, Descriptor[]>;
}

/** By the name of a page format, and then by the index of a line's descriptor. */
export type IndexedLines = Map<string, Map<number, IndexedLine>>;

/** Some columns of a record as text, padded as ACIF pads a field that runs past the end. */
export function textOfColumns(
  record: Uint8Array,
  from: number,
  length: number,
  page: CodePage,
): string {
  const bytes = page.pad(record.subarray(from, from + length), length);
  const before = record.subarray(0, from);
  const startsShifted =
    isMixedPage(page.id) && before.lastIndexOf(SHIFT_OUT) > before.lastIndexOf(SHIFT_IN);
  return page.decode(startsShifted ? concat([[SHIFT_OUT], bytes]) : bytes);
}

function valueOf(
  descriptor: Descriptor,
  base: Descriptor,
  dataMap: DataMap,
  records: Records,
  record: number,
): IndexValue {
  const whole = records.at(record);
  const columns = columnsOf(whole, records, dataMap);
  if (base.xml) return { text: records.page.decode(selectBytes(whole, descriptor, base)) };
  const columnsAt = whole.length - columns.length;
  const idAt = controlBytes(records.format);
  const isOfId = descriptor.record?.usesRecordId === true;
  const bytes = selectBytes(isOfId ? whole.subarray(idAt, columnsAt) : columns, descriptor, base);
  const isDelimited = Boolean(descriptor.record?.fieldNumber && base.record?.delimiter.length);
  if (isDelimited) return { text: records.page.decode(bytes) };
  // Where shift codes take no columns, the bytes are not where the descriptor says.
  const from = bytes.length ? bytes.byteOffset - whole.byteOffset : whole.length;
  const length = Math.max(bytes.length, descriptor.length === REST_OF_DATA ? 0 : descriptor.length);
  return {
    text: textOfColumns(whole, from, length, records.page),
    place: { record, from, length },
  };
}

/** The pieces of a field lie side by side. */
function joined(pieces: readonly IndexValue[]): IndexValue {
  const text = pieces.map((piece) => piece.text).join('');
  const places = pieces.flatMap(({ place }) => place ?? []);
  const [first] = places;
  if (!first || places.length < pieces.length) return { text };
  return { text, place: { ...first, length: places.reduce((sum, { length }) => sum + length, 0) } };
}

function sightingsOn({ dataMap, rows }: Page, lines: IndexedLines, records: Records): Sighting[] {
  const indexed = lines.get(dataMap?.name ?? '');
  if (!dataMap || !indexed) return [];
  let sighting: Sighting = { values: [] };
  const sightings = [sighting];
  for (const { record, descriptor, field } of rows) {
    const line = indexed.get(descriptor);
    const base = dataMap.descriptors[descriptor];
    if (!line || !base || record === undefined || field) continue;
    const found = [...line.selections].flatMap(([index, pieces]) => {
      const value = joined(pieces.map((piece) => valueOf(piece, base, dataMap, records, record)));
      return value.text.trim() ? { index, value } : [];
    });
    if (line.starts === 'always' || (line.starts && found.length)) {
      if (sighting.anchor !== undefined) {
        sighting = { values: [] };
        sightings.push(sighting);
      }
      sighting.anchor = record;
    }
    for (const { index, value } of found) sighting.values[index] ??= value;
  }
  return sightings;
}

/** Goes by what descriptors select from the records that land on them. */
export function fieldSighter(
  linesOf: (setting: FormatSetting) => IndexedLines,
): Indexing['sighter'] {
  return (setting) => {
    const lines = linesOf(setting);
    return (page) => sightingsOn(page, lines, setting.records);
  };
}
