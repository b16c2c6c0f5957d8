import { type Action } from '../../state/actions';
import { openProject, showDialog } from '../../state/store';

export const START_ACTIONS = {
  home: { label: 'Templates and recent work', run: () => openProject(undefined, undefined) },
  new: { label: 'New form…', run: () => showDialog({ kind: 'new' }) },
} satisfies Record<string, Action>;
