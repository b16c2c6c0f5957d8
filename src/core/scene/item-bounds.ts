import { boundsOf, frameRect, IDENTITY, nestFrames, type Frame, type Rect } from '../base/geometry';
import { mapSteps } from '../base/paths';
import { widthOfText } from '../fonts/typeface';
import type { Drawing, Item } from '../print/display-list';
import { visitItems } from '../print/draw/visit';

/** In ems: what a line of text is taken to cover above and below its baseline. */
const ABOVE = 0.8;
const BELOW = 0.22;

export const textRect = (width: number, size: number): Rect => ({
  x: 0,
  y: -ABOVE * size,
  width,
  height: (ABOVE + BELOW) * size,
});

function rectsOf(item: Item, frame: Frame): Rect[] {
  if (item.kind === 'group') {
    return item.items.flatMap((inner) => rectsOf(inner, nestFrames(frame, item.frame)));
  }
  if (item.kind === 'rects') return [frameRect(frame, boundsOf(item.rects))];
  if (item.kind === 'image') return [frameRect(frame, item)];
  if (item.kind === 'text') {
    const width = widthOfText(item.font, item.text);
    return [frameRect(nestFrames(frame, { ...item, scale: 1 }), textRect(width, item.font.size))];
  }
  const points: Rect[] = [];
  mapSteps(item.steps, (point) => {
    points.push({ ...point, width: 0, height: 0 });
    return point;
  });
  return points.length ? [frameRect(frame, boundsOf(points))] : [];
}

/** What items cover, if they draw anything. */
export function boundsOfItems(items: readonly Item[], frame = IDENTITY): Rect | undefined {
  const rects = items.flatMap((item) => rectsOf(item, frame));
  return rects.length ? boundsOf(rects) : undefined;
}

/**
 * Where a text prints, in any letter case. A line that is set in pieces, as justified text is,
 * counts as one.
 */
export function findText({ items }: Drawing, text: string): Rect[] {
  const wanted = text.toLowerCase().replace(/\s/g, '');
  const pieces: { end: number; item: Item; frame: Frame }[] = [];
  let all = '';
  visitItems(items, (item, frame) => {
    if (item.kind === 'text') {
      all += item.text.toLowerCase().replace(/\s/g, '');
      pieces.push({ end: all.length, item, frame });
    }
  });
  const found = new Set<(typeof pieces)[number]>();
  for (let at = wanted ? all.indexOf(wanted) : -1; at >= 0; at = all.indexOf(wanted, at + 1)) {
    pieces.forEach(
      (piece, index) =>
        piece.end > at && (pieces[index - 1]?.end ?? 0) < at + wanted.length && found.add(piece),
    );
  }
  return [...found].flatMap(({ item, frame }) => rectsOf(item, frame));
}
