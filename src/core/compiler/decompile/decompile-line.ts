import { isPrintable, isUnicode, type CodePage } from '../../afp/code-pages';
import { chainOf } from '../../afp/linedata/chains';
import { descriptorPoint, REST_OF_DATA, type Descriptor } from '../../afp/linedata/descriptor';
import type { LineGraphic, LineInclude } from '../../afp/linedata/descriptor-triplets';
import type { DataMap, PageMap } from '../../afp/linedata/page-map';
import { compareBytes, toHex } from '../../base/bytes';
import { sameData } from '../../base/collections';
import {
  addTurns,
  applyFrame,
  cornerFrame,
  ORIGIN,
  subtract,
  turnVector,
  type Point,
  type Turn,
} from '../../base/geometry';
import { isDoubleByte } from '../../fonts/font-encodings';
import { newLine } from '../../project/defaults';
import { newId } from '../../project/entities';
import { isGraphic, withoutInlineOffset } from '../../project/lines';
import type * as Model from '../../project/model';
import { ROUNDINGS } from '../../project/schema/page-definition';
import { nearestValue } from '../../project/subcommands/declare';
import { CONDITION_LENGTH, SELECTION } from '../../project/subcommands/page-definition';
import { decompileCmrs } from './decompile-color';
import { decompileArea, type ObjectNamer } from './decompile-objects';
import { cornerRadius } from '../compile-graphic';

/** What the lines of one page format are decompiled against. */
export interface LineSource {
  pageMap: PageMap;
  dataMap: DataMap;
  format: Model.PageFormat;
  page: CodePage;
  fontName(id: number | undefined): string | undefined;
  objects: ObjectNamer;
  definition: Model.PageDefinition;
}

function literalOf(bytes: Uint8Array, page: CodePage): Model.Literal {
  const text = page.decode(bytes);
  const isText =
    isPrintable(text) && !text.includes('\ufffd') && !compareBytes(page.encode(text), bytes);
  return isText ? { text } : { hex: toHex(bytes) };
}

const selectionOf = ({ start, length, record }: Descriptor): Model.Selection => ({
  start: nearestValue(SELECTION.start, start + 1),
  length: length === REST_OF_DATA || !length ? undefined : length,
  fieldNumber: record?.fieldNumber || undefined,
});

function graphicOf(
  graphic: LineGraphic,
  start: Point,
  unitsPerInch: number,
  intent: Descriptor['intent'],
): Model.FieldContent {
  const { part, primitive, major, minor, weight, lineType, fill } = graphic;
  const pairId = graphic.pairId % 100;
  if (part === 'end') return { kind: 'endGraphic', pairId };
  const style = { kind: 'graphic', pairId, weight, lineType, fill, intent } as const;
  if (primitive === 'ellipse') return { ...style, outline: { kind: 'ellipse', major, minor } };
  const width = primitive === 'down' ? 0 : graphic.end.x - start.x;
  const drop = part === 'start' ? undefined : graphic.end.y - start.y;
  const height = primitive === 'across' ? 0 : drop;
  if (primitive !== 'box') return { ...style, outline: { kind: 'line', width, height } };
  const miss = (rounded: (typeof ROUNDINGS)[number]): number =>
    Math.abs(cornerRadius({ kind: 'box', width, height, rounded }, unitsPerInch) - graphic.radius);
  const [rounded] = graphic.radius ? ROUNDINGS.toSorted((a, b) => miss(a) - miss(b)) : [];
  return { ...style, outline: { kind: 'box', width, height, rounded } };
}

/** Whether its text starts from where the last text ended. */
const runsOn = ({ inline, xml }: Descriptor): boolean =>
  inline === undefined || xml?.isInlineRelative === true;

/** Makes a line of one repetition from a base descriptor and its chains. */
export class LineDecompiler {
  private readonly line: Model.Line = newLine(ORIGIN);
  private readonly base: Descriptor;
  private offset = ORIGIN;

  constructor(
    private readonly index: number,
    private readonly source: LineSource,
  ) {
    this.base = source.dataMap.descriptors[index] as Descriptor;
  }

  private directionOf({ turn }: Descriptor): Turn {
    return addTurns(turn, -this.source.format.direction);
  }

