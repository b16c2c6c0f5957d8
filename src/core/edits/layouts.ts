import { PLAIN_RECORD_ID_LENGTH } from '../afp/linedata/descriptor';
import { InputError } from '../base/diagnostics';
import type { Point } from '../base/geometry';
import { newLayout } from '../project/defaults';
import { recordIdLengthOf } from '../project/lines';
import type { FieldContent, Line, PageDefinition, PageFormat, Selection } from '../project/model';
import { addLine, usualSpacing } from './mapping';

// In record format a record's first bytes are its id, and columns count from after them.

/** What the sample says of a page definition's records, for turning its lines into layouts. */
export interface SampleIds {
  length: number;
  /** By the id of a line, that of the first record that prints on it. */
  byLine: Record<string, string>;
}

function shifted<T extends Selection>(selection: T, by: number): T {
  if (selection.fieldNumber) return selection;
  const start = Math.max(1, selection.start + by);
  const lost = start - selection.start - by;
  const length = selection.length && Math.max(1, selection.length - lost);
  return { ...selection, start, length };
}

function shiftedContent(content: FieldContent, by: number): FieldContent {
  if (content.kind !== 'data') return content;
  if (content.fromRecordId) return { ...content, fromRecordId: undefined };
  const liesInId = content.start - 1 + (content.length ?? Infinity) <= -by;
  return liesInId ? { ...content, fromRecordId: true } : shifted(content, by);
}

/** The line with all that it takes from a record renumbered, so that it takes the same bytes. */
function shiftedLine(line: Line, by: number): Line {
  return {
    ...line,
    fields: line.fields.map((field) => ({ ...field, content: shiftedContent(field.content, by) })),
    conditions: line.conditions.map((condition) => ({
      ...shifted(condition, by),
      length: condition.length,
    })),
    includes: line.includes.map((include) => ({
      ...include,
      variable: include.variable && shifted(include.variable, by),
    })),
  };
}

/** A layout that flows starts a step below the one before, so its fields make up the rest. */
function flowing(line: Line, after: number): Line {
  const offset = line.relative ? 0 : line.y - after - line.spacing;
  const fields = line.fields.map((field) => ({ ...field, y: field.y + offset }));
  return { ...line, relative: true, y: line.spacing, fields };
}

function asLayouts(format: PageFormat, { length, byLine }: SampleIds): Line[] {
  const taken = new Set<string>();
  let baseline = 0;
  return format.lines.flatMap((line, index) => {
    const own = byLine[line.id];
    const isSpare = own !== undefined && taken.has(own);
    // Lines that only took further records of one kind up are needless now.
    if (isSpare && !line.fields.length && !line.conditions.length) return [];
    const text = own && !isSpare ? own : `RECORD${index + 1}`.slice(-length);
    taken.add(text);
    const layout = { ...newLayout(), recordId: { text }, newPage: line.channel === 1 };
    const flows = line.repeat > 1 && !line.direction;
    const placed = flows ? flowing(line, baseline) : line;
    baseline = placed.relative ? baseline + placed.y : placed.y;
    const once = { channel: undefined, repeat: 1, endsSubpage: false };
    return { ...shiftedLine(placed, -length), ...once, layout };
  });
}

/** Turns every print line into a layout. The two cannot be mixed. */
export function withLayouts(definition: PageDefinition, ids: SampleIds): PageDefinition {
  if (definition.pageFormats.every(({ lines }) => !lines.length)) {
    throw new InputError('no-lines', 'Add a print line first; it becomes the first layout.');
  }
  return {
    ...definition,
    recordIdLength: ids.length === PLAIN_RECORD_ID_LENGTH ? undefined : ids.length,
    pageFormats: definition.pageFormats.map((format) => ({
      ...format,
      recordIdLength: undefined,
      lines: asLayouts(format, ids),
    })),
  };
}

export function withPrintLines(definition: PageDefinition): PageDefinition {
  const pageFormats = definition.pageFormats.map((format) => ({
    ...format,
    lines: format.lines.map((line) => ({
      ...shiftedLine(line, recordIdLengthOf(format, definition)),
      layout: undefined,
      channel: line.layout?.newPage ? 1 : undefined,
    })),
  }));
  return { ...definition, pageFormats };
}

/** What the sample says of a record that has no layout yet. */
export interface LayoutPlan {
  recordId: string;
  /** A page has more than one such record. */
  repeats: boolean;
  /** Of the last record before it that prints. */
  baselineBefore?: number;
}

/** Gives the new layout, and the baseline that the record will have on it. */
export function addPlannedLayout(
  definition: PageDefinition,
  format: PageFormat,
  { recordId, repeats, baselineBefore = format.margins?.top ?? 0 }: LayoutPlan,
  at: Point,
): { line: Line; baseline: number } {
  const layout = { ...newLayout(), recordId: { text: recordId } };
  const step = usualSpacing(format);
  const place = repeats ? { relative: true, y: step } : {};
  const line = addLine(definition, format, at, { layout, ...place });
  return { line, baseline: repeats ? baselineBefore + step : at.y };
}
