import {
  add,
  contains,
  frameRect,
  IDENTITY,
  ORIGIN,
  type Point,
  type Rect,
} from '../base/geometry';
import { kindOf } from '../lowering/kinds';
import type { KindContext } from '../lowering/kinds/kind';
import { cellAt, type CellPlace } from '../lowering/kinds/table';
import { DEEPEST_GROUPS, hasTooManyParts } from '../lowering/lower';
import { fontOfCharacter } from '../lowering/text/host-runs';
import { paragraphsOf } from '../lowering/text/paragraphs';
import { textHoldersOf, textsOf } from '../lowering/text/texts';
import type { OverlayElement } from '../project/model';
import { rectsOfRange } from './caret';
import { caretRows } from './caret-rows';

// Where the words of an element are on its overlay, be they its own, a cell's or a group's.

/** The text that is being typed on the sheet. */
export interface Typing {
  id: string;
  cell?: CellPlace;
  /** The placed group that it is seen in, and how far that moves it. */
  group?: { id: string; shift: Point };
}

interface Placed {
  element: OverlayElement;
  shift: Point;
}

/** The element, or all that is in it if it is a group. A group that holds itself ends there. */
function leavesOf(
  element: OverlayElement,
  context: KindContext,
  shift = ORIGIN,
  outer: string[] = [],
): Placed[] {
  if (element.kind !== 'group') return [{ element, shift }];
  const group = context.overlay.groups.find(({ name }) => name === element.name);
  if (!group || outer.includes(group.name) || outer.length > DEEPEST_GROUPS) return [];
  if (!outer.length && hasTooManyParts(context.overlay)) return [];
  return group.elements.flatMap((inner) =>
    leavesOf(inner, context, add(shift, element), [...outer, group.name]),
  );
}

const TYPED_KINDS = ['text', 'box', 'circle', 'table'];

/** The smallest text under a point of the overlay. With no point, the first that there is. */
export function typingAt(
  placed: OverlayElement,
  context: KindContext,
  point?: Point,
): Typing | undefined {
  const leaves = leavesOf(placed, context).filter(({ element }) =>
    TYPED_KINDS.includes(element.kind),
  );
  const withRects = leaves.map((leaf) => {
    const moved = { ...leaf.element, ...add(leaf.element, leaf.shift) };
    return { ...leaf, moved, rect: kindOf(moved).bounds?.(moved, context) as Rect };
  });
  const under = withRects
    .filter(({ rect }) => point && contains(rect, point, 10))
    .sort((a, b) => a.rect.width * a.rect.height - b.rect.width * b.rect.height);
  const found =
    under[0] ?? withRects.find(({ element }) => textsOf(element).length) ?? withRects[0];
  if (!found) return undefined;
  const { element, moved, shift } = found;
  return {
    id: element.id,
    cell: moved.kind === 'table' ? cellAt(moved, point ?? moved) : undefined,
    group: element === placed ? undefined : { id: placed.id, shift },
  };
}

/** A bar under a text that does not fit, in pels. */
const OVERFLOW_BAR = 10;

function faultsOfHolder(holder: OverlayElement, context: KindContext): Rect[] {
  const block = kindOf(holder).text?.(holder, context);
  if (!block) return [];
  const { layout, origin, turn } = block;
  const rows = caretRows(layout, context.fonts);
  const rects: Rect[] = [];
  let offset = 0;
  for (const { runs } of paragraphsOf(textsOf(holder)[0]?.runs ?? [])) {
    for (const { text, font } of runs) {
      for (const character of text) {
        const end = offset + character.length;
        if (!fontOfCharacter(character, font, context.fonts)) {
          rects.push(...rectsOfRange(rows, offset, end));
        }
        offset = end;
      }
    }
    offset++;
  }
  const shown = rects.filter(({ y }) => y < layout.height);
  if (layout.lostRows || layout.spills) {
    shown.push({ x: 0, y: layout.height, width: layout.width, height: OVERFLOW_BAR });
  }
  return shown.map((rect) => frameRect({ ...IDENTITY, ...origin, turn }, rect));
}

/** Each character that cannot print, and the foot of each text that overflows. */
export function textFaultsOf(placed: OverlayElement, context: KindContext): Rect[] {
  return leavesOf(placed, context).flatMap(({ element, shift }) =>
    textHoldersOf({ ...element, ...add(element, shift) }).flatMap((holder) =>
      faultsOfHolder(holder, context),
    ),
  );
}
