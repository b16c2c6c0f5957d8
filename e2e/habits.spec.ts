import { expect, file, test, type Designer } from './designer';
import { pdfPages } from './tools';

const elementsOf = async (designer: Designer) => (await designer.saved()).overlays[0].elements;

test('Alt-drag duplicates, and duplicating again repeats the step', async ({ designer, page }) => {
  await designer.newForm();
  await designer.draw('Box', [1, 1], [2, 2]);
  await designer.holding('Alt', () => designer.drag([1.25, 1], [2.75, 1]));
  await page.keyboard.press('Control+d');
  await page.keyboard.press('Control+d');
  expect((await elementsOf(designer)).map(({ x }) => x)).toEqual([240, 600, 960, 1320]);
  for (let step = 0; step < 3; step++) await page.keyboard.press('Control+z');
  expect(await elementsOf(designer)).toMatchObject([{ x: 240 }]);
});

test('Undo and Redo follow a drag that rests before it is dropped', async ({ designer, page }) => {
  const rest = () => page.waitForTimeout(300);
  await designer.newForm();
  await designer.draw('Box', [1, 2], [6, 4]);
  await designer.open(await designer.saved());
  await designer.click([1, 3]);
  await expect(designer.button('Undo')).toBeDisabled();
  await designer.drag([3, 3], [4, 3.5], rest);
  await designer.showsAbout('X', 2);
  await expect(designer.button('Undo')).toBeEnabled();

  await page.keyboard.press('Control+z');
  await expect(designer.button('Redo')).toBeEnabled();
  await designer.drag([6, 4], [7, 5], rest);
  await designer.showsAbout('Width', 6);
  await expect(designer.button('Redo')).toBeDisabled();
});

test('a style is copied to other kinds of part', async ({ designer, page }) => {
  await designer.newForm();
  await designer.draw('Box', [1, 1], [2, 2]);
  await designer.choose('Style', 'Dashed');
  await designer.set({ Weight: 6 });
  await page.keyboard.press('Control+Alt+c');
  await designer.draw('Rule', [1, 3], [4, 3]);
  await page.keyboard.press('Control+Alt+v');
  expect((await elementsOf(designer))[1]).toMatchObject({
    length: 720,
    weight: 6,
    style: 'dashed',
  });
});

test('holding Alt shows distances', async ({ designer, page }) => {
  const labels = () =>
    page.evaluate(() =>
      window['Konva'].stages[0].find('Label').map((label) => label.getText().text()),
    );
  await designer.newForm();
  await designer.draw('Rule', [5, 1], [7, 1]);
  await designer.draw('Rule', [1, 1], [3.5, 1]);
  await page.mouse.move(...(await designer.screenPoint([6, 1])));
  await designer.holding('Alt', () => expect.poll(labels).toEqual(['1.5 in']));
  await expect.poll(labels).toEqual([]);
});

test('a logo is resized by its handles, from the picture that the project keeps', async ({
  designer,
  page,
}) => {
  const stripes = Array.from(
    { length: 20 },
    (_, at) => `<rect x="${at * 2}" width="1" height="20"/>`,
  );
  await designer.newForm();
  await designer.drop(
    file(
      'logo.svg',
      `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 20">${stripes.join('')}</svg>`,
    ),
  );
  await designer.set({ Width: 2 }, designer.dialog);
  await designer.button('Add segment').click();
  const [{ bytes }] = (await designer.saved()).members;
  await designer.drag([1, 1], [2, 1.5]);
  await designer.showsAbout('Width', 1);
  const [{ x, y }] = await elementsOf(designer);
  expect([x / 240, y / 240]).toEqual([expect.closeTo(2, 1), expect.closeTo(1.5, 1)]);
  await designer.set({ Width: 0.05 });
  await expect.poll(() => designer.ink([2.2, 1.6], [2.9, 1.9])).toBe(0);
  await page.reload();
  await designer.part(/^Page segment/).click();
  await designer.set({ Width: 2 });
  await expect.poll(async () => (await designer.saved()).members[0].bytes).toBe(bytes);
});

