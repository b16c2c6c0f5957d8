import { sameData } from '../../../core/base/collections';
import type { Size } from '../../../core/base/lengths';
import { leadingPart } from '../../../core/project/entities';
import { engine } from '../../engine/client';
import { edit } from '../../state/history';
import { dismiss, notify, useNotices } from '../../state/notices';
import { useStore } from '../../state/store';

const TITLE = 'The overlays and page formats still have the old size.';

/** The paper before the first of several changes, such as one to its width and one to its height. */
let designedFor: Size | undefined;

async function resize(oldPaper: Size, movesContent: boolean): Promise<void> {
  const { project } = useStore.getState();
  const changes = await engine().fittedToPaper(oldPaper, movesContent);
  if (project === useStore.getState().project) edit((draft) => Object.assign(draft, changes));
}

/** Changes the paper, and offers to bring the design along. */
export function changePaper(change: (old: Size) => Size): void {
  const { project } = useStore.getState();
  const offer = useNotices.getState().notices.find(({ title }) => title === TITLE);
  if (!project) return;
  const paper = { ...change(project.paper) };
  const oldPaper = (offer && designedFor) ?? project.paper;
  if (!edit((draft) => Object.assign(draft, { paper }))) return;
  designedFor = oldPaper;
  if (offer) dismiss(offer.id);
  if (sameData(paper, oldPaper) || !leadingPart(project)) return;
  notify(
    'info',
    TITLE,
    ['Resizing keeps their margins. What is on them can be spread between those, or stay.'],
    { label: 'Resize, and fit what is on them', run: () => resize(oldPaper, true) },
    { label: 'Only resize', run: () => resize(oldPaper, false) },
  );
}
