import { pagesOf } from '../../core/edits/arrangements';
import { adoptPlan, startDocument } from '../../core/edits/document/record-edits';
import type { RecordHints } from '../../core/layouts/records/find-records';
import { printingDefinitionOf } from '../../core/project/lines';
import type { Project } from '../../core/project/model';
import { engine } from '../engine/client';
import { edit } from './history';
import { notify } from './notices';
import { useStore } from './store';

/** Whether there is a sample, and nothing yet that places it. */
export function isUnplaced(project: Project | undefined): boolean {
  return project !== undefined && project.samples.length > 0 && !printingDefinitionOf(project);
}

/** A document fills its sheets itself, so a sheet that is divided cannot have one. */
export function mayBecomeDocument(project: Project | undefined): boolean {
  return (
    project !== undefined && isUnplaced(project) && !project.labels && pagesOf(project).count === 1
  );
}

/** Makes a document of the sample: whole, or with nothing placed. False if it has no documents. */
export async function designDocument(isWhole: boolean, hints?: RecordHints): Promise<boolean> {
  const { project } = useStore.getState();
  const plan = await engine().findRecords(hints);
  const changes = plan && isWhole ? await engine().designFromData(plan) : undefined;
  if (!plan || useStore.getState().project !== project) return false;
  const isDone = edit((draft) => {
    if (changes) Object.assign(draft, changes);
    else startDocument(draft, plan);
    if (!isWhole && !draft.editor.aids.includes('window')) draft.editor.aids.push('window');
  });
  const view = { mode: 'design', drawer: 'data', position: 0, focus: undefined } as const;
  if (isDone) useStore.setState({ ...view, selection: [], columns: undefined });
  return isDone;
}

/** Reads the sample anew. What is on the sheet stays, as far as its fields are found again. */
export async function findRecordsAgain(hints: RecordHints): Promise<void> {
  const plan = await engine().findRecords(hints);
  if (plan) edit(({ document }) => document && adoptPlan(document, plan));
  else notify('error', 'The records of the sample cannot be told apart in that way.');
}
