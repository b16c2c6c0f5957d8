import type { CodePage } from '../afp/code-pages';
import type { Color } from '../afp/color';
import { PREFIXES } from '../afp/member-names';
import type { Report } from '../base/diagnostics';
import { ORIGIN, type Point } from '../base/geometry';
import { newLayout, newLine } from '../project/defaults';
import { repetitionOf } from '../project/lines';
import type {
  FieldBarcode,
  Include,
  Layout,
  Line,
  PageDefinition,
  PageFormat,
} from '../project/model';
import { usualValues } from '../project/subcommands/declare';
import { LAYOUT, LINE, PRINT_LINE, SELECTION } from '../project/subcommands/page-definition';
import { COLOR_MODELS, readColorValues, readOcaColor } from '../source/colors';
import type { Cursor } from '../source/cursor';
import type { CommentKeeper } from '../source/parsed';
import { readersOf, readValue } from '../source/subcommands';
import { placementReaders } from './parse-objects';
import { readElement } from './xml';
import { readMember } from './context';
import { readLiteral } from './literals';
import type { Lengths } from './units';

// Reads PRINTLINE, LAYOUT and XLAYOUT. Words such as SAME, NEXT and MARGIN are worked out here, so the
// project holds only numbers.

/** What the commands within a page format are read against. */
export interface LineScope {
  definition: PageDefinition;
  format: PageFormat;
  lineOne: Point;
  margins: NonNullable<PageFormat['margins']>;
  /** The named bar codes so far. */
  barcodes: Map<string, FieldBarcode>;
  /** For the objects of this page format alone, their names in the project. */
  objectNames: Map<string, string>;
  page: CodePage;
  lengths: Lengths;
  comments: CommentKeeper;
  report: Report;
}

export function readNamedColor(
  cursor: Cursor,
  { definition }: Pick<LineScope, 'definition'>,
): Color | undefined {
  const defined = definition.colors.find(({ localName }) => localName === cursor.peek()?.text);
  if (!defined) return readOcaColor(cursor);
  cursor.at++;
  return structuredClone(defined.color);
}

export function readFontName(
  cursor: Cursor,
  { definition }: Pick<LineScope, 'definition'>,
): string {
  const name = cursor.name('a font name', 16);
  if (!definition.fonts.some(({ localName }) => localName === name)) {
    cursor.refuse(`No FONT command before this declares ${name}.`, 'undeclared');
  }

  return name;
}

/** The font and colour subcommands that lines and fields share. */
export function styleOptions(
  cursor: Cursor,
  scope: LineScope,
  owner: Pick<Line, 'font' | 'secondFont' | 'color'>,
): Record<string, () => unknown> {
  return {
    FONT: () => {
      owner.font = readFontName(cursor, scope);
      owner.secondFont = cursor.take(',') && readFontName(cursor, scope);
    },
    COLOR: () => {
      owner.color = readNamedColor(cursor, scope);
    },
    ...Object.fromEntries(
      COLOR_MODELS.map((model) => [
        model,
        () => {
          owner.color = readColorValues(cursor, model);
        },
      ]),
    ),
  };
}

function readInclude(cursor: Cursor, scope: LineScope, kind: Include['kind']): Include {
  const { lengths } = scope;
  const include: Include = { kind, name: '', ...ORIGIN, turn: 0 };
  if (kind === 'object') {
    const name = cursor.name('an object name', 16);
    include.name = scope.objectNames.get(name) ?? name;
  }
  if (cursor.sees(['VARIABLE'], 7)) {
    cursor.at++;
    include.variable = usualValues(SELECTION);
    cursor.options(readersOf(SELECTION, cursor, include.variable));
  } else if (kind !== 'object') {
    include.name = readMember(cursor, PREFIXES[kind], `the ${kind}'s name`);
  }
  if (lengths.seesOne) Object.assign(include, lengths.point());
  const readColor = (): Color | undefined => readNamedColor(cursor, scope);
  const ofObject = {
    ...placementReaders(cursor, { ...scope, readColor }, include),
    OBROTATE: () => {
      include.turn = cursor.turn();
    },
  };
  const ofOverlay = {
    OVROTATE: () => {
      include.turn = cursor.turn();
    },
  };
  if (kind === 'object') cursor.options(ofObject);
  if (kind === 'overlay') cursor.options(ofOverlay);
  return include;
}

/** Where the line before ended up: its last repetition. */
function lastPlace({ format }: LineScope, line: Line): (Point & { relative: boolean }) | undefined {
  const previous = format.lines[format.lines.indexOf(line) - 1];
  return previous && repetitionOf({ ...previous, fields: [] }, previous.repeat - 1);
}

function placePrintLine(line: Line, scope: LineScope, cursor?: Cursor): void {
  const { lengths, lineOne } = scope;
  const last = lastPlace(scope, line) ?? { ...ORIGIN, relative: false };
  const across = cursor ? cursor.take('MARGIN', 'SAME', '=') : 'SAME';
  if (!across) line.x = lengths.size('x', 'a length, MARGIN or SAME');
  else line.x = across === 'MARGIN' ? lineOne.x : last.x;
  const isRelative = cursor?.take('RELATIVE') !== undefined;
  const down = cursor ? cursor.take('TOP', 'NEXT', 'SAME', '=') : 'NEXT';
  // After a relative line, "the next line" can only be relative too.
  line.relative = down !== 'TOP' && (isRelative || (down !== undefined && last.relative));
  if (!down) {
    line.y = isRelative ? lengths.offset('y') : lengths.size('y', 'a length, TOP, NEXT or SAME');
  } else {
    line.y =
      down === 'TOP'
        ? lineOne.y
        : (line.relative ? 0 : last.y) + (down === 'NEXT' ? lengths.lineSpacing : 0);
  }
}

