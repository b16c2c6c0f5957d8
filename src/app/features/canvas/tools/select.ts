import { unique } from '../../../../core/base/collections';
import {
  add,
  boundsOf,
  contains,
  encloses,
  moveRect,
  rectBetween,
  subtract,
  type Point,
} from '../../../../core/base/geometry';
import { columnAt, moveColumn } from '../../../../core/edits/document/columns';
import type { Duplicates } from '../../../../core/edits/structure';
import { locate } from '../../../../core/project/entities';
import { gapsAround, gapsBetween } from '../../../../core/scene/snapping';
import type { Target } from '../../../../core/scene/targets';
import { selectDuplicates } from '../../../state/duplicates';
import { reportFailure } from '../../../state/notices';
import { select, selected, toggleSelected } from '../../../state/selection';
import { useStore } from '../../../state/store';
import { onSurface, placesOf, sceneTargets, sheetRect } from '../../../state/surfaces';
import { dragEdit } from '../drag-edit';
import { showFeedback } from '../feedback';
import { isLocked, move, moveCopies, movers } from '../moving';
import { startTyping } from '../typing/start-typing';
import { newSnapper, reach, type Gesture, type Pointer, type Tool } from './gesture';

/** A line that prints no text of its own is picked by its marker, which stands left of it. */
export const MARKER_PIXELS = 9;

const isSolidAt = ({ rect, isHollow }: Target, point: Point): boolean =>
  !isHollow || !contains(rect, point, -reach(5));

/** The smallest thing under a point; but an empty inside yields to anything else. */
export function targetAt(point: Point): Target | undefined {
  const isOnMarker = ({ type, anchor }: Target): boolean =>
    type === 'line' &&
    contains(
      {
        x: anchor.x - reach(MARKER_PIXELS + 2),
        y: anchor.y - reach(5),
        width: reach(MARKER_PIXELS),
        height: reach(10),
      },
      point,
    );
  const under = sceneTargets().filter(
    (target) =>
      !isLocked(target.id) &&
      (isOnMarker(target) ||
        (target.rect.width * target.rect.height > 0 && contains(target.rect, point, reach(3)))),
  );
  const rank = (target: Target): number => {
    if (isOnMarker(target)) return 0;
    return target.rect.width * target.rect.height * (isSolidAt(target, point) ? 1 : 1e9);
  };
  return under.reverse().sort((a, b) => rank(a) - rank(b))[0];
}

function moving(grabbed: Target, start: Pointer): Gesture {
  const targets = movers(useStore.getState().selection);
  const snapper = newSnapper(start.alt ? [] : targets.map(({ id }) => id));
  const bounds = boundsOf(targets.map(({ rect }) => rect));
  const neighbours = snapper.others.map(({ rect }) => rect);
  let copies: Duplicates | undefined;
  const change = dragEdit();
  return {
    drag(pointer) {
      const free = subtract(pointer, start);
      const { shift, lines } = snapper.rect(
        moveRect(bounds, free),
        add(grabbed.anchor, free),
        pointer,
      );
      const by = add(free, shift);
      if (pointer.shift) by[Math.abs(free.x) > Math.abs(free.y) ? 'y' : 'x'] = 0;
      change.show((project) => {
        copies = pointer.alt ? moveCopies(project, targets, by) : undefined;
        if (!copies) move(project, targets, () => by);
      }, by);
      const gaps = gapsAround(moveRect(bounds, by), neighbours, sheetRect());
      showFeedback({
        outlines: targets.map(({ rect }) => moveRect(rect, by)),
        snapLines: lines,
        gaps,
        cursor: pointer.alt ? 'copy' : 'move',
      });
    },
    release(_, wasDragged) {
      if (wasDragged) change.settle();
      else select([grabbed.id], grabbed.record);
      if (copies) selectDuplicates(copies);
    },
  };
}

/** A column that is dragged by its heading changes places with the others. */
function reordering({ id, surface }: Target): Gesture {
  const change = dragEdit();
  return {
    drag(pointer) {
      change.show((project) => {
        const located = locate(project, id);
        if (located?.type !== 'column') return;
        moveColumn(located.table, id, columnAt(located.table, onSurface(surface, pointer).x));
      });
      showFeedback({ cursor: 'grabbing' });
    },
    release: (_, wasDragged) => (wasDragged ? change.settle() : select([id])),
  };
}

function sweeping(start: Pointer, under: Target | undefined): Gesture {
  const before = start.shift ? useStore.getState().selection : [];
  return {
    drag(pointer) {
      const marquee = rectBetween(start, pointer);
      const inside = sceneTargets().filter(
        ({ id, rect }) => !isLocked(id) && rect.width * rect.height > 0 && encloses(marquee, rect),
      );
      useStore.setState({ selection: unique([...before, ...inside.map(({ id }) => id)]) });
      showFeedback({ marquee });
    },
    release(_, wasDragged) {
      if (wasDragged) return;
      if (under && start.shift) toggleSelected(under.id);
      else select(under ? [under.id] : before, under?.record);
    },
  };
}

/** From the selection to what is under the pointer, or else to its neighbours. */
function distancesTo(under: Target | undefined): [Point, Point][] {
  const { selection } = useStore.getState();
  const own = placesOf(selection).map(({ rect }) => rect);
  const others = newSnapper(selection).others.map(({ rect }) => rect);
  if (!own.length) {
    return under
      ? gapsAround(
          under.rect,
          others.filter((rect) => rect !== under.rect),
          sheetRect(),
        )
      : [];
  }
  if (under && !selection.includes(under.id)) return gapsBetween(boundsOf(own), under.rect);
  return gapsAround(boundsOf(own), others, sheetRect());
}

export const selectTool: Tool = {
  press(pointer) {
    const under = targetAt(pointer);
    const isSelected = under && useStore.getState().selection.includes(under.id);
    if (!under || pointer.shift || (!isSelected && !isSolidAt(under, pointer))) {
      return sweeping(pointer, under);
    }
    if (!isSelected) select([under.id], under.record);
    const isColumn = selected().every(({ type }) => type === 'column');
    return isColumn ? reordering(under) : moving(under, pointer);
  },
  hover(pointer) {
    const under = targetAt(pointer);
    showFeedback({ hovered: under?.id, gaps: pointer.alt ? distancesTo(under) : undefined });
  },
  confirm(pointer) {
    startTyping(pointer).catch(reportFailure);
  },
};
