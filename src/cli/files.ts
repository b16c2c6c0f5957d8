import { openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { filesOfTransmit } from '../core/afp/transmit/host-files';
import type { ByteSource } from '../core/base/bytes';
import { cached } from '../core/base/collections';
import { InputError } from '../core/base/diagnostics';
import { memberNameOf } from '../core/delivery/shared-library';
import { fileKind, fileStem, type InputFile } from '../core/importers/file-kinds';
import { NO_LIBRARIES, type Libraries } from '../core/pipeline/libraries';
import type { LongFile } from '../index';

export const isFile = (path: string): boolean =>
  statSync(path, { throwIfNoEntry: false })?.isFile() === true;

export function readInput(path: string): InputFile {
  if (statSync(path).isDirectory()) {
    throw new InputError('file', 'This is a folder, where a file is needed.', { file: path });
  }
  const { buffer, byteOffset, length } = readFileSync(path);
  return { name: path, bytes: new Uint8Array(buffer, byteOffset, length) };
}

const MOST_BYTES_READ_WHOLE = 1 << 24;

/**
 * For a long print file, only its start is read here; the rest comes from `source` as it is needed.
 * One that is stated to be something else is read whole, because only data is read from `source`.
 */
export function openInput(path: string, stated: InputFile['kind'] = 'data'): InputFile | LongFile {
  const { size } = statSync(path);
  if (size > MOST_BYTES_READ_WHOLE && stated === 'data') {
    const handle = openSync(path, 'r');
    const scratch = new Uint8Array(1 << 20);
    const subarray: ByteSource['subarray'] = (start, end, fleeting) => {
      const bytes =
        fleeting && end - start <= scratch.length ? scratch : new Uint8Array(end - start);
      return bytes.subarray(0, readSync(handle, bytes, 0, end - start, start));
    };
    const head = { name: path, bytes: subarray(0, 1 << 20) };
    if (fileKind(head) === 'data') return { ...head, source: { length: size, subarray } };
  }
  return readInput(path);
}

/** A member's name, and how to get its bytes. */
type Entry = [name: string, read: () => Uint8Array];

function entriesOfFile(path: string): Entry[] {
  if (!/\.xmit?$/i.test(path)) return [[basename(path), () => readInput(path).bytes]];
  return entriesOfArchive(path);
}

function entriesOfArchive(path: string): Entry[] {
  return filesOfTransmit(readInput(path)).map(({ name, bytes }) => [name, () => bytes]);
}

function entriesOfLibrary(path: string): Entry[] {
  if (isFile(path)) return entriesOfArchive(path);
  return readdirSync(path)
    .sort()
    .map((name) => join(path, name))
    .filter((file) => isFile(file) && memberNameOf(basename(file)))
    .flatMap(entriesOfFile);
}

/**
 * A library is a folder or a TRANSMIT file. In a folder, a member is a file of its name, in any
 * letter case and with any extension. Earlier libraries win.
 */
export function openLibraries(paths: readonly string[] = []): Libraries {
  if (!paths.length) return NO_LIBRARIES;
  const entries = paths.flatMap(entriesOfLibrary);
  const byName = new Map(
    entries.toReversed().map(([name, read]) => [fileStem(name).toUpperCase(), read]),
  );
  const known = new Map<() => Uint8Array, Uint8Array>();
  return {
    fetch(name) {
      const read = byName.get(fileStem(name).toUpperCase());
      return read && cached(known, read, read);
    },
    fontFiles: entries.filter(([name]) => /\.(ttf|otf|ttc)$/i.test(name)).map(([, read]) => read()),
  };
}
