import {
  createWriteStream,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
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
 */
export function openInput(path: string): InputFile | LongFile {
  const { size } = statSync(path);
  if (size > MOST_BYTES_READ_WHOLE) {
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

/**
 * A member is a file of its name, in any letter case and with any extension. Earlier folders win.
 */
export function openLibraries(folders: readonly string[] = []): Libraries {
  if (!folders.length) return NO_LIBRARIES;
  const paths = folders
    .flatMap((folder) =>
      readdirSync(folder)
        .sort()
        .map((name) => join(folder, name)),
    )
    .filter((path) => isFile(path) && memberNameOf(basename(path)));
  const byName = new Map(paths.toReversed().map((path) => [fileStem(path).toUpperCase(), path]));
  const read = new Map<string, Uint8Array>();
  return {
    fetch(name) {
      const path = byName.get(fileStem(name).toUpperCase());
      return path === undefined ? undefined : cached(read, path, () => readInput(path).bytes);
    },
    fontFiles: paths
      .filter((path) => /\.(ttf|otf|ttc)$/i.test(path))
      .map((path) => readInput(path).bytes),
  };
}

export type Content = Uint8Array | AsyncIterable<Uint8Array>;

/** Many pieces go in one write, and the next are made while it goes on. */
async function writePieces(path: string, pieces: AsyncIterable<Uint8Array>): Promise<void> {
  await pipeline(
    pieces,
    createWriteStream(path, { fd: openSync(path, 'w'), highWaterMark: 1 << 20 }),
  );
}

/** Writes files under temporary names, and gives them their own only when all are whole. */
export async function writeOutputs(
  outputs: Iterable<[string, Content]> | AsyncIterable<[string, Content]>,
): Promise<void> {
  const pending: [string, string][] = [];
  const madeFolders: string[] = [];
  try {
    for await (const [path, content] of outputs) {
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
        throw new InputError('file', 'This is a folder, where a file is needed.', { file: path });
      }
      madeFolders.push(...[mkdirSync(dirname(path), { recursive: true }) ?? []].flat());
      const temporary = `${path}.${process.pid}.${pending.length}.part`;
      pending.push([temporary, path]);
      if (content instanceof Uint8Array) writeFileSync(temporary, content);
      else await writePieces(temporary, content);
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
