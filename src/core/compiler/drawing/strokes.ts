import type { Rect } from '../../base/geometry';
import { ASSUMED } from '../../lowering/unconfirmed';
import type { Stroke } from '../../project/model';

/**
 * The pieces of a rule. A broken one starts and ends with a whole mark, and spare pels widen the
 * outermost gaps.
 */
export function rulePieces(
  rect: Rect,
  direction: 'across' | 'down',
  style: Stroke['style'],
): Rect[] {
  const [length, weight] =
    direction === 'across' ? [rect.width, rect.height] : [rect.height, rect.width];
  if (length <= 0 || weight <= 0) return [];
  if (style === 'solid') return [rect];
  const [mark = 0, gap = 0] = ASSUMED.brokenLines[style].map((share) => share * weight);
  const gaps = Math.floor((length - mark) / (mark + gap));
  if (gaps < 1) return [rect];
  const spare = length - mark - gaps * (mark + gap);
  const each = Math.floor(spare / gaps);
  const extra = spare % gaps;
  let along = 0;
  return Array.from({ length: gaps + 1 }, (_, index) => {
    const piece =
      direction === 'across'
        ? { ...rect, x: rect.x + along, width: mark }
        : { ...rect, y: rect.y + along, height: mark };
    along +=
      mark +
      gap +
      each +
      Number(index < Math.ceil(extra / 2) || index >= gaps - Math.floor(extra / 2));
    return piece;
  });
}
