import type { FontReference } from '../../afp/modca/font-map';
import type { Point } from '../../base/geometry';
import { PELS_PER_INCH, type Pels } from '../../base/lengths';
import { coreFont } from '../../fonts/catalogue';
import { PADDING, roomFor, USUAL_ROW_HEIGHT } from '../../lowering/document/geometry';
import { fixedPitchLike } from '../../lowering/document/limits';
import { hasFixedColumns, usesRecordIds } from '../../project/document';
import { newId } from '../../project/entities';
import type { PartOf, RecordField, RecordPlan, TableColumn } from '../../project/model';

export const PAGE_MARGIN = 0.75 * PELS_PER_INCH;
/** Under a table: room for a total in a fixed place, and for a line at the foot. */
const FOOT = 1.5 * PELS_PER_INCH;

const sans = (points: number, bold = false): FontReference => coreFont('Helvetica', points, bold);

/** For what has numbers to line up, which print lines can do only in a fixed pitch. */
export function aligningFont(plan: RecordPlan, points: number, bold = false): FontReference {
  return usesRecordIds(plan) ? sans(points, bold) : fixedPitchLike(sans(points, bold));
}

export function newValue(field: RecordField, { x, y }: Point, plan: RecordPlan): PartOf<'value'> {
  // A number in fixed columns has blanks before it, so only its right edge stays put.
  const isRight = field.type === 'number' && hasFixedColumns(plan);
  const font = isRight ? aligningFont(plan, 10) : sans(10);
  return {
    kind: 'value',
    id: newId(),
    x,
    y,
    width: roomFor(field.length, font),
    font,
    source: field.id,
    align: isRight ? 'right' : 'left',
    caption: field.name,
    captionFont: sans(7, true),
  };
}

export function newAddress({ x, y }: Point, inWindow: boolean): PartOf<'address'> {
  const look = { width: 3.5 * PELS_PER_INCH, font: sans(10), spacing: USUAL_ROW_HEIGHT };
  return { kind: 'address', id: newId(), x, y, ...look, sources: [], inWindow };
}

export function newColumn(field: RecordField, font: FontReference): TableColumn {
  return {
    id: newId(),
    heading: field.name,
    width: roomFor(Math.max(field.length, field.name.length), font) + 2 * PADDING,
    align: field.type === 'number' ? 'right' : 'left',
    sources: [field.id],
  };
}

/** It has no columns yet. */
export function newTable({ x, y }: Point, pageHeight: Pels, plan: RecordPlan): PartOf<'table'> {
  return {
    kind: 'table',
    id: newId(),
    x,
    y,
    height: Math.max(4 * USUAL_ROW_HEIGHT, pageHeight - FOOT - y),
    columns: [],
    headingHeight: 60,
    rowHeight: USUAL_ROW_HEIGHT,
    font: aligningFont(plan, 9),
    headingFont: sans(8, true),
    groupFont: aligningFont(plan, 9, true),
    weight: 2,
    columnWeight: 0,
    rowWeight: 0,
    headingShade: { level: 13 },
    bandShade: { level: 5 },
  };
}

export function newTotal({ x, y }: Point, width: Pels, plan: RecordPlan): PartOf<'total'> {
  const font = aligningFont(plan, 11, true);
  const look = { width, font, weight: 4, caption: '' };
  return { kind: 'total', id: newId(), x, y, ...look, follows: false, sources: [] };
}

export function newPageNumber({ x, y }: Point): PartOf<'pageNumber'> {
  return { kind: 'pageNumber', id: newId(), x, y, font: sans(8), caption: 'Page' };
}
