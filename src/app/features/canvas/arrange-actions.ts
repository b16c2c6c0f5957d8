import {
  AlignCenterHorizontal,
  AlignCenterVertical,
  AlignEndHorizontal,
  AlignEndVertical,
  AlignHorizontalSpaceAround,
  AlignStartHorizontal,
  AlignStartVertical,
  AlignVerticalSpaceAround,
} from 'lucide-react';
import { unique } from '../../../core/base/collections';
import { isLeftOut } from '../../../core/project/left-out';
import { actionsFor, type Action } from '../../state/actions';
import { hasCanvas, hasElements, hasPlaced, selected } from '../../state/selection';
import { selection, setPrints, toggleFlag } from '../../state/selection-edits';
import { useStore } from '../../state/store';
import { sceneTargets } from '../../state/surfaces';
import { allAre, arrange, nudge } from './arrange';
import { isLocked } from './moving';

const DIRECTIONS = { Left: [-1, 0], Right: [1, 0], Up: [0, -1], Down: [0, 1] } as const;
const ALIGNMENTS = {
  left: ['Align left', AlignStartVertical, 'x', 0],
  center: ['Align centres', AlignCenterVertical, 'x', 0.5],
  right: ['Align right', AlignEndVertical, 'x', 1],
  top: ['Align tops', AlignStartHorizontal, 'y', 0],
  middle: ['Align middles', AlignCenterHorizontal, 'y', 0.5],
  bottom: ['Align bottoms', AlignEndHorizontal, 'y', 1],
} as const;
const areLeftOut = (): boolean =>
  hasElements() && selected().every(({ type, entity }) => type !== 'element' || isLeftOut(entity));

export const ARRANGE_ACTIONS = {
  selectAll: {
    label: 'Select all',
    keys: ['Mod+A'],
    isEnabled: hasCanvas,
    run: () =>
      useStore.setState({
        selection: unique(sceneTargets().map(({ id }) => id)).filter((id) => !isLocked(id)),
      }),
  },
  lock: {
    label: 'Lock',
    keys: ['Mod+Shift+L'],
    isEnabled: () => hasPlaced(),
    isOn: () => allAre('locked'),
    run: () => toggleFlag('locked'),
  },
  hide: {
    label: 'Hide while designing',
    keys: ['Mod+Shift+H'],
    isEnabled: hasElements,
    isOn: () => allAre('hidden'),
    run: () => toggleFlag('hidden'),
  },
  leaveOut: {
    label: 'Do not print',
    isEnabled: hasElements,
    isOn: areLeftOut,
    run: () => setPrints(selection(), areLeftOut()),
  },
  spreadAcross: {
    label: 'Distribute across',
    icon: AlignHorizontalSpaceAround,
    isEnabled: () => hasPlaced(3),
    run: () => arrange('x'),
  },
  spreadDown: {
    label: 'Distribute down',
    icon: AlignVerticalSpaceAround,
    isEnabled: () => hasPlaced(3),
    run: () => arrange('y'),
  },
  ...actionsFor('align', ALIGNMENTS, (_, [label, icon, axis, share]) => ({
    label,
    icon,
    isEnabled: () => hasPlaced(),
    run: () => arrange(axis, share),
  })),
  ...actionsFor('nudge', DIRECTIONS, (way, [x, y]) => ({
    label: `Nudge ${way.toLowerCase()} one pel`,
    keys: [`Arrow${way}`],
    isEnabled: () => hasPlaced(),
    run: () => nudge({ x, y }),
  })),
  ...actionsFor('push', DIRECTIONS, (way, [x, y]) => ({
    label: `Nudge ${way.toLowerCase()} ten pels`,
    keys: [`Shift+Arrow${way}`],
    isEnabled: () => hasPlaced(),
    run: () => nudge({ x: 10 * x, y: 10 * y }),
  })),
} satisfies Record<string, Action>;
