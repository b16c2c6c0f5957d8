import { create } from 'zustand';
import { isPresent } from '../../core/base/collections';
import { describeFault, formatDiagnostic, InputError } from '../../core/base/diagnostics';

export interface Notice {
  id: number;
  tone: 'error' | 'info';
  title: string;
  details: string[];
  actions: { label: string; run: () => unknown }[];
}

const SHOWN_MS = 6000;
const MOST_NOTICES = 3;
let nextId = 0;

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

/** What a notice offers is meant for the project that was open. */
export function dismissOffers(): void {
  useNotices.setState(({ notices }) => ({
    notices: notices.filter(({ tone, actions }) => tone === 'error' || !actions.length),
  }));
}

export function dismiss(id: number): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }));
}

/** An error, or a notice with details to read, stays until it is closed. Gives its id. */
export function notify(
  tone: Notice['tone'],
  title: string,
  details: string[] = [],
  ...actions: (Notice['actions'][number] | undefined)[]
): number {
  const id = nextId++;
  useNotices.setState(({ notices }) => ({
    notices: [
      ...notices.filter((notice) => notice.title !== title).slice(1 - MOST_NOTICES),
      { id, tone, title, details, actions: actions.filter(isPresent) },
    ],
  }));
  if (tone === 'info' && !details.length) setTimeout(() => dismiss(id), SHOWN_MS);
  return id;
}

export function describeFailure(error: unknown): string {
  if (!(error instanceof InputError)) return error instanceof Error ? error.message : String(error);
  if (error.diagnostic.place.file) return formatDiagnostic(error.diagnostic);
  return describeFault(error.diagnostic);
}

export function reportFailure(error: unknown): void {
  // Closing a file picker is no failure.
  if (!(error instanceof DOMException && error.name === 'AbortError')) {
    notify('error', describeFailure(error));
  }
}

/** An event handler for work that may fail, at once or later. */
export const reporting = (work: () => unknown) => (): void => {
  new Promise((resolve) => resolve(work())).catch(reportFailure);
};
