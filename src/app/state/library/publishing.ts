import type { Member } from '../../../core/afp/members';
import { InputError } from '../../../core/base/diagnostics';
import type { Publication, SharedLibrary } from '../../../core/delivery/shared-library';
import { engine } from '../../engine/client';
import { pickFiles } from '../files';
import { showDialog, useStore } from '../store';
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

async function propose(members: readonly Member[], label: string): Promise<void> {
  showDialog({
    kind: 'publish',
    label,
    plan: await (
      await freshLibrary()
    ).plan(members.map(({ name, bytes }) => ({ name, after: bytes }))),
  });
}

export async function publishProject(): Promise<void> {
  const { members } = await engine().deliverables({ framing: 'stream', source: 'text' });
  await propose(members, useStore.getState().project?.name ?? '');
}

/** Compiled resources and fonts, from files or out of a print file. */
export async function publishFiles(): Promise<void> {
  const files = await pickFiles();
  if (files.length) {
    await propose(
      await engine().membersOfFiles(files),
      files
        .map(({ name }) => name)
        .join(', ')
        .slice(0, 80),
    );
  }
}

export async function restore(publication: Publication): Promise<void> {
  const plan = await (await freshLibrary()).planRestore(publication);
  showDialog({ kind: 'publish', plan, label: `back to before ${publication.label}` });
}
