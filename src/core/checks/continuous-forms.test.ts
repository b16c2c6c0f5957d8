import { produce } from 'immer';
import { expect, test } from 'vitest';
import { built, fromPpfa, printed, textsOf } from '../../testing/designs';
import { Report } from '../base/diagnostics';
import { applyFix } from '../edits/fixes';
import { asItComesOut } from '../print/display-list';
import { checkContinuousForms } from './continuous-forms';

// The expected turns are read from MO:DCA's figures of partition numbering, in their rows for
// fanfold paper.

async function projectFor(continuous, form: string, direction: string, more = '') {
  const project = await fromPpfa(`FORMDEF A OFFSET 0 0 ${form};
    PAGEDEF A WIDTH 4 HEIGHT 4 DIRECTION ${direction}; PRINTLINE POSITION 1 1; ${more}`);
  return { ...project, printer: { ...project.printer, continuous } };
}

async function findingsOf(project) {
  const report = new Report();
  checkContinuousForms(await built(project), report);
  return report.diagnostics;
}

test.each([
  [undefined, '', 'DOWN', 90],
  [undefined, 'PRESENT LANDSCAPE DIRECTION ACROSS', 'ACROSS', 0],
  ['wide', '', 'ACROSS', 0],
  ['wide', 'PRESENT LANDSCAPE DIRECTION ACROSS', 'ACROSS', 270],
  ['wide', 'PRESENT LANDSCAPE DIRECTION DOWN', 'DOWN', 270],
  ['wide', 'N_UP 2', 'ACROSS', 270],
  ['narrow', '', 'DOWN', 90],
  ['narrow', 'PRESENT LANDSCAPE DIRECTION ACROSS', 'ACROSS', 90],
  ['narrow', 'PRESENT LANDSCAPE DIRECTION DOWN', 'DOWN', 90],
  ['narrow', 'PRESENT PORTRAIT DIRECTION DOWN', 'DOWN', 0],
  ['narrow', 'N_UP 2', 'ACROSS', 90],
  ['narrow', 'N_UP 3 PRESENT LANDSCAPE DIRECTION DOWN', 'DOWN', 0],
])(
  'on %s forms, %s turns a page that runs %s by %i°',
  async (continuous, form, direction, turn) => {
    const project = await projectFor(continuous, form, direction);
    const [side] = await printed(project, ' TEXT');
    expect([side.readingTurn, side.isUpsideDown]).toEqual([turn, undefined]);
    expect(await findingsOf(project)).toEqual([]);
  },
);

test.each([
  ['wide', '', 'DOWN', 'Use PRESENT LANDSCAPE DIRECTION DOWN'],
  ['wide', 'PRESENT LANDSCAPE DIRECTION DOWN', 'UP', 'Use PRESENT PORTRAIT DIRECTION ACROSS'],
  ['narrow', 'PRESENT LANDSCAPE DIRECTION ACROSS', 'DOWN', 'Use PRESENT PORTRAIT DIRECTION DOWN'],
  ['narrow', 'N_UP 2', 'DOWN', 'Use PRESENT LANDSCAPE DIRECTION DOWN'],
])(
  'on %s forms, %s has a page that runs %s upside down',
  async (continuous, form, direction, label) => {
    const project = await projectFor(continuous, form, direction);
    const findings = await findingsOf(project);
    expect(findings).toMatchObject([{ code: 'upside-down', fix: { label } }]);
    expect((await printed(project, ' TEXT'))[0].isUpsideDown).toBe(true);

    const fixed = produce(project, (draft) => applyFix(draft, findings[0].fix));
    expect(await findingsOf(fixed)).toEqual([]);
    expect((await printed(fixed, ' TEXT'))[0].isUpsideDown).toBeUndefined();
  },
);

test('the preview shows such a sheet foot first', async () => {
  const [side] = await printed(await projectFor('wide', '', 'DOWN'), ' TEXT');
  // The page of four inches lies in the corner where the medium starts.
  expect(textsOf(asItComesOut(side))).toEqual(['2400,720 TEXT']);
});

test('the size of a wide form may be given long edge first', async () => {
  const project = await projectFor('wide', 'PRESENT LANDSCAPE DIRECTION ACROSS', 'ACROSS');
  const [side] = await printed({ ...project, paper: { width: 3570, height: 2640 } }, ' TEXT');
  expect(asItComesOut(side)).toMatchObject({ width: 3570, height: 2640 });
});

test('a copy group is judged only with the page formats that it prints', async () => {
  const form = '; COPYGROUP TALL; COPYGROUP WIDE PRESENT LANDSCAPE DIRECTION DOWN';
  const withAction = (action: string) =>
    projectFor(
      'wide',
      form,
      'ACROSS',
      `CONDITION C START 1 LENGTH 1 WHEN CHANGE ${action} PAGEFORMAT TURNED;
       PAGEFORMAT TURNED DIRECTION DOWN; PRINTLINE;`,
    );
  expect(await findingsOf(await withAction('COPYGROUP WIDE'))).toEqual([]);
  expect(await findingsOf(await withAction('NULL'))).toMatchObject([
    { values: { copyGroup: 'TALL', pageFormat: 'TURNED' } },
  ]);
});
