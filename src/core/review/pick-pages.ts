import { fingerprint } from '../base/collections';
import type { Build } from '../pipeline/pipeline';
import { columnsAt, selectedBy } from '../print/format/selected';
import { sidesOfJob, type Job } from '../print/job';
import type { Page } from '../print/pages';
import type { Records } from '../print/records/records';
import { isDerived, locator, type Located } from '../project/entities';
import { originsOf } from '../scene/targets';
import { plainLabel } from './plain-words';

/** A sheet to show. `sides` are its places among the printed sides, from 0. */
export interface Pick {
  sides: number[];
  reasons: string[];
}

interface Candidate {
  sides: number[];
  /** In a reviewer's words. */
  shows: Set<string>;
  /** By the id of each field, how long its longest value here is. */
  lengths: Map<string, number>;
}

/** Beyond this many different sheets, one is remembered only if it shows something new. */
const MOST_CANDIDATES = 3000;

function notePage(
  page: Page,
  { shows, lengths }: Candidate,
  records: Records,
  locate: (id: string | undefined) => Located | undefined,
  build: Build,
): void {
  const { dataMap, rows, firings = [] } = page;
  const origins = originsOf(build, page);
  if (!dataMap) return;
  const ruleOf = (id: string | undefined): string => {
    const located = locate(id);
    if (located?.type !== 'condition') return 'a rule';
    return `the rule “${located.entity.comment?.split('\n')[0] ?? located.entity.name}”`;
  };
  shows.add(`It shows the page layout “${dataMap.name}”.`);
  for (const firing of firings) {
    const id = originsOf(build, firing)[firing.descriptor]?.element;
    // The rules that a document is lowered to show in its layouts and paper settings.
    if (isDerived(id)) continue;
    const located = locate(id);
    const hasCases = located?.type === 'condition' && located.entity.tests.length > 1;
    shows.add(
      `It shows ${hasCases ? `case ${firing.test + 1} of ` : ''}${ruleOf(id)} taking effect.`,
    );
  }
  for (const { record, descriptor, field } of rows) {
    if (record === undefined || field) continue;
    const line = locate(origins[descriptor]?.line);
    for (const { id } of line?.type === 'line' ? line.entity.conditions : []) {
      const isTrue = firings.some(
        (firing) =>
          firing.record === record && originsOf(build, firing)[firing.descriptor]?.element === id,
      );
      if (!isTrue && !isDerived(id)) {
        shows.add(`It shows a case where ${ruleOf(id)} does not apply.`);
      }
    }
    const columns = columnsAt(record, records, dataMap);
    for (const { index, from: start, to: end } of selectedBy(dataMap, descriptor, columns)) {
      let from = start;
      let to = end;
      while (to > from && columns[to - 1] === records.page.blank) to--;
      while (from < to && columns[from] === records.page.blank) from++;
      const id = origins[index]?.element ?? '';
      if (to - from > (lengths.get(id) ?? 0)) lengths.set(id, to - from);
    }
  }
}

/** A few sheets that together show all that the sample can. `pause` is called between sheets. */
export async function pickSheets(
  job: Job,
  build: Build,
  added: readonly number[],
  pause: (sides: number) => unknown,
): Promise<{ picks: Pick[]; sides: number }> {
  const locate = locator(build.project);
  const candidates = new Map<string, Candidate>();
  const longest = new Map<string, number>();
  const seen = new Set<string>();
  const picks = new Map<number, Pick>();
  let sheet: Candidate | undefined;
  let position = 0;

  function endSheet({ sides, shows, lengths }: Candidate): void {
    const isNew =
      [...shows].some((shown) => !seen.has(shown)) ||
      [...lengths].some(([id, length]) => length > (longest.get(id) ?? 0));
    const key = fingerprint([[...shows].sort(), [...lengths]]);
    if (isNew || (candidates.size < MOST_CANDIDATES && !candidates.has(key))) {
      candidates.set(key, { sides, shows, lengths });
    }
    for (const shown of shows) seen.add(shown);
    for (const [id, length] of lengths) longest.set(id, Math.max(length, longest.get(id) ?? 0));
    if (sides[0] === 0) {
      picks.set(0, { sides, reasons: ['It is the first sheet.'] });
    } else if (sides.some((side) => added.includes(side))) {
      picks.set(sides[0] ?? 0, { sides, reasons: ['The designer chose it.'] });
    }
  }

  for (const side of sidesOfJob(job)) {
    if (sheet && side.side === 'front') endSheet(sheet);
    if (!sheet || side.side === 'front') {
      sheet = {
        sides: [],
        shows: new Set([`It shows the paper setting “${side.medium.name}”.`]),
        lengths: new Map(),
      };
    }
    sheet.sides.push(position++);
    for (const { page } of side.pages) {
      if (page && job.formatting) notePage(page, sheet, job.formatting.records, locate, build);
    }
    await pause(position);
  }
  if (sheet) endSheet(sheet);
  const gainOf = ({ shows, lengths }: Candidate): [string[], string[]] => [
    [...shows].filter((shown) => seen.has(shown)),
    [...lengths].filter(([id, length]) => length === longest.get(id)).map(([id]) => id),
  ];
  while (seen.size + longest.size) {
    const [best] = [...candidates.values()]
      .map((candidate) => ({ candidate, gain: gainOf(candidate) }))
      .sort((a, b) => b.gain.flat().length - a.gain.flat().length);
    if (!best) break;
    const { sides } = best.candidate;
    const [shown, fields] = best.gain;
    for (const one of shown) seen.delete(one);
    for (const id of fields) longest.delete(id);
    const names = [...new Set(fields.flatMap((id) => locate(id) ?? []).map(plainLabel))];
    const reasons = [
      ...(picks.get(sides[0] ?? 0)?.reasons ?? []),
      ...shown,
      ...(names.length ? [`It has the longest value of: ${names.join(', ')}.`] : []),
    ];
    picks.set(sides[0] ?? 0, { sides, reasons });
  }
  return { picks: [...picks].sort(([a], [b]) => a - b).map(([, pick]) => pick), sides: position };
}
