import { openDB, type DBSchema, type IDBPDatabase } from 'idb';

export interface RecentWork {
  key: string;
  id?: string;
  name: string;
  title: string;
  savedAt: number;
  /** Counts the saves, so that a tab can tell that another has written. */
  revision: number;
  /** It could not be opened, and is kept as it was found. */
  isDamaged?: boolean;
}

export type StoredContent = string[] | Blob;

interface Stores extends DBSchema {
  recent: { key: string; value: RecentWork };
  /** Without their samples' content, so that an edit does not write a print file again. */
  projects: { key: string; value: unknown };
  /** An earlier state of each project. */
  backups: { key: string; value: unknown };
  contents: { key: [project: string, sample: string]; value: StoredContent };
  /** The browser's own resource library, by path. */
  library: { key: string; value: Uint8Array };
  folders: { key: 'library'; value: FileSystemDirectoryHandle };
}

let opened: Promise<IDBPDatabase<Stores>> | undefined;

/** Opens it again after a failure, in case the cause has gone. */
export async function database(): Promise<IDBPDatabase<Stores>> {
  const forget = (): undefined => {
    opened = undefined;
    return opened;
  };
  opened ??= openDB<Stores>('pelform', 1, {
    upgrade(fresh) {
      for (const name of [
        'recent',
        'projects',
        'backups',
        'contents',
        'library',
        'folders',
      ] as const) {
        fresh.createObjectStore(name);
      }
    },
    terminated: forget,
  });
  opened.catch(forget);
  return opened;
}
