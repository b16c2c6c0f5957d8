import type { ConditionControl } from '../afp/linedata/conditions';
import { markedFieldSize, readField } from '../afp/read-fields';
import { writeField } from '../afp/structured-fields';
import { compareBytes, concat, toLatin1 } from '../base/bytes';
import { cached } from '../base/collections';
import { InputError, Report } from '../base/diagnostics';
import { projectJob, recordsOfProject, type Build } from '../pipeline/pipeline';
import { formatLineData } from '../print/format/format';
import { columnsOf, selectedBy } from '../print/format/selected';
import { selectBytes } from '../print/format/selection';
import type { FormatSetting } from '../print/format/setting';
import type { PageEvent } from '../print/pages';
import { controlBytes } from '../print/records/data-format';
import type { Records } from '../print/records/records';
import type { Project } from '../project/model';
import { sampleOfRecords } from '../project/samples';
import { originsOf } from '../scene/targets';
import { Disguise } from './disguise';

/** These hold only names and places. Any other structured field may hold data, and is left out. */
const HARMLESS = new Set(['IDM', 'IMM', 'IPO', 'IPS', 'IOB']);
const ATTEMPTS = 200;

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

  /**
   * A value that no replacement will do for stays: it is one that the design itself names, or lies
   * right beside one.
   */
  of(value: Uint8Array): Uint8Array {
    const rivals = this.literals.filter(({ length }) => length === value.length);
    const standing = (bytes: Uint8Array): string =>
      rivals.map((literal) => Math.sign(compareBytes(bytes, literal))).join();
    return cached(this.known, toLatin1(value), () => {
      for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
        const masked = this.mask(value, attempt);
        if (standing(masked) !== standing(value) || this.taken.has(toLatin1(masked))) continue;
        this.taken.add(toLatin1(masked));
        return masked;
      }
      return value;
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
  // Packed and binary numbers have no look-alikes.
  const mask = (bytes: Uint8Array, attempt = 0): Uint8Array =>
    page.encode(disguise.text(page.decode(bytes), attempt).replace(/(?!\f)\p{Cc}/gu, ' '));
  const masked: Uint8Array[] = [];
  for (let index = 0; records.has(index); index++) {
    const record = records.at(index);
    const controls = controlBytes(records.format);
    const isHarmless = markedFieldSize(record) > 0 && HARMLESS.has(readField(record, 1).name ?? '');
    if (isHarmless) masked.push(record);
    else if (markedFieldSize(record)) masked.push(writeField('NOP'));
    else masked.push(concat([record.subarray(0, controls), mask(record.subarray(controls))]));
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
      const own = Object.assign(masked[record] ?? [], whole.subarray(0, start)) as Uint8Array;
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
          namesResource ||
          clear.includes(origin?.element ?? '') ||
          clear.includes(origin?.line ?? '')
        ) {
          own.set(columns.subarray(from, to), start + from);
        } else if (taker.barcode) {
          own.set(
            page.encode(disguise.barcode(page.decode(bytes), taker.barcode.style.type)),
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

/**
 * The project with every sample masked. The masked data is formatted, to be sure that it makes the
 * same pages.
 */
export function maskedProject(build: Build): Project {
  const samples = build.project.samples.map((sample, index) => {
    const project = { ...build.project, samples: [sample] };
    const own = { ...build, project };
    const jobOf = (of: Project): ReturnType<typeof projectJob> =>
      projectJob(own, recordsOfProject(of, new Report()));
    const records = recordsOfProject(project, new Report()) as Records;
    const job = jobOf(project);
    const { carriageControl, trc } = records.format;
    const masked = sampleOfRecords(
      `masked${index ? `-${index + 1}` : ''}`,
      maskRecords(job.formatting?.records ?? records, job.formatting, own),
      records.page,
      { carriageControl, trc },
    );
    if (outlineOf(jobOf({ ...project, samples: [masked] }).events()) !== outlineOf(job.events())) {
      throw new InputError(
        'masking',
        `${sample.name} cannot be masked so that it makes the same pages. ` +
          'Save the project without it.',
      );
    }
    return masked;
  });
  return { ...build.original, samples };
}
