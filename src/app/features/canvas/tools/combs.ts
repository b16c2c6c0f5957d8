import type { Point } from '../../../../core/base/geometry';
import { contains } from '../../../../core/base/geometry';
import { locate } from '../../../../core/project/entities';
import { useStore } from '../../../state/store';
import { sceneTargets } from '../../../state/surfaces';

/** Half the width and the height of a capital in the usual font for data, in pels. */
const HALF_CHARACTER = { width: 10, height: 11 };

export interface CombCells {
  /** Where the first character starts, in the view. */
  start: Point;
  pitch: number;
  count: number;
}

/** The cells of the comb under a point, from the one that the point is in. */
export function combCellsAt(point: Point): CombCells | undefined {
  const { project } = useStore.getState();
  for (const { id, rect } of sceneTargets().filter((target) => contains(target.rect, point))) {
    const located = project && locate(project, id);
    if (located?.type !== 'element' || located.entity.kind !== 'comb') continue;
    const { cells, cellWidth, height } = located.entity;
    const first = Math.min(cells - 1, Math.floor((point.x - rect.x) / cellWidth));
    const start = {
      x: Math.round(rect.x + (first + 0.5) * cellWidth - HALF_CHARACTER.width),
      y: Math.round(rect.y + height / 2 + HALF_CHARACTER.height),
    };
    return { start, pitch: cellWidth, count: cells - first };
  }
  return undefined;
}
