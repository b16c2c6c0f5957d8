import type { Action } from '../../state/actions';
import { showDialog, showDrawer } from '../../state/store';

export const PROBLEM_ACTIONS = {
  why: { label: 'Why is this here?', keys: ['W'], run: () => showDrawer('why') },
  check: { label: 'Show the problems', run: () => showDrawer('problems') },
  flow: { label: 'Diagram of conditions', run: () => showDialog({ kind: 'flow' }) },
} satisfies Record<string, Action>;
