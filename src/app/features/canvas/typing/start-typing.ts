import type { Point } from '../../../../core/base/geometry';
import { cellsOf } from '../../../../core/edits/typed-text';
import { locate } from '../../../../core/project/entities';
import type { Typing } from '../../../../core/scene/text-places';
import { engine } from '../../../engine/client';
import { select, selected } from '../../../state/selection';
import { useStore } from '../../../state/store';
import { onSurface, sceneTargets } from '../../../state/surfaces';

/** In a table or a group, it is the text under the point of the view. */
export async function startTyping(point?: Point): Promise<void> {
  const [only, ...others] = selected();
  if (!only || others.length) return;
  const { id } = only.entity;
  if (only.type !== 'element' || !['table', 'group'].includes(only.entity.kind)) {
    useStore.setState({ typing: { id } });
    return;
  }
  const { surface } = sceneTargets().find((target) => target.id === id) ?? {};
  const typing = await engine().typingAt(id, point && onSurface(surface, point));
  if (typing?.group) select([typing.id]);
  useStore.setState({ typing });
}

/** Goes so many cells on, and stays at either end. */
export function stepCells(typing: Typing, steps: number): void {
  const { project } = useStore.getState();
  const located = project && locate(project, typing.id);
  if (located?.type !== 'element' || located.entity.kind !== 'table') return;
  const cells = cellsOf(located.entity);
  const at = cells.findIndex(
    ({ row, column }) => row === typing.cell?.row && column === typing.cell.column,
  );
  const cell = cells[at + steps];
  if (cell) useStore.setState({ typing: { ...typing, cell } });
}
