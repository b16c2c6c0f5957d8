import type Konva from 'konva';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { Group, Rect as RectNode, Transformer } from 'react-konva';
import type { Turn } from '../../../core/base/geometry';
import {
  addTurns,
  applyFrame,
  frameRect,
  invertFrame,
  isSideways,
  ORIGIN,
  roundRect,
  subtract,
  type Point,
  type Rect,
} from '../../../core/base/geometry';
import { kindOf } from '../../../core/lowering/kinds';
import { pathPoints } from '../../../core/lowering/kinds/path';
import { locate } from '../../../core/project/entities';
import type { ElementOf, OverlayElement } from '../../../core/project/model';
import type { Scene } from '../../../core/scene/scene';
import { type Target } from '../../../core/scene/targets';
import { abandon, replaceEach } from '../../state/history';
import { useResults } from '../../state/results';
import { useStore } from '../../state/store';
import { onSurface } from '../../state/surfaces';
import { COLORS, HAIRLINE } from './Adornments';
import { showFeedback, useFeedback } from './feedback';
import { dragEdit, newSnapper } from './tools/gesture';
import { toSheet, useViewport, viewportOf } from './viewport';

const HANDLE_PIXELS = 7;
/** A handle can be grabbed a little outside its square. */
const HIT_STROKE_PIXELS = 5;
const LEAST_PIXELS = 1.5;
const ACROSS = ['middle-left', 'middle-right'];
const DOWN = ['top-center', 'bottom-center'];
const CORNERS = ['top-left', 'top-right', 'bottom-right', 'bottom-left'];

interface Resizable {
  element: OverlayElement;
  target: Target;
}

/** The drag of a handle, from its start until it is dropped or Escape takes it back. */
interface Drag {
  /** Moves a point of the screen to what it snaps to. */
  snapped(screen: Point, event: { altKey: boolean }): Point;
  show(element: OverlayElement): void;
  end(): void;
}

interface Props extends Resizable {
  drag: Drag | undefined;
  onStart(): void;
}

/** A rule and a text have handles only at their two ends. */
function anchorsOf({ element, target }: Resizable): string[] {
  let turn: Turn;
  if (element.kind === 'text') turn = element.turn;
  else if (element.kind === 'rule') turn = element.direction === 'down' ? 90 : 0;
  else return [...CORNERS, ...ACROSS, ...DOWN];
  return isSideways(addTurns(turn, target.surface.frame.turn)) ? DOWN : ACROSS;
}

/**
 * Konva's Transformer stretches an outline, and the element's kind says what it becomes to fill
 * that.
 */
function BoundsHandles({ element, target, drag, onStart }: Props): ReactNode {
  const [outline, setOutline] = useState<Konva.Rect | null>(null);
  // A new list would make the Transformer start over in the middle of a drag.
  const nodes = useMemo(() => (outline ? [outline] : []), [outline]);
  const onOverlay = (view: Rect): Rect =>
    roundRect(frameRect(invertFrame(target.surface.frame), view));

  // The Transformer will not move what is thinner than a pixel, as a rule is.
  const least = LEAST_PIXELS / viewportOf(useViewport()).scale;
  const spare = {
    width: Math.max(0, least - target.rect.width),
    height: Math.max(0, least - target.rect.height),
  };

  function onTransform(): void {
    if (!outline) return;
    const view = outline.getClientRect({
      relativeTo: outline.getParent() ?? undefined,
      skipStroke: true,
    });
    const to = onOverlay({
      ...view,
      width: Math.max(1, view.width - spare.width),
      height: Math.max(1, view.height - spare.height),
    });
    const changes = kindOf(element).resize?.(element, to, onOverlay(target.rect));
    drag?.show({ ...element, ...changes } as OverlayElement);
  }

  return (
    <>
      <RectNode
        ref={setOutline}
        x={target.rect.x}
        y={target.rect.y}
        width={target.rect.width + spare.width}
        height={target.rect.height + spare.height}
        listening={false}
      />
      <Transformer
        nodes={nodes}
        enabledAnchors={anchorsOf({ element, target })}
        rotateEnabled={false}
        keepRatio={false}
        shiftBehavior="none"
        ignoreStroke
        borderEnabled={drag !== undefined}
        borderStroke={COLORS.selection}
        anchorSize={HANDLE_PIXELS}
        anchorStroke={COLORS.selection}
        anchorStyleFunc={(anchor) => anchor.hitStrokeWidth(HIT_STROKE_PIXELS)}
        anchorDragBoundFunc={(_, wanted, event) => drag?.snapped(wanted, event) ?? wanted}
        onTransformStart={onStart}
        onTransform={onTransform}
        onTransformEnd={drag?.end}
      />
    </>
  );
}

