import { locateAll } from '../../core/edits/structure';
import type { Project } from '../../core/project/model';
import { edit } from './history';
import { select } from './selection';
import { useStore } from './store';

export const selection = (): string[] => useStore.getState().selection;

/** Edits the selection, and then selects the ids that the edit gives. */
export function editSelection(change: (project: Project, ids: string[]) => string[]): void {
  let made: string[] = [];
  if (
    edit((project) => {
      made = change(project, selection());
    }) &&
    made.length
  ) {
    select(made);
  }
}

export function toggleFlag(
  flag: 'locked' | 'hidden' | 'address' | 'clear',
  ids = selection(),
): void {
  edit(({ editor }) => {
    const others = editor[flag].filter((id) => !ids.includes(id));
    editor[flag] = ids.every((id) => editor[flag].includes(id)) ? others : [...others, ...ids];
  });
}

/** An element that does not print is not on the canvas, so it needs no hiding. */
export function setPrints(ids: readonly string[], prints: boolean): void {
  edit((project) => {
    for (const { type, entity } of locateAll(project, ids)) {
      if (type === 'element') entity.doesNotPrint = prints ? undefined : true;
    }
    project.editor.hidden = project.editor.hidden.filter((id) => !ids.includes(id));
  });
}