  private onPage(descriptor: Descriptor): Point {
    return applyFrame(cornerFrame(this.source.format, this.directionOf(descriptor)), {
      ...descriptorPoint(descriptor),
      ...(descriptor.xml?.isInlineRelative && { x: 0 }),
    });
  }

  decompile(): Model.Line {
    const { base, line, source } = this;
    const chain = chainOf(source.dataMap.descriptors, this.index, 'nextField').map(
      ([, descriptor]) => descriptor,
    );
    const relative = base.relative || base.baseline === undefined;
    Object.assign(line, this.onPage(base), {
      relative,
      direction: this.directionOf(base),
      font: source.fontName(base.font),
      secondFont: source.fontName(base.shiftOutFont),
      gap: base.xml && runsOn(base) ? (base.inline ?? 0) : undefined,
      color: base.color,
      channel: base.line?.channel || undefined,
    });
    if (base.record) {
      const { id, role, inGroup, newPage, delimiter, extraSpace, endSpace } = base.record;
      const recordId = id.length ? literalOf(id, source.page) : undefined;
      const tags = base.xml?.tags.map((tag) => source.page.decode(tag));
      line.layout = {
        recordId,
        tags: tags?.length ? tags : undefined,
        continues: base.xml?.continues || undefined,
        role,
        inGroup,
        newPage,
        delimiter: delimiter.length ? literalOf(delimiter, source.page) : undefined,
        extraSpace,
        endSpace,
      };
    }
    const prints = (descriptor: Descriptor): boolean =>
      !descriptor.graphic && descriptor.includes.every(({ named }) => named);
    const isWhole =
      base.start === 0 &&
      base.length === REST_OF_DATA &&
      !base.fixedText &&
      !base.suppression &&
      !base.barcode &&
      !chain.slice(1).some(prints);
    for (const descriptor of chain) {
      this.addDescriptor(descriptor, descriptor === base && (isWhole || !base.length));
    }
    // A line that has only graphics would print its record too.
    line.printData = (isWhole && prints(base)) || line.fields.length > 0;
    // Fields take the line's font and colour, so the line may have them only if every field has
    // one.
    const texts = line.fields.filter(({ content }) => !isGraphic(content));
    if (texts.some(({ font }) => !font)) {
      Object.assign(line, { font: undefined, secondFont: undefined });
    }
    if (texts.some(({ color }) => !color)) line.color = undefined;
    for (const field of texts) {
      if (sameData(field.color, line.color)) field.color = undefined;
      if (field.font !== line.font || field.secondFont !== line.secondFont) continue;
      Object.assign(field, { font: undefined, secondFont: undefined });
    }
    if (base.nextCondition) {
      line.conditions = chainOf(
        source.dataMap.descriptors,
        base.nextCondition - 1,
        'nextCondition',
      ).flatMap(([, selector]) => this.conditions(selector));
    }
    return line;
  }

