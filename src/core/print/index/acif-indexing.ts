import { isXmlFormat } from '../../afp/linedata/page-map';
import { InputError } from '../../base/diagnostics';
import type { FormatSetting } from '../format/setting';
import type { Page } from '../pages';
import type { Records } from '../records/records';
import { AcifLiterals } from './acif-literals';
import { textOfColumns } from './field-values';
import type { Indexing, Sighting } from './grouping';
import type { AcifField, AcifParameters } from './read-acif';

// ACIF User's Guide, "TRIGGERn": the first trigger is tried on every record. Where all match, its
// record is the anchor, and the search goes on after the farthest field.

/** Where a trigger matched, counted from 0. */
interface Match {
  record: number;
  at: number;
}

/** The first place from `from` to `to` at which a value stands, or -1. */
function find(value: Uint8Array, record: Uint8Array, from: number, to: number): number {
  for (let at = from; at <= to && at + value.length <= record.length; at++) {
    if (record[at] === value[0] && value.every((byte, index) => record[at + index] === byte)) {
      return at;
    }
  }
  return -1;
}

class AnchorSearch {
  /** The record that the first trigger is tried on next. */
  private next = 0;
  private readonly literals: AcifLiterals;
  private readonly values: Uint8Array[];

  constructor(
    private readonly parameters: AcifParameters,
    private readonly records: Records,
  ) {
    this.literals = new AcifLiterals(parameters, records);
    const hasControl = records.format.carriageControl !== 'none';
    this.values = parameters.triggers.map(({ value, to }) =>
      this.literals.bytesOf(value, hasControl && to === 1),
    );
  }

  /** A record that only moves the paper is on no page, and counts for the next. */
  readonly sightingsOn = ({ lastRecord = -1 }: Page): Sighting[] => {
    const sightings: Sighting[] = [];
    while (this.next <= lastRecord) {
      const anchor = this.next++;
      const matches = this.matchesAt(anchor);
      if (!matches) continue;
      const values = this.parameters.indexes.map(({ fields }) => ({
        text: fields.map((field) => this.textOf(field, matches)).join(''),
      }));
      sightings.push({ anchor, values });
      // With constants alone, the whole file is one group.
      if (!matches.length) this.next = Infinity;
    }
    return sightings;
  };

  private matchesAt(anchor: number): Match[] | undefined {
    const matches: Match[] = [];
    for (const { record: distance, from, to } of this.parameters.triggers) {
      const record = anchor + distance;
      const value = this.values[matches.length] as Uint8Array;
      const at = find(value, this.records.at(record), from - 1, to - 1);
      if (at < 0) return undefined;
      matches.push({ record, at });
    }
    return matches;
  }

  private textOf(field: AcifField, matches: readonly Match[]): string {
    if ('constant' in field) return this.literals.textOf(field.constant);
    const { records } = this;
    const match = matches[field.trigger] as Match;
    const record = match.record + field.record;
    const from = field.isRelative ? match.at + field.column : field.column - 1;
    const isThere = record >= 0 && records.has(record);
    this.next = Math.max(this.next, record + 1);
    if (isThere && from >= 0 && from < records.at(record).length) {
      return textOfColumns(records.at(record), from, field.length, records.page);
    }
    if (field.fallback) return this.literals.textOf(field.fallback);
    const cause = isThere
      ? `starts in column ${from + 1}, and this record has ${records.at(record).length}`
      : `lies ${field.record} records from this one, outside the file`;
    throw new InputError(
      'index-field',
      `FIELD${field.number} ${cause}. ACIF would stop here, unless the field has a DEFAULT.`,
      { record: (isThere ? record : match.record) + 1 },
    );
  }
}

/** `setting` is that of the job, and absent if it has no line data. */
export function acifIndexing(
  parameters: AcifParameters,
  setting: FormatSetting | undefined,
): Indexing {
  if (!setting || isXmlFormat(setting.pageMap.dataMaps[0])) {
    throw new InputError(
      'acif',
      "ACIF's triggers are matched against line data, and this input has none. " +
        'Tags that it has are kept without them; for XML, tick fields in the designer.',
    );
  }
  const { titleIndex, isUnique, startsBy } = parameters;
  const literals = new AcifLiterals(parameters, setting.records);
  return {
    indexes: parameters.indexes.map(({ name, breaks }) => ({
      name: literals.textOf(name),
      breaks,
    })),
    sighter: ({ records }) => new AnchorSearch(parameters, records).sightingsOn,
    titleIndex,
    isUnique,
    startsBy,
  };
}