function placeAcross(line: Line, scope: LineScope, cursor?: Cursor): void {
  const across = cursor ? cursor.take('LEFTMARGIN', 'SAME', '=') : 'SAME';
  if (!across) line.x = scope.lengths.size('x', 'a length, LEFTMARGIN or SAME');
  else line.x = across === 'LEFTMARGIN' ? scope.margins.left : (lastPlace(scope, line)?.x ?? 0);
}

/** In XML a position across may be relative too, and SAME has the text run on. */
function placeAcrossInXml(line: Line, scope: LineScope, cursor?: Cursor): void {
  const mode = cursor?.take('RELATIVE', 'ABSOLUTE');
  const isSame = cursor ? cursor.sees(['SAME', '=']) !== undefined : true;
  const canBeAbsolute = !isSame && !cursor?.sees(['-']);
  const runsOn = mode ? mode === 'RELATIVE' && !cursor?.sees(['LEFTMARGIN']) : !canBeAbsolute;
  if (!runsOn) {
    line.gap = undefined;
    cursor?.take('+');
    placeAcross(line, scope, cursor);
    return;
  }
  cursor?.take('SAME', '=');
  line.gap = isSame ? 0 : scope.lengths.offset('x', 'a length or SAME');
}

function placeLayout(line: Line, scope: LineScope, given?: Cursor): void {
  const { lengths, margins, definition } = scope;
  if (definition.isXml) placeAcrossInXml(line, scope, given);
  else placeAcross(line, scope, given);
  // An XLAYOUT may give only its position across.
  const hasDown =
    lengths.seesOne || given?.sees(['RELATIVE', 'ABSOLUTE', 'TOPMARGIN', 'NEXT', 'SAME', '=']);
  const cursor = definition.isXml && !hasDown ? undefined : given;
  const isAbsolute = cursor?.take('RELATIVE', 'ABSOLUTE') === 'ABSOLUTE';
  const down = cursor ? cursor.take('TOPMARGIN', 'NEXT', 'SAME', '=') : 'NEXT';
  line.relative = down !== 'TOPMARGIN' && (!isAbsolute || down !== undefined);
  if (!down) {
    if (isAbsolute) cursor?.take('+');
    line.y = isAbsolute
      ? lengths.size('y')
      : lengths.offset('y', 'a length, TOPMARGIN, NEXT or SAME');
  } else {
    if (down === 'TOPMARGIN') line.y = margins.top;
    else line.y = down === 'NEXT' ? lengths.lineSpacing : 0;
  }
}

function layoutOptions(
  cursor: Cursor,
  { page, lengths, definition }: LineScope,
  layout: Layout,
): Record<string, () => unknown> {
  const continues = (): void => {
    if (layout.role === 'body') {
      cursor.refuse('CONTINUE follows PAGEHEADER, PAGETRAILER or GRPHEADER.');
    }
    layout.continues = true;
  };
  return {
    ...(definition.isXml ? { CONTINUE: continues } : {}),
    BODY: () => {
      layout.role = 'body';
    },
    PAGEHEADER: () => {
      layout.role = 'pageHeader';
    },
    PAGETRAILER: () => {
      layout.role = 'pageTrailer';
    },
    GRPHEADER: () => {
      layout.role = 'groupHeader';
    },
    GROUP: () => {
      layout.inGroup = true;
    },
    NOGROUP: () => {
      layout.inGroup = false;
    },
    ...readersOf(LAYOUT, cursor, layout, lengths),
    DELIMITER: () => {
      layout.delimiter = readLiteral(cursor, page);
    },
  };
}

/**
 * Reads a PRINTLINE or a layout. The line is added first, so that a fault in it is not blamed on
 * its fields too.
 */
export function readLine(cursor: Cursor, scope: LineScope, isLayout: boolean): void {
  const line: Line = {
    ...newLine(ORIGIN),
    spacing: scope.lengths.lineSpacing,
    layout: isLayout ? newLayout() : undefined,
  };
  const place = isLayout ? placeLayout : placePrintLine;
  scope.format.lines.push(scope.comments.claim(line, cursor));
  place(line, scope);
  if (line.layout && scope.definition.isXml) {
    line.layout.tags = readElement(cursor, scope.definition);
  } else if (line.layout && !cursor.take('DEFAULT')) {
    line.layout.recordId = readLiteral(cursor, scope.page);
  }
  const ofPrintLine = {
    ...readersOf(PRINT_LINE, cursor, line),
    REPEAT: () => {
      line.repeat = readValue(cursor, PRINT_LINE.repeat);
      line.repeatBy = cursor.take('field', 'line') ?? 'field';
    },
  };
  const handlers = {
    POSITION: () => place(line, scope, cursor),
    ...(line.layout ? layoutOptions(cursor, scope, line.layout) : ofPrintLine),
    ...readersOf(LINE, cursor, line),
    OVERLAY: () => line.includes.push(readInclude(cursor, scope, 'overlay')),
    SEGMENT: () => line.includes.push(readInclude(cursor, scope, 'segment')),
    OBJECT: () => line.includes.push(readInclude(cursor, scope, 'object')),
    ...styleOptions(cursor, scope, line),
  };
  cursor.subcommands(handlers);
}
