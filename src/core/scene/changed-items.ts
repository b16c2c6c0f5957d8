import type { Drawing, Item } from '../print/display-list';

/** Equal for items of one shape in one place. */
function keyOf(item: Item, within: string): string {
  if (item.kind === 'group') return within + JSON.stringify(item.frame);
  if (item.kind === 'text') return `${within} ${item.x} ${item.y} ${item.turn} ${item.text}`;
  if (item.kind === 'image') return `${within} ${item.x} ${item.y} ${item.width} ${item.height}`;
  return within + JSON.stringify(item.kind === 'rects' ? item.rects : item.steps);
}

function count(items: readonly Item[], within: string, counts: Map<string, number>): void {
  for (const item of items) {
    const key = keyOf(item, within);
    if (item.kind === 'group') count(item.items, key, counts);
    else counts.set(key, (counts.get(key) ?? 0) + 1);
  }
}

function split(
  items: readonly Item[],
  within: string,
  counts: Map<string, number>,
): Record<'still' | 'moved', Item[]> {
  const still: Item[] = [];
  const moved: Item[] = [];
  for (const item of items) {
    const key = keyOf(item, within);
    if (item.kind === 'group') {
      const parts = split(item.items, key, counts);
      if (parts.still.length) still.push({ ...item, items: parts.still });
      if (parts.moved.length) moved.push({ ...item, items: parts.moved });
    } else {
      const left = counts.get(key) ?? 0;
      (left ? still : moved).push(item);
      if (left) counts.set(key, left - 1);
    }
  }
  return { still, moved };
}

/** Takes a drawing apart into what lies where it did in an earlier one, and what does not. */
export function movedSince(earlier: Drawing, drawing: Drawing): Record<'still' | 'moved', Drawing> {
  const counts = new Map<string, number>();
  count(earlier.items, '', counts);
  const { still, moved } = split(drawing.items, '', counts);
  return { still: { ...drawing, items: still }, moved: { ...drawing, items: moved } };
}
