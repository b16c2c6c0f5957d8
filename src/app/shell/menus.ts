import { namesStarting, type ActionName } from '../state/actions';
import type { MenuEntry } from '../ui/ActionItems';

// The menus list actions by their prefixes, so the actions must be registered first.
import './actions';

const submenu = (label: string, prefix: string, ...more: MenuEntry[]): MenuEntry => ({
  label,
  entries: [...namesStarting(prefix), ...more],
});

export const ADD_MENU: MenuEntry[] = [
  'addFront',
  'addBack',
  'addOverlay',
  '-',
  'addCopyGroup',
  'addPageFormat',
  'addCondition',
  '-',
  'addResource',
];

export const MENUS: Record<string, MenuEntry[]> = {
  File: [
    'home',
    'new',
    'open',
    'inspect',
    '-',
    'loadData',
    'designFromData',
    'placeRecords',
    'nameFields',
    'suggest',
    'invent',
    '-',
    'save',
    'saveMasked',
    'compare',
    '-',
    'export',
    'review',
    'jcl',
    'library',
    '-',
    'settings',
    'arrangement',
    'shop',
  ],
  Edit: [
    'undo',
    'redo',
    '-',
    'cut',
    'copy',
    'paste',
    'duplicate',
    'rename',
    'delete',
    '-',
    'copyStyle',
    'pasteStyle',
    '-',
    'selectAll',
    'find',
    '-',
    submenu('Text', 'text'),
    'textStyles',
  ],
  Add: ADD_MENU,
  Arrange: [
    ...namesStarting('align'),
    'spreadAcross',
    'spreadDown',
    '-',
    ...namesStarting('order'),
    '-',
    'group',
    'ungroup',
    'share',
    'lock',
    'hide',
    'leaveOut',
    '-',
    'carry',
  ],
  View: [
    ...([
      'zoomIn',
      'zoomOut',
      'zoomWidth',
      'zoomFit',
      'zoomSelection',
      'zoomTrue',
      '-',
      'fold',
    ] as const),
    submenu('Units', 'unit'),
    submenu('Grid and snapping', 'grid', '-', 'showGrid', 'snap', 'clearGuides'),
    submenu('Aids', 'aid', 'tracing'),
    submenu('Theme', 'theme'),
    ...(['-', 'why', 'flow', '-', 'palette', 'shortcuts'] as const),
  ],
};

export const CONTEXT_MENU: MenuEntry[] = [
  'cut',
  'copy',
  'paste',
  'duplicate',
  'rename',
  'delete',
  '-',
  'copyStyle',
  'pasteStyle',
  '-',
  'group',
  'ungroup',
  'share',
  'lock',
  'hide',
  'leaveOut',
  submenu('Order', 'order'),
  '-',
  'addCondition',
  'why',
];

const PALETTE_PREFIXES: Record<string, string | undefined> = {
  tool: 'Tool',
  unit: 'Units',
  grid: 'Grid',
  theme: 'Theme',
  aid: 'Aid',
  mode: 'Go to',
  text: 'Text',
};

/** What says enough in a menu needs its heading in a flat list. */
export function headingOf(name: ActionName): string | undefined {
  return ADD_MENU.includes(name) ? 'Add' : PALETTE_PREFIXES[name.split('.')[0] ?? ''];
}
