import type { Store } from '../../../core/delivery/shared-library';
import { database } from '../database';

/** Each write is one transaction. */
export const browserStore: Store = {
  async list(folder) {
    const paths = (await (await database()).getAllKeys('library')).map((path) =>
      path.split('/').reverse(),
    );
    return paths.flatMap(([name = '', within = '']) => (within === folder ? name : []));
  },
  read: async (path) => (await database()).get('library', path),
  async write(files) {
    const { store, done } = (await database()).transaction('library', 'readwrite');
    await Promise.all([
      ...files.map(([path, bytes]) =>
        bytes ? store.put(bytes.slice(), path) : store.delete(path),
      ),
      done,
    ]);
  },
};

function unlessAbsent(error: unknown): undefined {
  if (error instanceof DOMException && error.name === 'NotFoundError') return undefined;
  throw error;
}

/** The browser writes each file aside, and puts it in place when it is closed. */
export function folderStore(root: FileSystemDirectoryHandle): Store {
  const folderOf = async (name: string, create = false): Promise<FileSystemDirectoryHandle> =>
    name ? root.getDirectoryHandle(name, { create }) : root;
  async function at<T>(
    path: string,
    create: boolean,
    act: (folder: FileSystemDirectoryHandle, name: string) => Promise<T>,
  ): Promise<T> {
    const [name = '', within = ''] = path.split('/').reverse();
    return act(await folderOf(within, create), name);
  }
  async function put(
    folder: FileSystemDirectoryHandle,
    name: string,
    bytes: Uint8Array,
  ): Promise<void> {
    const stream = await (await folder.getFileHandle(name, { create: true })).createWritable();
    await stream.write(bytes.slice());
    await stream.close();
  }
  return {
    async list(within) {
      const names: string[] = [];
      for await (const { kind, name } of (await folderOf(within).catch(unlessAbsent))?.values() ??
        []) {
        if (kind === 'file') names.push(name);
      }
      return names;
    },
    read: (path) =>
      at(
        path,
        false,
        async (folder, name) =>
          new Uint8Array(await (await (await folder.getFileHandle(name)).getFile()).arrayBuffer()),
      ).catch(unlessAbsent),
    async write(files) {
      for (const [path, bytes] of files) {
        await (bytes
          ? at(path, true, (folder, name) => put(folder, name, bytes))
          : at(path, false, (folder, name) => folder.removeEntry(name)).catch(unlessAbsent));
      }
    },
  };
}
