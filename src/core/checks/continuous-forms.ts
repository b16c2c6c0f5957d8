import type { Fix, Report } from '../base/diagnostics';
import { addTurns, type Turn } from '../base/geometry';
import { ORIENTATIONS } from '../compiler/compile-form';
import type { Build } from '../pipeline/pipeline';
import { axesOnPaper, comesOutUpsideDown } from '../print/medium-geometry';
import { originalId } from '../project/entities';
import type { ConditionTest, CopyGroup, PageFormat, Project } from '../project/model';

// The PPFA guide, "The DOWN Direction for Continuous Forms Printers": such a printer lays the medium
// on the paper as PRESENT and DIRECTION say, so they must tell it how the pages run.

type Pair = [CopyGroup, PageFormat];

/** Those of the guide come before the reversed ones. */
const PREFERRED = ORIENTATIONS.toSorted(
  (a, b) => Number(a.endsWith('reverse')) - Number(b.endsWith('reverse')),
);

function started<T extends { name: string }>(
  { action, name }: ConditionTest['copyGroup'],
  current: T,
  all: readonly T[],
): T {
  if (action === 'named') return all.find((own) => own.name === name) ?? current;
  if (action === 'next') return all[(all.indexOf(current) + 1) % all.length] ?? current;
  return action === 'first' ? (all[0] ?? current) : current;
}

/** Each copy group with the page formats that the conditions can have it print. */
function pairsOf(groups: readonly CopyGroup[], formats: readonly PageFormat[]): Pair[] {
  const pairs: Pair[] = groups[0] && formats[0] ? [[groups[0], formats[0]]] : [];
  for (const [group, format] of pairs) {
    const conditions = format.lines.flatMap((line) => line.conditions);
    for (const test of conditions.flatMap(({ tests }) => tests)) {
      const nextGroup = started(test.copyGroup, group, groups);
      const nextFormat = started(test.pageFormat, format, formats);
      const isKnown = pairs.some((pair) => pair[0] === nextGroup && pair[1] === nextFormat);
      if (!isKnown) pairs.push([nextGroup, nextFormat]);
    }
  }
  return pairs;
}

/** How far the text of a copy group's first page would be turned on the paper. */
function turnOnPaper(
  [{ nUp, cutSheet }, format]: Pair,
  orientation: number,
  { paper, printer }: Project,
): Turn {
  const presentation = { orientation, cutSheet, count: nUp?.count, continuous: printer.continuous };
  const place = nUp?.places.find(({ side, constant }) => side === 'front' && !constant);
  const ofPage = addTurns(place?.turn ?? 0, format.direction);
  return addTurns(axesOnPaper(presentation, paper).frame.turn, ofPage);
}

/** Half a turn rights the page, and leaves it fitting its sheet. */
function righting(pair: Pair, turn: Turn, project: Project): Fix | undefined {
  const right = PREFERRED.find(
    (words) => turnOnPaper(pair, ORIENTATIONS.indexOf(words), project) === addTurns(turn, 180),
  );
  if (!right) return undefined;
  const [present = '', direction = ''] = right.split(' ');
  const id = originalId(pair[0].id);
  return {
    label: `Use PRESENT ${present.toUpperCase()} DIRECTION ${direction.toUpperCase()}`,
    changes: [
      { id, path: ['present'], value: present },
      { id, path: ['direction'], value: direction },
    ],
  };
}

export function checkContinuousForms({ project }: Build, report: Report): void {
  const { printer, formDefinitions, pageDefinitions } = project;
  const pairs = pairsOf(
    formDefinitions[0]?.copyGroups ?? [],
    pageDefinitions[0]?.pageFormats ?? [],
  );
  const reported = new Set<string>();
  for (const pair of pairs) {
    const [group, format] = pair;
    const element = originalId(group.id);
    // REVERSE asks for just this.
    if (group.direction === 'reverse' || reported.has(element)) continue;
    const orientation = ORIENTATIONS.indexOf(`${group.present} ${group.direction}`);
    const turn = turnOnPaper(pair, orientation, project);
    if (!comesOutUpsideDown(turn, printer.continuous)) continue;
    reported.add(element);
    report.add({
      code: 'upside-down',
      severity: 'warning',
      message:
        `On ${printer.continuous ?? ''} continuous forms, page format ${format.name} comes out ` +
        `upside down under copy group ${group.name}.`,
      values: { copyGroup: group.name, pageFormat: format.name },
      place: { element },
      fix: righting(pair, turn, project),
    });
  }
}
