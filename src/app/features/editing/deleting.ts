import { overlayMember } from '../../../core/afp/member-names';
import { referencesTo } from '../../../core/edits/references';
import { remove } from '../../../core/edits/structure';
import type { Located } from '../../../core/project/entities';
import { describeEntity } from '../../../core/project/labels';
import { edit } from '../../state/history';
import { selected } from '../../state/selection';
import { selection } from '../../state/selection-edits';
import { closeDialog, showDialog, useStore } from '../../state/store';

export function deleteParts(ids: string[]): void {
  closeDialog();
  const isDone = edit((project) => {
    remove(project, ids);
    const { editor } = project;
    for (const flag of ['locked', 'hidden', 'address', 'clear', 'fillers'] as const) {
      editor[flag] = editor[flag].filter((id) => !ids.includes(id));
    }
    for (const id of ids) Reflect.deleteProperty(editor.unprinted, id);
    project.accepted = project.accepted.filter(({ element = '' }) => !ids.includes(element));
    project.indexes &&= project.indexes.filter(({ field }) => !ids.includes(field));
    editor.places = editor.places.filter(({ overlay }) => !ids.includes(overlay));
    editor.drafts = editor.drafts.filter(({ file }) => !ids.includes(file));
  });
  if (isDone) useStore.setState({ selection: [] });
}

function whereabouts(part: Located): string {
  if ('copyGroup' in part) return ` of copy group ${part.copyGroup.name}`;
  if ('format' in part) return ` in page format ${part.format.name}`;
  return 'overlay' in part ? ` in overlay ${overlayMember(part.overlay.name)}` : '';
}

/** What is in use is deleted only after the user has seen where. */
export function deleteSelection(): void {
  const { project } = useStore.getState();
  const uses = selected().flatMap((located) =>
    (project && located.type !== 'element' ? referencesTo(project, located) : []).map(
      ({ from }) => {
        const within = whereabouts(from);
        return `The ${describeEntity(located)} is used by ${describeEntity(from)}${within}.`;
      },
    ),
  );
  if (uses.length) showDialog({ kind: 'delete', ids: selection(), uses });
  else deleteParts(selection());
}
