import type { Point } from '../base/geometry';
import { subtract } from '../base/geometry';
import { newLayout } from '../project/defaults';
import type { Located } from '../project/entities';
import type { Line, LineField, PageDefinition, PageFormat } from '../project/model';
import { attributeIn, elementPathOf, nameIn, pathOfTags, tagsOf } from '../project/xml-paths';
import { addField, addLine } from './mapping';

// Places a value of XML in a page definition of plain XLAYOUTs.

/** The nearest element that prints: the one itself, or else the last before it. */
export interface PrintedBefore {
  line: string | undefined;
  baseline: number;
}

/**
 * It stays on the baseline of the element before it, and is of the same part of the page. So
 * nothing that prints already is moved.
 */
function addLayoutFor(
  path: string,
  definition: PageDefinition,
  format: PageFormat,
  before: Line | undefined,
  x: number,
): Line {
  const { role = 'body', inGroup = false } = before?.layout ?? {};
  const continues = role !== 'body' || undefined;
  const layout = { ...newLayout(), tags: tagsOf(path), role, inGroup, continues };
  return addLine(definition, format, { x, y: 0 }, { layout, relative: true });
}

export function placeValue(
  path: string,
  definition: PageDefinition,
  format: PageFormat,
  before: PrintedBefore | undefined,
  at: Point,
): LineField {
  const isOwn = ({ layout }: Line): boolean =>
    layout?.tags !== undefined && pathOfTags(layout.tags) === elementPathOf(path);
  const known = format.lines.find(isOwn);
  const leader = format.lines.find(({ id }) => id === before?.line);
  const line = known ?? addLayoutFor(path, definition, format, leader, at.x);
  // Its content has printed without a field so far, and must go on doing so.
  if (known?.printData && !known.fields.length) {
    const whole = addField(known, { kind: 'data', start: 1 }, { x: 0, y: 0 });
    whole.follows = known.gap !== undefined || undefined;
  }
  const baseline = line.relative ? (before?.baseline ?? format.margins?.top ?? 0) : line.y;
  const content = { kind: 'data', start: 1, attribute: attributeIn(path) } as const;
  const field = addField(line, content, subtract(at, { x: line.x, y: baseline }));
  field.comment = nameIn(path);
  return field;
}

/** What runs on from the text before it has no x that counts, so a move across changes its gap. */
export function moveGap(located: Located, across: number): void {
  if (located.type === 'line' && located.entity.gap !== undefined) located.entity.gap += across;
  if (located.type !== 'field' || !located.definition.isXml) return;
  const { entity: field, line } = located;
  const isTurned = Boolean(field.direction ?? line.direction);
  if (field.follows && !isTurned) field.gap = (field.gap ?? 0) + across;
}
