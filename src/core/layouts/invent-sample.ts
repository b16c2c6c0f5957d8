import { codePage } from '../afp/code-pages';
import { concat, withRdws } from '../base/bytes';
import { fingerprint } from '../base/collections';
import { InputError, Report } from '../base/diagnostics';
import { turnSize } from '../base/geometry';
import { PELS_PER_INCH } from '../base/lengths';
import { dataPageOf, projectJob, type Build } from '../pipeline/pipeline';
import { readRecords } from '../print/records/records';
import { encodingOfPage, sampleOfElements, sampleOfRecords } from '../print/records/write-sample';
import { declaredFont } from '../project/declarations';
import { allOf, type LocatedAs } from '../project/entities';
import { entityLabel } from '../project/labels';
import type { Condition, PageDefinition, PageFormat, Sample } from '../project/model';
import { originsOf } from '../scene/targets';
import { inventDocuments } from './invent-documents';
import { elementsOfDefinition, elementsOfDocument } from './invent-elements';
import { inventedRecord, valueFor, type Key } from './invented-records';

const MOST_RECORDS = 1500;
const CHANNELS = ' 123456789ABC';

type Place = LocatedAs<'line'>;

/** A record that is planned: the line it is meant for, and the bytes that its conditions test. */
interface Planned {
  control: string;
  place: Place;
  keys: Key[];
}

const testKey = ({ name }: Condition, test: number): string => `${name} ${test}`;
const rangeOf = ({ start, length, fieldNumber }: Condition): string =>
  fingerprint([start, length, fieldNumber]);

/**
 * Adds one record at a time, and asks the formatter itself where each lands and what it sets off.
 */
class Inventor {
  readonly planned: Planned[] = [];
  private readonly places: Place[];
  private readonly lastValues = new Map<string, Uint8Array>();
  private readonly page;

  constructor(
    private readonly build: Build,
    private readonly definition: PageDefinition,
  ) {
    this.places = allOf(build.project, 'line').filter((place) => place.definition === definition);
    this.page = codePage(dataPageOf(build.project));
  }

  recordOf({ control, place: { entity: line, format }, keys }: Planned): Uint8Array {
    const { project, setting } = this.build;
    const font = declaredFont(this.definition, line.font);
    const room =
      ((turnSize(format, line.direction).width - line.x) * PELS_PER_INCH) / format.unitsPerInch -
      project.printer.border;
    const width = Math.max(
      1,
      Math.min(132, Math.floor(room / setting.fonts.typeface(font).width('0'))),
    );
    return concat([
      this.page.encode(control),
      inventedRecord(line, keys, width, this.definition, this.page),
    ]);
  }

  /** Where each record prints, and all the lines and tests that have been reached. */
  run(planned: readonly Planned[]): {
    landings: ({ place?: Place; repetition: number } | undefined)[];
    reached: Set<string>;
  } {
    const bytes = withRdws(planned.map((one) => this.recordOf(one)));
    const settings = {
      framing: 'rdw',
      encoding: encodingOfPage(this.page),
      carriageControl: 'ansi',
      trc: false,
    } as const;
    const result: ReturnType<Inventor['run']> = { landings: [], reached: new Set() };
    const conditions = this.places.flatMap(({ entity }) => entity.conditions);
    for (const event of projectJob(
      this.build,
      readRecords(bytes, settings, this.page.id, new Report()),
    ).events()) {
      if (event.kind !== 'page') continue;
      for (const { record, descriptor } of event.page.rows) {
        const { line = '', repetition = 0 } = originsOf(this.build, event.page)[descriptor] ?? {};
        result.reached.add(`${line} ${repetition}`);
        if (record !== undefined) {
          result.landings[record] = {
            place: this.places.find(({ entity }) => entity.id === line),
            repetition,
          };
        }
      }
      for (const firing of event.page.firings ?? []) {
        const condition = conditions.find(
          ({ id }) => id === originsOf(this.build, firing)[firing.descriptor]?.element,
        );
        if (condition) result.reached.add(testKey(condition, firing.test));
      }
    }
    return result;
  }

  /** What has not been reached in a page format, in words. */
  missing(format: PageFormat, reached: Set<string>): string[] {
    return this.places
      .filter((place) => place.format === format)
      .flatMap((place) => {
        const { id, repeat, conditions } = place.entity;
        const tests = conditions.flatMap((condition) =>
          condition.tests.flatMap((_, test) =>
            reached.has(testKey(condition, test)) ? [] : `test ${test + 1} of ${condition.name}`,
          ),
        );
        if (reached.has(`${id} ${repeat - 1}`)) return tests;
        return [`${entityLabel(place)} of ${format.name}`, ...tests];
      });
  }

  /** With no `wanted` test, the record sets off nothing that it can help. */
  private plan(place: Place, repetition: number, wanted?: [Condition, number]): Planned {
    const keys = place.entity.conditions.flatMap((condition): Key[] => {
      const value = valueFor(
        condition,
        condition === wanted?.[0] ? wanted[1] : -1,
        this.lastValues.get(rangeOf(condition)),
        this.page,
      );
      return value ? [[condition, value]] : [];
    });
    const last = keys.filter(([condition]) => condition === wanted?.[0]);
    return {
      control: CHANNELS.charAt(repetition ? 0 : (place.entity.channel ?? 0)),
      place,
      keys: [...keys, ...last],
    };
  }

