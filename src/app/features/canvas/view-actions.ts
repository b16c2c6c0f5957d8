import { Maximize, MoveHorizontal, ZoomIn, ZoomOut } from 'lucide-react';
import { toBase64 } from '../../../core/base/bytes';
import { boundsOf, grow } from '../../../core/base/geometry';
import { actionsFor, choosing, type Action } from '../../state/actions';
import { pickFiles } from '../../state/files';
import { edit } from '../../state/history';
import { GRIDS, usePreferences } from '../../state/preferences';
import { hasCanvas, hasPlaced } from '../../state/selection';
import { useStore } from '../../state/store';
import { placesOf } from '../../state/surfaces';
import { loadImage } from '../../ui/pictures';
import { AID_LABELS } from './Aids';
import { TRUE_SCALE, zoomBy, zoomTo, zoomToFit, zoomToRect } from './viewport';

function switching(label: string, key: 'showsGrid' | 'snapsToElements' | 'carriesFields'): Action {
  return {
    label,
    isOn: () => usePreferences.getState()[key],
    run: () => usePreferences.setState((old) => ({ [key]: !old[key] })),
  };
}

async function toggleTracing(): Promise<void> {
  if (useStore.getState().project?.editor.tracing) {
    edit(({ editor }) => delete editor.tracing);
    return;
  }
  for (const file of await pickFiles(false)) {
    await loadImage(file);
    edit(({ editor }) => {
      editor.tracing = toBase64(file.bytes);
    });
  }
}

export const VIEW_ACTIONS = {
  zoomIn: {
    label: 'Zoom in',
    icon: ZoomIn,
    keys: ['Mod+=', '='],
    isEnabled: hasCanvas,
    run: () => zoomBy(1.25),
  },
  zoomOut: {
    label: 'Zoom out',
    icon: ZoomOut,
    keys: ['Mod+-', '-'],
    isEnabled: hasCanvas,
    run: () => zoomBy(0.8),
  },
  zoomFit: {
    label: 'Fit the sheet',
    icon: Maximize,
    keys: ['Shift+1'],
    isEnabled: hasCanvas,
    run: () => zoomToFit('sheet'),
  },
  zoomWidth: {
    label: 'Fit the width',
    icon: MoveHorizontal,
    keys: ['Shift+3'],
    isEnabled: hasCanvas,
    run: () => zoomToFit('width'),
  },
  zoomSelection: {
    label: 'Fit the selection',
    keys: ['Shift+2'],
    isEnabled: () => hasPlaced(),
    run: () =>
      zoomToRect(
        grow(boundsOf(placesOf(useStore.getState().selection).map(({ rect }) => rect)), 60),
      ),
  },
  zoomTrue: {
    label: 'True size',
    keys: ['Shift+0'],
    isEnabled: hasCanvas,
    run: () => zoomTo(TRUE_SCALE),
  },
  showGrid: switching('Show the grid', 'showsGrid'),
  snap: switching('Snap to elements', 'snapsToElements'),
  carry: switching('Boxes take their fields along', 'carriesFields'),
  tracing: {
    label: 'Scanned form to trace over…',
    isOn: () => Boolean(useStore.getState().project?.editor.tracing),
    run: toggleTracing,
  },
  clearGuides: {
    label: 'Clear the guides',
    isEnabled: () => Boolean(useStore.getState().project?.editor.guides.length),
    run: () =>
      edit(({ editor }) => {
        editor.guides = [];
      }),
  },
  ...actionsFor('grid', GRIDS, (grid, { label }) => choosing(label, 'grid', grid)),
  ...actionsFor('aid', AID_LABELS, (aid, label) => ({
    label,
    isOn: () => useStore.getState().project?.editor.aids.includes(aid) ?? false,
    run: () =>
      edit(({ editor }) => {
        editor.aids = editor.aids.includes(aid)
          ? editor.aids.filter((other) => other !== aid)
          : [...editor.aids, aid];
      }),
  })),
} satisfies Record<string, Action>;
