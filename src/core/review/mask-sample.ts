import type { ConditionControl } from '../afp/linedata/conditions';
import { markedFieldSize, readField } from '../afp/read-fields';
import { objectName, writeField } from '../afp/structured-fields';
import { readTriplets, writeTriplet } from '../afp/triplets';
import { compareBytes, concat, NO_BYTES, toLatin1 } from '../base/bytes';
import { cached } from '../base/collections';
import { InputError, Report } from '../base/diagnostics';
import { projectJob, recordsOfProject, type Build } from '../pipeline/pipeline';
import { formatLineData } from '../print/format/format';
import { columnsOf, selectedBy } from '../print/format/selected';
import { selectBytes } from '../print/format/selection';
import type { FormatSetting } from '../print/format/setting';
import type { PageEvent } from '../print/pages';
import { movementTable } from '../print/records/carriage-control';
import { controlBytes } from '../print/records/data-format';
import { elementOf, valueColumnsOf } from '../print/records/elements';
import type { Records } from '../print/records/records';
import { sampleOfElements, sampleOfRecords } from '../print/records/write-sample';
import type { Project, Sample } from '../project/model';
import { originsOf } from '../scene/targets';
import { membersOfDesign } from './design-members';
import { Disguise } from './disguise';
import { maskBytes, withoutBinary } from './mask-bytes';

const ATTEMPTS = 200;
/** How many bytes of an IPS, an IPO and an IOB hold its name and place (MO:DCA, chapter 5). */
const PLACING_BYTES = { IPS: 14, IPO: 16, IOB: 27 };
/** The triplets of an IOB that only measure: Mapping Option, Measurement Units, Object Area Size. */
const MEASURING_TRIPLETS = [0x04, 0x4b, 0x4c];

/** Only a call of something that the design has leaves, and of that only the name and the place. */
function maskedField(record: Uint8Array, names: ReadonlySet<string>): Uint8Array {
  const field = readField(record, 1);
  const { name, data } = field;
  if (!names.has(objectName(field))) return writeField('NOP');
  if (name === 'IDM' || name === 'IMM') return writeField(name, data.subarray(0, 8));
  if (name !== 'IPS' && name !== 'IPO' && name !== 'IOB') return writeField('NOP');
  const measures = readTriplets(data, PLACING_BYTES[name])
    .filter(({ id }) => MEASURING_TRIPLETS.includes(id))
    .map((triplet) => writeTriplet(triplet.id, triplet.data));
  return writeField(name, data.subarray(0, PLACING_BYTES[name]), ...measures);
}

/** Names stay, because a print server goes by them. The start tag is written anew afterwards. */
function maskedElement(element: Uint8Array, mask: (bytes: Uint8Array) => Uint8Array): Uint8Array {
  const masked = element.slice();
  for (const { from, to } of valueColumnsOf(element)) {
    masked.set(mask(element.subarray(from, to)), from);
  }
  return masked;
}

function sharedStart(one: Uint8Array, other: Uint8Array): number {
  const differing = one.findIndex((byte, at) => byte !== other[at]);
  return differing < 0 ? one.length : differing;
}

/**
 * Masks the bytes that conditions test, so that each test comes out as it did: equal keys stay
 * equal, and others differ.
 */
class KeyMasker {
  private readonly known = new Map<string, Uint8Array>();
  private readonly taken = new Set<string>();
  private readonly literals: Uint8Array[];

  constructor(
    private readonly mask: (bytes: Uint8Array, attempt: number) => Uint8Array,
    controls: readonly ConditionControl[],
  ) {
    this.literals = controls.flatMap(({ tests }) => tests.map(({ value }) => value));
  }

  /** A value that the design itself names stays. One that lies close to that keeps what they share. */
  of(value: Uint8Array): Uint8Array {
    const rivals = this.literals.filter(({ length }) => length === value.length);
    const standing = (bytes: Uint8Array): string =>
      rivals.map((literal) => Math.sign(compareBytes(bytes, literal))).join();
    const mostKept = Math.max(0, ...rivals.map((literal) => sharedStart(value, literal)));
    return cached(this.known, toLatin1(value), () => {
      if (mostKept === value.length) return value;
      // Where all that would do are taken, the pages are compared afterwards.
      let spare: Uint8Array | undefined;
      for (let kept = 0; kept <= mostKept; kept++) {
        for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
          const masked = this.mask(value, attempt);
          masked.set(value.subarray(0, kept));
          if (standing(masked) !== standing(value)) continue;
          spare = masked;
          if (this.taken.has(toLatin1(masked))) continue;
          this.taken.add(toLatin1(masked));
          return masked;
        }
      }
      return spare ?? this.mask(value, 0);
    });
  }
}

