import type Konva from 'konva';
import { useMemo, useState, type ReactNode } from 'react';
import { Rect as RectNode, Transformer } from 'react-konva';
import {
  addTurns,
  applyFrame,
  frameRect,
  invertFrame,
  isSideways,
  ORIGIN,
  roundRect,
  subtract,
  type Rect,
  type Turn,
} from '../../../core/base/geometry';
import { kindOf } from '../../../core/lowering/kinds';
import { pathPoints } from '../../../core/lowering/kinds/path';
import type { ElementOf, OverlayElement } from '../../../core/project/model';
import type { Scene } from '../../../core/scene/scene';
import type { Target } from '../../../core/scene/targets';
import { onSurface } from '../../state/surfaces';
import { COLORS } from './Adornments';
import {
  Handle,
  HANDLE_PIXELS,
  HandleGroup,
  HIT_STROKE_PIXELS,
  useHandled,
  type Dragging,
} from './HandleGroup';
import { PartHandles } from './PartHandles';
import { PictureHandles } from './PictureHandles';
import { useViewport, viewportOf } from './viewport';

const LEAST_PIXELS = 1.5;
const ACROSS = ['middle-left', 'middle-right'];
const DOWN = ['top-center', 'bottom-center'];
const CORNERS = ['top-left', 'top-right', 'bottom-right', 'bottom-left'];

interface Resizable {
  element: OverlayElement;
  target: Target;
}

type Props = Resizable & Dragging;

/** A rule, and a text with no height of its own, have handles only at their two ends. */
function anchorsOf({ element, target }: Resizable): string[] {
  let turn: Turn;
  if (element.kind === 'text' && element.height === undefined) turn = element.turn;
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
    drag?.show({ ...element, ...changes });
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
    const points = rest.map((corner) => subtract(corner, first));
    const changed: ElementOf<'path'> = { ...element, x: first.x, y: first.y, points };
    drag.show(changed);
  }

  return corners.map((corner, index) => (
    <Handle
      key={index}
      at={applyFrame(target.surface.frame, corner)}
      onDragStart={onStart}
      onDragMove={(event: Konva.KonvaEventObject<DragEvent>) => onDragMove(index, event)}
      onDragEnd={drag?.end}
    />
  ));
}

/** Only a single overlay element has handles. */
function useResizable(scene: Scene): Resizable | undefined {
  const { located, target } = useHandled(scene);
  if (!target || located?.type !== 'element' || !kindOf(located.entity).resize) return undefined;
  return { element: located.entity, target };
}

function ElementHandles(props: Props): ReactNode {
  const { element } = props;
  if (element.kind === 'path') return <CornerHandles {...props} element={element} />;
  return <BoundsHandles {...props} />;
}

export function Handles({ scene }: { scene: Scene }): ReactNode {
  const resizable = useResizable(scene);
  return (
    <>
      <HandleGroup current={resizable}>{(props) => <ElementHandles {...props} />}</HandleGroup>
      <PartHandles scene={scene} />
      <PictureHandles scene={scene} />
    </>
  );
}
