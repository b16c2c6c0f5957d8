import { contains, type Point } from '../../../../core/base/geometry';
import { settle, tryEdit } from '../../../state/history';
import { useStore } from '../../../state/store';
import { sheetRect } from '../../../state/surfaces';
import { newSnapper, reach, type Gesture } from './gesture';

/** Guides are grabbed beside the sheet, so that they never get in the way of what is on it. */
export function guideAt(point: Point): number {
  const guides = useStore.getState().project?.editor.guides ?? [];
  if (contains(sheetRect(), point)) return -1;
  return guides.findIndex(({ axis, at }) => Math.abs(point[axis] - at) < reach(4));
}

/** Drags a guide, or with no index a new one. Off the sheet it goes away. */
export function draggingGuide(axis: 'x' | 'y', index = Infinity): Gesture {
  const snapper = newSnapper();
  return {
    drag(pointer) {
      const at = snapper.point(pointer)[axis];
      const isOnSheet = at > 0 && at < sheetRect()[axis === 'x' ? 'width' : 'height'];
      tryEdit(({ editor }) => editor.guides.splice(index, 1, ...(isOnSheet ? [{ axis, at }] : [])));
    },
    release: () => settle(),
  };
}
