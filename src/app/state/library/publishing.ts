import { overlayMember } from '../../../core/afp/member-names';
import type { Member } from '../../../core/afp/members';
import { InputError } from '../../../core/base/diagnostics';
import type { Publication, SharedLibrary } from '../../../core/delivery/shared-library';
import { designFileOf } from '../../../core/edits/shared-part';
import type { InputFile } from '../../../core/importers/file-kinds';
import { readProject, writeProject } from '../../../core/project/file';
import type { Project } from '../../../core/project/model';
import { engine } from '../../engine/client';
import { showDialog, useStore } from '../store';
import { openOnce } from '../twins';
import { useLibrary } from './library-state';
import { readLibrary } from './open-library';

async function freshLibrary(): Promise<SharedLibrary> {
  await readLibrary();
  const { sharedLibrary } = useLibrary.getState();
  if (!sharedLibrary) {
    throw new InputError('library', 'Open the library, and allow its folder first.');
  }
  return sharedLibrary;
}

async function propose(
  members: readonly Member[],
  label: string,
  then?: () => void,
): Promise<void> {
  showDialog({
    kind: 'publish',
    label,
    then,
    plan: await (
      await freshLibrary()
    ).plan(members.map(({ name, bytes }) => ({ name, after: bytes }))),
  });
}

function designFilesOf(project: Project): Member[] {
  if (!project.isSharedPart) return [];
  const bytes = new TextEncoder().encode(writeProject({ ...project, samples: [] }));
  return project.overlays.map(({ name }) => ({ name: designFileOf(overlayMember(name)), bytes }));
}

export async function publishProject(): Promise<void> {
  const { members } = await engine().deliverables({ framing: 'stream', source: 'text' });
  const { project } = useStore.getState();
  if (project) await propose([...members, ...designFilesOf(project)], project.name);
}

export async function publishSharedPart(part: Project, then: () => void): Promise<void> {
  await propose(
    [...(await engine().membersOfProject(part)), ...designFilesOf(part)],
    part.name,
    then,
  );
}

/** Opens a shared part as it was designed. Gives false if the library has only its object. */
export async function openSharedPart(member: string): Promise<boolean> {
  const name = designFileOf(member);
  const bytes = await (await freshLibrary()).read(name);
  if (bytes) await openOnce(readProject(bytes, name));
  return bytes !== undefined;
}

/** Compiled resources and fonts, from files or out of a print file. */
export async function publishFiles(files: InputFile[]): Promise<void> {
  const label = files
    .map(({ name }) => name)
    .join(', ')
    .slice(0, 80);
  if (files.length) await propose(await engine().membersOfFiles(files), label);
}

export async function restore(publication: Publication): Promise<void> {
  const plan = await (await freshLibrary()).planRestore(publication);
  showDialog({ kind: 'publish', plan, label: `back to before ${publication.label}` });
}
