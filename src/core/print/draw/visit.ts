import { IDENTITY, nestFrames, type Frame } from '../../base/geometry';
import type { Item } from '../display-list';

/** Calls `visit` for every item, with the frame that its coordinates are in. */
export function visitItems(
  items: readonly Item[],
  visit: (item: Item, frame: Frame) => void,
  frame = IDENTITY,
): void {
  for (const item of items) {
    visit(item, frame);
    if (item.kind === 'group') visitItems(item.items, visit, nestFrames(frame, item.frame));
  }
}
