import type { Color } from '../../afp/color';
import { fingerprint, sameData } from '../../base/collections';
import type { Point, Rect } from '../../base/geometry';
import { inkRects, type Bitmap } from '../../base/raster';
import { ruleRect } from '../../lowering/kinds/rule';
import { rowsOfBitmap } from '../../lowering/patterns';
import { newId } from '../../project/entities';
import type { ElementOf, OverlayElement, Shade } from '../../project/model';
import { ownShadeOf } from '../drawing/shading';
import { rulePieces } from '../drawing/strokes';

// Finds the shapes that a compiler took apart: dashes in pieces of rules, boxes in four rules, and
// repeats in even steps. A shape is taken only where it would compile to the same marks again.

type Rule = ElementOf<'rule'>;

export function ruleOf(
  { x, y, width, height }: Rect,
  color: Color | undefined,
  direction: Rule['direction'] = width >= height ? 'across' : 'down',
): Rule {
  const [length, weight] = direction === 'across' ? [width, height] : [height, width];
  return { kind: 'rule', id: newId(), x, y, direction, length, weight, style: 'solid', color };
}

export const shadedBox = (rect: Rect, shade: Shade): ElementOf<'box'> => ({
  kind: 'box',
  id: newId(),
  ...rect,
  weight: 0,
  style: 'solid',
  shade,
});

/** The broken rule that has exactly these pieces. */
function brokenRule(pieces: readonly Rect[], color: Color | undefined): Rule | undefined {
  const first = pieces[0];
  const last = pieces.at(-1);
  if (!first || !last || pieces.length < 2) return undefined;
  const whole = {
    x: first.x,
    y: first.y,
    width: last.x + last.width - first.x,
    height: last.y + last.height - first.y,
  };
  const direction = first.y === last.y ? 'across' : 'down';
  const style = (['dashed', 'dotted'] as const).find((candidate) =>
    sameData(rulePieces(whole, direction, candidate), pieces),
  );
  return style && { ...ruleOf(whole, color, direction), style };
}

/** A bitmap as a broken rule or a shade where it is exactly one, and otherwise as a pattern. */
export function elementOfBitmap(
  bitmap: Bitmap,
  { x, y }: Point,
  color: Color | undefined,
  mayBeRule: boolean,
): OverlayElement {
  const { width, height } = bitmap;
  const isThin = mayBeRule && Math.min(width, height) <= 12;
  const rule =
    isThin &&
    brokenRule(
      inkRects(bitmap).map((rect) => ({ ...rect, x: rect.x + x, y: rect.y + y })),
      color,
    );
  if (rule) return rule;
  const shade = color ? undefined : ownShadeOf(bitmap, { x, y });
  if (shade) return shadedBox({ x, y, width, height }, shade);
  return {
    kind: 'pattern',
    id: newId(),
    x,
    y,
    rows: rowsOfBitmap(bitmap),
    turn: 0,
    mirror: false,
    negative: false,
    color,
  };
}

const isRule = (element: OverlayElement | undefined): element is Rule => element?.kind === 'rule';

/** Rules of one size that follow one another in a line become one dashed or dotted rule. */
function joinBrokenRules(elements: readonly OverlayElement[]): OverlayElement[] {
  const joined: OverlayElement[] = [];
  for (let at = 0; at < elements.length;) {
    const first = elements[at] as OverlayElement;
    const pieces =
      isRule(first) && first.style === 'solid' && first.length <= 3 * first.weight
        ? [ruleRect(first)]
        : [];
    for (
      let next = elements[at + 1];
      pieces[0] && isRule(next) && isRule(first);
      next = elements[at + pieces.length]
    ) {
      const rect = ruleRect(next);
      const last = pieces.at(-1) ?? pieces[0];
      const start = pieces[0];
      const goesOn =
        rect.y === start.y && last.y === start.y
          ? rect.x > last.x
          : rect.x === start.x && last.x === start.x && rect.y > last.y;
      if (
        !goesOn ||
        !sameData([next.length, next.weight, next.color], [first.length, first.weight, first.color])
      ) {
        break;
      }
      pieces.push(rect);
    }
    const rule = isRule(first) && brokenRule(pieces, first.color);
    joined.push(rule || first);
    at += rule ? pieces.length : 1;
  }
  return joined;
}

