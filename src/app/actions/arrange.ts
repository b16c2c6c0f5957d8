import { boundsOf, type Point } from '../../core/base/geometry';
import { referencesTo } from '../../core/editing/references';
import { alignShifts, distributeShifts } from '../../core/editing/snapping';
import { remove } from '../../core/editing/structure';
import { describeEntity } from '../../core/project/labels';
import type { Project } from '../../core/project/model';
import { move, movers } from '../canvas/moving';
import { sheetRect } from '../canvas/surfaces';
import { edit } from '../store/history';
import { select, selected } from '../store/selection';
import { closeDialog, showDialog, useStore } from '../store/store';

const selection = (): string[] => useStore.getState().selection;

/** Edits the selection, and then selects the ids that the edit gives. */
export function editSelection(change: (project: Project, ids: string[]) => string[]): void {
  let made: string[] = [];
  if (edit((project) => (made = change(project, selection()))) && made.length) select(made);
}

export function nudge(by: Point): void {
  const targets = movers(selection());
  edit((project) => move(project, targets, () => by), `nudge ${selection().join()}`);
}

/** Several are aligned with one another, and one with the sheet. With no share they are spread evenly. */
export function arrange(axis: 'x' | 'y', share?: number): void {
  const targets = movers(selection()).filter(({ id }) => selection().includes(id));
  const rects = targets.map(({ rect }) => rect);
  const within = rects.length > 1 ? boundsOf(rects) : sheetRect();
  const shifts = share === undefined ? distributeShifts(rects, within, axis) : alignShifts(rects, within, axis, share);
  edit((project) => move(project, targets, (_, index) => ({ x: 0, y: 0, [axis]: shifts[index] ?? 0 })));
}

export const allAre = (flag: 'locked' | 'hidden'): boolean =>
  selection().length > 0 && selection().every((id) => useStore.getState().project?.desk[flag].includes(id));

export function toggleFlag(flag: 'locked' | 'hidden' | 'address' | 'clear', ids = selection()): void {
  edit(({ desk }) => {
    const others = desk[flag].filter((id) => !ids.includes(id));
    desk[flag] = ids.every((id) => desk[flag].includes(id)) ? others : [...others, ...ids];
  });
}

export function deleteParts(ids: string[]): void {
  closeDialog();
  const isDone = edit((project) => {
    remove(project, ids);
    const { desk } = project;
    for (const flag of ['locked', 'hidden', 'address', 'clear', 'fillers'] as const)
      desk[flag] = desk[flag].filter((id) => !ids.includes(id));
    for (const id of ids) Reflect.deleteProperty(desk.unprinted, id);
    desk.places = desk.places.filter(({ overlay }) => !ids.includes(overlay));
    desk.drafts = desk.drafts.filter(({ file }) => !ids.includes(file));
  });
  if (isDone) useStore.setState({ selection: [] });
}

/** What is in use is deleted only after the user has seen where. */
export function deleteSelection(): void {
  const { project } = useStore.getState();
  const uses = selected().flatMap((located) =>
    (project && located.type !== 'element' ? referencesTo(project, located) : []).map(({ from }) => {
      const within =
        'copyGroup' in from
          ? ` of copy group ${from.copyGroup.name}`
          : 'format' in from
            ? ` in page format ${from.format.name}`
            : 'overlay' in from
              ? ` in overlay O1${from.overlay.name}`
              : '';
      return `The ${describeEntity(located)} is used by ${describeEntity(from)}${within}.`;
    }),
  );
  if (uses.length) showDialog({ kind: 'delete', ids: selection(), uses });
  else deleteParts(selection());
}
