import type { Target } from '../../afp/linedata/conditions';
import { subtract, type Point } from '../../base/geometry';
import type { Fonts } from '../../fonts/fonts';
import { declareFont } from '../../project/declarations';
import { newLine } from '../../project/defaults';
import { hasFixedColumns, idLengthOf, usesRecordIds } from '../../project/document';
import { derivedId } from '../../project/entities';
import type {
  Condition,
  ConditionTest,
  DocumentDesign,
  EditorData,
  FieldContent,
  Include,
  Line,
  LineField,
  PageDefinition,
  PageFormat,
  RecordField,
  RecordKind,
  UnprintedMark,
} from '../../project/model';
import { attributeIn } from '../../project/xml-paths';
import type { Cell } from './cells';

// What lowering to print lines and to record format have in common: a line for a kind of record,
// and fields for its cells.

export interface Lowering {
  document: DocumentDesign;
  fonts: Fonts;
  /** Fonts are declared in it, and the editor's marks noted, as lines are made. */
  definition: PageDefinition;
  editor: EditorData;
  /** The user's own, with the page's size and no lines. */
  format: PageFormat;
  firstGroup: Target;
  /** Absent if all sheets look alike. */
  laterGroup?: Target;
  /** A document could otherwise start on a back. */
  needsNewSheet: boolean;
  /** The overlay with the total's frame, placed from the top left of the page. */
  totalFrame?: Include;
  /** In XML: by the id of each field that has been made, where its value lies. */
  paths: Map<string, string>;
}

export const NO_ACTION: Target = { action: 'none' };

/** The field's bytes. Those that lie in a record's id have to be asked for apart. */
function contentsOf(
  { start, length, number, path = '' }: RecordField,
  document: DocumentDesign,
): FieldContent[] {
  if (document.by === 'element') return [{ kind: 'data', start: 1, attribute: attributeIn(path) }];
  const idLength = idLengthOf(document);
  const ofId = (from: number, count: number): FieldContent => ({
    kind: 'data',
    fromRecordId: true,
    start: from,
    length: count,
  });
  if (number && document.delimiter && idLength) {
    const delimited: FieldContent = { kind: 'data', fieldNumber: number, start: 1 };
    return document.by === 'single' && number === 1 ? [ofId(1, 1), delimited] : [delimited];
  }
  const inId = Math.max(0, Math.min(length, idLength + 1 - start));
  const rest: FieldContent = {
    kind: 'data',
    start: start + inId - idLength,
    length: length - inId,
  };
  return [...(inId ? [ofId(start, inId)] : []), ...(inId < length ? [rest] : [])];
}

/** A part of a cell's field, and where it starts or, aligned right, ends. */
interface Piece {
  field: RecordField;
  x: number;
  alignRight?: true;
}

function piecesOf(cell: Cell, { document, fonts }: Lowering): Piece[] {
  const { field, align, mostDecimals = 0 } = cell;
  const { decimals, start, length } = field;
  const typeface = fonts.typeface(cell.font);
  const fractionWidth = (digits: number): number => typeface.width(`.${'0'.repeat(digits)}`);
  const right = cell.x + cell.width;
  const isDecimal = align === 'decimal' && decimals !== undefined && decimals < length - 1;
  const point = right - fractionWidth(mostDecimals);
  const end = isDecimal ? point + fractionWidth(decimals) : right;
  if (align === 'left' || cell.barcode) return [{ field, x: cell.x }];
  if (!usesRecordIds(document)) {
    // A print line cannot align. But in a fixed pitch, the columns' own blanks do it.
    const { pitch } = typeface.traits;
    return [{ field, x: pitch ? end - length * typeface.width('0') : cell.x }];
  }
  if (contentsOf(field, document).length > 1) return [{ field, x: cell.x }];
  if (!isDecimal || !hasFixedColumns(document)) return [{ field, x: end, alignRight: true }];
  // A sign may follow the digits, so each side of the point is placed by itself.
  const whole = length - decimals - 1;
  return [
    { field: { ...field, length: whole }, x: point, alignRight: true },
    { field: { ...field, start: start + whole, length: decimals + 1 }, x: point },
  ];
}

function fieldsOf(cell: Cell, line: Line, origin: Point, lowering: Lowering): LineField[] {
  const font = declareFont(lowering.definition, cell.font);
  const fields = piecesOf(cell, lowering).flatMap(({ field, x, alignRight }) =>
    contentsOf(field, lowering.document).map((content, index) => ({
      content,
      ...subtract({ x: Math.max(0, Math.round(x)), y: cell.y }, origin),
      follows: index > 0 || undefined,
      alignRight,
    })),
  );
  return fields.map((field, index) => ({
    ...field,
    id: derivedId(cell.id, `${line.id}~${index}`),
    comment: index ? undefined : cell.field.name,
    font: font === line.font ? undefined : font,
    barcode: cell.barcode && { style: cell.barcode },
  }));
}

/** What only tells the records apart is not meant to print. */
function codeMarks({ fields }: RecordKind, document: DocumentDesign): UnprintedMark[] {
  const { by, code } = document;
  if (by !== 'code') return [];
  if (!usesRecordIds(document)) return [{ reason: 'no-field', ...code }];
  // Of a long code, what the id does not hold is the first delimited field.
  const hasLongCode = fields[0]?.number === 2;
  return hasLongCode ? [{ reason: 'no-field', start: 1, fieldNumber: 1 }] : [];
}

/** `origin` is where the line stands when its cells are in their places. */
export function lineFor(
  kind: RecordKind,
  suffix: string,
  cells: readonly Cell[],
  origin: Point,
  lowering: Lowering,
): Line {
  const { definition, document, editor } = lowering;
  const id = derivedId(kind.id, suffix);
  const font = cells[0] && declareFont(definition, cells[0].font);
  const line = { ...newLine(origin, id), comment: kind.name, font, printData: cells.length > 0 };
  for (const cell of cells) {
    const fields = fieldsOf(cell, line, origin, lowering);
    line.fields.push(...fields);
    for (const field of fields) if (cell.field.path) lowering.paths.set(field.id, cell.field.path);
    if (cell.inWindow) editor.address.push(...fields.map((field) => field.id));
  }
  // Nobody has said that a kind which is not yet placed need not print.
  if (!cells.length) editor.fillers.push(id);
  editor.unprinted[id] = [...(editor.unprinted[kind.id] ?? []), ...codeMarks(kind, document)];
  return line;
}

export type Action = Pick<ConditionTest, 'timing' | 'copyGroup' | 'pageFormat'>;

/** No byte is less than X'00', so this is true of every record that is not empty. */
export function always(line: Line, name: string, comment: string, action: Action): Condition {
  return {
    id: derivedId(line.id, name),
    comment,
    name,
    start: 1,
    length: 1,
    spaceThenPrint: false,
    tests: [{ comparison: 'ge', value: { hex: '00' }, ...action }],
  };
}

/** Has the first line of a total bring the frame with it. `origin` is as for `lineFor`. */
export function includeFrame(line: Line, origin: Point, { totalFrame }: Lowering): void {
  if (totalFrame) line.includes.push({ ...totalFrame, ...subtract(totalFrame, origin) });
}
