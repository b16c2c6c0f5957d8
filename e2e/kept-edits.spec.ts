import { blankProject } from '../src/core/project/defaults';
import { expect, file, test, type Designer } from './designer';

const source = ({ page }: Designer) => page.getByRole('textbox', { name: 'Source' });
const elementsOf = async (designer: Designer) => (await designer.saved()).overlays[0].elements;

async function typeInSource(designer: Designer, line: string, keys: string[], typed = '') {
  await source(designer).locator('.cm-line', { hasText: line }).first().click();
  for (const key of keys) await designer.page.keyboard.press(key);
  await designer.page.keyboard.type(typed);
}

test.describe('a mistake in Source', () => {
  test.beforeEach(async ({ designer, page }) => {
    await designer.newForm();
    await designer.draw('Box', [1, 1], [3, 2]);
    await designer.mode('Source');
    await typeInSource(designer, 'DRAWBOX', ['End', 'ArrowLeft', 'Control+Backspace'], 'DASHEDD');
    await expect(page.getByRole('status').filter({ hasText: 'without errors' })).toBeVisible();
    await designer.mode('Design');
  });

  async function mend(designer: Designer) {
    await designer.mode('Source');
    await typeInSource(designer, 'DASHEDD', ['End', 'ArrowLeft', 'Backspace']);
    await expect(source(designer)).not.toContainText('DASHEDD');
  }

  test('costs none of the edits in Design, even over a reload', async ({ designer, page }) => {
    await designer.set({ X: 2 });
    await designer.write([1, 4], 'Added');
    await page.reload();
    await designer.click([1.1, 4.05]);
    await mend(designer);
    await expect(source(designer)).toContainText('Added');
    expect(await elementsOf(designer)).toMatchObject([
      { x: 480, style: 'dashed' },
      { kind: 'text' },
    ]);
  });

  test('asks where both have changed the same thing', async ({ designer }) => {
    await designer.choose('Style', 'Dotted');
    await mend(designer);
    await expect(designer.notice('changed the same thing')).toContainText('element Box');
    expect(await elementsOf(designer)).toMatchObject([{ style: 'dashed' }]);
    await designer.button('Keep the sheet’s instead').click();
    expect(await elementsOf(designer)).toMatchObject([{ style: 'dotted' }]);
  });
});

test('what is typed and not confirmed is not called saved, and outlasts a reload', async ({
  designer,
  page,
}) => {
  await designer.newForm();
  await designer.draw('Box', [1, 1], [3, 2]);
  await expect(page.getByLabel('Saving')).toHaveText('Saved in this browser');
  await designer.input('Width').click();
  await page.keyboard.type('4.5');
  await expect(page.getByLabel('Saving')).toHaveText('Typing…');
  await page.reload();
  await designer.part('Box').click();
  await designer.shows({ Width: 4.5 });
});

test('picking columns on the next record leaves the last field alone', async ({ designer }) => {
  await designer.newForm();
  await designer.draw('Print line', [1, 1], [1, 2]);
  await designer.loadData('1Robin Example\n Sam Placeholder\n Kim Testwell\n');
  await designer.mapColumns(1, 1, 5, [2, 1]);
  await designer.pickColumns(2, 1, 15);
  await designer.shows({ Columns: 5 });
  await expect(designer.record(2).getByTitle('Drag on to the sheet')).toHaveText('Sam Placeholder');
});

test('a property that differs says Mixed, and only what is set changes', async ({
  designer,
  page,
}) => {
  await designer.newForm();
  await designer.draw('Box', [1, 1], [3, 2]);
  await designer.choose('Style', 'Dashed');
  await designer.tick('Shading');
  await designer.set({ Width: 2, Height: 1 });
  await designer.draw('Box', [4, 1], [5, 2]);
  await designer.set({ Width: 1, Height: 1 });
  await page.keyboard.press('Control+a');
  await expect(designer.input('Width')).toHaveAttribute('placeholder', 'Mixed');
  await designer.shows({ Width: '', Height: 1, Style: 'Mixed' });
  await expect(designer.properties.getByRole('checkbox', { name: 'Shading' })).toBeChecked({
    indeterminate: true,
  });
  await designer.input('X').press('ArrowUp');
  await designer.choose('Style', 'Dashed');
  expect(await elementsOf(designer)).toMatchObject([
    { x: 241, width: 480, style: 'dashed' },
    { x: 961, width: 240, style: 'dashed' },
  ]);
});

test('a pasted group and line look the same in a form that has other groups and units', async ({
  designer,
  page,
}) => {
  await designer.newForm();
  await designer.draw('Box', [1, 1], [2, 2]);
  await page.keyboard.press('Control+g');
  await designer.draw('Print line', [1, 3]);
  await designer.settled();
  await page.keyboard.press('Control+a');
  await page.keyboard.press('Control+c');
  const other = blankProject('YM02', { width: 2040, height: 2640 });
  Object.assign(other.pageDefinitions[0].pageFormats[0], {
    unitsPerInch: 1440,
    width: 12240,
    height: 15840,
  });
  await designer.open(other);
  await designer.draw('Circle', [5, 5]);
  await page.keyboard.press('Control+g');
  await page.keyboard.press('Control+v');
  await expect(designer.part(/^Print line/)).toBeVisible();
  const { overlays, pageDefinitions } = await designer.saved();
  expect(overlays[0].groups.map(({ elements }) => elements[0].kind)).toEqual(['circle', 'box']);
  expect(pageDefinitions[0].pageFormats[0].lines).toMatchObject([
    { x: 1440, y: 4320, spacing: 240 },
  ]);
});

test('another paper offers to bring the design along', async ({ designer }) => {
  await designer.template('Letter');
  await designer.choose('Paper', 'Legal');
  await designer.choose('Paper', 'A4');
  await designer.button('Resize, and fit what is on them').click();
  await designer.part('Permit panel').click();
  await designer.shows({ X: 0.983, Width: 6.3 });
  const { paper, overlays, pageDefinitions } = await designer.saved();
  expect([overlays[0], pageDefinitions[0].pageFormats[0]]).toMatchObject([paper, paper]);
});

test('opening the same thing again makes no second project', async ({ designer, page }) => {
  const home = () => designer.button('Templates and recent work').click();
  const recent = page.getByRole('list', { name: 'Recent work' }).getByRole('listitem');
  await designer.template('Letter');
  const project = await designer.saved();
  for (let round = 1; round <= 2; round++) {
    await designer.open(project);
    await home();
    await designer.drop(file('a.ppfa', 'FORMDEF TWICE;'));
    await designer.settled();
    await expect(page.getByLabel('Saving')).toHaveText('Saved in this browser');
    await home();
    await expect(recent).toHaveCount(2);
  }
});

test('the keys work on the sheet after a font or a choice is picked', async ({
  designer,
  page,
}) => {
  await designer.newForm();
  await designer.write([1, 1], 'One');
  await designer.button('Font').click();
  await designer.tick('Bold', page);
  await page.keyboard.press('t');
  await designer.click([1, 2]);
  await page.keyboard.type('Two words');
  await page.keyboard.press('Escape');
  await designer.button('Font').click();
  await designer.click([1.1, 1.05]);
  await page.keyboard.press('Enter');
  await page.keyboard.type('The first');
  await page.keyboard.press('Escape');
  await expect(designer.elements()).toHaveText(['The first', 'Two words']);
  await designer.input('X').click();
  await page.keyboard.type('2\nb');
  await expect(designer.button('Box')).toHaveAttribute('aria-pressed', 'true');
});
