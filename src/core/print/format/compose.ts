import { descriptorPoint, REST_OF_DATA, type Descriptor } from '../../afp/linedata/descriptor';
import type { LineInclude } from '../../afp/linedata/descriptor-triplets';
import { recordIdLength, type DataMap } from '../../afp/linedata/page-map';
import type { Content, Mark, MarkSource } from '../../afp/marks';
import type { FontReference } from '../../afp/modca/font-map';
import { NO_BYTES } from '../../base/bytes';
import type { Place } from '../../base/diagnostics';
import {
  add,
  applyFrame,
  cornerFrame,
  turnSize,
  type Frame,
  type Point,
} from '../../base/geometry';
import { isOverprinted, type Row } from '../pages';
import { FORM_FEED } from '../records/carriage-control';
import { controlBytes } from '../records/data-format';
import { symbolOf } from './barcode-data';
import { BarcodeCollector } from './barcode-fields';
import { chainsOf } from './chains';
import { GraphicCollector } from './graphic-fields';
import { Pen } from './pen';
import { objectOnPage, placeField } from './placed-fields';
import { fontOf, plainFieldsOf, suppressionOf, type PlainField } from './plain-fields';
import { digitsOf, runsOf, unshiftedText, withoutBlanks, type Run } from './runs';
import { selectBytes } from './selection';
import type { FormatSetting } from './setting';

// The second half of formatting. The formatters have settled which record stands on which
// descriptor; here each descriptor's chain of fields is followed, and makes text, bar codes,
// graphics and includes (Line Data, chapter 5, LND and RCD).

interface RecordParts {
  trc?: number;
  id: Uint8Array;
  data: Uint8Array;
}

/** Makes the marks of one page from its rows. */
class Composer {
  private readonly marks: Mark[] = [];
  private readonly barcodes: BarcodeCollector;
  private readonly graphics: GraphicCollector;
  private readonly plainFields: (PlainField | undefined)[];
  private readonly idLength: number;
  private readonly pen: Pen;
  private role: string | undefined;
  /** A text has run off the page, and no more of it prints. */
  hasStopped = false;

  constructor(
    private readonly setting: FormatSetting,
    private readonly dataMap: DataMap,
    private readonly pageNumber: number,
  ) {
    this.barcodes = new BarcodeCollector(dataMap.environment);
    this.graphics = new GraphicCollector(dataMap, this.marks);
    this.pen = new Pen(setting, dataMap);
    this.plainFields = plainFieldsOf(dataMap, setting);
    this.idLength = dataMap.descriptors[0]?.record ? recordIdLength(dataMap) : 0;
  }

  add(row: Row, next: Row | undefined): void {
    const { descriptors, environment } = this.dataMap;
    const base = descriptors[row.descriptor];
    if (!base) return;
    if (row.field) {
      const line = { ...descriptorPoint(base), y: row.baseline, turn: base.turn };
      const font = this.fontOf(base, undefined);
      for (const mark of placeField(row.field, line, { ...this.setting, environment, font })) {
        this.place(mark, { record: row.record, descriptor: row.descriptor });
      }
      return;
    }
    const parts = this.partsOf(row.record);
    let baseline = row.baseline;
    if (base.xml) this.enterRole(base);
    for (const { index, descriptor } of chainsOf(this.dataMap, row.descriptor).fields) {
      if (descriptor !== base && descriptor.baseline !== undefined) {
        baseline = descriptor.baseline + (descriptor.relative ? baseline : 0);
      }
      const source = { record: row.record, descriptor: index };
      // Line Data, LND, "Bar Code Symbol Descriptor (X'69') Triplet": of overprinted symbols only
      // the last prints.
      const isReplaced = descriptor.barcode && isOverprinted(row, next, this.dataMap);
      const bytes = isReplaced ? NO_BYTES : this.bytesOf(descriptor, base, parts);
      const plain = this.plainFields[index];
      if (plain) {
        this.addPlainField(plain, descriptor, bytes, baseline, source);
        continue;
      }
      const point = { x: this.pen.startOf(descriptor), y: baseline };
      const follows = descriptor.inline === undefined && descriptor !== base && this.pen.isInText;
      if (descriptor.xml?.isInlineRelative && !this.isOnPage(point, descriptor, row)) return;
      // PPFA guide, "Relative Baseline Position": in XML, an empty field moves only the baseline.
      if (!descriptor.xml || descriptor === base || bytes.length) this.pen.moveTo(point.x);
      this.addField(descriptor, bytes, point, follows, parts, source);
    }
  }

