import { InputError } from '../../core/base/diagnostics';
import type { Project, Sample } from '../../core/project/model';
import { sampleBytes } from '../../core/project/samples';
import { LARGE_SAMPLE, SlicedFile } from '../engine/sliced-file';
import type { StoredContent } from './database';

// What the page does with a sample's content, be that in memory or still in its file.

type Content = Sample['content'];

export async function readContent(
  content: Content,
  start?: number,
  end?: number,
): Promise<Uint8Array> {
  if (content instanceof SlicedFile) return content.read(start, end);
  return sampleBytes(content).subarray(start, end);
}

/** Hands the large samples of a project file over to the browser, which may keep them on disk. */
export function withSlicedSamples(project: Project): Project {
  const samples = project.samples.map((sample) => {
    const { content, name } = sample;
    if (!(content instanceof Uint8Array) || content.length <= LARGE_SAMPLE) return sample;
    return { ...sample, content: new SlicedFile(new Blob([content as BlobPart]), name) };
  });
  return { ...project, samples };
}

async function copyOf(file: SlicedFile): Promise<Blob> {
  const { quota = Infinity, usage = 0 } = (await navigator.storage?.estimate()) ?? {};
  const hasRoom = file.length < quota - usage;
  const copy = hasRoom && (await new Response(file.blob.stream()).blob().catch(() => undefined));
  if (copy && copy.size === file.length) return copy;
  // This throws if it is the file that is at fault.
  await file.read(0, 1);
  const message =
    `This browser has no room for a copy of ${file.name}. ` +
    'Leave the file as it is while you work, and load it again next time.';
  throw new InputError('too-large', message);
}

/** Given the user's file itself, a store may keep only its path, so that is copied first. */
export async function toStored(content: Content): Promise<StoredContent> {
  if (Array.isArray(content)) return content;
  if (!(content instanceof SlicedFile)) return new Blob([sampleBytes(content) as BlobPart]);
  if (content.blob instanceof File) content.blob = await copyOf(content);
  return content.blob;
}

/** Rejects if the browser has lost the bytes. */
export async function fromStored(stored: StoredContent, name: string): Promise<Content> {
  if (Array.isArray(stored)) return stored;
  const file = new SlicedFile(stored, name);
  if (file.length <= LARGE_SAMPLE) return file.read();
  await file.read(file.length - 1);
  return file;
}
