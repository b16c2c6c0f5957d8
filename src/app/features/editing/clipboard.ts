import { clipOf, pasteClip, readClip } from '../../../core/edits/clip';
import { readFile } from '../../state/files';
import { everyTab } from '../../state/local';
import { notify } from '../../state/notices';
import { openFiles } from '../../state/open-files';
import { selectedLineId } from '../../state/selection';
import { editSelection } from '../../state/selection-edits';
import { useStore } from '../../state/store';
import { activeSurface, formatFor, markSheet, overlayFor } from '../../state/surfaces';
import { pasteText } from './paste-text';

/** Copied parts are kept here for all tabs. The system's clipboard only says that they are newest. */
const KEY = 'pelform-clipboard';
const STAMP = 'Parts of a Pelform design';

function stampClipboard(): void {
  const stamp = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', STAMP);
    event.preventDefault();
  };
  document.addEventListener('copy', stamp);
  // The newer way to write works only on a secure site, which a shop's own may not be.
  document.execCommand('copy');
  document.removeEventListener('copy', stamp);
}

export function copySelection(): boolean {
  const { project, selection } = useStore.getState();
  const clip = project && clipOf(project, selection);
  if (clip) {
    everyTab.setItem(KEY, JSON.stringify(clip));
    stampClipboard();
  } else {
    notify(
      'info',
      'Overlay elements, print lines and fields can be copied. For other parts, use Duplicate.',
    );
  }
  return clip !== undefined;
}

function pasteParts(): void {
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

export async function pasteFrom(data: DataTransfer): Promise<void> {
  const html = data.getData('text/html');
  const text = data.getData('text/plain');
  const files = [...data.files];
  // A word processor also offers a picture of the text that was copied.
  const hasWords = text.trim() !== '' && (html !== '' || !files.length);
  if (files.length && !hasWords) await openFiles(await Promise.all(files.map(readFile)));
  else if (text === STAMP || !(text || html)) pasteParts();
  else await pasteText({ html, text });
}

/** From a menu, where the browser may ask the user first, or refuse. */
export async function paste(): Promise<void> {
  const data = new DataTransfer();
  try {
    for (const item of await navigator.clipboard.read()) {
      for (const type of item.types) {
        const blob = await item.getType(type);
        if (type.startsWith('image/')) data.items.add(new File([blob], 'Picture', { type }));
        else data.setData(type, await blob.text());
      }
    }
  } catch {
    if (!everyTab.getItem(KEY)) {
      notify('info', 'This browser lets only the keys paste from other programs.');
    }
  }
  await pasteFrom(data);
}
