import type Konva from 'konva';
import { useState, type ReactNode } from 'react';
import { Rect as RectNode } from 'react-konva';
import type { Target } from '../../../core/scene/targets';
import { ORIGIN, rectBetween, subtract, type Point } from '../../../core/base/geometry';
import { pictureOfSegment } from '../../../core/importers/segments';
import type { ElementOf, OverlayElement } from '../../../core/project/model';
import type { Scene } from '../../../core/scene/scene';
import { replaceEach } from '../../state/history';
import { reportFailure } from '../../state/notices';
import { onSurface } from '../../state/surfaces';
import { remakePicture } from '../../widgets/remake-picture';
import { COLORS, HAIRLINE } from './Adornments';
import { Handle, HandleGroup, useHandled, type Dragging } from './HandleGroup';
import { toSheet } from './viewport';

const LEAST_PELS = 8;

interface Selected {
  element: ElementOf<'segment'>;
  target: Target;
  /** Of the upright picture. */
  width: number;
}

/** A picture keeps its proportions, and the corner opposite the one that is dragged stays. */
function CornerHandles({ element, target, width, drag, onStart }: Selected & Dragging): ReactNode {
  const { rect, anchor, surface } = target;
  const [stretch, setStretch] = useState<{ fixed: Point; factor: number }>();
  const corners = [0, 1].flatMap((down) =>
    [0, 1].map((across) => ({ x: rect.x + across * rect.width, y: rect.y + down * rect.height })),
  );

  function stretched(
    point: Point,
    { fixed, factor } = stretch ?? { fixed: ORIGIN, factor: 1 },
  ): Point {
    return { x: fixed.x + (point.x - fixed.x) * factor, y: fixed.y + (point.y - fixed.y) * factor };
  }

  function onDragMove(
    index: number,
    { target: handle, evt }: Konva.KonvaEventObject<DragEvent>,
  ): void {
    if (!drag) return;
    const corner = corners[index] ?? ORIGIN;
    const fixed = corners.at(-1 - index) ?? ORIGIN;
    const wanted = subtract(toSheet(drag.snapped(handle.absolutePosition(), evt)), fixed);
    const diagonal = subtract(corner, fixed);
    const factor = Math.max(wanted.x / diagonal.x, wanted.y / diagonal.y, LEAST_PELS / width);
    handle.position(stretched(corner, { fixed, factor }));
    setStretch({ fixed, factor });
  }

  function onDragEnd(): void {
    drag?.end();
    if (!stretch) return;
    const place = onSurface(surface, stretched(anchor));
    remakePicture(element.name, { width: Math.round(width * stretch.factor) }, (project) =>
      replaceEach<OverlayElement>(project, [element.id], (old) => ({ ...old, ...place })),
    ).catch(reportFailure);
  }

  const outline = rectBetween(stretched(rect), stretched(corners.at(-1) ?? ORIGIN));
  return (
    <>
      {stretch && (
        <RectNode {...outline} stroke={COLORS.selection} {...HAIRLINE} listening={false} />
      )}
      {corners.map((corner, index) => (
        <Handle
          key={index}
          at={stretched(corner)}
          onDragStart={onStart}
          onDragMove={(event: Konva.KonvaEventObject<DragEvent>) => onDragMove(index, event)}
          onDragEnd={onDragEnd}
        />
      ))}
    </>
  );
}

/** A page segment has handles if the project keeps the picture that it was made from. */
export function PictureHandles({ scene }: { scene: Scene }): ReactNode {
  const { project, located, target } = useHandled(scene);
  const element =
    located?.type === 'element' && located.entity.kind === 'segment' ? located.entity : undefined;
  const made = project && element && pictureOfSegment(project, element.name);
  const current = made && target && { element, target, width: made.picture.width };
  return <HandleGroup current={current}>{(props) => <CornerHandles {...props} />}</HandleGroup>;
}
