import { compileGraphic } from './compile-graphic';

import {
  REST_OF_DATA,
  writeDescriptor,
  type Descriptor,
  type LineControls,
  type RecordControls,
} from '../afp/linedata/descriptor';
import type { LineGraphic } from '../afp/linedata/descriptor-triplets';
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
  type Point,
  type Turn,
} from '../base/geometry';
import { isUnicodeFont } from '../fonts/font-encodings';
import { compileCmrs } from './compile-color';
import { compileLayout } from './compile-layout';
import { PLAIN_XML, xmlOfField, xmlOfLine } from './compile-xml';
import { compileInclude } from './compile-include';
import { compileBarcode, symbolPosition, type Position } from './compile-barcode';
import { cmrResources } from './compile-objects';
import { isGraphic } from '../project/lines';
import type { Line, LineField, Selection } from '../project/model';
import { checkColor, checkName, compileLiteral, warnOfKept } from './context';
import type { FormatTables } from './page-tables';

// A line becomes a base descriptor, and each of its fields and conditions another. The project
// measures on the page as it is read; a descriptor measures along its own text's axes, from the
// corner where those start.

/** A descriptor whose pointers are not yet set, and the id of what it came from. */
export type Part = Descriptor & { element: string };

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
      ...xmlOfLine(line, tables),
      ...this.fontsOf(line),
      color: checkColor(line.color),
      length: printsRecord ? REST_OF_DATA : 0,
      includes: line.includes
        .filter(({ variable }) => !variable)
        .map((include) => compileInclude(include, line, tables)),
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
          includes: [compileInclude(include, line, tables)],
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
      xml: this.tables.shared.definition.isXml ? PLAIN_XML : undefined,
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
      ...(barcode ? symbolPosition(position, id, this.report) : position),
      ...xmlOfField(field, tables),
      ...fonts,
      cmrs: barcode && this.cmrsOf(field),
      color,
      suppression,
      barcode: barcode && { ...compileBarcode(barcode, color, tables), color },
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