  /** Headers and trailers are printed apart, so no text runs on from them or into them. */
  private enterRole({ record }: Descriptor): void {
    const role = record?.role === 'groupHeader' ? 'body' : record?.role;
    if (role !== this.role) this.pen.lift();
    this.role = role;
  }

  /** Line Data, XMD, IPos: at a position outside the page, the printing of the page stops. */
  private isOnPage({ x }: Point, { turn }: Descriptor, { record }: Row): boolean {
    if (x >= 0 && x < turnSize(this.dataMap.environment, turn).width) return true;
    const message = 'Text that runs on has left the page, so the rest of the page does not print.';
    const place = { record: record === undefined ? undefined : record + 1 };
    this.setting.report.error('off-page', message, place);
    this.hasStopped = true;
    return false;
  }

  finish(): Content {
    const { unitsPerInch, width, height } = this.dataMap.environment;
    this.graphics.endAll();
    for (const mark of this.barcodes.finish()) this.marks.push(mark);
    return { unitsPerInch, width, height, marks: this.marks };
  }

  /**
   * Line Data, chapter 4, "Include Page Overlay": the data map in force must map every overlay that
   * its page calls.
   */
  private place(mark: Mark, source: MarkSource): void {
    const { name, environment } = this.dataMap;
    if (mark.kind === 'overlay' && !environment.overlays.includes(mark.name)) {
      const message =
        `The data calls overlay ${mark.name}, but page format ${name} does not map it, ` +
        'so a print server would stop. Name it in an OVERLAY command of that page format.';
      this.setting.report.error(
        'unmapped-overlay',
        message,
        {
          record: source.record === undefined ? undefined : source.record + 1,
        },
        { name: mark.name, pageFormat: name },
      );
    }
    this.marks.push({ ...mark, source });
  }

  private partsOf(index: number | undefined): RecordParts {
    const { records } = this.setting;
    const controls = controlBytes(records.format);
    if (index !== undefined && controls === 1 && !records.format.trc && !this.idLength) {
      return { trc: undefined, id: NO_BYTES, data: records.at(index, 1) };
    }
    const record = index === undefined ? NO_BYTES : records.at(index);
    const start =
      controls +
      Number(
        records.format.carriageControl === 'none' && record[0] === FORM_FEED && !this.idLength,
      );
    const id = this.idLength ? record.subarray(start, start + this.idLength) : NO_BYTES;
    return {
      trc: records.format.trc ? record[start - 1] : undefined,
      id,
      data: record.subarray(start + this.idLength),
    };
  }

  private bytesOf(descriptor: Descriptor, base: Descriptor, { id, data }: RecordParts): Uint8Array {
    if (descriptor.record?.printsPageNumber) {
      return digitsOf(this.pageNumber, this.fontOf(descriptor, undefined));
    }
    if (descriptor.fixedText) {
      const { start, length } = descriptor;
      return this.dataMap.fixedText.subarray(
        start,
        length === REST_OF_DATA ? undefined : start + length,
      );
    }
    const usesId = descriptor.record?.usesRecordId && !descriptor.xml;
    return selectBytes(usesId ? id : data, descriptor, base);
  }

  private fontOf(descriptor: Descriptor, trc: number | undefined): FontReference {
    return fontOf(descriptor, trc, this.dataMap, this.setting);
  }

  /** What `addField` would do with it, in fewer steps. */
  private addPlainField(
    { font, frame, inline, alignsRight, suppression }: PlainField,
    descriptor: Descriptor,
    selected: Uint8Array,
    baseline: number,
    source: MarkSource,
  ): void {
    const { turn, color } = descriptor;
    const { page } = this.setting.records;
    const whole = unshiftedText(selected, font, descriptor, page);
    const bytes = withoutBlanks(whole, font, page);
    if (!bytes.length) return;
    const start = alignsRight ? inline - this.pen.widthOf([{ font, bytes: whole }]) : inline;
    const { x, y } = applyFrame(frame, { x: start, y: baseline });
    this.marks.push({
      kind: 'text',
      x,
      y,
      turn,
      bytes,
      font,
      color,
      suppression,
      follows: false,
      source,
    });
  }

