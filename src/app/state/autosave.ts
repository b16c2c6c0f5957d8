import { create } from 'zustand';
import type { Project } from '../../core/project/model';
import type { RecentWork } from './database';
import { saveProject } from './files';
import { everyTab, thisTab } from './local';
import { describeFailure, notify, reportFailure } from './notices';
import { dropRescue, keepRescue, withRescue } from './rescue';
import { load, store, storedWork, type Stored } from './storage';
import { openProject, useStore } from './store';
import { confirmAll } from './unconfirmed';

const OPEN_KEY = 'pelform-open';
const QUIET_MS = 250;

export const useSaving = create<{ status: 'saved' | 'saving' | 'failed' }>(() => ({
  status: 'saved',
}));

const otherTabs = new BroadcastChannel('pelform-saves');
let saved: Stored | undefined;
let waiting: { key: string; project: Project } | undefined;
let writing = Promise.resolve();
let timer: number | undefined;
let writesUnderWay = 0;
/** Where work went that could not go under its own key. */
const movedKeys = new Map<string, string>();

async function save(wanted: string, project: Project): Promise<void> {
  const key = movedKeys.get(wanted) ?? wanted;
  if (!saved) void navigator.storage?.persist();
  saved = await store(key, project, saved?.key === key ? saved : undefined);
  otherTabs.postMessage(saved.key);
  if (saved.key === key) return;
  movedKeys.set(key, saved.key);
  if (useStore.getState().storageKey === key) useStore.setState({ storageKey: saved.key });
  notify('info', `${project.name} was changed in another tab at the same time.`, [
    'This tab goes on with a copy of its own. Both are under recent work.',
  ]);
}

function flush(): void {
  const next = waiting;
  clearTimeout(timer);
  waiting = undefined;
  timer = undefined;
  if (!next) return;
  writesUnderWay++;
  writing = writing
    .then(() => save(next.key, next.project))
    .finally(() => {
      writesUnderWay--;
    })
    .then(
      () => {
        if (waiting || writesUnderWay) return;
        dropRescue();
        useSaving.setState({ status: 'saved' });
      },
      (error: unknown) => {
        useSaving.setState({ status: 'failed' });
        const download = {
          label: 'Download the project',
          run: () =>
            saveProject(useStore.getState().storageKey === next.key ? undefined : next.project),
        };
        notify(
          'error',
          'This browser cannot keep your work: its storage is full or forbidden.',
          [describeFailure(error)],
          download,
        );
      },
    );
}

export function savedSoFar(): Promise<void> {
  flush();
  return writing;
}

export async function openStored(key: string): Promise<void> {
  await writing;
  const { troubles, ...stored } = await load(key);
  movedKeys.delete(key);
  saved = stored;
  openProject(stored.project, key);
  if (troubles.length) {
    notify('error', `${stored.project.name} was not as it had been left.`, troubles);
  }
}

/**
 * A tab with nothing of its own to save keeps up with the others. The state that it had can be got
 * back with Undo.
 */
async function follow(key: string): Promise<void> {
  const isIdle = (): boolean => saved?.key === key && useStore.getState().project === saved.project;
  const stored = isIdle() ? await load(key) : undefined;
  if (!stored || !saved || !isIdle() || stored.revision <= saved.revision) return;
  const past = [...useStore.getState().past, saved.project];
  saved = stored;
  useStore.setState({ project: stored.project, past, future: [] });
}

export const recentWork = (): Promise<RecentWork[]> => writing.then(storedWork).catch(() => []);

function leave(): void {
  confirmAll();
  flush();
  const { project, storageKey } = useStore.getState();
  if (project && saved && saved.key === storageKey && project !== saved.project) {
    keepRescue(saved, project, writesUnderWay);
  }
}

/** Keeps every change, and opens the project that was open last. */
export async function resumeWork(): Promise<void> {
  useStore.subscribe(({ project, storageKey: key }, old) => {
    if (key !== old.storageKey) {
      flush();
      for (const storage of [thisTab, everyTab]) storage.setItem(OPEN_KEY, key ?? '');
    }
    // Coming back to what is stored, as by Undo, needs no save unless one is already on its way.
    const isStored =
      project === saved?.project &&
      (key !== old.storageKey || useSaving.getState().status === 'saved');
    if (!key || !project || project === old.project || isStored) return;
    waiting = { key, project };
    if (useSaving.getState().status === 'saved') useSaving.setState({ status: 'saving' });
    timer ??= window.setTimeout(flush, QUIET_MS);
  });
  otherTabs.onmessage = ({ data }: MessageEvent<string>) => {
    writing = writing.then(() => follow(data)).catch(reportFailure);
  };
  document.addEventListener('visibilitychange', flush);
  window.addEventListener('pagehide', leave);
  window.addEventListener('beforeunload', (event) => {
    leave();
    if (useSaving.getState().status !== 'saved') event.preventDefault();
  });
  const key = thisTab.getItem(OPEN_KEY) ?? everyTab.getItem(OPEN_KEY);
  if (!key || !(await recentWork()).some((work) => work.key === key)) return;
  await openStored(key);
  const rescued = saved && withRescue(saved);
  if (rescued) useStore.setState({ project: rescued });
}
