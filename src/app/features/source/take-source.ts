import { mergeEdits } from '../../../core/base/merge-edits';
import {
  applyReading,
  designOfFile,
  setDesignOfFile,
  type TypedSource,
} from '../../../core/edits/apply-reading';
import { locate } from '../../../core/project/entities';
import { describeEntity } from '../../../core/project/labels';
import type { SourceDesign } from '../../../core/project/schema/project';
import { edit, plain } from '../../state/history';
import { notify } from '../../state/notices';
import { useStore } from '../../state/store';

/** Puts what was typed into the project, and asks about whatever the sheet has changed otherwise. */
export function takeSource(typed: TypedSource, changes: SourceDesign | undefined): void {
  const before = useStore.getState().project;
  let conflicts: string[] = [];
  edit((project) => {
    conflicts = applyReading(project, typed, changes);
  }, `source ${typed.file}`);
  const after = useStore.getState().project;
  if (!conflicts.length || !changes || !before || !after) return;

  const names = conflicts.flatMap((id) => {
    const located = locate(before, id) ?? locate(after, id);
    return located ? `The ${describeEntity(located)} is now as the source says.` : [];
  });
  const sourceWins = designOfFile(after, typed.file);
  const sheetWins = mergeEdits(typed.basis, designOfFile(before, typed.file), changes).value;
  notify('info', 'The source and the sheet have changed the same thing.', names, {
    label: 'Keep the sheet’s instead',
    run: () =>
      edit((project) => {
        const now = designOfFile(plain(project), typed.file);
        setDesignOfFile(project, mergeEdits(sourceWins, sheetWins, now).value);
      }),
  });
}
