import fc from 'fast-check';
import { expect, test, type Designer, type Inches } from './designer';

const SEED = Number(process.env.PELFORM_SEED ?? 1);
const STEPS = 30;
const KEYS = [
  'Control+d',
  'Control+g',
  'Control+Shift+G',
  'Control+z',
  'Control+Shift+Z',
  'Control+a',
  'Control+c',
  'Control+v',
  'Control+b',
  'Control+Shift+H',
  'Control+]',
  'Shift+ArrowDown',
  'Delete',
  'Escape',
];

const place = fc
  .tuple(fc.integer({ min: 2, max: 30 }), fc.integer({ min: 2, max: 40 }))
  .map((quarters) => quarters.map((count) => count / 4) as Inches);

interface Chance {
  from: Inches;
  to: Inches;
  number: number;
}

const one = <T>(list: T[], { number }: Chance) => list[number % list.length];

async function pickRow(designer: Designer, chance: Chance) {
  const rows = await designer.elements().all();
  if (rows.length) await one(rows, chance).click();
  return rows.length > 0;
}

const MOVES: Record<string, (designer: Designer, chance: Chance) => Promise<unknown>> = {
  draw: (designer, chance) =>
    designer.draw(one(['Box', 'Rule', 'Comb boxes', 'Print line'], chance), chance.from, chance.to),
  write: (designer, { from, number }) => designer.write(from, `Words ${number}`),
  drag: (designer, { from, to }) => designer.drag(from, to),
  copy: (designer, { from, to }) => designer.holding('Alt', () => designer.drag(from, to)),
  async press(designer, chance) {
    await pickRow(designer, chance);
    await designer.sheet.press(one(KEYS, chance));
  },
  async leaveUnconfirmed(designer, chance) {
    if (await pickRow(designer, chance)) await designer.input('Name').fill(`N${chance.number}`);
  },
  async preview(designer) {
    await designer.mode('Preview');
    await designer.mode('Design');
  },
  async source(designer, chance) {
    await pickRow(designer, chance);
    await designer.mode('Source');
    const source = designer.page.getByRole('textbox', { name: 'Source' });
    await expect(source).toContainText(';');
    await source.press('Control+End');
    await designer.page.keyboard.press(one(['Backspace', 'x', 'Enter'], chance));
    await designer.mode('Design');
  },
};

/** The project as the browser's database has it, without its samples. */
function stored({ page }: Designer) {
  return page.evaluate(async () => {
    const answer = (request) =>
      new Promise((done) => request.addEventListener('success', () => done(request.result)));
    const database = await answer(indexedDB.open('pelform'));
    const project = await answer(
      database.transaction('projects').objectStore('projects').get(sessionStorage['pelform-open']),
    );
    return JSON.parse(JSON.stringify({ ...project, samples: undefined }));
  });
}

async function onScreen(designer: Designer) {
  await designer.sheet.focus();
  await expect(designer.page.getByLabel('Saving')).toHaveText('Saved in this browser');
  const project = await designer.saved();
  await expect.poll(() => stored(designer)).toEqual({ ...project, samples: undefined });
  return project;
}

/** Undoes everything since the page was loaded, and then does it again. */
async function undoAndRedo(designer: Designer, start) {
  const end = await onScreen(designer);
  let count = 0;
  for (; await designer.button('Undo').isEnabled(); count++) {
    await designer.sheet.press('Control+z');
  }
  expect(await onScreen(designer)).toEqual(start);
  for (; count > 0; count--) await designer.sheet.press('Control+Shift+Z');
  expect(await onScreen(designer)).toEqual(end);
  return end;
}

test(`a random walk loses nothing, and undo leads back (seed ${SEED})`, async ({
  designer,
  page,
}) => {
  test.slow();
  const step = fc.record({
    move: fc.constantFrom(...Object.keys(MOVES)),
    from: place,
    to: place,
    number: fc.nat(999),
  });
  await designer.template('Letter');
  let start = await onScreen(designer);
  for (const [index, { move, ...chance }] of fc
    .sample(step, { seed: SEED, numRuns: STEPS, unbiased: true })
    .entries()) {
    await test.step(`${move} ${JSON.stringify(chance)}`, () => MOVES[move](designer, chance));
    // Deleting what is in use asks first.
    if (await designer.dialog.isVisible()) await page.keyboard.press('Escape');
    if (index % 15 < 14) continue;
    const end = await undoAndRedo(designer, start);
    expect(end).not.toEqual(start);
    await page.reload();
    start = await onScreen(designer);
    expect(start).toEqual(end);
  }
});