  private addField(
    descriptor: Descriptor,
    bytes: Uint8Array,
    point: Point,
    follows: boolean,
    parts: RecordParts,
    source: MarkSource,
  ): void {
    const { turn, color, includes, barcode, graphic } = descriptor;
    const frame = cornerFrame(this.dataMap.environment, turn);
    for (const include of includes) this.addInclude(include, bytes, point, frame, source);
    if (graphic) {
      this.graphics.add(graphic, descriptor, point, source);
      return;
    }
    if (!bytes.length || includes.some(({ named }) => !named)) return;
    if (barcode) {
      const { style, data } = symbolOf(bytes, barcode.style, parts.data, this.setting);
      this.barcodes.add({ ...barcode, style }, { ...point, data, color }, turn, source);
      return;
    }
    const font = this.fontOf(descriptor, parts.trc);
    const runs = runsOf({ bytes, font }, descriptor, parts.data, this.setting, this.dataMap);
    const inline = descriptor.record?.alignRight ? point.x - this.pen.widthOf(runs) : point.x;
    this.addText(runs, descriptor, { x: inline, y: point.y }, frame, follows, source);
  }

  private addText(
    runs: readonly Run[],
    descriptor: Descriptor,
    start: Point,
    frame: Frame,
    follows: boolean,
    source: MarkSource,
  ): void {
    const { turn, color, nextField } = descriptor;
    const { records } = this.setting;
    const isFollowed =
      nextField > 0 && this.dataMap.descriptors[nextField - 1]?.inline === undefined;
    const suppression = suppressionOf(descriptor, this.setting);
    let isWhole = true;
    for (let index = 0; index < runs.length; index++) {
      const { font, bytes } = runs[index] as Run;
      const isLast = index === runs.length - 1;
      const shown = isLast && !isFollowed ? withoutBlanks(bytes, font, records.page) : bytes;
      isWhole = shown.length === bytes.length;
      if (!shown.length) continue;
      const inline = index ? start.x + this.pen.widthOf(runs.slice(0, index)) : start.x;
      const { x, y } = applyFrame(frame, { x: inline, y: start.y });
      this.marks.push({
        kind: 'text',
        x,
        y,
        turn,
        bytes: shown,
        font,
        color,
        suppression,
        follows: follows || index > 0,
        source,
      });
    }
    this.pen.write(start.x, runs, isWhole);
  }

  private addInclude(
    include: LineInclude,
    bytes: Uint8Array,
    point: Point,
    frame: Frame,
    source: MarkSource,
  ): void {
    const given = include.named ? undefined : this.setting.records.page.decode(bytes).trim();
    if (given === '') return;
    if (include.kind !== 'object') {
      const turn = include.kind === 'overlay' ? include.turn : frame.turn;
      const name = given?.slice(0, 8) ?? include.name;
      this.place(
        { kind: include.kind, name, ...applyFrame(frame, add(point, include)), turn },
        source,
      );
      return;
    }
    const object = this.setting.pageMap.objects.find(({ id }) => id === include.id);
    if (object) {
      this.marks.push({
        ...objectOnPage({ ...object, name: given ?? object.name }, frame, point),
        source,
      });
    } else {
      this.setting.report.error(
        'missing-resource',
        `The page definition has no object with the local id ${include.id}.`,
      );
    }
  }
}

export function composePage(
  setting: FormatSetting,
  dataMap: DataMap,
  rows: readonly Row[],
  pageNumber: number,
): Content {
  const composer = new Composer(setting, dataMap, pageNumber);
  const place: Place = {};
  let next = 0;
  const isDone = (): boolean => next === rows.length || composer.hasStopped;
  function addRows(): void {
    while (!isDone()) {
      const row = rows[next++] as Row;
      place.record = row.record === undefined ? undefined : row.record + 1;
      composer.add(row, rows[next]);
    }
  }
  // After a fault in one row, it goes on with the next.
  while (!isDone()) setting.report.attempt(addRows, place);
  return composer.finish();
}
