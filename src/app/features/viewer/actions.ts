import { type Action } from '../../state/actions';
import { pickFiles } from '../../state/files';
import { showDialog } from '../../state/store';

export const VIEWER_ACTIONS = {
  inspect: {
    label: 'Inspect an AFP file…',
    run: async () => (await pickFiles(false)).map((file) => showDialog({ kind: 'afp', file })),
  },
} satisfies Record<string, Action>;
