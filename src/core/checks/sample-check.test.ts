import fc from 'fast-check';
import { produce } from 'immer';
import { expect, test } from 'vitest';
import { imported, utf8 } from '../../testing/designs';
import { NO_LIBRARIES } from '../pipeline/libraries';
import { allOf } from '../project/entities';
import { newSample } from '../project/samples';
import { USUAL_SHOP } from '../project/shop';
import { TEMPLATES } from '../project/templates';
import { openSample, Preflight } from './preflight';

const PPFA = `FORMDEF YM01 OFFSET 0 0; OVERLAY YM01F; SUBGROUP OVERLAY YM01F;
  SETUNITS 1 PELS 1 PELS LINESP 60; PAGEDEF YM01 WIDTH 2040 HEIGHT 2640; FONT GT10; FONT SANS H2000A;
  PRINTLINE CHANNEL 1 POSITION 100 300 FONT GT10;
  PRINTLINE REPEAT 2 POSITION 100 400;
    FIELD START 1 LENGTH 6 FONT GT10;
    FIELD START 7 LENGTH 6 POSITION 200 0 FONT SANS;
  PRINTLINE POSITION 1660 600 FONT GT10;`;
const OGL = `OVERLAY YM01F SIZE 8.5 IN 11 IN OFFSET 0 0; FONT F GT10;
  POSITION 80 PELS 240 PELS; DRAWBOX 440 PELS 260 PELS;
  POSITION 420 PELS 300 PELS; SETTEXT LINE F 'Due';
  POSITION 270 PELS 350 PELS; DRAWRULE DOWN 150 PELS;`;

/** Its later pages have longer words than any that is a witness. */
async function listing() {
  const project = await imported([
    { name: 'a.ppfa', text: PPFA },
    { name: 'a.ogl', text: OGL },
  ]);
  const records = Array.from({ length: 48 }, (_, at) => {
    const word = 'W'.repeat(1 + Math.floor(at / 8));
    return `${at % 4 ? ' ' : '1'}${word.padEnd(6)}${at % 3 ? word : 'a b'}`;
  });
  return { ...project, name: 'YM01', samples: [newSample('data', utf8(records.join('\n')))] };
}

function invoices() {
  const project = TEMPLATES.invoice.create();
  const [sample] = project.samples;
  sample.content = Array(4).fill(sample.content.filter(Boolean)).flat();
  return project;
}

const one = (list, index) => list[index % list.length];
const moving = (type) => (project, index, by) => {
  const { entity } = one(allOf(project, type), index) ?? {};
  const axis = index % 3 ? 'x' : 'y';
  if (typeof entity?.[axis] === 'number') entity[axis] = Math.max(0, entity[axis] + by);
};
const EDITS = {
  moveElement: moving('element'),
  moveLine: moving('line'),
  moveField: moving('field'),
  movePart: moving('part'),
  removeElement: ({ overlays: [{ elements }] }, index) => elements.splice(index % 4, 1),
  widenBorder({ printer }, _, by) {
    printer.border = 60 + Math.abs(by);
  },
  markAddress: (project, index) =>
    project.editor.address.push(one(allOf(project, 'line'), index)?.entity.id ?? ''),
  callSegment: ({ overlays: [{ elements }] }, index) =>
    elements.push({
      id: `s${elements.length}${index}`,
      kind: 'segment',
      name: 'S1GONE',
      x: 9,
      y: 9,
    }),
};
const edited = (project, edit, index, by) =>
  produce(project, (draft) => {
    edit(draft, index, by);
  });
const preflight = (project, data?) => new Preflight(project, NO_LIBRARIES, USUAL_SHOP, data);

const anyEdit = fc.record({
  edit: fc.oneof(
    { arbitrary: fc.constantFrom('moveElement', 'moveLine', 'moveField', 'movePart'), weight: 5 },
    fc.constantFrom(...Object.keys(EDITS)),
  ),
  index: fc.nat(50),
  by: fc.integer({ min: -12, max: 12 }).map((steps) => steps * 11),
  /** The next edit may come before preflight has finished. */
  steps: fc.option(fc.nat(25)),
});

test.each([
  ['a listing', listing, 30],
  ['invoices', invoices, 3],
])('after any edits of %s, the findings are those of a fresh run', async (_, create, numRuns) => {
  const start = await create();
  await fc.assert(
    fc.asyncProperty(fc.array(anyEdit, { minLength: 2, maxLength: 4 }), async (edits) => {
      let project = start;
      const data = openSample(project);
      await preflight(project, data).finish();
      for (const { edit, index, by, steps } of edits) {
        project = edited(project, EDITS[edit], index, by);
        expect(await preflight(project, data).finish()).toEqual(await preflight(project).finish());
        if (steps === null) continue;
        data.lastCheck = undefined;
        const cutShort = preflight(project, data);
        for (let step = 0; step < 12 + steps; step++) await cutShort.step();
      }
    }),
    { numRuns },
  );
});

test.each([
  ['a box that stays clear of the data', EDITS.moveElement, 0, -5, false],
  ['a line that stays clear of the form', EDITS.moveLine, 1, 3, false],
  ['a rule on to the longest words', EDITS.moveElement, 2, -40, true],
  ['a field on to another', EDITS.moveField, 1, -70, true],
  ['a line into the border', EDITS.moveLine, 2, 70, true],
])('moving %s', async (_, edit, index, by, runsAgain) => {
  const project = await listing();
  const data = openSample(project);
  const before = await preflight(project, data).finish();
  const { lastCheck } = data;
  const after = await preflight(edited(project, edit, index, by), data).finish();
  expect(data.lastCheck !== lastCheck).toBe(runsAgain);
  expect(after.length > before.length).toBe(runsAgain);
});
