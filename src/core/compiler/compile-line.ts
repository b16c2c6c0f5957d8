import { compileGraphic } from './compile-graphic';

import { offTheEdge } from '../afp/bcoca/barcode-object';
import {
  REST_OF_DATA,
  writeDescriptor,
  type Descriptor,
  type LineControls,
  type RecordControls,
  type XmlControls,
} from '../afp/linedata/descriptor';
import type { LineBarcode, LineGraphic, LineInclude } from '../afp/linedata/descriptor-triplets';
import type { ObjectInclude } from '../afp/modca/includes';
import { NO_BYTES } from '../base/bytes';
import { InputError, type Report } from '../base/diagnostics';
import {
  add,
  addTurns,
  applyFrame,
  cornerFrame,
  invertFrame,
  ORIGIN,
  turnSize,
  turnVector,
  type Point,
  type Turn,
} from '../base/geometry';
import { isUnicodeFont } from '../fonts/font-encodings';
import { compileCmrs } from './compile-color';
import { compileLayout, compileXmlName } from './compile-layout';
import { cmrResources, compileArea, resourcesOf } from './compile-objects';
import { isGraphic } from '../project/lines';
import type { FieldBarcode, Include, Line, LineField, Selection } from '../project/model';
import { BARCODE_AT_EDGE, checkBarcodeStyle } from './check-barcode';
import { checkObject } from './check-object';
import { checkColor, checkMember, checkName, compileLiteral, warnOfKept } from './context';
import type { FormatTables } from './page-tables';

// A line becomes a base descriptor, and each of its fields and conditions another. The project
// measures on the page as it is read; a descriptor measures along its own text's axes, from the
// corner where those start.

/** A descriptor whose pointers are not yet set, and the id of what it came from. */
export type Part = Descriptor & { element: string };

type Position = Pick<Descriptor, 'inline' | 'baseline' | 'relative' | 'turn'>;

const PLAIN_RECORD: RecordControls = {
  id: NO_BYTES,
  role: 'body',
  isField: false,
  newPage: false,
  inGroup: false,
  delimiter: NO_BYTES,
  fieldNumber: 0,
  usesRecordId: false,
  printsPageNumber: false,
  alignRight: false,
  endSpace: 0,
  extraSpace: 0,
};
const LONE_LINE: LineControls = {
  channel: 0,
  nextIfSkipping: 1,
  nextIfSpacing: 1,
  endsPageIfSkipping: true,
  endsPageIfSpacing: true,
  compatibleTrc: true,
  subpage: 0,
};

/** Makes the descriptors of one repetition of a line. */
export class LineCompiler {
  /**
   * How far below a relative line its last field lay, because each is measured from the one before.
   */
  private lastOffset = 0;
  private lastDirection: Turn;

  constructor(
    private readonly line: Line,
    private readonly tables: FormatTables,
    private readonly report: Report,
    /** Later ones differ only in their positions. */
    private readonly isFirstRepetition: boolean,
  ) {
    this.lastDirection = line.direction;
  }

  compile(): { base: Part; fields: Part[]; conditions: Part[] } {
    const { line, tables } = this;
    const each = <T extends { id: string }>(parts: readonly T[], make: (part: T) => Part): Part[] =>
      parts.flatMap(
        (part) => this.report.attempt(() => this.checked(make(part)), { element: part.id }) ?? [],
      );
    const printsRecord = line.printData && !line.fields.some(({ content }) => !isGraphic(content));
    const base: Part = {
      ...this.plain(line.id, line.layout && compileLayout(line.layout, line, tables)),
      ...this.position(ORIGIN, line.direction, line.gap !== undefined),
      ...(line.relative ? { baseline: line.y } : {}),
      ...this.xmlOfLine(),
      ...this.fontsOf(line),
      color: checkColor(line.color),
      length: printsRecord ? REST_OF_DATA : 0,
      includes: line.includes
        .filter(({ variable }) => !variable)
        .map((include) => this.include(include)),
    };
    // An include that takes its name from the data needs a descriptor of its own, to select that
    // name.
    const named = line.includes.flatMap((include): Part[] => {
      const { variable } = include;
      if (!variable) return [];
      return [
        {
          ...this.selecting(line.id, variable, true),
          ...this.position(ORIGIN, line.direction),
          includes: [this.include(include)],
        },
      ];
    });
    const printed = line.printData ? line.fields.filter((field) => !this.isOnlyKept(field)) : [];
    const fields = each(printed, (field) => this.field(field));
    const conditions = each(line.conditions, (condition) => ({
      ...this.selecting(condition.id, condition, false),
      condition: tables.shared.conditionId(condition),
    }));
    for (const part of [base, ...named]) this.checked(part);
    return { base, fields: [...named, ...fields], conditions };
  }

