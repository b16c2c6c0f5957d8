import { current, isDraft, produce, type Draft } from 'immer';
import { InputError } from '../../core/base/diagnostics';
import { locateAll } from '../../core/edits/structure';
import type { Entity, Project } from '../../core/project/model';
import { project as projectSchema } from '../../core/project/schema/project';
import { reportFailure } from './notices';
import { useStore } from './store';

/** It changes the project in place. */
export type Recipe = (project: Project) => unknown;

const MOST_STEPS = 500;
const JOINING_MS = 1000;

/** The project as it was before the gesture that is going on. */
let base: Project | undefined;
let last: { key?: string; time: number } = { time: 0 };

export const plain = <T>(value: T): T => (isDraft(value) ? current(value as Draft<T>) : value);

/** A project that the schema refuses could not be opened again, so no edit may make one. */
function check(project: Project): void {
  const [fault] =
    projectSchema.safeParse({
      ...project,
      members: [],
      samples: [],
      versions: [],
      editor: { ...project.editor, tracing: undefined },
    }).error?.issues ?? [];
  if (fault) {
    throw new InputError(
      'out-of-range',
      `That value cannot be used for "${String(fault.path.at(-1))}": ${fault.message}.`,
    );
  }
}

/**
 * Shows a change without recording it. Each try starts again from the project as it was before the
 * first.
 */
export function tryEdit(recipe: Recipe): void {
  base ??= useStore.getState().project;
  if (base) {
    useStore.setState({
      project: produce(base, (draft) => {
        recipe(draft);
      }),
    });
  }
}

/** Like `tryEdit`, but it goes on from the last try. */
export function tryMore(recipe: Recipe): void {
  const { project } = useStore.getState();
  base ??= project;
  if (!project) return;
  useStore.setState({
    project: produce(project, (draft) => {
      recipe(draft);
    }),
  });
}

export function abandon(): void {
  if (base) useStore.setState({ project: base });
  base = undefined;
}

/** Records what was tried. Changes with one key in quick succession are undone together. */
export function settle(key?: string): boolean {
  const { project, past } = useStore.getState();
  if (!base || !project || project === base) {
    base = undefined;
    return true;
  }
  try {
    check(project);
  } catch (error) {
    abandon();
    reportFailure(error);
    return false;
  }
  const joins = key !== undefined && key === last.key && Date.now() - last.time < JOINING_MS;
  useStore.setState({ past: joins ? past : [...past.slice(1 - MOST_STEPS), base], future: [] });
  base = undefined;
  last = { key, time: Date.now() };
  return true;
}

/** One step of the history. Gives whether it was taken; if not, the user has been told why. */
export function edit(recipe: Recipe, key?: string): boolean {
  settle();
  try {
    tryEdit(recipe);
  } catch (error) {
    abandon();
    reportFailure(error);
    return false;
  }
  return settle(key);
}

/** Several edits as one step of the history. */
export function together(edits: () => void): void {
  const { past, project } = useStore.getState();
  edits();
  if (project && project !== useStore.getState().project) {
    useStore.setState({ past: [...past, project] });
  }
}

export function replaceEach<T extends Entity>(
  project: Project,
  ids: readonly string[],
  change: (old: T) => T,
): void {
  for (const { entity, siblings } of locateAll(project, ids)) {
    siblings[siblings.indexOf(entity)] = change(plain(entity) as unknown as T);
  }
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  settle();
  const state = useStore.getState();
  const project = state[from].at(-1);
  if (!project || !state.project) return;
  last = { time: 0 };
  const selection = locateAll(project, state.selection).map(({ entity }) => entity.id);
  useStore.setState({
    project,
    selection,
    typing: undefined,
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], state.project],
  });
}

export const undo = (): void => travel('past', 'future');
export const redo = (): void => travel('future', 'past');
