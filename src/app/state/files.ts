import { InputError } from '../../core/base/diagnostics';
import { safeFileName } from '../../core/base/file-names';
import type { InputFile } from '../../core/importers/file-kinds';
import { checkSavedSize, PROJECT_EXTENSION, writeProject } from '../../core/project/file';
import type { Sample } from '../../core/project/model';
import { SlicedFile } from '../engine/sliced-file';
import { useStore } from './store';

/** The page and the worker each hold a copy. */
const MOST_GIGABYTES = 1;

export async function readFile(file: File): Promise<InputFile> {
  if (file.size > MOST_GIGABYTES * 2 ** 30) {
    const message = `But for line data, the designer opens files of up to ${MOST_GIGABYTES} GB.`;
    throw new InputError('too-large', message, { file: file.name });
  }
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** No filter is set, because library members have no extension. */
export function chooseFiles(multiple = true): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple });
  return new Promise((resolve) => {
    const giveChosen = (): void => resolve([...(input.files ?? [])]);
    input.onchange = giveChosen;
    input.oncancel = giveChosen;
    input.click();
  });
}

/** Reads them whole, so it is not for what may be a print file. */
export async function pickFiles(multiple = true): Promise<InputFile[]> {
  return Promise.all((await chooseFiles(multiple)).map(readFile));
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

async function inMemory(sample: Sample): Promise<Sample> {
  checkSavedSize(sample);
  const { content } = sample;
  return content instanceof SlicedFile ? { ...sample, content: await content.read() } : sample;
}

export async function saveProject(project = useStore.getState().project): Promise<void> {
  if (!project) return;
  const samples = await Promise.all(project.samples.map(inMemory));
  saveText(project.name + PROJECT_EXTENSION, writeProject({ ...project, samples }));
}