  /** Writing a descriptor here has a value that is out of range blamed on its own line or field. */
  private checked(part: Part): Part {
    if (this.isFirstRepetition) {
      writeDescriptor({ ...part, line: part.record ? undefined : LONE_LINE });
    }
    return part;
  }

  private plain(element: string, record: Partial<RecordControls> = {}): Part {
    const controls = this.line.layout && { ...PLAIN_RECORD, ...record };
    return {
      element,
      relative: false,
      turn: 0,
      fixedText: false,
      start: 0,
      length: 0,
      nextField: 0,
      nextCondition: 0,
      includes: [],
      record: controls,
      xml: this.xml({}),
    };
  }

  private xml(controls: Partial<XmlControls>): XmlControls | undefined {
    if (!this.tables.shared.definition.isXml) return undefined;
    return { tags: [], isInlineRelative: false, continues: false, ...controls };
  }

  private xmlOfLine(): Partial<Part> {
    const { layout, gap, direction } = this.line;
    if (gap !== undefined && direction) {
      throw new InputError('relative-direction', 'A layout that runs on must run ACROSS.');
    }
    const { definition, page } = this.tables.shared;
    if (!definition.isXml || !layout) return {};
    const xml = this.xml({
      tags: (layout.tags ?? []).map((tag) => compileXmlName(tag, page)),
      isInlineRelative: gap !== undefined,
      continues: layout.continues === true && layout.role !== 'body',
    });
    return gap === undefined ? { xml } : { xml, inline: gap };
  }

  private xmlOfField({ content, follows, gap }: LineField): Partial<Part> {
    const { definition, page } = this.tables.shared;
    const name = content.kind === 'data' ? content.attribute : undefined;
    const isInlineRelative = follows === true && Boolean(gap);
    if (!definition.isXml) {
      if (name === undefined && !isInlineRelative) return {};
      throw new InputError(
        'needs-layout',
        'An attribute, and a gap after the field before, need an XLAYOUT.',
      );
    }
    const attribute = name === undefined ? undefined : compileXmlName(name, page);
    return {
      xml: this.xml({ attribute, isInlineRelative }),
      ...(isInlineRelative && { inline: gap }),
    };
  }

  /** Line Data, chapter 3: a shift-out font needs a first font, which a shift-in goes back to. */
  private fontsOf({
    font,
    secondFont,
  }: Pick<Line, 'font' | 'secondFont'>): Pick<Part, 'font' | 'shiftOutFont'> {
    const { tables } = this;
    if (secondFont !== undefined && font === undefined) {
      throw new InputError(
        'font-encoding',
        'A second font, for double-byte text, needs a first font.',
      );
    }
    const { isXml, fonts } = tables.shared.definition;
    // "Font Lists": under XML the job's fonts are ignored, so text needs one of the definition's.
    if (isXml) return { font: tables.fontId(font ?? fonts[0]?.localName) };
    return { font: tables.fontId(font), shiftOutFont: tables.fontId(secondFont) };
  }

  private isOnlyKept({ id, content }: LineField): boolean {
    const kept = content.kind === 'text' && 'kept' in content.value && content.value.kept;
    if (kept && this.isFirstRepetition) warnOfKept([`TEXT ${kept}`], id, this.report);
    return Boolean(kept);
  }

  private cmrsOf({ cmrs }: LineField): Part['cmrs'] {
    const { shared, resources } = this.tables;
    resources.push(...cmrResources(cmrs, shared.definition, 'object'));
    return compileCmrs(cmrs, shared.definition, 'object');
  }

