import { clipOf, pasteClip, readClip } from '../../../core/edits/clip';
import { everyTab } from '../../state/local';
import { notify } from '../../state/notices';
import { selectedLineId } from '../../state/selection';
import { editSelection } from '../../state/selection-edits';
import { useStore } from '../../state/store';
import { activeSurface, formatFor, markSheet, overlayFor } from '../../state/surfaces';

/**
 * The system's clipboard asks for leave when it is read from a menu; this one is shared by all tabs
 * and does not.
 */
const KEY = 'pelform-clipboard';

export function copySelection(): boolean {
  const { project, selection } = useStore.getState();
  const clip = project && clipOf(project, selection);
  if (clip) {
    everyTab.setItem(KEY, JSON.stringify(clip));
  } else {
    notify(
      'info',
      'Overlay elements, print lines and fields can be copied. For other parts, use Duplicate.',
    );
  }
  return clip !== undefined;
}

export const canPaste = (): boolean => everyTab.getItem(KEY) !== null;

export function paste(): void {
  const clip = readClip(everyTab.getItem(KEY) ?? '');
  const lineId = selectedLineId();
  if (!clip) return;
  const surface = activeSurface('overlay');
  editSelection((project) => {
    const ids = pasteClip(project, clip, {
      overlay: () => overlayFor(project, surface),
      format: () => formatFor(project, activeSurface('pageFormat')),
      lineId,
    });
    markSheet(project, surface, ids);
    return ids;
  });
}
