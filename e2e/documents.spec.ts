import { unzipSync } from 'fflate';
import { jobOf } from '../src/testing/any-job';
import { expect, file, test } from './designer';
import { DOING, GUIDE_DATA, GUIDE_STEPS } from './guide-steps';
import { pdfPages } from './tools';

const PPFA_WORDS = /print line|printline|layout|condition|channel|copy group|page format|subpage/i;
const SHAPE = { codes: [...'HADTGS'], ids: [], channels: '2C', gap: ' ', width: 30 };
const CHANNEL_JOB = jobOf({ ...SHAPE, style: 'channel' }, [3, 60, 1]).data;

const wordsOfPages = (pdf) => pdfPages(pdf).map((page) => page.replace(/\s+/g, ' ').trim());

async function proofPages(designer, name: string) {
  const [proof] = await designer.export(`${name}.pdf`);
  return wordsOfPages(proof);
}

test("the guide's steps build an invoice from a blank form in 25 actions or fewer", async ({
  designer,
  page,
}) => {
  // An action is a click, a double click or a drag; a dropped file; a key; or some typed words.
  await page.evaluate(() => {
    window.actions = 0;
    let isTyping = false;
    const count = (type: string, isAction) =>
      addEventListener(type, (event) => isAction(event) && window.actions++, true);
    count('mousedown', ({ detail }) => detail < 2);
    count('drop', ({ dataTransfer }) => dataTransfer.files.length > 0);
    count('keydown', ({ key, target }) => {
      const wasTyping = isTyping;
      isTyping = key.length === 1 && target.matches('input, textarea');
      return !(isTyping && wasTyping);
    });
  });
  expect(GUIDE_STEPS).toEqual(Object.keys(DOING));
  let zip;
  for (const step of GUIDE_STEPS) {
    zip = await DOING[step](designer);
    if (await designer.sheet.isVisible()) {
      expect(await page.getByRole('main').innerText()).not.toMatch(PPFA_WORDS);
    }
  }
  const actions = await page.evaluate(() => window.actions);
  expect(actions).toBeGreaterThan(GUIDE_STEPS.length);
  expect(actions).toBeLessThanOrEqual(25);
  test.info().annotations.push({ type: 'actions', description: String(actions) });
  const [, proof] = Object.entries(unzipSync(zip)).find(([name]) => name.endsWith('.pdf'));
  // The package is made to be passed on, so its proof is masked.
  expect(wordsOfPages(proof)).toEqual(Array(2).fill(expect.stringMatching(/^Invoice .* Page 1$/)));
  expect(wordsOfPages(proof).join()).not.toMatch(/Robin Example|Sam Placeholder/);
  await designer.button('Close', designer.dialog).click();
  expect(await proofPages(designer, 'YM01')).toEqual([
    expect.stringMatching(/^Invoice .*Robin Example.* Item .*Red maple.*475\.15 Page 1$/),
    expect.stringMatching(/Sam Placeholder.*Watering bag.*1,967\.90 Page 1$/),
  ]);

  const records = GUIDE_DATA.split('\n');
  const long = [...records.slice(0, 4), ...Array(45).fill(records[4]), records[6]];
  await designer.loadData(long.join('\n'), 'long.txt');
  const [first, second, ...more] = await proofPages(designer, 'YM01');
  expect(first).not.toMatch(/Amount due|Continued/);
  expect(second).toMatch(/^Invoice Continued Item .*Amount due 475\.15 Page 2$/);
  expect((first + second).match(/Red maple/g)).toHaveLength(45);
  expect(more).toEqual([]);
});

test('a print file that is dropped on the welcome screen gets a whole design', async ({
  designer,
  page,
}) => {
  await designer.drop(file('water bills.txt', CHANNEL_JOB));
  await expect(designer.record(1)).toHaveAttribute('data-kind', 'Heading');
  await expect(designer.record(3)).toHaveAttribute('data-kind', 'Address');
  await expect(designer.button('Check')).toBeVisible();
  expect(await proofPages(designer, 'WATE')).toEqual([
    expect.stringMatching(/Water bill.*Robin Example.*Amount due/),
    expect.stringContaining('Sam Placeholder'),
    expect.stringMatching(/Continued.*Amount due/),
    expect.stringContaining('Alexandra'),
  ]);

  // What the data cannot do is said beside what asks for it.
  await designer.part('Detail table').click();
  await expect(designer.properties).toContainText('can number pages only if');
  await designer.part('Column Description').click();
  await designer.choose('Align', 'Right');
  await designer.button('Align it left', designer.properties).click();
  await designer.shows({ Align: 0 });

  await page.keyboard.press('Escape');
  for (let step = 0; step < 3; step++) await designer.button('Undo').click();
  await expect(designer.button('Design it for me')).toBeVisible();
});

