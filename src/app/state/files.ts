import { InputError } from '../../core/base/diagnostics';
import { safeFileName } from '../../core/base/file-names';
import type { InputFile } from '../../core/importers/file-kinds';
import { PROJECT_EXTENSION, writeProject } from '../../core/project/file';
import { engine } from '../engine/client';
import { bytesOfBlob } from '../engine/origins';
import { useStore } from './store';

const LARGE_FILE = 1 << 23;
/** The page and the worker each hold a copy. */
const MOST_GIGABYTES = 1;

export async function readFile(file: File): Promise<InputFile> {
  if (file.size > MOST_GIGABYTES * 2 ** 30) {
    const message =
      `The designer opens files of up to ${MOST_GIGABYTES} GB. ` +
      'The command line prints line data of any size.';
    throw new InputError('too-large', message, { file: file.name });
  }
  return {
    name: file.name,
    bytes: await bytesOfBlob(file, file.size > LARGE_FILE ? engine().read(file) : undefined),
  };
}

/** No filter is set, because library members have no extension. */
export function pickFiles(multiple = true): Promise<InputFile[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple });
  return new Promise((resolve) => {
    const readChosen = (): void => resolve(Promise.all([...(input.files ?? [])].map(readFile)));
    input.onchange = readChosen;
    input.oncancel = readChosen;
    input.click();
  });
}

export function saveFile({ name, bytes }: InputFile): void {
  // With any other type a browser would give a member an extension.
  const href = URL.createObjectURL(
    new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'application/octet-stream' }),
  );
  Object.assign(document.createElement('a'), { href, download: safeFileName(name) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const saveText = (name: string, text: string): void =>
  saveFile({ name, bytes: new TextEncoder().encode(text) });

export function saveProject(project = useStore.getState().project): void {
  if (project) saveText(project.name + PROJECT_EXTENSION, writeProject(project));
}
