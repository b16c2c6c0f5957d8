import { folderWith } from '../src/testing/shared';
import { expect, file, test, type Designer } from './designer';
import { pdfPages, pelform } from './tools';

const START = 'SETUNITS 1 PELS 1 PELS; OVERLAY A SIZE 2040 2640 OFFSET 0 0; FONT F GT10;';

/** The lightness of each pixel of the sheet's picture, from one place to another. */
async function pixels(designer: Designer, from, to): Promise<number[]> {
  const corners = [...(await designer.screenPoint(from)), ...(await designer.screenPoint(to))];
  return designer.sheet
    .locator('canvas')
    .first()
    .evaluate(async (canvas: HTMLCanvasElement, [left, top, right, bottom]) => {
      await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
      const { x, y } = canvas.getBoundingClientRect();
      const { data } = canvas
        .getContext('2d')
        .getImageData(left - x, top - y, right - left, bottom - top);
      return [...data].filter((_, index) => index % 4 === 1);
    }, corners);
}

test.describe('on a first visit', () => {
  test.use({ showsWholeSheet: false });

  test('the sheet opens at its width, one key folds the panels, and the layout is remembered', async ({
    designer,
    page,
  }) => {
    const zoom = async () => parseInt(await page.getByLabel('Zoom', { exact: true }).textContent());
    await designer.template('Letter');
    expect(await zoom()).toBeGreaterThan(85);
    await designer.part('Tear line').click();
    await expect.poll(async () => (await designer.screenPoint([1, 8.6]))[1]).toBeLessThan(500);
    const { x } = await page
      .getByRole('separator', { name: 'Width of the properties' })
      .boundingBox();
    await designer.dragOnScreen([x, 300], [x - 60, 300]);
    const { width } = await designer.properties.boundingBox();
    await designer.sheet.focus();
    await page.keyboard.press('\\');
    await expect.poll(zoom).toBeGreaterThan(140);
    await page.reload();
    await designer.settled();
    await expect(designer.properties).toBeHidden();
    await page.keyboard.press('\\');
    expect(width).toBeGreaterThan(340);
    expect((await designer.properties.boundingBox()).width).toBeCloseTo(width, -1);
  });
});

test('hairlines always show, and a shade is flat until its dots can be seen', async ({
  designer,
  page,
}) => {
  await designer.drop(
    file(
      'a.ogl',
      `${START} POSITION 900 1201; DRAWRULE ACROSS 240 1; POSITION 960 1260; DRAWBOX 120 120 0 SHADE 13;`,
    ),
  );
  for (let step = 0; step < 8; step++) {
    expect(Math.min(...(await pixels(designer, [4, 4.9], [4.4, 5.1])))).toBeLessThan(150);
    expect([...new Set(await pixels(designer, [4.1, 5.35], [4.4, 5.65]))]).toEqual([223]);
    await page.keyboard.press('=');
  }
  await designer.part('Box').click();
  await page.keyboard.press('Shift+2');
  for (let step = 0; step < 3; step++) await page.keyboard.press('=');
  expect(await pixels(designer, [4.2, 5.45], [4.3, 5.55])).toEqual(
    expect.arrayContaining([0, 255]),
  );
});

test('the list is a tree that folds, finds, renames and reorders', async ({ designer, page }) => {
  const rules = Array.from(
    { length: 60 },
    (_, row) => `POSITION 240 ${600 + row * 30}; DRAWRULE ACROSS 480;`,
  );
  const panel =
    "POSITION 240 240; DRAWBOX 480 240; POSITION 260 260; SETTEXT LINE F CHAR 'Office use';";
  await designer.drop(file('a.ogl', [START, panel, ...rules].join('\n')));
  const rows = designer.list().getByRole('treeitem');
  await expect(rows).toHaveText([
    'Form O1A',
    'Box “Office use”, 2 × 1 in',
    'Office use',
    '60 rules',
  ]);
  await expect(designer.part('Overlay O1A')).toHaveText('Overlay O1A');
  await designer
    .part('Office use')
    .dragTo(designer.part('Box'), { targetPosition: { x: 60, y: 3 } });
  await designer.part('Box').click();
  await page.keyboard.press('F2');
  await page.keyboard.type('Stamp here\n');
  await expect(designer.elements()).toHaveText(['Office use', 'Stamp here']);
  await page.keyboard.press('ArrowDown');
  await expect(designer.properties).toContainText('60 selected');
  await page.keyboard.press('ArrowRight');
  await expect(rows.nth(4)).toHaveText('Rule 2 in across');
  await page.getByLabel('Find in the list').fill('STAMP');
  await expect(designer.elements()).toHaveText(['Stamp here']);
});

test('a warning is accepted with a reason, and the command line honours that', async ({
  designer,
  page,
}) => {
  await designer.newForm();
  await designer.draw('Box', [0.1, 1], [3, 2]);
  await designer.button('1 warning').click();
  await designer.button('Accept…').click();
  await page.keyboard.type('It bleeds on purpose\n');
  await expect(designer.button('Check')).toBeVisible();
  const folder = folderWith({ 'a.pelform': JSON.stringify(await designer.saved()) });
  expect(pelform(folder, 'check', 'a.pelform').stderr).toMatch(
    /^a.pelform: .*note unprintable: .* Accepted: It bleeds on purpose$/m,
  );
  await designer.button('Warn again').click();
  await expect(designer.button('1 warning')).toBeVisible();
});

test('what is hidden is said to print, and can be left out instead', async ({ designer, page }) => {
  const printed = async () => pdfPages((await designer.export('YM01.pdf'))[0])[0];
  await designer.newForm();
  await designer.write([1, 1], 'Final');
  await designer.write([1, 2], 'Draft');
  await page.keyboard.press('Control+Shift+H');
  const note = page.getByRole('status', { name: 'Hidden elements' });
  await expect(note).toContainText('1 hidden element still prints.');
  expect(await printed()).toContain('Draft');
  await designer.button('Do not print', note).click();
  await expect(note).toBeHidden();
  expect((await printed()).trim()).toBe('Final');
  await designer.tick('Do not print');
  expect(await printed()).toContain('Draft');
});
