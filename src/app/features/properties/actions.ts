import type { Action } from '../../state/actions';
import { hasDocument, showDialog, useStore } from '../../state/store';

export const PROPERTY_ACTIONS = {
  settings: {
    label: 'Project and printer settings',
    run: () => useStore.setState({ selection: [], mode: 'design' }),
  },
  arrangement: {
    label: 'Pages, cards and labels…',
    // A document fills its sheets itself.
    isEnabled: () => !hasDocument(),
    run: () => showDialog({ kind: 'arrangement' }),
  },
} satisfies Record<string, Action>;
