import { type Action } from '../../state/actions';
import { showDialog, useStore } from '../../state/store';

export const PROBLEM_ACTIONS = {
  why: { label: 'Why is this here?', keys: ['W'], run: () => useStore.setState({ drawer: 'why' }) },
  check: { label: 'Show the problems', run: () => useStore.setState({ drawer: 'problems' }) },
  flow: { label: 'Diagram of conditions', run: () => showDialog({ kind: 'flow' }) },
} satisfies Record<string, Action>;
