import { mergeRuns, sliceRuns, textOfRuns } from '../lowering/text/runs';
import type { Run } from '../project/model';

/** Offsets in a text. */
export interface TextRange {
  from: number;
  to: number;
}

/** An empty last paragraph keeps its run, which holds its format. So does an empty text. */
function tidied(runs: readonly Run[]): Run[] {
  const merged = mergeRuns(runs);
  const last = runs.at(-1);
  if (!merged.length) return runs.slice(0, 1);
  const keepsLast = last && !last.text && textOfRuns(merged).endsWith('\n');
  return keepsLast ? [...merged, last] : merged;
}

const emptyEndOf = (runs: readonly Run[]): Run[] => runs.slice(-1).filter(({ text }) => !text);

export const runAt = (runs: readonly Run[], at: number): Run | undefined =>
  sliceRuns(runs, at)[0] ?? runs.at(-1);

/** The style of what is typed over a range. At a paragraph's start it is not the one before's. */
export function runForTyping(runs: readonly Run[], { from, to }: TextRange): Run {
  const continues = from === to && from > 0 && textOfRuns(runs)[from - 1] !== '\n';
  return runAt(runs, continues ? from - 1 : from) as Run;
}

export function withRange(
  runs: readonly Run[],
  { from, to }: TextRange,
  fresh: readonly Run[],
): Run[] {
  const after = sliceRuns(runs, to);
  const end = after.length || !textOfRuns(fresh) ? emptyEndOf(runs) : [];
  const all = tidied([
    ...sliceRuns(runs, 0, from),
    ...fresh.filter(({ text }) => text),
    ...after,
    ...end,
  ]);
  return all.length ? all : [{ ...runForTyping(runs, { from, to }), text: '' }];
}

/** The one range of `old` that was typed over. A `caret` tells which of two like letters is new. */
export function changeOf(old: string, text: string, caret?: number): TextRange & { typed: string } {
  const most = Math.min(old.length, text.length);
  const mostHead =
    caret === undefined ? most : Math.min(most, caret - Math.max(0, text.length - old.length));
  let head = 0;
  let tail = 0;
  while (head < mostHead && old[head] === text[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  return { from: head, to: old.length - tail, typed: text.slice(head, text.length - tail) };
}

/** What stays of the text keeps its styles, and what is typed takes the style of its place. */
export function withText(runs: readonly Run[], text: string, caret?: number): Run[] {
  const { typed, ...range } = changeOf(textOfRuns(runs), text, caret);
  return withRange(runs, range, [{ ...runForTyping(runs, range), text: typed }]);
}

/** Restyles a range of the text, or all of it where the range is empty. */
export function restyle(
  runs: readonly Run[],
  { from, to }: TextRange,
  change: (run: Run) => Run,
): Run[] {
  const range = sliceRuns(runs, from, to);
  if (!range.length) return tidied(runs.map(change));
  return tidied([
    ...sliceRuns(runs, 0, from),
    ...range.map(change),
    ...sliceRuns(runs, to),
    ...emptyEndOf(runs),
  ]);
}

/** Restyles every paragraph that a range touches, or without a range all of them. */
export function restyleParagraphs(
  runs: readonly Run[],
  range: TextRange | undefined,
  change: (run: Run) => Run,
): Run[] {
  if (!range) return tidied(runs.map(change));
  const text = textOfRuns(runs);
  const from = paragraphStart(text, range.from);
  if (from < text.length) {
    const end = text.indexOf('\n', Math.max(range.from, range.to - 1));
    return restyle(runs, { from, to: end < 0 ? text.length : end + 1 }, change);
  }
  return [...mergeRuns(runs), change({ ...(runs.at(-1) as Run), text: '' })];
}

export const paragraphStart = (text: string, at: number): number =>
  text.slice(0, at).lastIndexOf('\n') + 1;