/** A path has a handle at each corner. */
function CornerHandles({
  element,
  target,
  drag,
  onStart,
}: Props & { element: ElementOf<'path'> }): ReactNode {
  const size = HANDLE_PIXELS / viewportOf(useViewport()).scale;
  const corners = pathPoints(element);

  function onDragMove(
    index: number,
    { target: handle, evt }: Konva.KonvaEventObject<DragEvent>,
  ): void {
    if (!drag) return;
    handle.absolutePosition(drag.snapped(handle.absolutePosition(), evt));
    const [first = ORIGIN, ...rest] = corners.with(
      index,
      onSurface(target.surface, handle.position()),
    );
    drag.show({
      ...element,
      x: first.x,
      y: first.y,
      points: rest.map((corner) => subtract(corner, first)),
    });
  }

  return corners.map((corner, index) => (
    <RectNode
      key={index}
      {...applyFrame(target.surface.frame, corner)}
      width={size}
      height={size}
      offset={{ x: size / 2, y: size / 2 }}
      fill="white"
      stroke={COLORS.selection}
      {...HAIRLINE}
      hitStrokeWidth={HIT_STROKE_PIXELS}
      draggable
      onDragStart={onStart}
      onDragMove={(event) => onDragMove(index, event)}
      onDragEnd={drag?.end}
    />
  ));
}

function newDrag(id: string, onEnd: () => void): Drag {
  const snapper = newSnapper([id]);
  const change = dragEdit();
  return {
    snapped(screen, { altKey }) {
      const { x, y, lines } = snapper.point({ ...toSheet(screen), alt: altKey, shift: false });
      showFeedback({ outlines: [], snapLines: lines });
      return applyFrame({ ...viewportOf(), turn: 0 }, { x, y });
    },
    show: (element) => change.show((project) => replaceEach(project, [id], () => element)),
    end() {
      change.settle();
      onEnd();
    },
  };
}

/** Only a single overlay element has handles. */
function useResizable({ targets }: Scene): Resizable | undefined {
  const project = useResults((state) => state.shown);
  const id = useStore(({ selection, typing }) =>
    selection.length === 1 && !typing ? selection[0] : undefined,
  );
  const target = targets.find((candidate) => candidate.id === id);
  if (!project || !target || project.editor.locked.includes(target.id)) return undefined;
  const located = locate(project, target.id);
  if (located?.type !== 'element' || !kindOf(located.entity).resize) return undefined;
  return { element: located.entity, target };
}

export function Handles({ scene }: { scene: Scene }): ReactNode {
  const current = useResizable(scene);
  const isSelecting = useStore((state) => state.tool === 'select');
  const isMoving = useFeedback((state) => state.outlines !== undefined);
  /** While a handle is dragged, the element as it was when the drag began. */
  const [held, setHeld] = useState<Resizable & { drag: Drag }>();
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
      abandon();
      letGo();
    }
    if (held) window.addEventListener('keydown', onKeyDown, true);
    return () => window.removeEventListener('keydown', onKeyDown, true);
  }, [held]);

  const shown = held ?? current;
  if (!shown || (isMoving && !held)) return null;
  const { element, target } = shown;
  const props = {
    target,
    drag: held?.drag,
    onStart: () => setHeld({ element, target, drag: newDrag(element.id, letGo) }),
  };
  return (
    // A press on a handle must not reach the tool as well.
    <Group
      key={`${element.id} ${dragCount}`}
      listening={isSelecting}
      onPointerDown={({ evt }) => evt.stopPropagation()}
    >
      {element.kind === 'path' ? (
        <CornerHandles {...props} element={element} />
      ) : (
        <BoundsHandles {...props} element={element} />
      )}
    </Group>
  );
}
