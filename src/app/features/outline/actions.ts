import type { Action } from '../../state/actions';
import { usePreferences } from '../../state/preferences';
import { selected } from '../../state/selection';
import { selection } from '../../state/selection-edits';
import { useStore } from '../../state/store';
import { canRename } from './renaming';

export const OUTLINE_ACTIONS = {
  rename: {
    label: 'Rename',
    keys: ['F2'],
    isEnabled: () =>
      useStore.getState().mode === 'design' &&
      selection().length === 1 &&
      selected().every(canRename),
    run() {
      usePreferences.setState({ arePanelsFolded: false });
      useStore.setState({ renaming: selection()[0] });
    },
  },
} satisfies Record<string, Action>;
