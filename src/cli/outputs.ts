import {
  chmodSync,
  chownSync,
  closeSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../core/base/diagnostics';
import type { InputFile } from '../core/importers/file-kinds';

export type Content = Uint8Array | AsyncIterable<Uint8Array>;

async function writeContent(fd: number, content: Content): Promise<void> {
  try {
    // The pieces are large, and handing each to another thread takes longer than writing it.
    for await (const piece of content instanceof Uint8Array ? [content] : content) {
      writeFileSync(fd, piece);
    }
  } finally {
    closeSync(fd);
  }
}

/** Where a symbolic link leads, even to a file that is not there yet. */
function targetOf(path: string): string {
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? targetOf(resolve(realpathSync(dirname(path)), readlinkSync(path))) : path;
}

/** A file that replaces another is open to the same people. */
function takePermissions(path: string, { mode, uid, gid }: Stats): void {
  try {
    chownSync(path, uid, gid);
    chmodSync(path, mode);
  } catch {
    // It is now in another group, which gets nothing.
    chmodSync(path, statSync(path).gid === gid ? mode : mode & ~0o070);
  }
}

/**
 * Writes files under temporary names, and gives them their own only when all are whole. A symbolic
 * link is written through. A device or a pipe cannot be replaced, and is written to at once.
 */
export async function writeOutputs(
  outputs: Iterable<[string, Content]> | AsyncIterable<[string, Content]>,
): Promise<void> {
  const pending: [string, string][] = [];
  const madeFolders: string[] = [];
  try {
    for await (const [given, content] of outputs) {
      const old = statSync(given, { throwIfNoEntry: false });
      if (old?.isDirectory()) {
        throw new InputError('file', 'This is a folder, where a file is needed.', { file: given });
      }
      if (old && !old.isFile()) {
        await writeContent(openSync(given, 'w'), content);
        continue;
      }
      const path = targetOf(given);
      madeFolders.push(...[mkdirSync(dirname(path), { recursive: true }) ?? []].flat());
      const temporary = `${path}.${process.pid}.${pending.length}.part`;
      const fd = openSync(temporary, 'wx', old ? 0o600 : 0o666);
      pending.push([temporary, path]);
      await writeContent(fd, content);
      if (old) takePermissions(temporary, old);
    }
    for (const [temporary, path] of pending) renameSync(temporary, path);
  } catch (error) {
    for (const [temporary] of pending) rmSync(temporary, { force: true });
    for (const folder of madeFolders) rmSync(folder, { recursive: true, force: true });
    throw error;
  }
}

export function writeInto(folder: string, files: readonly InputFile[]): Promise<void> {
  return writeOutputs(files.map(({ name, bytes }) => [join(folder, name), bytes]));
}
