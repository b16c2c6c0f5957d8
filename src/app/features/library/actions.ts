import type { Action } from '../../state/actions';
import { hasElements } from '../../state/selection';
import { showDialog, useStore } from '../../state/store';

export const LIBRARY_ACTIONS = {
  library: { label: 'Resource library…', run: () => showDialog({ kind: 'library' }) },
  share: {
    label: 'Make a shared part…',
    // A label is repeated by Pelform, and the printer would put a shared part only on the first.
    isEnabled: () => hasElements() && !useStore.getState().project?.labels,
    run: () => showDialog({ kind: 'share' }),
  },
} satisfies Record<string, Action>;