test('cards are arranged from a picture, and the page size follows', async ({ designer }) => {
  await designer.newForm();
  await designer.button('On a side').click();
  await designer.button(/^2 landscape/).click();
  await designer.button('Done').click();
  await designer.write([1, 6.5], 'Renewal');
  await designer.loadData('1Robin\n1Sam\n1Kim\n');
  await designer.mapColumns(1, 1, 5, [1, 2]);
  await designer.part('Page format YM01').click();
  await designer.shows({ Width: 8.5, Height: 5.5 });
  const pages = pdfPages((await designer.export('YM01.pdf'))[0]);
  expect(pages.map((page) => page.match(/\w+/g).join(' '))).toEqual([
    'Renewal Robin Renewal Sam',
    'Renewal Kim',
  ]);
});

test('one label is designed, and the others follow on any stock', async ({ designer, page }) => {
  await designer.template('Labels');
  await designer.write([2, 1.3], 'Rush');
  await designer.menu('File', 'Pages, cards and labels');
  await designer.button(/^10 labels/).click();
  await designer.set({ Across: 3 }, designer.dialog);
  await expect(designer.notice('would not all be on the paper')).toBeVisible();
  await designer.button('Done').click();
  await expect(page.getByLabel('Page count')).toHaveText('of 4');
  const [first] = pdfPages((await designer.export('YM07.pdf'))[0]);
  expect(first.match(/Rush/g)).toHaveLength(10);
  expect(first).toMatch(/Robin Example +Robin Placeholder/);
});

test('a shared part is placed on several forms, and a change shows each that it touches', async ({
  designer,
  page,
}) => {
  const home = () => designer.button('Templates and recent work').click();

  async function publishForm(name: string) {
    await designer.button('Library').click();
    await designer.button(`Publish ${name}…`).click();
    await designer.button('Publish').click();
    await expect(designer.notice(`Published: ${name}`)).toBeVisible();
    await designer.button('Close', designer.dialog).click();
  }

  await designer.newForm('YM01');
  await designer.write([1, 1], 'Old Street', [4, 2]);
  await designer.menu('Arrange', 'Make a shared part');
  await designer.button('Publish…').click();
  await designer.button('Publish').click();
  await expect(page.getByRole('list', { name: 'Shared parts' })).toContainText('O1YMS1');
  await expect(designer.elements()).toHaveCount(0);
  await publishForm('YM01');
  await home();
  await designer.newForm('YM02');
  await designer.button('Library').click();
  await designer.button('O1YMS1').click();
  await designer.button('Use on this side').click();

  await designer.button('Edit O1YMS1').click();
  await designer.part('Old Street').click();
  await designer.shows({ 'Wrap at': 3 });
  await designer.input('Text').fill('New Street');
  await designer.button('Library').click();
  await designer.button('Publish YMS1…').click();
  await expect(page.getByRole('img', { name: 'F1YM01 with the change' })).toBeVisible();
  await expect(designer.dialog).toContainText('Projects in this browser that use it: YM01, YM02');
  await designer.tick('Replace', designer.dialog);
  await designer.button('Publish').click();
  await designer.button('Close', page.getByRole('dialog', { name: 'Library' })).click();
  await home();
  await designer.button(/^YM02/).click();
  expect(pdfPages((await designer.export('YM02.pdf'))[0])[0]).toContain('New Street');
});

test('columns that are dropped on a comb each get a cell, and like records are offered rows', async ({
  designer,
}) => {
  await designer.newForm();
  await designer.draw('Comb boxes', [2, 1], [3, 1.3]);
  await designer.set({ X: 2, Y: 1 });
  await designer.loadData('1123\n PEN 12\n INK 34\n1456\n NIB 56\n');
  await designer.pickColumns(1, 1, 3);
  const cell = await designer.screenPoint([2.1, 1.15]);
  await designer.dragOnScreen(await designer.columnPoint(1, 1), cell, () =>
    designer.page.mouse.move(...cell),
  );
  await expect(designer.properties).toContainText('3 selected');
  await designer.mapColumns(2, 1, 3, [1, 3]);
  // The offer outlasts a second field on its line.
  await designer.mapColumns(2, 5, 6, [3, 3]);
  await designer.button('Print them in rows').click();
  const [first, rows] = (await designer.saved()).pageDefinitions[0].pageFormats[0].lines;
  expect([first.fields.map(({ x }) => first.x + x), rows.repeat]).toEqual([[494, 542, 590], 2]);
});
