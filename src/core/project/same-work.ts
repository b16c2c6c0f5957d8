import { compareBytes } from '../base/bytes';
import { allEntities } from './entities';
import { writeProject } from './file';
import type { Project } from './model';
import { sampleBytes } from './samples';

/** All but the samples' content, with each id told by the order in which it first comes. */
function outlineOf(project: Project): string {
  const samples = project.samples.map((sample) => ({ ...sample, content: [] }));
  const ids = [project, ...allEntities(project), ...samples].map(({ id }) => id);
  const numbers = new Map(ids.map((id, index) => [id, String(index)]));
  const text = writeProject({ ...project, samples });
  return text.replace(/(?<=")\w+(?=["~])/g, (word) => numbers.get(word) ?? word);
}

/** Whether two projects differ in nothing but the random ids that their parts were given. */
export function isSameWork(one: Project, other: Project): boolean {
  return (
    outlineOf(one) === outlineOf(other) &&
    one.samples.every(
      ({ content }, index) =>
        !compareBytes(sampleBytes(content), sampleBytes(other.samples[index]?.content ?? [])),
    )
  );
}