function maskRecords(
  records: Records,
  formatting: FormatSetting | undefined,
  build: Build,
): Uint8Array[] {
  const { page } = records;
  const disguise = new Disguise(build.project);
  const { clear } = build.project.editor;
  const members = membersOfDesign(build);
  const maps = formatting ? [...formatting.pageMap.dataMaps, ...formatting.formMap.mediumMaps] : [];
  const names = new Set([...members, ...maps.map(({ name }) => name)]);
  const movements = movementTable(records.format.carriageControl, page);
  const mask = (bytes: Uint8Array, attempt = 0): Uint8Array =>
    maskBytes(bytes, page, (text) => withoutBinary(disguise.text(text, attempt)));
  const masked: Uint8Array[] = [];
  for (let index = 0; records.has(index); index++) {
    const record = records.at(index);
    // A first byte that is no carriage control is data.
    const isControl = movements[record[0] ?? 0] !== undefined;
    const controls = controlBytes(records.format);
    if (records.format.isXml) {
      masked.push(maskedElement(record, mask));
    } else if (markedFieldSize(record)) {
      masked.push(maskedField(record, names));
    } else if (controls && !isControl && record.length) {
      masked.push(concat([[page.byteOf('?') ?? page.blank], mask(record.subarray(1))]));
    } else {
      masked.push(concat([record.subarray(0, controls), mask(record.subarray(controls))]));
    }
  }
  if (!formatting) return masked;
  const keys = new KeyMasker(mask, formatting.pageMap.conditions);
  const tested: [record: number, at: number, value: Uint8Array][] = [];
  const onTest = (record: number, value: Uint8Array): unknown =>
    tested.push([record, value.byteOffset - records.at(record).byteOffset, value.slice()]);
  for (const event of formatLineData({ ...formatting, onTest })) {
    const { dataMap, rows } = event.kind === 'page' ? event.page : {};
    for (const { record, descriptor, field } of rows ?? []) {
      const base = dataMap?.descriptors[descriptor];
      const whole = records.at(record ?? 0);
      if (!dataMap || !base || record === undefined || field) continue;
      const columns = columnsOf(whole, records, dataMap);
      const start = whole.length - columns.length;
      const own = masked[record] ?? NO_BYTES;
      // The record's id is one that the design names.
      const idStart = controlBytes(records.format);
      own.set(whole.subarray(idStart, start), Math.min(idStart, own.length));
      columns.forEach((byte, at) => {
        if (base.record?.delimiter.includes(byte)) own[start + at] = byte;
      });
      for (const { from, to, index, descriptor: taker } of selectedBy(
        dataMap,
        descriptor,
        columns,
      )) {
        const origin = originsOf(build, { dataMap })[index];
        const bytes = selectBytes(columns, taker, base);
        const namesResource = taker.includes.some(({ named }) => !named);
        if (
          (namesResource && members.has(page.decode(bytes).trim())) ||
          clear.includes(origin?.element ?? '') ||
          clear.includes(origin?.line ?? '')
        ) {
          own.set(columns.subarray(from, to), start + from);
        } else if (namesResource) {
          own.set(page.pad(NO_BYTES, to - from), start + from);
        } else if (taker.barcode) {
          const { type } = taker.barcode.style;
          own.set(
            maskBytes(bytes, page, (text) => disguise.barcode(text, type)),
            start + from,
          );
        }
      }
    }
  }
  for (const [record, at, value] of tested) masked[record]?.set(keys.of(value), at);
  return masked;
}

function outlineOf(events: Iterable<PageEvent>): string {
  return Array.from(events, (event) => {
    if (event.kind === 'invoke') return event.medium.name;
    return [
      event.page.dataMap?.name,
      ...event.page.rows.flatMap(({ record, descriptor, field }) =>
        field ? [] : [record, descriptor],
      ),
    ].join();
  }).join('\n');
}

/** The masked data is formatted, to be sure that it makes the same pages. */
export function maskedSamples(build: Build): Sample[] {
  return build.project.samples.map((sample, index) => {
    const project = { ...build.project, samples: [sample] };
    const own = { ...build, project };
    const jobOf = (of: Project): ReturnType<typeof projectJob> =>
      projectJob(own, recordsOfProject(of, new Report()));
    const records = recordsOfProject(project, new Report()) as Records;
    const job = jobOf(project);
    const { carriageControl, trc } = records.format;
    const stem = `masked${index ? `-${index + 1}` : ''}`;
    const bytes = maskRecords(job.formatting?.records ?? records, job.formatting, own);
    const masked = records.format.isXml
      ? sampleOfElements(
          stem,
          bytes.map((element) => elementOf(element, records.page)),
        )
      : sampleOfRecords(stem, bytes, records.page, { carriageControl, trc });
    if (outlineOf(jobOf({ ...project, samples: [masked] }).events()) !== outlineOf(job.events())) {
      throw new InputError(
        'masking',
        `${sample.name} cannot be masked so that it makes the same pages. ` +
          'Save the project without it.',
      );
    }
    return masked;
  });
}
