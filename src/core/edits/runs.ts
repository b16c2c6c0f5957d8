import { sliceRuns, textOfRuns } from '../lowering/text/runs';
import type { Run } from '../project/model';

/**
 * What stays of the text keeps its styles, and what is typed takes the style of the place where it
 * is typed.
 */
export function withText(runs: readonly Run[], text: string): Run[] {
  const old = textOfRuns(runs);
  const most = Math.min(old.length, text.length);
  let head = 0;
  let tail = 0;
  while (head < most && old[head] === text[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const from = head;
  const to = old.length - tail;
  const typed = text.slice(head, text.length - tail);
  let start = 0;
  let isTyped = false;
  const changed = runs.map((run) => {
    const end = start + run.text.length;
    // What is typed at the start of a paragraph belongs to that one, and not to the one before.
    const startsParagraph = old[from - 1] === '\n' && from < old.length;
    const takes = !isTyped && (to > from || startsParagraph ? from < end : from <= end);
    const kept =
      run.text.slice(0, Math.max(0, from - start)) +
      (takes ? typed : '') +
      run.text.slice(Math.max(0, to - start));
    start = end;
    isTyped = isTyped || takes;
    return { ...run, text: kept };
  });
  return text ? changed.filter((run) => run.text) : changed.slice(0, 1);
}

/** Restyles a range of the text, or all of it where the range is empty. */
export function restyle(
  runs: readonly Run[],
  from: number,
  to: number,
  change: (run: Run) => Run,
): Run[] {
  const range = sliceRuns(runs, from, to);
  if (!range.length) return runs.map(change);
  return [...sliceRuns(runs, 0, from), ...range.map(change), ...sliceRuns(runs, to)];
}

export const runAt = (runs: readonly Run[], at: number): Run | undefined =>
  sliceRuns(runs, at)[0] ?? runs.at(-1);
