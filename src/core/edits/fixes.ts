import type { Fix } from '../base/diagnostics';
import { locate } from '../project/entities';
import type { Project } from '../project/model';
import { rename } from './references';
import { remove } from './structure';

export function applyFix(project: Project, { changes }: Fix): void {
  for (const change of changes) {
    if ('remove' in change) {
      remove(project, [change.remove]);
    } else if ('rename' in change) {
      rename(project, change.rename, change.to);
    } else {
      type Holder = Record<string | number, unknown> | undefined;
      const part = change.id === undefined ? project : locate(project, change.id)?.entity;
      const holder = change.path
        .slice(0, -1)
        .reduce((outer, key) => outer?.[key] as Holder, part as Holder);
      if (holder) holder[change.path.at(-1) ?? ''] = change.value;
    }
  }
}
