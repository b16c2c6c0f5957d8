import { type Point, type Rect } from '../../base/geometry';
import type { ElementOf } from '../../project/model';
import { itself, sketchedArea, USUAL_STROKE, type Kind } from './kind';

type Rule = ElementOf<'rule'>;

export function ruleRect({ x, y, direction, length, weight }: Rule): Rect {
  if (direction === 'across') return { x, y, width: length, height: weight };
  return { x, y, width: weight, height: length };
}

export function plainRule(
  id: string,
  { x, y }: Point,
  direction: Rule['direction'],
  length: number,
  weight: number,
): Rule {
  return { kind: 'rule', id, x, y, direction, length, weight, style: 'solid' };
}

export const rule: Kind<Rule> = {
  parts: itself,
  create(sketch) {
    const { x, y, width, height } = sketchedArea(sketch, { width: 480, height: 1 });
    if (width >= height) {
      return { x, y: sketch.from.y, direction: 'across', length: width, ...USUAL_STROKE };
    }
    return { x: sketch.from.x, y, direction: 'down', length: height, ...USUAL_STROKE };
  },
  bounds: ruleRect,
  resize: ({ direction }, { x, y, width, height }) =>
    direction === 'across' ? { x, length: width } : { y, length: height },
};
