import { PanelsTopLeft } from 'lucide-react';
import { actionsFor, choosing, type Action } from '../state/actions';
import { usePreferences } from '../state/preferences';
import { setMode } from '../state/selection';
import { showDialog, useStore, type Mode } from '../state/store';

export const MODES: Record<Mode, string> = {
  design: 'Design',
  preview: 'Preview',
  source: 'Source',
};
const UNIT_LABELS = { in: 'Inches', mm: 'Millimetres', pt: 'Points', pels: 'Pels' };
const THEMES = { auto: 'As the system is', light: 'Light', dark: 'Dark' };

export const FRAME_ACTIONS = {
  palette: {
    label: 'Command palette',
    keys: ['Mod+K'],
    run: () => showDialog({ kind: 'palette' }),
  },
  shortcuts: {
    label: 'Keyboard shortcuts',
    keys: ['Shift+/'],
    run: () => showDialog({ kind: 'shortcuts' }),
  },
  fold: {
    label: 'Fold the panels away',
    icon: PanelsTopLeft,
    keys: ['\\', 'Mod+\\'],
    isOn: () => usePreferences.getState().arePanelsFolded,
    run: () => usePreferences.setState((old) => ({ arePanelsFolded: !old.arePanelsFolded })),
  },
  ...actionsFor('mode', MODES, (mode, label) => ({
    label,
    keys: [String(Object.keys(MODES).indexOf(mode) + 1)],
    isOn: () => useStore.getState().mode === mode,
    run: () => setMode(mode),
  })),
  ...actionsFor('unit', UNIT_LABELS, (unit, label) => choosing(label, 'unit', unit)),
  ...actionsFor('theme', THEMES, (theme, label) => choosing(label, 'theme', theme)),
} satisfies Record<string, Action>;
