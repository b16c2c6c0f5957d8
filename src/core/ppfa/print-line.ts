import type { CodePage } from '../afp/code-pages';
import type { Color } from '../afp/color';
import type { Target } from '../afp/linedata/conditions';
import { PREFIXES } from '../afp/member-names';
import { sameData } from '../base/collections';
import { isSideways } from '../base/geometry';
import type {
  Condition,
  ConditionTest,
  FieldBarcode,
  Graphic,
  Include,
  Layout,
  Line,
  LineField,
  PageDefinition,
  Selection,
} from '../project/model';
import { barcodePhrases } from '../source/barcodes';
import { colorWords } from '../source/colors';
import type { Phrase, SourceWriter } from '../source/writer';
import { literalWords } from './literals';
import { cmrPhrase } from './color-management';
import { placementPhrases } from './print-objects';
import { tagWords } from './xml';
import { quote } from '../source/cursor';
import { INTENT } from '../project/subcommands/color-management';

import { REST_OF_DATA } from '../afp/linedata/descriptor';
import type { FieldContent } from '../project/model';
import {
  CONDITION,
  GRAPHIC,
  LAYOUT,
  LINE,
  PAGE_NUMBER,
  PRINT_LINE,
  SELECTION,
} from '../project/subcommands/page-definition';
import { allPhrasesOf, phraseOf, phrasesOf } from '../source/subcommands';
import { directionWords, keptPhrases, memberWord } from './phrases';
import { lengthWords } from './units';

const ROLE_WORDS = {
  body: 'BODY',
  pageHeader: 'PAGEHEADER',
  pageTrailer: 'PAGETRAILER',
  groupHeader: 'GRPHEADER',
} as const;

const selectionWords = (selection: Selection): string =>
  allPhrasesOf(SELECTION, selection).filter(Boolean).join(' ');

function dataWords(
  content: Extract<FieldContent, { kind: 'data' }>,
  { layout }: Line,
  isXml: boolean,
): Phrase {
  // After a PRINTLINE, only the longest LENGTH can say "the rest".
  const rest = layout ? undefined : REST_OF_DATA - 1;
  const words = selectionWords({ ...content, length: content.length ?? rest });
  if (!isXml) return content.fromRecordId ? `RECID ${words}` : words;
  const source = content.attribute === undefined ? [] : ['ATTR', quote(content.attribute)];
  const isBare = !source.length && !content.fromRecordId && !content.fieldNumber;
  const length = isBare && !content.length ? ['LENGTH *'] : [];
  return [...(content.fromRecordId ? ['STAG'] : source), words, ...length];
}

function fontPhrase({ font, secondFont }: Pick<Line, 'font' | 'secondFont'>): Phrase {
  return font !== undefined && `FONT ${font}${secondFont ? `, ${secondFont}` : ''}`;
}

/** A colour by its name where it has one. */
export function colorPhraseIn(
  colors: PageDefinition['colors'],
): (color: Color | undefined, keyword?: string) => Phrase {
  return (color, keyword = 'COLOR') => {
    if (!color) return undefined;
    const own = colors.find((named) => sameData(named.color, color))?.localName;
    const name = own ?? (color.model === 'oca' ? color.name.toUpperCase() : undefined);
    return name ? `${keyword} ${name}` : colorWords(color);
  };
}

function targetWords({ action, name = '' }: Target, keyword: string): string {
  if (action === 'named') return `${keyword} ${name}`;
  return action === 'none' ? 'NULL' : action.toUpperCase();
}

function printLinePhrases(line: Line): Phrase[] {
  const { repeat, ...others } = phrasesOf(PRINT_LINE, line);
  const repeatPhrase =
    line.repeatBy === 'line' ? `${PRINT_LINE.repeat.keyword} ${line.repeat} LINE` : repeat;
  return ['PRINTLINE', ...Object.values(others), repeatPhrase];
}

/** A PRINTLINE is absolute unless it says otherwise. Of a LAYOUT it is always said. */
function positionMode({ relative, layout }: Line): string {
  if (relative) return 'RELATIVE ';
  return layout ? 'ABSOLUTE ' : '';
}

/** What PRINTLINE calls a subpage, LAYOUT calls a page. */
function timingWords({ timing }: ConditionTest, { layout }: Line): string {
  const when = timing.startsWith('before') ? 'BEFORE' : 'AFTER';
  if (timing.endsWith('Line')) return `${when} LINE`;
  return layout ? `${when} PAGE` : `${when} SUBPAGE`;
}

function actionWords({ copyGroup, pageFormat }: ConditionTest): string[] {
  const pair = [targetWords(copyGroup, 'COPYGROUP'), targetWords(pageFormat, 'PAGEFORMAT')];
  return { 'CURRENT NULL': ['NEWFORM'], 'NULL CURRENT': ['NEWSIDE'] }[pair.join(' ')] ?? pair;
}

