import { compareBytes } from '../base/bytes';
import { allEntities } from './entities';
import { writeProject } from './file';
import type { Project, Sample } from './model';
import { sampleSource } from './samples';

type Read = (content: Sample['content'], start: number, end: number) => Promise<Uint8Array>;

const SLICE_SIZE = 1 << 23;
const readAtOnce: Read = (content, start, end) =>
  Promise.resolve(sampleSource(content).subarray(start, end));

/** All but the samples' content, with each id told by the order in which it first comes. */
function outlineOf(project: Project): string {
  const samples = project.samples.map((sample) => ({ ...sample, content: [] }));
  const ids = [project, ...allEntities(project), ...samples].map(({ id }) => id);
  const numbers = new Map(ids.map((id, index) => [id, String(index)]));
  const text = writeProject({ ...project, samples });
  return text.replace(/(?<=")\w+(?=["~])/g, (word) => numbers.get(word) ?? word);
}

/** Whether two projects differ in nothing but the random ids that their parts were given. */
export async function isSameWork(
  one: Project,
  other: Project,
  read = readAtOnce,
): Promise<boolean> {
  if (outlineOf(one) !== outlineOf(other)) return false;
  for (const [index, { content }] of one.samples.entries()) {
    for (let start = 0; ; start += SLICE_SIZE) {
      const own = await read(content, start, start + SLICE_SIZE);
      const others = await read(other.samples[index]?.content ?? [], start, start + SLICE_SIZE);
      if (compareBytes(own, others)) return false;
      if (!own.length) break;
    }
  }
  return true;
}
