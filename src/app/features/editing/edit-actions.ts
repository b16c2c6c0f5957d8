import { Redo2, Trash2, Undo2 } from 'lucide-react';
import { applyStyle, styleOf, type Style } from '../../../core/edits/copy-style';
import { groupElements, locateAll, reorder } from '../../../core/edits/structure';
import { ungroup } from '../../../core/edits/ungroup';
import { actionsFor, type Action } from '../../state/actions';
import { duplicateSelection } from '../../state/duplicates';
import { edit, redo, undo } from '../../state/history';
import { hasElements, hasPlaced, hasSelection, selected } from '../../state/selection';
import { editSelection, selection } from '../../state/selection-edits';
import { useStore } from '../../state/store';
import { copySelection, paste } from './clipboard';
import { deleteSelection } from './deleting';

const ORDERS = {
  front: ['Move last (to the front)', 'Mod+Shift+]', Infinity],
  forward: ['Move later (forward)', 'Mod+]', 1],
  backward: ['Move earlier (backward)', 'Mod+[', -1],
  back: ['Move first (to the back)', 'Mod+Shift+[', -Infinity],
} as const;

let copiedStyle: Style | undefined;

export const EDIT_ACTIONS = {
  undo: {
    label: 'Undo',
    icon: Undo2,
    keys: ['Mod+Z'],
    isEnabled: () => useStore.getState().past.length > 0,
    run: undo,
  },
  redo: {
    label: 'Redo',
    icon: Redo2,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    isEnabled: () => useStore.getState().future.length > 0,
    run: redo,
  },
  cut: {
    label: 'Cut',
    keys: ['Mod+X'],
    isEnabled: hasSelection,
    run: () => copySelection() && deleteSelection(),
  },
  copy: { label: 'Copy', keys: ['Mod+C'], isEnabled: hasSelection, run: copySelection },
  paste: { label: 'Paste', keys: ['Mod+V'], run: paste },
  duplicate: {
    label: 'Duplicate',
    keys: ['Mod+D'],
    isEnabled: hasSelection,
    run: duplicateSelection,
  },
  copyStyle: {
    label: 'Copy style',
    keys: ['Mod+Alt+C'],
    isEnabled: () => hasPlaced(),
    run() {
      const [first] = selected();
      copiedStyle = first && styleOf(first);
    },
  },
  pasteStyle: {
    label: 'Paste style',
    keys: ['Mod+Alt+V'],
    isEnabled: () => hasPlaced() && copiedStyle !== undefined,
    run: () =>
      edit((project) => {
        for (const located of locateAll(project, selection())) {
          if (copiedStyle) applyStyle(located, copiedStyle);
        }
      }),
  },
  delete: {
    label: 'Delete',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    isEnabled: hasSelection,
    run: deleteSelection,
  },
  group: {
    label: 'Group',
    keys: ['Mod+G'],
    isEnabled: hasElements,
    run: () => editSelection((project, ids) => [groupElements(project, ids) ?? []].flat()),
  },
  ungroup: {
    label: 'Ungroup',
    keys: ['Mod+Shift+G'],
    isEnabled: () => selected().some(({ entity }) => 'kind' in entity && entity.kind === 'group'),
    run: () => editSelection(ungroup),
  },
  ...actionsFor('order', ORDERS, (_, [label, key, places]) => ({
    label,
    keys: [key],
    isEnabled: hasSelection,
    run: () => edit((project) => reorder(project, useStore.getState().selection, places)),
  })),
} satisfies Record<string, Action>;
