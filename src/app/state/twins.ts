import { newId } from '../../core/project/entities';
import type { Project } from '../../core/project/model';
import { isSameWork } from '../../core/project/same-work';
import { openStored, recentWork, savedSoFar, useSaving } from './autosave';
import { notify, reportFailure } from './notices';
import { readContent } from './sample-files';
import { forget, load, storedDesign } from './storage';
import { openProject, useStore } from './store';
import { confirmAll } from './unconfirmed';

// Opening the same thing twice must not leave two entries under recent work.

/** The key under which this browser keeps the same work, other than the one that is open. */
async function storedTwinOf(project: Project, except?: string): Promise<string | undefined> {
  const alike = (await recentWork()).filter(
    ({ key, name, title, isDamaged }) =>
      key !== except && name === project.name && title === project.title && !isDamaged,
  );
  for (const { key } of alike) {
    // Loading would set a damaged one aside, and that is for the user to see.
    const stored = (await storedDesign(key)) && (await load(key));
    if (stored && (await isSameWork(stored.project, project, readContent))) return key;
  }
  return undefined;
}

/** Opens a project from its file, and tells if this browser has gone on with it since. */
export async function openOnce(project: Project): Promise<void> {
  confirmAll();
  await savedSoFar();
  const twin = await storedTwinOf(project);
  const ofProject = (await recentWork()).filter(
    ({ id, isDamaged }) => id === project.id && !isDamaged,
  );
  // Comment files name the project by its id, so a twin with another id is replaced.
  if (twin && ofProject.some(({ key }) => key === twin)) {
    await openStored(twin);
    return;
  }
  openProject(project, newId());
  replaceTwin().catch(reportFailure);
  const [other] = ofProject;
  if (other) {
    notify('info', `This browser also has a different ${other.name}.`, [], {
      label: 'Open that one',
      run: () => openStored(other.key),
    });
  }
}

/** For a project that has just been made from files or from a template. */
export async function replaceTwin(): Promise<void> {
  const { project, storageKey } = useStore.getState();
  await savedSoFar();
  const twin =
    project &&
    useSaving.getState().status !== 'failed' &&
    (await storedTwinOf(project, storageKey));
  if (twin) await forget(twin);
}
