import { fingerprint } from '../../base/collections';
import type { Pels } from '../../base/lengths';
import type { Fonts } from '../../fonts/fonts';
import type { Run } from '../../project/model';
import { ASSUMED } from '../unconfirmed';

export const textOfRuns = (runs: readonly Run[]): string => runs.map(({ text }) => text).join('');

export function sliceRuns(runs: readonly Run[], from: number, to = Infinity): Run[] {
  let start = 0;
  return runs.flatMap((run) => {
    const text = run.text.slice(Math.max(0, from - start), Math.max(0, to - start));
    start += run.text.length;
    return text ? { ...run, text } : [];
  });
}

const styleOf = (run: Run): string =>
  fingerprint({ ...run, text: undefined, underline: run.underline === true });

export function mergeRuns(runs: readonly Run[]): Run[] {
  const merged: Run[] = [];
  for (const run of runs.filter(({ text }) => text)) {
    const last = merged.at(-1);
    if (last && styleOf(last) === styleOf(run)) last.text += run.text;
    else merged.push({ ...run });
  }
  return merged;
}

export function widthOfRun({ font, text, wordSpacing }: Run, fonts: Fonts): Pels {
  const added = wordSpacing ? wordSpacing * (text.split(' ').length - 1) : 0;
  return fonts.typeface(font).width(text) + added;
}

export const widthOfRuns = (runs: readonly Run[], fonts: Fonts): Pels =>
  runs.reduce((sum, run) => sum + widthOfRun(run, fonts), 0);

export const ascentOfRuns = (runs: readonly Run[], fonts: Fonts): Pels =>
  ASSUMED.firstBaseline(Math.max(0, ...runs.map(({ font }) => fonts.typeface(font).ascent)));

/** Cuts runs before each place where a pattern matches. */
export function splitRuns(runs: readonly Run[], before: RegExp): Run[][] {
  const starts = [...textOfRuns(runs).matchAll(before)].map(({ index }) => index).filter(Boolean);
  return [0, ...starts].map((from, index) => sliceRuns(runs, from, starts[index]));
}

/** Trailing blanks print nothing, unless they are underlined. */
export function trimmed(runs: readonly Run[]): Run[] {
  const last = runs.at(-1);
  if (!last || last.underline || !last.text.endsWith(' ')) return [...runs];
  const text = last.text.replace(/ +$/, '');
  return text ? [...runs.slice(0, -1), { ...last, text }] : trimmed(runs.slice(0, -1));
}
