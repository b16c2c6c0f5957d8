import type Konva from 'konva';
import { useEffect, useState, type ReactNode } from 'react';
import { Group, Rect } from 'react-konva';
import { applyFrame, type Point } from '../../../core/base/geometry';
import { locate, type Located } from '../../../core/project/entities';
import type { Entity, Project } from '../../../core/project/model';
import type { Scene } from '../../../core/scene/scene';
import type { Target } from '../../../core/scene/targets';
import { replaceEach } from '../../state/history';
import { useResults } from '../../state/results';
import { useStore } from '../../state/store';
import { COLORS, HAIRLINE } from './Adornments';
import { abandonDrag, dragEdit } from './drag-edit';
import { showFeedback, useFeedback } from './feedback';
import { newSnapper } from './tools/gesture';
import { toSheet, useViewport, viewportOf } from './viewport';

export const HANDLE_PIXELS = 7;
/** A handle can be grabbed a little outside its square. */
export const HIT_STROKE_PIXELS = 5;

/** The drag of a handle, from its start until it is dropped or Escape takes it back. */
interface Drag {
  /** Moves a point of the screen to what it snaps to. */
  snapped(screen: Point, event: { ctrlKey: boolean; metaKey: boolean }): Point;
  show(changed: Entity): void;
  end(): void;
}

export interface Dragging {
  drag: Drag | undefined;
  onStart(): void;
}

function newDrag(id: string, unsnapped: string[], onEnd: () => void): Drag {
  const snapper = newSnapper([id, ...unsnapped]);
  const change = dragEdit();
  return {
    snapped(screen, { ctrlKey, metaKey }) {
      const { x, y, lines } = snapper.point({
        ...toSheet(screen),
        isFree: ctrlKey || metaKey,
        shift: false,
      });
      showFeedback({ outlines: [], snapLines: lines });
      return applyFrame({ ...viewportOf(), turn: 0 }, { x, y });
    },
    show: (changed) => change.show((project) => replaceEach(project, [id], () => changed)),
    end() {
      change.settle();
      onEnd();
    },
  };
}

/** A square that keeps its size on the screen. */
export function Handle({ at, ...events }: { at: Point } & Konva.NodeConfig): ReactNode {
  const size = HANDLE_PIXELS / viewportOf(useViewport()).scale;
  return (
    <Rect
      {...at}
      width={size}
      height={size}
      offset={{ x: size / 2, y: size / 2 }}
      fill="white"
      stroke={COLORS.selection}
      {...HAIRLINE}
      hitStrokeWidth={HIT_STROKE_PIXELS}
      draggable
      {...events}
    />
  );
}

/** The one part that is selected, as the scene has it, unless it is locked or being typed in. */
export function useHandled({ targets }: Scene): {
  project?: Project;
  located?: Located;
  target?: Target;
} {
  const project = useResults((state) => state.shown);
  const id = useStore(({ selection, typing }) =>
    selection.length === 1 && !typing ? selection[0] : undefined,
  );
  if (!project || !id || project.editor.locked.includes(id)) return {};
  return { project, located: locate(project, id), target: targets.find((own) => own.id === id) };
}

/** What has handles. Its own inner parts move with it, so it does not snap to those. */
interface Handled {
  target: Target;
  innerIds?: string[];
}

/** Shows the handles of something, and keeps it as it was for as long as one is dragged. */
export function HandleGroup<T extends Handled>({
  current,
  children,
}: {
  current: T | undefined;
  children: (props: T & Dragging) => ReactNode;
}): ReactNode {
  const isSelecting = useStore((state) => state.tool === 'select');
  const isMoving = useFeedback((state) => state.outlines !== undefined);
  const [held, setHeld] = useState<T & { drag: Drag }>();
  /** Konva has moved its nodes itself, so after each drag they are made anew. */
  const [dragCount, setDragCount] = useState(0);

  function letGo(): void {
    showFeedback({});
    setHeld(undefined);
    setDragCount((count) => count + 1);
  }

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (event.key !== 'Escape') return;
      event.stopPropagation();
      abandonDrag();
      letGo();
    }
    if (held) window.addEventListener('keydown', onKeyDown, true);
    return () => window.removeEventListener('keydown', onKeyDown, true);
  }, [held]);

  const shown = held ?? current;
  if (!shown || (isMoving && !held)) return null;
  const { target, innerIds = [] } = shown;
  const onStart = (): void => setHeld({ ...shown, drag: newDrag(target.id, innerIds, letGo) });
  return (
    // A press on a handle must not reach the tool as well.
    <Group
      key={`${target.id} ${dragCount}`}
      listening={isSelecting}
      onPointerDown={({ evt }) => evt.stopPropagation()}
    >
      {children({ ...shown, drag: held?.drag, onStart })}
    </Group>
  );
}
