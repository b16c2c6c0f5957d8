import type { Rect } from '../../../core/base/geometry';
import { PELS_PER_INCH } from '../../../core/base/lengths';
import type { Clipboard } from '../../../core/importers/paste/paste';
import type { Surface } from '../../../core/scene/targets';
import { engine } from '../../engine/client';
import { notify } from '../../state/notices';
import { editSelection } from '../../state/selection-edits';
import {
  activeSurface,
  markSheet,
  onSurface,
  overlayFor,
  sceneTargets,
  sheetRect,
} from '../../state/surfaces';

const MARGIN = 0.75 * PELS_PER_INCH;
const GAP = 40;
/** A gap that is lower than this is left as it is. */
const LEAST_HEIGHT = 1.5 * PELS_PER_INCH;

/** The highest band between the margins that has nothing in it, or else all that is between them. */
function freeRoom(surface: Surface | undefined): Rect {
  const { width, height } = surface ?? sheetRect();
  const margin = Math.round(Math.min(MARGIN, width / 10, height / 10));
  const page = { x: margin, y: margin, width: width - 2 * margin, height: height - 2 * margin };
  const taken = sceneTargets()
    .filter(({ rect }) => rect.width * rect.height > 0)
    .map(({ rect }) =>
      [rect, { x: rect.x, y: rect.y + rect.height }].map((corner) => onSurface(surface, corner).y),
    )
    .map((ys) => ({ top: Math.min(...ys) - GAP, bottom: Math.max(...ys) + GAP }))
    .sort((a, b) => a.top - b.top);
  let best = { y: margin, height: 0 };
  let y = margin;
  for (const { top, bottom } of [...taken, { top: height - margin, bottom: height }]) {
    const free = Math.min(top, height - margin) - y;
    if (free > best.height) best = { y, height: free };
    y = Math.max(y, bottom);
  }
  return best.height < LEAST_HEIGHT ? page : { ...page, ...best };
}

/** Text and tables from another program. */
export async function pasteText(clipboard: Clipboard): Promise<void> {
  const surface = activeSurface('overlay');
  const { elements, notes } = await engine().pasteOnSheet(clipboard, freeRoom(surface));
  if (elements.length) {
    editSelection((project) => {
      const overlay = overlayFor(project, surface);
      overlay.elements.push(...elements);
      const ids = elements.map(({ id }) => id);
      markSheet(project, surface, ids);
      return ids;
    });
  }
  if (notes.length) notify('info', elements.length ? 'Pasted.' : 'Nothing was pasted.', notes);
}
