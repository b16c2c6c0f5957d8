import { Button } from '@mantine/core';
import { EyeOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { locateAll } from '../../../core/edits/structure';
import { isLeftOut } from '../../../core/project/left-out';
import { useResults } from '../../state/results';
import { setPrints, toggleFlag } from '../../state/selection-edits';
import { useProject } from '../../state/store';
import { counted } from '../../ui/format';

/** What is hidden looks as if it were gone, so the canvas says that it is not. */
export function HiddenNote(): ReactNode {
  const project = useProject();
  const surfaces = useResults((state) => state.scene?.surfaces);
  const ids = locateAll(project, project.editor.hidden)
    .filter(
      (located) =>
        located.type === 'element' &&
        !isLeftOut(located.entity) &&
        surfaces?.some(({ id }) => id === located.overlay.id),
    )
    .map(({ entity }) => entity.id);
  if (!ids.length) return null;
  const small = { size: 'compact-xs', variant: 'default' };
  return (
    <div className="hidden-note" role="status" aria-label="Hidden elements">
      <EyeOff size={13} />
      {counted(ids.length, 'hidden element')} still {ids.length > 1 ? 'print' : 'prints'}.
      <Button {...small} onClick={() => toggleFlag('hidden', ids)}>
        Show
      </Button>
      <Button {...small} onClick={() => setPrints(ids, false)}>
        Do not print
      </Button>
    </div>
  );
}
