import type { LinePlan } from '../../../../core/edits/line-plans';
import { locate } from '../../../../core/project/entities';
import type { Entity, Project } from '../../../../core/project/model';
import { edit } from '../../../state/history';
import { dismiss, notify } from '../../../state/notices';
import { useStore } from '../../../state/store';

function unrepeatedLine(project: Project | undefined, id: string): Entity | undefined {
  const located = project && locate(project, id);
  return located?.type === 'line' && located.entity.repeat === 1 ? located.entity : undefined;
}

/** The offer stands while the user works on its line. An edit of anything else turns it down. */
function withdrawWhenPassedOver(noticeId: number, lineId: string): void {
  let lastSeen = unrepeatedLine(useStore.getState().project, lineId);
  const stop = useStore.subscribe(({ project, past }, old) => {
    if (past === old.past) return;
    const line = unrepeatedLine(project, lineId);
    if (!line || line === lastSeen) {
      dismiss(noticeId);
      stop();
    }
    lastSeen = line;
  });
}

/** Where documents have more or fewer records after this one, those are likely rows like it. */
export function offerRows(lineId: string, { runs, run, line }: LinePlan): void {
  const { fewest = 0, most = 0 } = runs[run] ?? {};
  if (!line || fewest === most || line + 1 < fewest) return;
  const repeat = most - line;
  const repeatLine = (): boolean =>
    edit((project) => {
      const located = locate(project, lineId);
      if (located?.type === 'line') located.entity.repeat = repeat;
    });
  const noticeId = notify(
    'info',
    `A document has up to ${repeat} records from this one on.`,
    ['Until they have lines, those after it start a new page.'],
    { label: 'Print them in rows', run: repeatLine },
  );
  withdrawWhenPassedOver(noticeId, lineId);
}
