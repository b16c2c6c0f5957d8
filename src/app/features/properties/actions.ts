import { type Action } from '../../state/actions';
import { useStore } from '../../state/store';

export const PROPERTY_ACTIONS = {
  settings: {
    label: 'Project and printer settings',
    run: () => useStore.setState({ selection: [], mode: 'design' }),
  },
} satisfies Record<string, Action>;