/**
 * Four rules that frame a rectangle become a box. A shade that lies just under it goes into the
 * box.
 */
function joinBoxes(elements: readonly OverlayElement[]): OverlayElement[] {
  const keyOf = (rule: Rule): string => fingerprint([ruleRect(rule), rule.style, rule.color]);
  const taken = new Set<number>();
  const places = new Map<string, number[]>();
  elements.forEach(
    (element, at) =>
      isRule(element) && places.set(keyOf(element), [...(places.get(keyOf(element)) ?? []), at]),
  );
  const downs = new Map<string, Rule[]>();
  for (const rule of elements.filter(isRule).filter(({ direction }) => direction === 'down')) {
    downs.set(`${rule.x} ${rule.y}`, [...(downs.get(`${rule.x} ${rule.y}`) ?? []), rule]);
  }
  // Rules of one colour can be drawn in any order; otherwise a box's must stand together.
  const isOneColor = elements.every((element) => !('color' in element && element.color));

  function boxFrom(top: Rule, at: number, left: Rule): OverlayElement | undefined {
    const { x, y, weight, style, color } = top;
    const width = top.length - weight;
    const height = left.length - weight;
    const sides = [
      { ...top, y: y + height },
      { ...left, weight, style, color },
      { ...left, weight, style, color, x: x + width },
    ];
    const found = sides
      .map((side) => places.get(keyOf(side))?.filter((place) => !taken.has(place) && place !== at))
      .map((free) => free?.find((place) => place > at) ?? free?.[0] ?? -1);
    if (
      width < 1 ||
      height < 1 ||
      found.some((place) => place < 0 || (!isOneColor && Math.abs(place - at) > 3))
    ) {
      return undefined;
    }
    for (const place of [at, ...found]) taken.add(place);
    return { kind: 'box', id: top.id, x, y, width, height, weight, style, color };
  }

  const boxes = elements.map((top, at) => {
    if (!isRule(top) || top.direction !== 'across' || taken.has(at)) return undefined;
    const lefts = downs.get(`${top.x} ${top.y}`) ?? [];
    const next = elements[at + 2];
    for (const left of isRule(next) && lefts.includes(next) ? [next, ...lefts] : lefts) {
      const box = boxFrom(top, at, left);
      if (box) return box;
    }
    return undefined;
  });
  const joined: OverlayElement[] = [];
  elements.forEach((element, at) => {
    const box = boxes[at];
    const under = joined.at(-1);
    const isShadeOf =
      box?.kind === 'box' &&
      under?.kind === 'box' &&
      !under.weight &&
      sameData(
        [under.x, under.y, under.width, under.height],
        [box.x, box.y, box.width + box.weight, box.height + box.weight],
      );
    if (isShadeOf) joined[joined.length - 1] = { ...box, shade: under.shade };
    else if (box || !taken.has(at)) joined.push(box ?? element);
  });
  return joined;
}

/** Three or more like rules at even steps become one that repeats. */
function joinRepeats(elements: readonly OverlayElement[]): OverlayElement[] {
  const joined: OverlayElement[] = [];
  for (let at = 0; at < elements.length;) {
    const first = elements[at] as OverlayElement;
    const second = elements[at + 1];
    let count = 1;
    if (isRule(first) && isRule(second) && (first.x === second.x) !== (first.y === second.y)) {
      const x = second.x - first.x;
      const y = second.y - first.y;
      const expected = (index: number): string =>
        fingerprint({ ...first, x: first.x + index * x, y: first.y + index * y }, ['id']);
      while (
        count < 2000 &&
        x + y > 0 &&
        fingerprint(elements[at + count], ['id']) === expected(count)
      ) {
        count++;
      }
      if (count >= 3) {
        joined.push({ ...first, repeat: { count, direction: x ? 'across' : 'down', step: x + y } });
      }
    }
    if (count < 3) joined.push(first);
    at += count < 3 ? 1 : count;
  }
  return joined;
}

export const recognizeShapes = (elements: readonly OverlayElement[]): OverlayElement[] =>
  joinRepeats(joinBoxes(joinBrokenRules(elements)));
