import { isSideways } from '../base/geometry';
import { withoutInlineOffset } from '../project/lines';
import type { Line, LineField } from '../project/model';
import type { Cursor } from '../source/cursor';
import type { LineScope } from './parse-line';

// Reads a FIELD's POSITION. A plain number, or one after LPOS, counts from the line. CURRENT and
// CPOS count from the last field, and APOS from the edge of the page.

/** An offset from the line, or from where the last field left off. */
interface Coordinate {
  from: 'line' | 'current';
  offset: number;
}

export type Wanted = Record<'x' | 'y', Coordinate>;

const CURRENT: Coordinate = { from: 'current', offset: 0 };

function readAcross(cursor: Cursor, line: Line, scope: LineScope): Coordinate {
  const { lengths, definition, report } = scope;
  if (cursor.take('CURRENT', '*')) return CURRENT;
  const word = definition.isXml ? cursor.take('LPOS', 'CPOS', 'APOS') : undefined;
  const place = cursor.place;
  const offset = word && !lengths.seesOne ? 0 : lengths.offset('x', 'a length or CURRENT');
  if (word === 'APOS') return { from: 'line', offset: offset - line.x };
  if (word !== 'CPOS' && line.gap === undefined) return { from: 'line', offset };
  if (word !== 'CPOS' && line.fields.length) {
    const message =
      'This XLAYOUT starts wherever the text before it ended, and AFP cannot measure a later field ' +
      'from there. The field is measured from the end of the one before it; write CPOS or APOS.';
    report.warn('relative-inline', message, place);
  }
  return { from: 'current', offset };
}

function readDown(cursor: Cursor, { lengths, definition }: LineScope): Coordinate {
  const word = cursor.take('CURRENT', '*', 'NEXT');
  if (word) return { from: 'current', offset: word === 'NEXT' ? lengths.lineSpacing : 0 };
  const from = definition.isXml ? cursor.take('LPOS', 'CPOS') : undefined;
  const offset = from && !lengths.seesOne ? 0 : lengths.offset('y', 'a length, CURRENT or NEXT');
  return { from: from === 'CPOS' ? 'current' : 'line', offset };
}

export const readPosition = (cursor: Cursor, line: Line, scope: LineScope): Wanted => ({
  x: readAcross(cursor, line, scope),
  y: readDown(cursor, scope),
});

/**
 * CURRENT along the field's direction is known only when printing; across it, it is the last
 * field's place.
 */
export function placeField(
  field: LineField,
  line: Line,
  wanted: Wanted = { x: CURRENT, y: CURRENT },
): LineField {
  const previous = line.fields.at(-1);
  const direction = field.direction ?? line.direction;
  const [x = 0, y = 0] = (['x', 'y'] as const).map((axis) => {
    const { from, offset } = wanted[axis];
    return (from === 'current' ? (previous?.[axis] ?? 0) : 0) + offset;
  });
  const along = isSideways(direction) ? wanted.y : wanted.x;
  const before = previous ? (previous.direction ?? line.direction) : line.direction;
  const hasLeader = (previous !== undefined || line.gap !== undefined) && before === direction;
  // Only XML has a gap, so elsewhere NEXT on a turned field stays a place of its own.
  const canFollow = along.offset === 0 || along === wanted.x;
  if (along.from !== 'current' || !hasLeader || !canFollow) return { ...field, x, y };
  return withoutInlineOffset(
    { ...field, x, y, follows: true, gap: along.offset || undefined },
    line,
  );
}
