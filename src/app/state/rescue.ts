import { keysOf, sameData } from '../../core/base/collections';
import { toProject } from '../../core/project/file';
import type { Project } from '../../core/project/model';
import { thisTab } from './local';
import type { Stored } from './storage';

// A page that is being left may not get to finish a write to its database. So what is not yet there
// is also put into the tab's own storage, which takes it at once and outlasts a reload.

const KEY = 'pelform-rescue';

interface Rescue {
  key: string;
  /** The latest revision that this tab can have written itself. */
  revision: number;
  /** The parts of the project that had changed. One that is gone is null. */
  changes: Record<string, unknown>;
}

export function keepRescue(saved: Stored, project: Project, writesUnderWay: number): void {
  // Samples can be far larger than that storage.
  const changed = keysOf({ ...saved.project, ...project }).filter(
    (name) => name !== 'samples' && project[name] !== saved.project[name],
  );
  const rescue: Rescue = {
    key: saved.key,
    revision: saved.revision + writesUnderWay,
    changes: Object.fromEntries(changed.map((name) => [name, project[name] ?? null])),
  };
  thisTab.setItem(KEY, JSON.stringify(rescue));
}

export const dropRescue = (): void => thisTab.removeItem(KEY);

/** The project with what was rescued, unless it has that or has been changed elsewhere since. */
export function withRescue({ key, revision, project }: Stored): Project | undefined {
  const rescue = JSON.parse(thisTab.getItem(KEY) ?? 'null') as Rescue | null;
  dropRescue();
  if (rescue?.key !== key || revision > rescue.revision) return undefined;
  const changes = Object.entries(rescue.changes);
  if (changes.every(([name, value]) => sameData(value, project[name as keyof Project]))) {
    return undefined;
  }
  const parts = Object.entries({ ...project, ...rescue.changes }).filter(
    ([, value]) => value !== null,
  );
  return toProject(Object.fromEntries(parts), 'The last edit before the page was left');
}
