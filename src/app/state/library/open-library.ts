import { compareBytes } from '../../../core/base/bytes';
import { SharedLibrary, type Step } from '../../../core/delivery/shared-library';
import { database } from '../database';
import { notify } from '../notices';
import { useLibrary } from './library-state';
import { browserStore, folderStore } from './stores';

/** What Chromium adds to the standard. */
interface Folder extends FileSystemDirectoryHandle {
  queryPermission(options: { mode: 'readwrite' }): Promise<PermissionState>;
  requestPermission(options: { mode: 'readwrite' }): Promise<PermissionState>;
}
const picker = window as { showDirectoryPicker?: (options: object) => Promise<Folder> };
const WRITING = { mode: 'readwrite' } as const;

export const canOpenFolders = (): boolean => picker.showDirectoryPicker !== undefined;

/** Reads the library afresh: the folder that was chosen last, or else the browser's own. */
export async function readLibrary(): Promise<void> {
  const folder = (await (await database()).get('folders', 'library')) as Folder | undefined;
  if (folder && (await folder.queryPermission(WRITING)) !== 'granted') {
    useLibrary.setState({
      folder,
      needsPermission: true,
      sharedLibrary: undefined,
      members: [],
      history: [],
    });
    return;
  }
  useLibrary.setState({ folder });
  const sharedLibrary = new SharedLibrary(folder ? folderStore(folder) : browserStore);
  for (const { label } of await sharedLibrary.recover(new Date())) {
    notify('error', `Publishing ${label} was cut off, and has been taken back.`);
  }
  const members = await sharedLibrary.members();
  const history = await sharedLibrary.history();
  // New members start preflight again, so those that are the same are kept.
  const old = useLibrary.getState().members;
  const isSame =
    members.length === old.length &&
    old.every(
      ({ name, bytes }, at) =>
        members[at]?.name === name && !compareBytes(members[at].bytes, bytes),
    );
  useLibrary.setState({
    folder,
    sharedLibrary,
    needsPermission: false,
    history,
    members: isSame ? old : members,
  });
}

export async function chooseFolder(): Promise<void> {
  const folder = await picker.showDirectoryPicker?.({ id: 'library', ...WRITING });
  if (folder) await (await database()).put('folders', folder, 'library');
  await readLibrary();
}

export async function chooseBrowser(): Promise<void> {
  await (await database()).delete('folders', 'library');
  await readLibrary();
}

export async function allowFolder(): Promise<void> {
  await (useLibrary.getState().folder as Folder | undefined)?.requestPermission(WRITING);
  await readLibrary();
}

export async function publish(plan: readonly Step[], label: string): Promise<void> {
  try {
    await useLibrary.getState().sharedLibrary?.publish(plan, label, new Date());
  } finally {
    await readLibrary();
  }
}
