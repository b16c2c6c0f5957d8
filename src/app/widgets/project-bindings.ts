import { shareCondition } from '../../core/edits/structure';
import type { Entity, Project } from '../../core/project/model';
import { edit, plain, replaceEach } from '../state/history';
import { useStore } from '../state/store';
import { binding, type Binding } from '../ui/binding';

/** Typing and stepping in one control is undone at once. */
function joinKey(): string | undefined {
  const control = document.activeElement;
  return control?.matches('textarea, input[type=text], input[type=color]') ? control.id : undefined;
}

export function bindEntities<T extends Entity>(entities: readonly [T, ...T[]]): Binding<T> {
  const ids = entities.map(({ id }) => id);
  return binding(
    entities[0],
    (change) =>
      edit((project) => {
        replaceEach(project, ids, change);
        if ('tests' in entities[0]) for (const id of ids) shareCondition(project, id);
      }, joinKey()),
    entities.slice(1),
  );
}

export function bindProject(project: Project): Binding<Project> {
  return binding(project, (change) =>
    edit((draft) => Object.assign(draft, change(plain(draft))), joinKey()),
  );
}

/** One part of the project, for a panel that need not be drawn again when another changes. */
export function useProjectPart<Key extends keyof Project>(key: Key): Binding<Project[Key]> {
  const value = useStore((state) => state.project?.[key]) as Project[Key];
  return binding(value, (change) =>
    edit((project) => {
      project[key] = change(plain(project[key]));
    }, joinKey()),
  );
}
