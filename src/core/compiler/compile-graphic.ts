import type { LineGraphic } from '../afp/linedata/descriptor-triplets';
import { add, ORIGIN, type Point } from '../base/geometry';
import type { LineField } from '../project/model';
import { type Graphic } from '../project/model';
import { checkColor } from './context';
import { FormatTables } from './page-tables';

// DRAWGRAPHIC and ENDGRAPHIC become a Graphics Descriptor (X'7E') triplet on a record descriptor
// (Line Data, chapter 5, RCD). A box or a line down that has no height is only a start.

/** At 240 units to the inch. */
const CORNER_RADII = { small: 10, medium: 20, large: 30 };

export function cornerRadius(
  { width, height, rounded }: Extract<Graphic['outline'], { kind: 'box' }>,
  unitsPerInch: number,
): number {
  if (rounded === 'max') {
    return Math.floor(Math.min(Math.abs(width), Math.abs(height ?? width)) / 2);
  }
  return rounded ? Math.floor((CORNER_RADII[rounded] * unitsPerInch) / 240) : 0;
}

/** `start` is what the end point is measured from. */
export function compileGraphic(
  { content, color }: LineField,
  start: Point,
  tables: FormatTables,
): LineGraphic {
  const plain = {
    primitive: 'box',
    end: ORIGIN,
    radius: 0,
    major: ORIGIN,
    minor: ORIGIN,
    weight: 0,
    lineType: 'solid',
  } as const;
  const { graphicStyles } = tables.shared;
  if (content.kind !== 'graphic') {
    return {
      ...plain,
      part: 'end',
      pairId: content.kind === 'endGraphic' ? content.pairId : 0,
      styleId: graphicStyles.numberOf(null),
    };
  }
  const { outline, pairId, lineType } = content;
  const weight = outline.kind === 'line' ? content.weight || 1 : content.weight;
  const fill =
    outline.kind === 'line' || content.fill?.pattern === 'nofill'
      ? undefined
      : content.fill && { ...content.fill, color: checkColor(content.fill.color) };
  const axes = outline.kind === 'ellipse' ? { major: outline.major, minor: outline.minor } : {};
  const style = {
    ...plain,
    ...axes,
    pairId,
    weight,
    lineType,
    fill,
    color: checkColor(color),
    styleId: graphicStyles.numberOf([weight, lineType, fill?.pattern, axes]),
  };
  if (outline.kind === 'ellipse') return { ...style, part: 'whole', primitive: 'ellipse' };
  const { width, height } = outline;
  const part = height === undefined ? 'start' : 'whole';
  if (outline.kind === 'box') {
    return {
      ...style,
      part,
      end: add(start, { x: width, y: height ?? 0 }),
      radius: cornerRadius(outline, tables.format.unitsPerInch),
    };
  }
  const across = height === undefined ? 0 : width;
  const end = add(start, { x: across, y: height ?? 0 });
  if (height === 0) return { ...style, part, primitive: 'across', end };
  return { ...style, part, primitive: across ? 'diagonal' : 'down', end };
}