/**
 * Prints the lines of one page definition. A condition or a named bar code is spelled out only the
 * first time.
 */
export class LinePrinter {
  private unitsPerInch = 0;
  private readonly conditions = new Set<string>();
  private readonly barcodes = new Map<string, unknown>();

  constructor(
    private readonly out: SourceWriter,
    private readonly page: CodePage,
    private readonly definition: PageDefinition,
    private readonly colorPhrase: ReturnType<typeof colorPhraseIn>,
  ) {}

  private readonly length = (value: number): string => lengthWords(value, this.unitsPerInch);

  print(line: Line, unitsPerInch: number): void {
    const { out, length } = this;
    this.unitsPerInch = unitsPerInch;
    const { direction, ...others } = phrasesOf(LINE, line);
    out.comment(2, line.comment);
    out.command(
      2,
      [
        ...(line.layout ? this.layoutPhrases(line.layout) : printLinePhrases(line)),
        `POSITION ${this.acrossWords(line)} ${positionMode(line)}${length(line.y)}`,
        direction,
        fontPhrase(line),
        this.colorPhrase(line.color),
        ...Object.values(others),
      ],
      ...line.includes.map((include) => this.includePhrases(include)),
      keptPhrases(line.kept),
    );
    for (const field of line.fields) {
      out.comment(3, field.comment);
      out.command(3, ...this.fieldClauses(field, line));
    }
    for (const condition of line.conditions) this.printCondition(condition, line);
    if (line.endsSubpage) out.command(2, ['ENDSUBPAGE']);
  }

  private acrossWords({ x, gap }: Line): string {
    if (!this.definition.isXml) return this.length(x);
    return gap === undefined ? `ABSOLUTE ${this.length(x)}` : `RELATIVE ${this.length(gap)}`;
  }

  private layoutWords({ recordId, tags }: Layout): string[] {
    const { isXml, tagPaths } = this.definition;
    if (!isXml) {
      return ['LAYOUT', ...(recordId ? literalWords(recordId, this.page, true) : ['DEFAULT'])];
    }
    const name = tagPaths?.find((path) => sameData(path.tags, tags))?.localName;
    return ['XLAYOUT', ...(tags && !name ? tagWords(tags) : [name ?? 'DEFAULT'])];
  }

  private layoutPhrases(layout: Layout): Phrase[] {
    const { role, inGroup, delimiter, continues } = layout;
    const { endSpace, ...others } = phrasesOf(LAYOUT, layout, this.length);
    return [
      this.layoutWords(layout),
      ROLE_WORDS[role],
      continues === true && role !== 'body' && 'CONTINUE',
      inGroup ? 'GROUP' : role === 'body' && 'NOGROUP',
      ...Object.values(others),
      delimiter && ['DELIMITER', ...literalWords(delimiter, this.page, true)],
      endSpace,
    ];
  }

  private includePhrases(include: Include): Phrase[] {
    const { kind, name, variable, x, y, turn } = include;
    const { length } = this;
    return [
      kind.toUpperCase(),
      kind === 'object' ? name : !variable && memberWord(name, PREFIXES[kind]),
      variable && `VARIABLE ${selectionWords(variable)}`,
      `${length(x)} ${length(y)}`,
      turn > 0 && kind !== 'segment' && `${kind === 'object' ? 'OBROTATE' : 'OVROTATE'} ${turn}`,
      ...placementPhrases(include, length, this.colorPhrase),
    ];
  }

  private fieldClauses(field: LineField, line: Line): Phrase[][] {
    const { content, barcode } = field;
    const cmrs = (field.cmrs ?? []).map((use) => cmrPhrase('CMR', use));
    const fromLayout = (offset: number): string => `LPOS ${this.length(offset)}`;
    if (content.kind === 'endGraphic') {
      return [['ENDGRAPHIC', `GRAPHID ${content.pairId}`, fromLayout(field.y)]];
    }
    if (content.kind === 'graphic') {
      return [
        this.graphicPhrases(
          content,
          `POSITION ${fromLayout(field.x)} ${fromLayout(field.y)}`,
          field.color,
        ),
        cmrs,
      ];
    }
    const main: Phrase[] = [
      'FIELD',
      content.kind === 'data' && dataWords(content, line, this.definition.isXml === true),
      content.kind === 'text' && ['TEXT', ...literalWords(content.value, this.page)],
      content.kind === 'pageNumber' &&
        `PAGENUM ${content.print ? 'PRINT' : 'NOPRINT'} ` +
          `${phraseOf(PAGE_NUMBER.reset, content.reset) ?? 'NORESET'}`,
      `POSITION ${this.positionWords(field, line)}`,
      field.alignRight === true && 'ALIGN RIGHT',
      field.direction !== undefined && directionWords(field.direction),
      fontPhrase({ ...field, font: field.font ?? (field.secondFont && line.font) }),
      field.suppression !== undefined && `SUPPRESSION ${field.suppression}`,
      !barcode && this.colorPhrase(field.color),
    ];
    return [main, barcode ? [...this.barcodePhrases(barcode, field.color), ...cmrs] : []];
  }

