import { toBase64 } from '../base/bytes';
import { InputError } from '../base/diagnostics';
import { allEntities } from './entities';
import { checkedJson, parseJson, type JsonKind } from './json';
import { asVersion2, upgradeFromVersion1 } from './migrations';
import type { Project, Sample } from './model';
import { sampleBytes } from './samples';
import { FORMAT_VERSION, project as projectSchema } from './schema/project';

export const PROJECT_EXTENSION = '.pelform';
/** In base 64, any more would near the longest string that JavaScript has. */
const MOST_SAVED_BYTES = 256 << 20;

export function checkSavedSize({ name, content }: Sample): void {
  if (content.length <= MOST_SAVED_BYTES) return;
  const message =
    `The sample ${name} is larger than the ${MOST_SAVED_BYTES >> 20} MB that a ` +
    'project file holds. Remove it, or load a part of it.';
  throw new InputError('too-large', message);
}

/**
 * The schema puts the keys in its own order, so the text does not depend on how the project was
 * edited.
 */
export function writeProject(project: Project): string {
  const checked = projectSchema.safeParse(project);
  const { samples, ...rest } = checked.success ? checked.data : project;
  const stored = samples.map(({ content, ...sample }) => {
    checkSavedSize({ ...sample, content });
    return {
      ...sample,
      content: Array.isArray(content) ? content : toBase64(sampleBytes(content)),
    };
  });
  return `${JSON.stringify({ ...rest, samples: stored }, null, 2)}\n`;
}

const PROJECT_FILE: JsonKind<Project> = {
  format: 'pelform',
  version: FORMAT_VERSION,
  noun: 'project',
  code: 'project',
  schema: projectSchema,
};

function withUniqueIds(project: Project, file: string): Project {
  const ids = new Set<string>();
  for (const { id } of allEntities(project)) {
    if (ids.has(id)) {
      throw new InputError('damaged-project', `Two parts of the project have the id "${id}".`, {
        file,
      });
    }
    ids.add(id);
  }
  return project;
}

/**
 * Checks a project that a file or the browser has stored, and brings one of an older version up to
 * date.
 */
export function toProject(data: unknown, file: string): Project {
  const older = asVersion2(data);
  const project = checkedJson(older ?? data, file, PROJECT_FILE);
  if (older) upgradeFromVersion1(project);
  return withUniqueIds(project, file);
}

export const readProject = (bytes: Uint8Array, file: string): Project =>
  toProject(parseJson(bytes, file, PROJECT_FILE), file);
