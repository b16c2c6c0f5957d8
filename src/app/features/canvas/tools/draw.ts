import { subtract, type Point } from '../../../../core/base/geometry';
import { newElement, type DrawnKind } from '../../../../core/lowering/kinds';
import type { OverlayElement } from '../../../../core/project/model';
import { edit, settle, tryEdit } from '../../../state/history';
import { segmentNames } from '../../../state/library/member-names';
import { notify } from '../../../state/notices';
import { select } from '../../../state/selection';
import { useStore } from '../../../state/store';
import { activeSurface, addElement, onSurface } from '../../../state/surfaces';
import { showFeedback, useFeedback } from '../feedback';
import { newSnapper, reach, type Tool } from './gesture';

/** Back to selecting, with what was made in hand. */
export function finishWith(id: string, isTyped = false): void {
  select([id]);
  useStore.setState({ tool: 'select', typing: isTyped ? { id } : undefined });
}

function nameFor(kind: DrawnKind, overlayId: string | undefined): string {
  const { project } = useStore.getState();
  if (kind === 'group') {
    return project?.overlays.find(({ id }) => id === overlayId)?.groups.at(-1)?.name ?? '';
  }
  return (project && segmentNames(project)[0]) ?? '';
}

/** A drag gives the element its size, and a click a usual one. */
export function drawingTool(kind: DrawnKind): Tool {
  return {
    press(start) {
      const snapper = newSnapper();
      const surface = activeSurface('overlay', start);
      const from = onSurface(surface, snapper.point(start));
      const name = nameFor(kind, surface?.id);
      if (kind === 'group' && !name) {
        return {
          release: () =>
            notify(
              'info',
              'This overlay has no group yet. Select some elements and choose Arrange, Group.',
            ),
        };
      }
      let element = newElement(kind, { from, name });
      const show = (): void => tryEdit((project) => addElement(project, surface, element));
      return {
        drag(pointer) {
          const to = snapper.point(pointer);
          element = {
            ...newElement(kind, { from, to: onSurface(surface, to), name }),
            id: element.id,
          };
          show();
          showFeedback({ snapLines: to.lines });
        },
        release() {
          show();
          if (settle()) finishWith(element.id, kind === 'text');
        },
      };
    },
  };
}

/** The last point is the pointer's. */
const corners = (): Point[] => useFeedback.getState().path?.slice(0, -1) ?? [];
const isNear = (a: Point | undefined, b: Point): boolean =>
  a !== undefined && Math.hypot(a.x - b.x, a.y - b.y) < reach(6);

function finishPath(closed: boolean): void {
  const surface = activeSurface('overlay', corners()[0]);
  const [from, ...rest] = corners().map((corner) => onSurface(surface, corner));
  showFeedback({});
  if (!from) return;
  const points = rest.length ? rest.map((corner) => subtract(corner, from)) : [{ x: 240, y: 120 }];
  const element = { ...newElement('path', { from, name: '' }), points, closed } as OverlayElement;
  if (edit((project) => addElement(project, surface, element))) {
    finishWith(element.id);
  }
}

/**
 * A click for each corner. One on the first corner closes the path, and one more on the last ends
 * it.
 */
export const pathTool: Tool = {
  press: () => ({
    release(pointer) {
      const done = corners();
      const { x, y } = newSnapper().point(pointer);
      if (done.length > 2 && isNear(done[0], pointer)) finishPath(true);
      else if (isNear(done.at(-1), pointer)) finishPath(false);
      else showFeedback({ path: [...done, { x, y }, { x, y }] });
    },
  }),
  hover(pointer) {
    if (corners().length) showFeedback({ path: [...corners(), newSnapper().point(pointer)] });
  },
};