test('the table is shaped on the sheet, and later sheets are drawn on apart', async ({
  designer,
  page,
}) => {
  await designer.template('Invoice');
  const table = async () => (await designer.saved()).document.parts.find(({ columns }) => columns);
  await designer.drag([5.9, 3.72], [1, 3.72]);
  expect((await table()).columns.map(({ heading }) => heading)).toEqual([
    'Quantity',
    'Item',
    'Description',
    'Amount',
  ]);
  await page.keyboard.press('Control+z');

  await designer.part('Detail table').click();
  await designer.button('Show a later sheet').click();
  await expect(page.getByLabel('In view')).toContainText('later page');
  await designer.drag([3, 6], [3, 6.5]);
  expect(await table()).toMatchObject({ y: 864, laterY: expect.closeTo(540, -1.5) });
  await designer.write([3, 1.6], 'Carried on');
  await designer.click([7.4, 0.75], { clickCount: 2 });
  await expect(page.getByLabel('Text on the sheet')).toBeFocused();
  await page.keyboard.type('Bill');
  await page.keyboard.press('Escape');
  await expect(page.getByLabel('In view')).toContainText('later page');

  await designer.part('Detail table').click();
  await designer.tick('Prints on both sides');
  await designer.part('Total').click();
  await designer.choose('It prints', 'In a fixed place');
  const pages = await proofPages(designer, 'YM05');
  expect(pages.map((words) => words.match(/Bill|Carried on/g)?.join() ?? '')).toEqual([
    'Bill',
    '',
    'Bill',
    'Bill,Carried on',
    'Bill',
    '',
    'Bill',
    '',
  ]);
});

test('kinds and fields are corrected in the data panel', async ({ designer, page }) => {
  await designer.newForm();
  await designer.loadData(GUIDE_DATA);
  await designer.button('I will place it').click();
  await designer.kind('Reference of Head').click();
  await designer.set({ Name: 'Invoice', 'First column': 11, Columns: 5 });
  await designer.place('Invoice of Head', [5.5, 1]);
  await designer.pickColumns(1, 18, 21);
  await designer.dragOnScreen(
    await designer.columnPoint(1, 19),
    await designer.screenPoint([7, 1]),
    async () => page.mouse.move(...(await designer.screenPoint([7, 1]))),
  );
  await designer.set({ Caption: 'Year' });
  await designer.kind('Total').click();
  await designer.choose('It is', 'Subtotal of some rows');
  await designer.place('Description of Item', [1, 3.6]);
  await designer.place('Amount of Item', [6, 3.6]);
  await designer.place('Total', [2, 5]);
  expect((await proofPages(designer, 'YM01'))[0]).toMatch(
    /^Invoice Year 20417 2026 Description Amount Red maple.*Amount due 475\.15$/,
  );

  await designer.button('How the records are told apart').click();
  await designer.choose('Told apart by', 'Each is a document');
  await expect(designer.record(2)).toHaveAttribute('data-starts-document', 'true');
});

test('editing the source by hand asks first, makes plain parts, and can be undone', async ({
  designer,
  page,
}) => {
  await designer.template('Invoice');
  const before = await proofPages(designer, 'YM05');
  await designer.mode('Source');
  const source = page.getByRole('textbox', { name: 'Source' });
  await expect(source).toContainText('/* Later sheets */');
  await source.click();
  await page.keyboard.press('Control+Home');
  await page.keyboard.press('Enter');
  await designer.button('Keep the documents').click();
  expect((await designer.saved()).document).toBeDefined();

  await source.click();
  await page.keyboard.press('Control+Home');
  await page.keyboard.press('Enter');
  await designer.button('Turn into plain parts').click();
  await expect(source).toBeFocused();
  await page.keyboard.type('/* Mine */ ');
  await expect.poll(async () => (await designer.saved()).formDefinitions[0].comment).toBe('Mine');
  expect((await designer.saved()).document).toBeUndefined();
  expect(await proofPages(designer, 'YM05')).toEqual(before);

  await designer.mode('Design');
  while (await designer.button('Undo').isEnabled()) await designer.button('Undo').click();
  await expect(designer.part('Detail table')).toBeVisible();
});

test('record format is drawn as print lines are', async ({ designer }) => {
  await designer.newForm();
  await designer.loadData(GUIDE_DATA.replace(/^(?=.)/gm, ' ').replaceAll(' HEAD', '1HEAD'));
  await designer.mapColumns(1, 7, 15, [1, 1]);
  await designer.part('Page definition P1YM01').click();
  await designer.choose('Records are placed', 'By their id (LAYOUT)');
  await designer.shows({ 'Length of ids': 6 });
  await designer.mapColumns(2, 1, 20, [1, 2]);
  await designer.mapColumns(5, 1, 6, [1, 4]);
  await designer.mapColumns(5, 9, 30, [3, 4.04]);
  await designer.mapColumns(7, 1, 10, [1, 8]);
  const [{ lines }] = (await designer.saved()).pageDefinitions[0].pageFormats;
  expect(lines.map(({ layout }) => layout.recordId.text)).toEqual([
    'HEAD',
    'ADDR',
    'ITEM',
    'TOTAL',
  ]);
  expect(lines[2].fields[1].y).toBe(lines[2].fields[0].y);
  expect((await proofPages(designer, 'YM01'))[0]).toBe(
    'INV-20417 Robin Example 12 Alder Court Elmtown ZZ 00412 ' +
      'N41200 Red maple, 2 in N41207 River birch, 8 ft Amount due',
  );
});
