import { roundPoint, subtract, type Point } from '../base/geometry';
import { PELS_PER_INCH } from '../base/lengths';
import { declareFont } from '../project/declarations';
import { newLayout, newLine, USUAL_DATA_FONT, USUAL_SPACING } from '../project/defaults';
import { newId } from '../project/entities';
import { isRecordDefinition, repetitionOf } from '../project/lines';
import type { FieldContent, Line, LineField, PageDefinition, PageFormat } from '../project/model';

export const usualSpacing = ({ unitsPerInch }: PageFormat): number =>
  Math.round((USUAL_SPACING * unitsPerInch) / PELS_PER_INCH);

/**
 * It takes the font of the line before it. The first line of a page answers a skip to channel 1.
 */
export function addLine(
  definition: PageDefinition,
  format: PageFormat,
  at: Point,
  more: Partial<Line> = {},
): Line {
  const font = format.lines.at(-1)?.font ?? declareFont(definition, USUAL_DATA_FONT);
  const number = format.lines.length + 1;
  const match = definition.isXml
    ? { tags: [`element${number}`] }
    : { recordId: { text: `RECORD${number}` } };
  const kind =
    definition.isXml || isRecordDefinition(definition)
      ? { layout: { ...newLayout(), ...match } }
      : { channel: format.lines.length ? undefined : 1 };
  format.lines.push({ ...newLine(at), spacing: usualSpacing(format), font, ...kind, ...more });
  return format.lines.at(-1) as Line;
}

export function addField(line: Line, content: FieldContent, offset: Point): LineField {
  const field = { id: newId(), content, ...roundPoint(offset) };
  line.fields.push(field);
  // PRINTDATA NO would turn the new field off too.
  line.printData = true;
  return field;
}

/**
 * The offset from one repetition of a line to a point of its page. A relative line lies where the
 * formatter put it.
 */
export function offsetFrom(line: Line, repetition: number, baseline: number, at: Point): Point {
  return subtract(at, line.relative ? { x: line.x, y: baseline } : repetitionOf(line, repetition));
}

/** Makes one field of each of a field's columns, `pitch` apart. Gives them all. */
export function spreadField(
  line: Line,
  field: LineField,
  pitch: number,
  most: number,
): LineField[] {
  const { content } = field;
  if (content.kind !== 'data') return [field];
  const fields = Array.from({ length: Math.min(content.length ?? 1, most) }, (_, index) => ({
    ...field,
    id: index ? newId() : field.id,
    content: { ...content, start: content.start + index, length: 1 },
    x: Math.round(field.x + index * pitch),
  }));
  line.fields.splice(line.fields.indexOf(field), 1, ...fields);
  return fields;
}