  private addDescriptor(descriptor: Descriptor, isOnlyLine: boolean): void {
    const { line, source, base } = this;
    const direction = this.directionOf(descriptor);
    if (descriptor !== base) {
      const own = subtract(this.onPage(descriptor), line);
      let down = this.offset.y;
      if (descriptor.baseline !== undefined) {
        down = descriptor.relative ? down + descriptor.baseline : own.y;
      }
      if (!direction) this.offset = { x: own.x, y: down };
      else if (descriptor.baseline !== undefined) this.offset = own;
    }
    line.includes.push(...descriptor.includes.map((include) => this.include(include, descriptor)));
    const { record, graphic, barcode, start, length } = descriptor;
    const isNumber =
      record &&
      (record.printsPageNumber || record.resetPageNumber !== undefined || (!length && !graphic));
    if (
      isOnlyLine ||
      descriptor.includes.some(({ named }) => !named) ||
      (!length && !graphic && !isNumber)
    ) {
      return;
    }
    const fixed = source.dataMap.fixedText.subarray(
      start,
      length === REST_OF_DATA ? undefined : start + length,
    );
    let content: Model.FieldContent;
    if (graphic) {
      const from = {
        x: descriptor.inline ?? 0,
        y: descriptor.relative ? 0 : (descriptor.baseline ?? 0),
      };
      content = graphicOf(graphic, from, source.format.unitsPerInch, descriptor.intent);
    } else if (isNumber) {
      content = {
        kind: 'pageNumber',
        print: record.printsPageNumber,
        reset: record.resetPageNumber,
      };
    } else if (descriptor.fixedText) {
      content = { kind: 'text', value: this.fixedTextOf(fixed, descriptor) };
    } else {
      content = {
        kind: 'data',
        ...selectionOf(descriptor),
        fromRecordId: record?.usesRecordId || undefined,
        attribute: descriptor.xml?.attribute && source.page.decode(descriptor.xml.attribute),
      };
    }
    const joined = barcode?.joined && {
      ...barcode.joined,
      symbol: `SYMBOL${barcode.joined.symbol}`,
    };
    const isLoose = runsOn(descriptor) && descriptor !== base;
    const follows =
      (isLoose && line.fields.length > 0) || (runsOn(descriptor) && line.gap !== undefined);
    const gap = isLoose ? (descriptor.inline ?? 0) : 0;
    const field: Model.LineField = {
      id: newId(),
      content,
      ...this.offset,
      follows: follows || undefined,
      gap: (follows && gap) || undefined,
      direction: direction === line.direction || graphic ? undefined : direction,
      font: source.fontName(descriptor.font),
      secondFont: source.fontName(descriptor.shiftOutFont),
      cmrs: decompileCmrs(descriptor.cmrs, source.definition),
      color: graphic ? graphic.color : descriptor.color,
      suppression: descriptor.suppression,
      alignRight: record?.alignRight || undefined,
      barcode: barcode && {
        name: joined && 'JOINED',
        style: barcode.style,
        font: source.fontName(barcode.font),
        joined,
      },
    };
    // The first field of a line that has a place of its own is placed from there.
    const placed = isLoose ? withoutInlineOffset({ ...field, follows: true }, line) : field;
    line.fields.push({ ...placed, follows: field.follows, x: follows ? placed.x : placed.x + gap });
  }

  /** In a font with a coding of its own, the data's code page would read the bytes as other text. */
  private fixedTextOf(bytes: Uint8Array, { font: id }: Descriptor): Model.Literal {
    const { dataMap, page } = this.source;
    const font = dataMap.environment.fonts.get(id ?? -1);
    const hasOwnCoding = isDoubleByte(font) || (isUnicode(font?.encoding) && !isUnicode(page.id));
    return hasOwnCoding ? { hex: toHex(bytes) } : literalOf(bytes, page);
  }

  private include(include: LineInclude, descriptor: Descriptor): Model.Include {
    const { source } = this;
    const variable = include.named ? undefined : selectionOf(descriptor);
    const offsetOf = (along: Point): Point => {
      const { x, y } = turnVector(along, this.directionOf(descriptor));
      return { x: x + this.offset.x, y: y + this.offset.y };
    };
    if (include.kind !== 'object') {
      return {
        kind: include.kind,
        name: variable ? '' : include.name,
        variable,
        ...offsetOf(include),
        turn: include.turn,
      };
    }
    const object = source.pageMap.objects.find(({ id }) => id === include.id);
    const named = object ?? { name: '', type: 'ioca' };
    const area = object && decompileArea(object, source.format.unitsPerInch);
    return {
      kind: 'object',
      name: source.objects.declare(named, object ?? {}),
      variable,
      ...offsetOf(object ?? ORIGIN),
      turn: object?.turn ?? 0,
      ...area,
    };
  }

  /** Tests that are chained to one another become conditions of their own, in the same order. */
  private conditions(selector: Descriptor): Model.Condition[] {
    const { pageMap, page } = this.source;
    const found = new Map<number, Model.Condition>();
    const next = (id: number | undefined): PageMap['conditions'][number] | undefined =>
      id ? pageMap.conditions.findLast((control) => control.id === id) : undefined;
    for (
      let control = next(selector.condition);
      control?.tests.length;
      control = next(control.next)
    ) {
      const tests = control.tests.map(({ value, ...test }) => ({
        ...test,
        value:
          test.comparison === 'change' || test.comparison === 'always'
            ? undefined
            : literalOf(value, page),
      }));
      const length = nearestValue(CONDITION_LENGTH, selector.length);
      found.set(control.id, {
        id: newId(),
        name: `TEST${control.id}`.slice(-8),
        ...selectionOf(selector),
        length,
        spaceThenPrint: control.spaceThenPrint,
        tests,
      });
    }
    return [...found.values()];
  }
}
