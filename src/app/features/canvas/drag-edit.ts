import { useMemo } from 'react';
import { create } from 'zustand';
import { sameData } from '../../../core/base/collections';
import { ORIGIN, type Point } from '../../../core/base/geometry';
import type { Drawing } from '../../../core/print/display-list';
import type { Project } from '../../../core/project/model';
import { movedSince } from '../../../core/scene/changed-items';
import { abandon, settle, tryEdit, type Recipe } from '../../state/history';
import { useResults } from '../../state/results';
import { useStore } from '../../state/store';
import { sceneTargets } from '../../state/surfaces';

// A drag edits the project as the pointer moves. On a crowded sheet that would take longer than a
// frame, so there the edit is tried only at the start, and whenever the pointer rests. What a try
// has moved is lifted off the drawing, and follows the pointer until the next.

const MOST_TARGETS_LIVE = 600;
const REST_MS = 150;

export interface DragEdit {
  /** `by` is given where the edit only moves things, that far in the view. */
  show(recipe: Recipe, by?: Point): void;
  settle(): void;
}

interface Lift {
  /** As it was before the drag. */
  before?: Drawing;
  /** How far things had moved in each project that was tried. */
  tries: WeakMap<Project, Point>;
  /** How far they have moved now. */
  by: Point;
}

export const useLift = create<Lift>(() => ({ tries: new WeakMap(), by: ORIGIN }));

let resting: number | undefined;

export function abandonDrag(): void {
  clearTimeout(resting);
  abandon();
}

function crowdedEdit(): DragEdit {
  const before = useResults.getState().scene?.drawing;
  const tries: Lift['tries'] = new WeakMap();
  let last: Recipe | undefined;
  let hasTried = false;

  function attempt(recipe: Recipe, by: Point | undefined): void {
    // A move that has snapped back shows nothing of what will move.
    hasTried = !sameData(by, ORIGIN);
    tryEdit(recipe);
    const { project } = useStore.getState();
    if (project && by) tries.set(project, by);
  }

  return {
    show(recipe, by) {
      last = recipe;
      clearTimeout(resting);
      if (by) useLift.setState({ before, tries, by });
      if (hasTried) resting = window.setTimeout(() => attempt(recipe, by), REST_MS);
      else attempt(recipe, by);
    },
    settle() {
      clearTimeout(resting);
      if (last) tryEdit(last);
      settle();
    },
  };
}

export function dragEdit(): DragEdit {
  return sceneTargets().length > MOST_TARGETS_LIVE ? crowdedEdit() : { show: tryEdit, settle };
}

/** `moved` has moved by `at` already. */
export interface Lifted {
  still: Drawing;
  moved: Drawing;
  at: Point;
}

/** The two parts of the drawing in view, if that is of a move that was tried. */
export function useLifted(drawing: Drawing | undefined): Lifted | undefined {
  const before = useLift((state) => state.before);
  const tries = useLift((state) => state.tries);
  const at = useResults(({ shown, scene }) =>
    shown && scene?.drawing === drawing ? tries.get(shown) : undefined,
  );
  return useMemo(
    () => before && drawing && at && { ...movedSince(before, drawing), at },
    [before, drawing, at],
  );
}