  private selecting(
    element: string,
    { start, length = REST_OF_DATA, fieldNumber = 0 }: Selection,
    isField: boolean,
  ): Part {
    if (fieldNumber && !this.line.layout?.delimiter) {
      throw new InputError('needs-delimiter', 'FLDNUM needs a DELIMITER on its LAYOUT.');
    }
    return { ...this.plain(element, { isField, fieldNumber }), start: start - 1, length };
  }

  /** An offset from the line, along the axes of text that runs in this direction. */
  private position(offset: Point, direction: Turn, follows = false): Position {
    const { line } = this;
    const { format } = this.tables;
    if (line.relative && direction) {
      throw new InputError('relative-direction', 'A RELATIVE line and its fields must run ACROSS.');
    }
    if (follows && direction !== this.lastDirection) {
      throw new InputError(
        'follows',
        'A field can follow on only from one that runs the same way.',
      );
    }
    const onPage = add(line, offset);
    const { x, y } = applyFrame(invertFrame(cornerFrame(format, direction)), onPage);
    const { width, height } = turnSize(format, direction);
    if ((!follows && (x < 0 || x >= width)) || (!line.relative && (y < 0 || y >= height))) {
      const inches = (length: number): string =>
        String(Math.round((length / format.unitsPerInch) * 1000) / 1000);
      const message =
        `The position ${inches(onPage.x)}, ${inches(onPage.y)} in is off the page, ` +
        `which is ${inches(format.width)} by ${inches(format.height)} in.`;
      throw new InputError('off-page', message);
    }
    const baseline = line.relative ? offset.y - this.lastOffset : y;
    this.lastOffset = offset.y;
    this.lastDirection = direction;
    return {
      inline: follows ? undefined : x,
      baseline,
      relative: line.relative,
      turn: addTurns(format.direction, direction),
    };
  }

  private include(include: Include): LineInclude {
    const { shared, overlays, format } = this.tables;
    const { kind, variable, turn } = include;
    const offset = turnVector(include, addTurns(0, -this.line.direction));
    const named = !variable;
    // Line Data, XMD: it cannot have the triplet that takes a name from the data.
    if (variable && shared.definition.isXml) {
      throw new InputError(
        'needs-layout',
        'An XLAYOUT cannot take a name from the data (VARIABLE).',
      );
    }
    if (kind !== 'object') {
      const name = named
        ? checkMember(include.name, kind === 'overlay' ? 'an overlay' : 'a segment')
        : '';
      if (named && kind === 'overlay') overlays.add(name);
      return { kind, named, name, ...offset, turn: kind === 'overlay' ? turn : 0 };
    }
    const declared = shared.definition.objects.find(({ localName }) => localName === include.name);
    if (!declared) {
      throw new InputError('undeclared', `No OBJECT command declares ${include.name}.`);
    }
    const { name, coding, type, component } = declared;
    this.tables.resources.push(...resourcesOf(declared, shared.definition));
    const object: ObjectInclude = {
      name,
      coding,
      type,
      component,
      ...offset,
      turn,
      from: 'line',
      ...compileArea(declared, include, shared.definition, format.unitsPerInch),
    };
    return { kind, named, id: shared.objects.numberOf(checkObject(object, include.name)) };
  }

