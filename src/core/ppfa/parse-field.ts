import { BARCODE_TYPES, newBarcodeStyle } from '../afp/bcoca/symbol';
import { ORIGIN } from '../base/geometry';
import { newId } from '../project/entities';

import type { FieldBarcode, FieldContent, Line, LineField, Selection } from '../project/model';
import { barcodeOptions } from '../source/barcodes';
import type { Cursor } from '../source/cursor';

import { rangeOf } from '../project/subcommands/declare';
import { LINE, PAGE_NUMBER, SELECTION } from '../project/subcommands/page-definition';
import { readersOf, readValue } from '../source/subcommands';
import { readCmrUse } from './color-management';
import { placeField, readPosition, type Wanted } from './field-position';
import { readXmlName } from './xml';
import { readLiteral } from './literals';
import { readFontName, readNamedColor, styleOptions, type LineScope } from './parse-line';

function readBarcode(
  cursor: Cursor,
  scope: LineScope,
  field: LineField,
  fieldWords: string[],
): FieldBarcode {
  const barcode: FieldBarcode = {
    style: { ...newBarcodeStyle(BARCODE_TYPES.CODE39), modifier: 0 },
  };
  const joined = (): NonNullable<FieldBarcode['joined']> => {
    barcode.joined ??= { symbol: '', order: 0, startsNew: false };
    return barcode.joined;
  };
  const handlers = {
    ...barcodeOptions(cursor, barcode.style, (axis) => scope.lengths.size(axis)),
    HRIFONT: () => {
      barcode.font = readFontName(cursor, scope);
    },
    BCOLOR: () => {
      field.color = readNamedColor(cursor, scope);
    },
    CMR: () => {
      field.cmrs = [...(field.cmrs ?? []), readCmrUse(cursor, scope.definition)];
    },
    BCDSYMB: () => {
      joined().symbol = cursor.name('a symbol name', 16);
    },
    BCDSEQ: () => {
      joined().order = cursor.integer('a sequence number', 1, 65535);
    },
    BCDNEW: () => {
      joined().startsNew = true;
    },
  };
  if (cursor.seesName([...Object.keys(handlers), ...fieldWords])) {
    barcode.name = cursor.name('a bar code name', 16);
  }
  const earlier = scope.barcodes.get(barcode.name ?? '');
  const hasType = cursor.command.tokens.some(
    ({ kind, text }, at) => at >= cursor.at && kind === 'word' && text === 'TYPE',
  );
  if (!hasType && !earlier) cursor.fail('TYPE, or the name of an earlier bar code');
  if (!hasType && earlier) {
    Object.assign(barcode.style, structuredClone(earlier.style));
    barcode.font = earlier.font;
  }
  cursor.options(handlers);
  if (barcode.joined?.symbol === '') cursor.fail('BCDSYMB');
  if (barcode.name) scope.barcodes.set(barcode.name, barcode);
  return barcode;
}

/** The column after the last data field of the line, which is what `*` stands for. */
function nextColumn({ fields }: Line): number {
  const last = fields.findLast(
    ({ content }) =>
      content.kind === 'data' &&
      !content.fieldNumber &&
      !content.fromRecordId &&
      !content.attribute,
  )?.content;
  return last?.kind === 'data' ? last.start + (last.length ?? 0) : 1;
}

/** A column; or `*` for the next column, or so many before or after that. */
function readStart(cursor: Cursor, line: Line): number {
  const isRelative = cursor.take('*') !== undefined || cursor.sees(['+', '-']) !== undefined;
  if (!isRelative) return readValue(cursor, SELECTION.start);
  const { least, most } = rangeOf(SELECTION.start);
  const sign = cursor.take('+', '-');
  const distance = sign ? cursor.integer('a column', 0, most) : 0;
  const start = nextColumn(line) + (sign === '-' ? -distance : distance);
  if (start < least || start > most) {
    cursor.refuse(`This makes START ${start}, which is outside the record.`);
  }
  return start;
}

export function readField(cursor: Cursor, line: Line, scope: LineScope): LineField {
  const selection: Selection = { start: 0 };
  const field: LineField = { id: newId(), content: { kind: 'data', start: 1 }, ...ORIGIN };
  let wanted: Wanted | undefined;
  let attribute: string | undefined;
  let content: FieldContent | undefined;
  let fromRecordId: true | undefined;
  const onlyInLayout = (word: string): void => {
    if (line.layout === undefined) cursor.refuse(`${word} needs a LAYOUT.`);
  };
  const idWord = scope.definition.isXml ? 'STAG' : 'RECID';
  const readAttribute = (): void => {
    attribute = readXmlName(cursor);
  };
  const handlers: Record<string, () => unknown> = {
    ...readersOf(SELECTION, cursor, selection),
    START: () => {
      selection.start = readStart(cursor, line);
    },
    LENGTH: () => {
      const isRest = line.layout !== undefined && cursor.take('*') !== undefined;
      selection.length = isRest ? undefined : readValue(cursor, SELECTION.length);
      if (isRest) selection.start ||= 1;
    },
    ...(scope.definition.isXml ? { ATTR: readAttribute } : {}),
    TEXT: () => {
      content = { kind: 'text', value: readLiteral(cursor, scope.page) };
    },
    POSITION: () => {
      wanted = readPosition(cursor, line, scope);
    },
    DIRECTION: () => {
      field.direction = readValue(cursor, LINE.direction);
    },
    SUPPRESSION: () => {
      field.suppression = cursor.name('a suppression name', 8);
    },
    BARCODE: () => {
      field.barcode = readBarcode(cursor, scope, field, Object.keys(handlers));
    },
    ALIGN: () => {
      onlyInLayout('ALIGN');
      field.alignRight = cursor.expect('LEFT', 'RIGHT') === 'RIGHT' || undefined;
    },
    [idWord]: () => {
      onlyInLayout(idWord);
      fromRecordId = true;
    },
    PAGENUM: () => {
      onlyInLayout('PAGENUM');
      const number: FieldContent = { kind: 'pageNumber', print: false };
      content = number;
      cursor.options({
        PRINT: () => {
          number.print = true;
        },
        NOPRINT: () => {
          number.print = false;
        },
        NORESET: () => {
          number.reset = undefined;
        },
        ...readersOf(PAGE_NUMBER, cursor, number),
      });
    },
    ...styleOptions(cursor, scope, field),
  };
  cursor.subcommands(handlers);
  const hasOwnStart =
    selection.fieldNumber !== undefined || fromRecordId || attribute !== undefined;
  if (!content && !selection.length && !hasOwnStart && !(line.layout && selection.start)) {
    cursor.fail('LENGTH or TEXT');
  }
  field.content = content ?? {
    kind: 'data',
    ...selection,
    start: selection.start || (hasOwnStart ? 1 : nextColumn(line)),
    fromRecordId,
    attribute,
  };
  return placeField(field, line, wanted);
}
