import { type Action } from '../../state/actions';
import { showDialog } from '../../state/store';

export const DELIVERY_ACTIONS = {
  export: { label: 'Export…', keys: ['Mod+E'], run: () => showDialog({ kind: 'export' }) },
  jcl: { label: 'JCL for the job…', run: () => showDialog({ kind: 'export', tab: 'jcl' }) },
  shop: { label: 'Shop settings…', run: () => showDialog({ kind: 'shop' }) },
} satisfies Record<string, Action>;
