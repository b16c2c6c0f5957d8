import type Konva from 'konva';
import type { ReactNode } from 'react';
import { applyFrame, frameRect, invertFrame } from '../../../core/base/geometry';
import { edgesOf, type Edge } from '../../../core/edits/document/edges';
import type { DocumentPart } from '../../../core/project/model';
import type { Scene } from '../../../core/scene/scene';
import type { Target } from '../../../core/scene/targets';
import { onSurface } from '../../state/surfaces';
import { Handle, HandleGroup, useHandled, type Dragging } from './HandleGroup';

interface Selected {
  part: DocumentPart;
  target: Target;
  innerIds: string[];
}

/** The selected part of a document, or the table of the selected column. */
function useSelectedPart(scene: Scene): Selected | undefined {
  const { project, located } = useHandled(scene);
  const own = located?.type === 'part' ? located.entity : undefined;
  const part = located?.type === 'column' ? located.table : own;
  const target = scene.targets.find((candidate) => candidate.id === part?.id);
  if (!part || !target || project?.editor.locked.includes(part.id)) return undefined;
  const innerIds = part.kind === 'table' ? part.columns.map((column) => column.id) : [];
  return { part, target, innerIds };
}

function EdgeHandles({ part, target, drag, onStart }: Selected & Dragging): ReactNode {
  const { surface } = target;
  const rect = frameRect(invertFrame(surface.frame), target.rect);

  function onDragMove(
    edge: Edge,
    { target: handle, evt }: Konva.KonvaEventObject<DragEvent>,
  ): void {
    if (!drag) return;
    handle.absolutePosition(drag.snapped(handle.absolutePosition(), evt));
    const to = onSurface(surface, handle.position())[edge.axis];
    handle.position(applyFrame(surface.frame, { ...edge.at, [edge.axis]: to }));
    drag.show(edge.moved(to));
  }

  return edgesOf(part, rect, surface.isLater ? 'later' : 'first').map((edge, index) => (
    <Handle
      key={index}
      at={applyFrame(surface.frame, edge.at)}
      onDragStart={onStart}
      onDragMove={(event: Konva.KonvaEventObject<DragEvent>) => onDragMove(edge, event)}
      onDragEnd={drag?.end}
    />
  ));
}

export function PartHandles({ scene }: { scene: Scene }): ReactNode {
  const selected = useSelectedPart(scene);
  return <HandleGroup current={selected}>{(props) => <EdgeHandles {...props} />}</HandleGroup>;
}
