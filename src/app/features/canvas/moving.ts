import {
  add,
  contains,
  ORIGIN,
  roundPoint,
  subtract,
  vectorInFrame,
  type Point,
} from '../../../core/base/geometry';
import { moveGap } from '../../../core/edits/elements';
import { duplicate, locateAll, type Duplicates } from '../../../core/edits/structure';
import type { Project } from '../../../core/project/model';
import type { Target } from '../../../core/scene/targets';
import { usePreferences } from '../../state/preferences';
import { useStore } from '../../state/store';
import { placesOf, sceneTargets } from '../../state/surfaces';

export const isLocked = (id: string): boolean =>
  useStore.getState().project?.editor.locked.includes(id) ?? false;

/**
 * What moves when these are moved: those not locked and, if the user wants it, the data that starts
 * inside their boxes.
 */
export function movers(ids: readonly string[]): Target[] {
  const own = placesOf(ids).filter(({ id }) => !isLocked(id));
  const boxes = usePreferences.getState().carriesFields
    ? own.filter(({ type }) => type === 'element')
    : [];
  const inside = sceneTargets().filter(
    ({ type, anchor, rect }) =>
      type !== 'element' &&
      rect.width > 0 &&
      rect.height > 0 &&
      boxes.some((box) => contains(box.rect, anchor)),
  );
  return [
    ...own,
    ...placesOf(inside.map(({ id }) => id).filter((id) => !ids.includes(id) && !isLocked(id))),
  ];
}

/**
 * `by` gives each one's move in the view. A field moves with its line, so it is not moved again.
 */
export function move(
  project: Project,
  targets: readonly Target[],
  by: (target: Target, index: number) => Point,
): void {
  const moves = new Map(
    targets.map((target, index) => [
      target.id,
      roundPoint(vectorInFrame(target.surface.frame, by(target, index))),
    ]),
  );
  for (const located of locateAll(project, [...moves.keys()])) {
    const { entity } = located;
    const own = moves.get(entity.id);
    const line = located.type === 'field' ? moves.get(located.line.id) : undefined;
    const isLater = targets.some(({ id, surface }) => id === entity.id && surface.isLater);
    if (own && isLater && 'laterY' in entity) {
      Object.assign(entity, { x: entity.x + own.x, laterY: (entity.laterY ?? entity.y) + own.y });
    } else if (own && 'x' in entity) {
      const rest = subtract(own, line ?? ORIGIN);
      Object.assign(entity, add(entity, rest));
      if (rest.x) moveGap(located, rest.x);
    }
  }
}

/** Leaves the parts where they are, and moves copies of them. Nothing if none can be copied. */
export function moveCopies(
  project: Project,
  targets: readonly Target[],
  by: Point,
): Duplicates | undefined {
  const copies = duplicate(
    project,
    targets.map(({ id }) => id),
    () => ORIGIN,
  );
  const moved = targets.flatMap((target) => {
    const id = copies.get(target.id);
    return id ? { ...target, id } : [];
  });
  move(project, moved, () => by);
  return copies.size ? copies : undefined;
}
