import { boundsOf, type Point } from '../../../core/base/geometry';
import { alignShifts, distributeShifts } from '../../../core/scene/snapping';
import { edit } from '../../state/history';
import { selection } from '../../state/selection-edits';
import { useStore } from '../../state/store';
import { sheetRect } from '../../state/surfaces';
import { move, movers } from './moving';

export function nudge(by: Point): void {
  const targets = movers(selection());
  edit((project) => move(project, targets, () => by), `nudge ${selection().join()}`);
}

/**
 * Several are aligned with one another, and one with the sheet. With no share they are spread
 * evenly.
 */
export function arrange(axis: 'x' | 'y', share?: number): void {
  const targets = movers(selection()).filter(({ id }) => selection().includes(id));
  const rects = targets.map(({ rect }) => rect);
  const within = rects.length > 1 ? boundsOf(rects) : sheetRect();
  const shifts =
    share === undefined
      ? distributeShifts(rects, within, axis)
      : alignShifts(rects, within, axis, share);
  edit((project) =>
    move(project, targets, (_, index) => ({ x: 0, y: 0, [axis]: shifts[index] ?? 0 })),
  );
}

export const allAre = (flag: 'locked' | 'hidden'): boolean =>
  selection().length > 0 &&
  selection().every((id) => useStore.getState().project?.editor[flag].includes(id));
