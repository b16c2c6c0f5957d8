import { type Action } from '../../state/actions';
import { showDialog } from '../../state/store';

export const REVIEW_ACTIONS = {
  review: { label: 'Send for review…', run: () => showDialog({ kind: 'export', tab: 'review' }) },
  compare: { label: 'Versions and comparison…', run: () => showDialog({ kind: 'compare' }) },
} satisfies Record<string, Action>;
