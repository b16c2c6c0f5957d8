import { type Action } from '../../state/actions';
import { showDialog } from '../../state/store';

export const LIBRARY_ACTIONS = {
  library: { label: 'Resource library…', run: () => showDialog({ kind: 'library' }) },
} satisfies Record<string, Action>;