  private positionWords(field: LineField, line: Line): string {
    const { length } = this;
    const inlineAxis = isSideways(field.direction ?? line.direction) ? 'y' : 'x';
    const words = (['x', 'y'] as const).map((axis) => {
      const follows = field.follows && axis === inlineAxis;
      if (follows) return field.gap && axis === 'x' ? `CPOS ${length(field.gap)}` : 'CURRENT';
      if (!this.definition.isXml) return length(field[axis]);
      // A layout that runs on has no place of its own to measure from.
      const isFromEdge = axis === 'x' && line.gap !== undefined;
      return isFromEdge ? `APOS ${length(line.x + field.x)}` : `LPOS ${length(field[axis])}`;
    });
    return words.join(' ');
  }

  private barcodePhrases(
    { name, style, font, joined }: FieldBarcode,
    color: Color | undefined,
  ): Phrase[] {
    const isKnown =
      name !== undefined &&
      this.barcodes.has(name) &&
      sameData(this.barcodes.get(name), [style, font, this.unitsPerInch]);
    if (name !== undefined) this.barcodes.set(name, [style, font, this.unitsPerInch]);
    const colorPhrase = this.colorPhrase(color, 'BCOLOR');
    const fontPhrase = font !== undefined && `HRIFONT ${font}`;
    return [
      'BARCODE',
      name,
      ...(isKnown ? [] : barcodePhrases(style, this.length, fontPhrase)),
      colorPhrase,
      joined && `BCDSYMB ${joined.symbol}`,
      joined?.order ? `BCDSEQ ${joined.order}` : undefined,
      joined?.startsNew && 'BCDNEW',
    ];
  }

  private outlineWords(outline: Graphic['outline']): [string, string] {
    const lengths = (...values: (number | undefined)[]): string =>
      values.flatMap((value) => (value === undefined ? [] : this.length(value))).join(' ');
    if (outline.kind === 'ellipse') {
      const { major, minor } = outline;
      const isCircle = major.x >= 0 && sameData([major.y, minor], [0, { x: 0, y: major.x }]);
      if (isCircle) return ['CIRCLE', `RADIUS ${lengths(major.x)}`];
      return ['ELLIPSE', `AXIS1 ${lengths(major.x, major.y)} AXIS2 ${lengths(minor.x, minor.y)}`];
    }
    const { width, height } = outline;
    if (outline.kind === 'box') {
      return [
        'BOX',
        'BOXSIZE ' +
          `${lengths(width, height)}${outline.rounded ? ` ROUNDED ${outline.rounded.toUpperCase()}` : ''}`,
      ];
    }
    if (height === 0) return ['LINE', `ACROSS ${lengths(width)}`];
    if (width && height) return ['LINE', `TO ${lengths(width, height)}`];
    return ['LINE', `DOWN ${lengths(height)}`.trim()];
  }

  private graphicPhrases(
    { outline, pairId, weight, lineType, fill, intent }: Graphic,
    position: string,
    color: Color | undefined,
  ): Phrase[] {
    const [shape, size] = this.outlineWords(outline);
    return [
      `DRAWGRAPHIC ${shape}`,
      phraseOf(GRAPHIC.pairId, pairId),
      position,
      size,
      phraseOf(GRAPHIC.weight, weight),
      `LINETYPE ${lineType.toUpperCase()}`,
      this.colorPhrase(color),
      fill && `FILL ALL ${fill.pattern.toUpperCase()}`,
      this.colorPhrase(fill?.color),
      phraseOf(INTENT, intent),
    ];
  }

  private printCondition(condition: Condition, line: Line): void {
    const { name, tests } = condition;
    this.out.comment(3, condition.comment);
    if (this.conditions.has(name)) {
      this.out.command(3, [
        `CONDITION ${name}`,
        selectionWords({ ...condition, length: undefined }),
      ]);
      return;
    }
    this.conditions.add(name);
    const clauses = tests.map((test): Phrase[] => [
      test.comparison === 'always' ? 'OTHERWISE' : `WHEN ${test.comparison.toUpperCase()}`,
      test.comparison !== 'always' &&
        test.comparison !== 'change' &&
        literalWords(test.value ?? { text: '' }, this.page, true),
      timingWords(test, line),
      ...actionWords(test),
    ]);
    this.out.command(
      3,
      [`CONDITION ${name}`, selectionWords(condition), ...allPhrasesOf(CONDITION, condition)],
      ...clauses,
    );
  }
}
