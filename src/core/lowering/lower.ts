import { InputError } from '../base/diagnostics';
import {
  add,
  addTurns,
  applyFrame,
  cornerFrame,
  frameRect,
  isSideways,
  turnVector,
  type Frame,
} from '../base/geometry';
import { MAX_COORDINATE } from '../base/lengths';
import type { Overlay, OverlayElement } from '../project/model';
import { kindOf } from './kinds';
import { type KindContext, type Primitive } from './kinds/kind';
import { ruleRect } from './kinds/rule';
import { patternSize } from './patterns';

// Lowering turns what people say into what OGL and AFP know. A table, a comb, a wrapped text, a
// group and a repeat all become primitives here, and the OGL printer and the compiler see nothing
// else. Each kind says in `kinds/` what its parts are; this file applies that until only primitives
// are left.

export const MOST_PARTS = 250_000;
export const DEEPEST_GROUPS = 64;

export function copiesOf(element: OverlayElement): OverlayElement[] {
  if (!('repeat' in element) || !element.repeat) return [element];
  const { count, direction, step } = element.repeat;
  const offset = (index: number): { x: number; y: number } =>
    turnVector({ x: index * step, y: 0 }, direction === 'across' ? 0 : 90);
  return Array.from({ length: count }, (_, index) => ({
    ...element,
    ...add(element, offset(index)),
    repeat: undefined,
  }));
}

/** Told by arithmetic, because making the parts to count them could take hours. */
export function hasTooManyParts({ elements, groups }: Overlay): boolean {
  const counts = new Map<string, number>();
  function countOf(element: OverlayElement, depth: number): number {
    const copies = ('repeat' in element && element.repeat?.count) || 1;
    if (element.kind === 'table') return element.rows + element.columns.length;
    if (element.kind !== 'group' || depth > DEEPEST_GROUPS) return copies;
    if (!counts.has(element.name)) {
      // A group that places itself is told of when it is expanded.
      counts.set(element.name, 0);
      counts.set(
        element.name,
        sum(groups.find(({ name }) => name === element.name)?.elements ?? [], depth + 1),
      );
    }
    return copies * (1 + (counts.get(element.name) ?? 0));
  }
  const sum = (list: readonly OverlayElement[], depth: number): number =>
    list.reduce((total, element) => total + countOf(element, depth), 0);
  return sum(elements, 0) > MOST_PARTS;
}

export function tooManyParts(): InputError {
  return new InputError(
    'too-large',
    `An overlay can have ${MOST_PARTS} parts, counting every copy, and this has more.`,
  );
}

/** A dotted rule a mile long would be cut into its dots before it was found to leave the page. */
function hasHugeNumber(value: unknown): boolean {
  if (typeof value === 'number') return Math.abs(value) > 2 * MAX_COORDINATE;
  return typeof value === 'object' && Object.values(value ?? {}).some(hasHugeNumber);
}

function printsNothing(part: Primitive): boolean {
  if (part.kind === 'rule') return !part.weight || !part.length;
  return part.kind === 'box' && !part.weight && !part.shade && !part.fill;
}

/** An element as the primitives it is drawn with, on the design as it is read. */
export function lower(element: OverlayElement, context: KindContext): Primitive[] {
  const primitives: Primitive[] = [];
  let count = 0;

  function visit(next: OverlayElement, within: readonly string[]): void {
    if (hasHugeNumber(next)) {
      throw new InputError(
        'out-of-range',
        `A length here is far beyond the ${MAX_COORDINATE} pels that an overlay can measure.`,
      );
    }
    if (next.kind === 'group' && within.includes(next.name)) {
      throw new InputError('nested-group', `The group ${next.name} places itself.`);
    }
    if (within.length > DEEPEST_GROUPS) {
      throw new InputError(
        'nested-group',
        `Groups can lie ${DEEPEST_GROUPS} deep in one another, and these lie deeper.`,
      );
    }
    if (next.kind === 'group' && !context.overlay.groups.some(({ name }) => name === next.name)) {
      throw new InputError('undeclared', `The overlay has no group named ${next.name}.`);
    }
    for (const copy of copiesOf(next)) {
      if (++count > MOST_PARTS) throw tooManyParts();
      const parts = kindOf(copy).parts(copy, context);
      if (parts === 'itself') {
        primitives.push(copy as Primitive);
      }
      // The parts of a text are its lines, which are laid out already.
      else if (copy.kind === 'text') {
        for (const line of parts) primitives.push(line as Primitive);
      } else {
        for (const part of parts) {
          visit(part, copy.kind === 'group' ? [...within, copy.name] : within);
        }
      }
    }
  }

  visit(element, []);
  return primitives.filter((part) => !printsNothing(part));
}

const rotated = <T>(clockwise: readonly T[], quarters: number): T[] =>
  clockwise.map((_, index) => clockwise[(index + 4 - quarters) % 4] as T);
const OTHER_DIAGONAL = { left: 'right', right: 'left', both: 'both' } as const;

/** A primitive of a turned design, on the unturned sheet. */
export function turnPrimitive(part: Primitive, frame: Frame): Primitive {
  const { turn } = frame;
  if (!turn) return part;
  const point = applyFrame(frame, part);
  const diagonal =
    'diagonal' in part && part.diagonal && isSideways(turn)
      ? { diagonal: OTHER_DIAGONAL[part.diagonal] }
      : {};
  switch (part.kind) {
    case 'rule': {
      const { x, y } = frameRect(frame, ruleRect(part));
      return {
        ...part,
        x,
        y,
        direction: isSideways(turn) === (part.direction === 'across') ? 'down' : 'across',
      };
    }
    case 'box': {
      const { x, y, width, height } = frameRect(frame, {
        ...part,
        width: part.width + part.weight,
        height: part.height + part.weight,
      });
      const rounding = part.rounding && {
        ...part.rounding,
        corners: rotated(part.rounding.corners, turn / 90),
      };
      return {
        ...part,
        x,
        y,
        width: width - part.weight,
        height: height - part.weight,
        rounding,
        ...diagonal,
      };
    }
    case 'circle':
      return {
        ...part,
        ...point,
        quarters: part.quarters && rotated(part.quarters, turn / 90),
        ...diagonal,
      };
    case 'path':
      return { ...part, ...point, points: part.points.map((offset) => turnVector(offset, turn)) };
    case 'pattern': {
      const size = patternSize(part.rows);
      const { x, y } = frameRect(frame, {
        ...part,
        ...(isSideways(part.turn) ? { width: size.height, height: size.width } : size),
      });
      return { ...part, x, y, turn: addTurns(part.turn, turn) };
    }
    case 'text':
    case 'barcode':
      return { ...part, ...point, turn: addTurns(part.turn, turn) };
    case 'segment':
    case 'kept':
      return { ...part, ...point };
  }
}

/**
 * An element as primitives on the unturned sheet. The source and the object are both made from
 * these.
 */
export function lowerOnSheet(element: OverlayElement, context: KindContext): Primitive[] {
  const frame = cornerFrame(context.overlay, context.overlay.orientation);
  return lower(element, context).map((part) => turnPrimitive(part, frame));
}
