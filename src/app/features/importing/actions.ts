import { type Action } from '../../state/actions';
import { hasSample, showDialog } from '../../state/store';

export const IMPORT_ACTIONS = {
  nameFields: {
    label: 'Name the fields, from a copybook or list…',
    run: () => showDialog({ kind: 'fields' }),
  },
  suggest: {
    label: 'Suggest a page definition from the data…',
    isEnabled: hasSample,
    run: () => showDialog({ kind: 'suggest' }),
  },
} satisfies Record<string, Action>;