  private field(field: LineField): Part {
    const { line, tables } = this;
    const { content, id, barcode } = field;
    if (
      !line.layout &&
      (isGraphic(content) ||
        content.kind === 'pageNumber' ||
        field.alignRight ||
        (content.kind === 'data' && content.fromRecordId))
    ) {
      throw new InputError(
        'needs-layout',
        'Graphics, page numbers, record ids and alignment need a LAYOUT.',
      );
    }
    const part =
      content.kind === 'data'
        ? this.selecting(id, content, true)
        : this.plain(id, { isField: true });
    if (content.kind === 'graphic' || content.kind === 'endGraphic') {
      const position = this.position(field, 0);
      const start = { x: position.inline ?? 0, y: line.relative ? 0 : (position.baseline ?? 0) };
      const graphic = compileGraphic(field, start, tables);
      this.checkEnd(graphic);
      const intent = content.kind === 'graphic' ? content.intent : undefined;
      return { ...part, ...position, graphic, intent, cmrs: this.cmrsOf(field) };
    }
    if (content.kind === 'text') {
      const bytes = compileLiteral(content.value, tables.shared.page);
      if (!bytes.length) throw new InputError('empty-text', 'The field has no text.');
      Object.assign(part, {
        fixedText: true,
        start: tables.textStart(bytes),
        length: bytes.length,
      });
    }
    // PPFA has no way to say "the rest" of a traditional record but the longest length.
    if (content.kind === 'data' && !line.layout) {
      part.length = Math.min(part.length, REST_OF_DATA - 1);
    }
    if (part.record) {
      const number =
        content.kind === 'pageNumber'
          ? { printsPageNumber: content.print, resetPageNumber: content.reset }
          : {};
      Object.assign(part.record, number, {
        alignRight: field.alignRight === true,
        usesRecordId: content.kind === 'data' && content.fromRecordId === true,
      });
    }
    const color = checkColor(field.color ?? line.color);
    const fonts = this.fontsOf({
      font: field.font ?? line.font,
      secondFont: field.secondFont ?? (field.font ? undefined : line.secondFont),
    });
    const suppression = field.suppression && checkName(field.suppression, 8, 'a suppression');
    if (content.kind === 'pageNumber' && content.print) this.checkNumberFont(id, fonts.font);
    const position = this.position(field, field.direction ?? line.direction, field.follows);
    return {
      ...part,
      ...(barcode ? this.symbolPosition(position, id) : position),
      ...this.xmlOfField(field),
      ...fonts,
      cmrs: barcode && this.cmrsOf(field),
      color,
      suppression,
      barcode: barcode && { ...this.barcode(barcode, color), color },
    };
  }

  /**
   * Line Data, RCD, flag bit 17: the print server takes the digits' encoding from the font's MCF.
   * Chapter 3, "Font Lists", lets an MDR give it too, and for Unicode and XML has no other way.
   */
  private checkNumberFont(element: string, id = 0): void {
    const { fonts, shared } = this.tables;
    const font = fonts.values[id - 1];
    if (!font?.trueType || isUnicodeFont(font) || shared.definition.isXml) return;
    const message = 'A print server may refuse a page number in a DOFONT. A FONT is safe.';
    this.report.warn('font-encoding', message, { element });
  }

  /** The print server makes the descriptor's position the symbol's offset. */
  private symbolPosition(position: Position, element: string): Position {
    const { inline, baseline, relative } = position;
    const moved = offTheEdge({ x: inline ?? 1, y: baseline ?? 1 });
    if (inline !== 0 && (baseline !== 0 || relative)) return position;
    this.report.warn('barcode-at-edge', BARCODE_AT_EDGE, { element });
    return {
      ...position,
      inline: inline === undefined ? inline : moved.x,
      baseline: relative ? baseline : moved.y,
    };
  }

  private barcode(
    { name, font, joined, ...rest }: FieldBarcode,
    color: Descriptor['color'],
  ): LineBarcode {
    const { shared, format } = this.tables;
    const style = checkBarcodeStyle(rest.style);
    const fontId = this.tables.fontId(font);
    if (name !== undefined) checkName(name, 16, 'a bar code');
    const symbol =
      joined &&
      shared.barcodeSymbols.numberOf([
        name ?? null,
        checkName(joined.symbol, 16, 'a bar code symbol'),
      ]);
    const id = shared.barcodeStyles.numberOf([format.name, style, fontId, color]);
    return { id, style, font: fontId, joined: joined && { ...joined, symbol: symbol ?? 0 } };
  }

  /**
   * Line Data, RCD, "Graphics Descriptor (X'7E') Triplet": Iend and Bend run from 0 to the page's
   * extent less 1.
   */
  private checkEnd({ end }: LineGraphic): void {
    const { width, height } = this.tables.format;
    const top = this.line.relative ? -height : 0;
    if (end.x < 0 || end.x >= width || end.y < top || end.y >= height) {
      throw new InputError('off-page', 'This line or box ends off the page.');
    }
  }
}
