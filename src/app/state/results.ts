import { create } from 'zustand';
import { keysOf, sameData } from '../../core/base/collections';
import type { Diagnostic } from '../../core/base/diagnostics';
import { isError } from '../../core/base/diagnostics';
import type { Project } from '../../core/project/model';
import type { Scene } from '../../core/scene/scene';
import { connectEngine, engine } from '../engine/client';
import type { Summary } from '../engine/engine';
import { useLibrary } from './library/library-state';
import { reportFailure } from './notices';
import { forgetPreparedSide, prepareFollowingSide, takePreparedSide } from './prepared-side';
import { useShop } from './shop';
import { updatePanels, useStore, type State } from './store';

interface Results {
  scene?: Scene;
  /** The scene once it is on the screen, for what the sheet should not have to wait for. */
  drawn?: Scene;
  summary?: Summary;
  problems: Diagnostic[];
  /** How many pages preflight has looked at, for as long as it has not finished. */
  checked?: number;
  /** The project that the scene was made from. */
  shown?: Project;
  /** The scene lags behind the project. */
  isBusy: boolean;
  /** The side that has been asked for, until the scene shows it. */
  turningTo?: number;
}

export const useResults = create<Results>(() => ({ isBusy: false, problems: [] }));

/** Checking waits for a pause in editing and paging. */
const QUIET_MS = 120;
/** While long work goes on, the screen is told of it this often. */
const TELLING_MS = 250;

let changedAt = 0;

/**
 * Runs work again for as long as it is asked for, one run at a time. `isStale` tells a run that
 * another is waiting.
 */
function oneAtATime(work: (isStale: () => boolean) => Promise<void>): () => void {
  let isWanted = false;
  let isRunning = false;
  async function run(): Promise<void> {
    for (isRunning = true; isWanted;) {
      isWanted = false;
      await work(() => isWanted).catch((error: unknown) => {
        useResults.setState({ isBusy: false, turningTo: undefined });
        reportFailure(error);
      });
    }
    isRunning = false;
  }
  return () => {
    isWanted = true;
    if (!isRunning) void run();
  };
}

const moment = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 10));

/** Until the frame that is due is on the screen. A tab that is out of sight draws none. */
function afterFrame(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => requestAnimationFrame(() => resolve()));
    setTimeout(resolve, QUIET_MS);
  });
}

function catchUp(): void {
  updatePanels();
  useResults.setState(({ scene }) => ({ drawn: scene }));
  if (!useResults.getState().isBusy) prepareFollowingSide();
}

const showScene = oneAtATime(async (isStale) => {
  const { project, position, focus } = useStore.getState();
  const making = project && engine().scene({ position, focus });
  const scene = await making?.finally(() => {
    void afterFrame().then(catchUp);
  });
  if (useStore.getState().project?.id === project?.id) {
    const turningTo = isStale() ? useResults.getState().turningTo : undefined;
    useResults.setState({ scene, shown: project, isBusy: isStale(), turningTo });
  }
});

/** Tells the screen of results at their end, and now and then before. */
type Tell = (isDone: boolean, results: Partial<Results>) => void;

/** Gives whether all pages have been counted. */
async function countMore(tell: Tell): Promise<boolean> {
  const summary = await engine().summary();
  const old = useResults.getState().summary;
  tell(summary.isComplete, { summary: sameData(old, summary) ? old : summary });
  return summary.isComplete;
}

function isPreflightAwaited(): boolean {
  const kind = useStore.getState().dialog?.kind;
  return kind === 'export' || kind === 'library';
}

/** Gives whether preflight has finished. */
async function checkMore(tell: Tell): Promise<boolean> {
  const { problems, checked } = await engine().check(isPreflightAwaited());
  // The last findings stay up until there are as good ones, so that the list does not flicker.
  const isEarly = checked !== undefined && performance.now() - changedAt < 4 * TELLING_MS;
  const isSame = sameData(problems, useResults.getState().problems);
  tell(checked === undefined, isEarly || isSame ? { checked } : { problems, checked });
  return checked === undefined;
}