  /** The line that the next record will meet. Layouts take turns. */
  private nextPlace(): { place: Place; repetition: number } | undefined {
    const { planned, places } = this;
    const probe = (
      place: Place,
      keys: Key[] = [],
    ): ReturnType<Inventor['run']>['landings'][number] =>
      this.run([...planned, { control: ' ', place, keys }]).landings[planned.length];
    const blank = (place: Place): Place => ({
      ...place,
      entity: { ...place.entity, printData: false, fields: [] },
    });
    if (!places[0]?.entity.layout) {
      const landing = places[0] && probe(blank(places[0]));
      return landing?.place && { place: landing.place, repetition: landing.repetition };
    }
    const bodies = places.filter(({ entity }) => entity.layout?.role === 'body');
    const format = bodies.map((place) => probe(blank(place))?.place?.format).find(Boolean);
    const rank = ({ entity: { layout } }: Place): number => {
      if (layout?.role !== 'body') return 0;
      if (layout.inGroup) return 1;
      return 2;
    };
    const layouts = places
      .filter((place) => place.format === format && place.entity.layout?.recordId)
      .sort((a, b) => rank(a) - rank(b));
    const place = layouts[(layouts.indexOf(planned.at(-1)?.place as Place) + 1) % layouts.length];
    return place && { place, repetition: 0 };
  }

  invent(): void {
    const { planned, definition } = this;
    let reached = new Set<string>();
    let idle = 0;
    const patience = 3 * this.places.reduce((sum, { entity }) => sum + entity.repeat, 2);
    while (
      planned.length < MOST_RECORDS &&
      idle++ < patience &&
      definition.pageFormats.some((format) => this.missing(format, reached).length)
    ) {
      const next = this.nextPlace();
      if (!next) return;
      const { place, repetition } = next;
      const tests = place.entity.conditions.flatMap((condition) =>
        condition.tests.map((_, test): [Condition, number] => [condition, test]),
      );
      const left = this.missing(place.format, reached);
      // Lines come first, since a test may leave them behind. In a finished format any test that
      // leads elsewhere will do.
      const untried =
        left.every((what) => what.startsWith('test ')) || idle > patience / 3
          ? tests.filter((test) => !reached.has(testKey(...test)))
          : [];
      const leading = tests.filter(
        ([condition, test]) =>
          !['none', 'current'].includes(condition.tests[test]?.pageFormat.action ?? '') &&
          condition.tests[test]?.pageFormat.name !== place.format.name,
      );
      const wanted =
        untried[0] ?? (left.length ? undefined : leading[idle % (leading.length || 1)]);
      const record = this.plan(place, repetition, wanted);
      planned.push(record);
      for (const [condition, value] of record.keys) {
        this.lastValues.set(rangeOf(condition as Condition), value);
      }
      const now = this.run(planned).reached;
      if ([...now].some((key) => !reached.has(key))) idle = 0;
      reached = now;
    }
  }

  /**
   * A record that a condition sent to another line gets that line's fields, as long as it then
   * prints where it did.
   */
  settle(): void {
    const { landings } = this.run(this.planned);
    const outline = (planned: Planned[]): string =>
      this.run(planned)
        .landings.map((landing) => landing?.place?.entity.id)
        .join();
    const before = outline(this.planned);
    this.planned.forEach((record, index) => {
      const place = landings[index]?.place;
      if (!place || place === record.place) return;
      const moved = { ...record, place, keys: [...this.plan(place, 0).keys, ...record.keys] };
      if (outline(this.planned.with(index, moved)) === before) this.planned[index] = moved;
    });
  }
}

/**
 * Records that reach every field at its full length, and every test of every condition. What cannot
 * be reached is reported.
 */
export function inventSample(build: Build, report: Report): Sample {
  const [definition] = build.project.pageDefinitions;
  if (!definition || !build.members.some(({ origins }) => origins)) {
    throw new InputError(
      'no-lines',
      'Data can be made up only for a page definition that has lines and no errors.',
    );
  }
  const page = codePage(dataPageOf(build.project));
  const controls = { carriageControl: 'ansi', trc: false } as const;
  const { document } = build.original;
  if (definition.isXml) {
    const elements = document ? elementsOfDocument(document) : elementsOfDefinition(definition);
    return sampleOfElements('invented', elements);
  }
  if (document) {
    const records = inventDocuments(document).map((record) =>
      concat([[page.byteOf(record.charAt(0)) ?? page.blank], page.encode(record.slice(1))]),
    );
    return sampleOfRecords('invented', records, page, controls);
  }
  const inventor = new Inventor(build, definition);
  inventor.invent();
  inventor.settle();
  const { reached } = inventor.run(inventor.planned);
  const missing = definition.pageFormats.flatMap((format) => inventor.missing(format, reached));
  if (missing.length) {
    report.warn(
      'not-reached',
      `The invented data does not reach ${[...new Set(missing)].join(', ')}.`,
    );
  }
  const records = inventor.planned.map((planned) => inventor.recordOf(planned));
  return sampleOfRecords('invented', records, page, controls);
}
