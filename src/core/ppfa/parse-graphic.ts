import type { Color } from '../afp/color';
import { FILL_PATTERNS, LINE_TYPES } from '../afp/goca/shapes';
import { keysOf } from '../base/collections';
import { add, ORIGIN, type Point } from '../base/geometry';
import { newId } from '../project/entities';
import type { Graphic, Line, LineField } from '../project/model';
import { ROUNDINGS } from '../project/schema/page-definition';
import { usualValues } from '../project/subcommands/declare';
import { GRAPHIC } from '../project/subcommands/page-definition';
import type { Cursor } from '../source/cursor';
import { readersOf, readValue } from '../source/subcommands';
import { readCmrUse, readIntent } from './color-management';
import { readNamedColor, type LineScope } from './parse-line';

/** LPOS is the layout's position, and CPOS that of the last field or graphic. */
function readCoordinate(
  cursor: Cursor,
  axis: 'x' | 'y',
  line: Line,
  { lengths }: LineScope,
): number {
  const word = axis === 'y' ? cursor.expect('LPOS', 'CPOS', 'NEXT') : cursor.expect('LPOS', 'CPOS');
  if (word === 'NEXT') return lengths.lineSpacing;
  return (
    (word === 'CPOS' ? (line.fields.at(-1)?.[axis] ?? 0) : 0) +
    (lengths.seesOne ? lengths.offset(axis) : 0)
  );
}

function requireLayout(cursor: Cursor, line: Line): void {
  if (!line.layout) {
    cursor.refuse('Graphics need a LAYOUT; they cannot follow a PRINTLINE.', 'command-order');
  }
}

export function readEndGraphic(cursor: Cursor, line: Line, scope: LineScope): LineField {
  requireLayout(cursor, line);
  const pairId = cursor.take('GRAPHID') ? readValue(cursor, GRAPHIC.pairId) : 0;
  const y = cursor.atEnd ? 0 : readCoordinate(cursor, 'y', line, scope);
  cursor.finish();
  return { id: newId(), content: { kind: 'endGraphic', pairId }, x: 0, y };
}

/** Copies of a box or of a line along itself are spaced by the gap; others from one to the next. */
function copyStep(
  outline: Graphic['outline'],
  axis: 'x' | 'y',
  spaced: number | 'diameter',
): number {
  if (outline.kind === 'ellipse') return spaced === 'diameter' ? 2 * outline.major.x : spaced;
  return (
    (axis === 'x' ? outline.width : (outline.height ?? 0)) + (spaced === 'diameter' ? 0 : spaced)
  );
}

/** One field for the graphic and one for each copy of it. */
export function readGraphics(cursor: Cursor, line: Line, scope: LineScope): LineField[] {
  const { lengths } = scope;
  requireLayout(cursor, line);
  const shape = cursor.expect('BOX', 'LINE', 'CIRCLE', 'ELLIPSE');
  const style = { ...usualValues(GRAPHIC), lineType: 'solid' as Graphic['lineType'] };
  const fills = new Map<number | 'all', Graphic['fill']>();
  const copy = {
    axis: 'x' as 'x' | 'y',
    count: 0,
    spaced: (shape === 'CIRCLE' ? 'diameter' : 0) as number | 'diameter',
  };
  const axes: Point[] = [];
  let position = { x: 0, y: lengths.lineSpacing };
  let outline: Graphic['outline'] | undefined;
  let rounded: (typeof ROUNDINGS)[number] | undefined;
  let color: Color | undefined;
  const optionalHeight = (): number | undefined =>
    lengths.seesOne ? lengths.offset('y') : undefined;
  const ofShape: Record<typeof shape, Record<string, () => unknown>> = {
    BOX: {
      BOXSIZE: () => {
        outline = { kind: 'box', width: lengths.offset('x'), height: optionalHeight() };
      },
      ROUNDED: () => {
        rounded = cursor.take(...ROUNDINGS) ?? 'medium';
      },
    },
    LINE: {
      ACROSS: () => {
        outline = { kind: 'line', width: lengths.offset('x'), height: 0 };
      },
      DOWN: () => {
        outline = { kind: 'line', width: 0, height: optionalHeight() };
      },
      TO: () => {
        outline = { kind: 'line', width: lengths.offset('x'), height: lengths.offset('y') };
      },
    },
    CIRCLE: {
      RADIUS: () =>
        axes.push({ x: lengths.size('x'), y: 0 }) && axes.push({ x: 0, y: axes[0]?.x ?? 0 }),
    },
    ELLIPSE: {
      AXIS1: () => {
        axes[0] = lengths.point();
      },
      AXIS2: () => {
        axes[1] = lengths.point();
      },
    },
  };
  let intent: Graphic['intent'];
  let cmrs: LineField['cmrs'];
  cursor.subcommands({
    ...ofShape[shape],
    ...readersOf(GRAPHIC, cursor, style),
    POSITION: () => {
      position = {
        x: readCoordinate(cursor, 'x', line, scope),
        y: readCoordinate(cursor, 'y', line, scope),
      };
    },
    LINETYPE: () => {
      style.lineType = cursor.expect(...keysOf(LINE_TYPES));
    },
    COLOR: () => {
      color = readNamedColor(cursor, scope);
    },
    COPY: () => {
      Object.assign(copy, {
        axis: cursor.pick({ ACROSS: 'x', DOWN: 'y' }),
        count: cursor.integer('a number of copies', 1, 255),
      });
      if (cursor.take('SPACED')) copy.spaced = cursor.take('diameter') ?? lengths.size(copy.axis);
    },
    FILL: () => {
      const which = cursor.take('ALL', 'BOX', 'CIRCLE');
      const key = which && which !== 'ALL' ? cursor.integer('a copy number', 1, 256) : 'all';
      const pattern = cursor.take(...keysOf(FILL_PATTERNS)) ?? 'solid';
      const fill = {
        pattern,
        color: cursor.take('COLOR') ? readNamedColor(cursor, scope) : undefined,
      };
      fills.set(key, pattern === 'nofill' ? undefined : fill);
    },
    RENDER: () => {
      intent = readIntent(cursor);
    },
    CMR: () => {
      cmrs = [...(cmrs ?? []), readCmrUse(cursor, scope.definition)];
    },
  });
  const [major, minor] = axes;
  const whole: Graphic['outline'] =
    major && minor
      ? { kind: 'ellipse', major, minor }
      : (outline ?? cursor.fail(Object.keys(ofShape[shape]).join(' or ')));
  if (whole.kind === 'box') whole.rounded = rounded;
  return Array.from({ length: copy.count + 1 }, (_, index) => {
    const fill = shape === 'LINE' ? undefined : fills.get(fills.has(index + 1) ? index + 1 : 'all');
    const at = add(position, {
      ...ORIGIN,
      [copy.axis]: index * copyStep(whole, copy.axis, copy.spaced),
    });
    return structuredClone({
      id: newId(),
      content: { kind: 'graphic', outline: whole, ...style, fill, intent },
      ...at,
      cmrs,
      color,
    });
  });
}