/**
 * Counts the pages and then does preflight, a moment at a time, so that the page in view never
 * waits for them. Preflight goes first while the user waits to deliver.
 */
const countAndCheck = oneAtATime(async (isStale) => {
  while (useResults.getState().isBusy && !isStale()) await moment();
  if (!isStale()) await afterFrame();
  let toldAt = 0;
  const tell: Tell = (isDone, results) => {
    if (isStale() || (!isDone && performance.now() - toldAt < TELLING_MS)) return;
    toldAt = performance.now();
    useResults.setState(results);
  };
  let isCounted = false;
  let isCheckedEarly = false;
  while (!isCounted && !isStale()) {
    isCounted = await countMore(tell);
    while (!isCounted && !isCheckedEarly && isPreflightAwaited() && !isStale()) {
      isCheckedEarly = await checkMore(tell);
    }
  }
  while (!isStale() && performance.now() - changedAt < QUIET_MS) await moment();
  // Counting may have read further than preflight did, so this is asked again in any case.
  let isChecked = false;
  while (!isChecked && !isStale()) isChecked = await checkMore(tell);
});

function askAgain(isEdit: boolean): void {
  changedAt = performance.now();
  useResults.setState({ isBusy: true, ...(isEdit ? { checked: 0 } : {}) });
  showScene();
  countAndCheck();
}

function refresh(isEdit: boolean): void {
  forgetPreparedSide();
  askAgain(isEdit);
}

function turn(from: number, to: number): void {
  const scene = takePreparedSide(from, to);
  // A scene that is still on its way would take this one's place.
  if (!scene || useResults.getState().isBusy) {
    askAgain(false);
    return;
  }
  changedAt = performance.now();
  useResults.setState({ scene, turningTo: undefined });
  void afterFrame().then(catchUp);
  countAndCheck();
}

/** Whether only the design has changed, and that by the mouse or the keys on the sheet. */
function isEditOnSheet(state: State, old: State): boolean {
  const changed = keysOf(state).filter((key) => state[key] !== old[key]);
  return (
    document.activeElement?.id === 'sheet' &&
    state.project?.editor === old.project?.editor &&
    changed.every((key) => key === 'project' || key === 'past' || key === 'future')
  );
}

/** Has the worker follow the open project, the library and the shop's settings. */
export function followStore(): void {
  connectEngine({
    inputs: () => ({
      project: useStore.getState().project,
      members: useLibrary.getState().members,
      shop: useShop.getState(),
    }),
    onFailure: reportFailure,
  });
  window.addEventListener('focusout', updatePanels);
  useStore.subscribe((state, old) => {
    // Dropping a drag changes only the history. If its scene is drawn already, none will follow.
    const isSceneComing = state.project !== old.project || useResults.getState().isBusy;
    if (!isSceneComing || !isEditOnSheet(state, old)) updatePanels();
    if (state.opening !== old.opening) {
      useResults.setState({ scene: undefined, drawn: undefined, summary: undefined, problems: [] });
    }
    if (state.position !== old.position) useResults.setState({ turningTo: state.position });
    if (state.project !== old.project) refresh(true);
    else if (state.position !== old.position && !state.focus) turn(old.position, state.position);
    else if (state.position !== old.position || state.focus !== old.focus) refresh(false);
  });
  function refreshOpenProject(): void {
    if (useStore.getState().project) refresh(true);
  }
  useLibrary.subscribe((state, old) => state.members !== old.members && refreshOpenProject());
  useShop.subscribe(refreshOpenProject);
}

/** As with an export, preflight must have finished and found no error. */
export function useMayDeliver(): boolean {
  return useResults(({ checked, problems }) => checked === undefined && !problems.some(isError));
}
