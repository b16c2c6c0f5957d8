import { expect, test, type Designer } from './designer';

const editor = ({ page }: Designer) => page.getByRole('textbox', { name: 'Source' });

/** Types at the end of the first line that has these words, before its semicolon. */
async function typeAfter(designer: Designer, words: string, typed: string) {
  await editor(designer).locator('.cm-line', { hasText: words }).first().click();
  for (const key of ['End', 'ArrowLeft']) await designer.page.keyboard.press(key);
  await designer.page.keyboard.type(typed);
}

test('either side updates the other, with one history', async ({ designer, page }) => {
  await designer.template('Report');
  await designer.mode('Source');
  await typeAfter(designer, 'SUBGROUP COPIES 1', '; subgroup copies 2');
  await expect(page.getByLabel('Page count')).toHaveText('of 9');
  await expect(editor(designer)).toContainText('subgroup copies 2');
  await designer.click([1, 1.5]);
  await expect(editor(designer).locator('.cm-activeLine')).toHaveText(/FIELD START 1 LENGTH 30/);
  await page.keyboard.press('Shift+ArrowRight');
  await expect(editor(designer)).toContainText('FIELD START 1 LENGTH 30 POSITION 10 PELS 0 IN');
  await editor(designer).focus();
  await page.keyboard.press('Control+z');
  await expect(editor(designer)).toContainText('FIELD START 1 LENGTH 30 POSITION 0 IN 0 IN');
  await page.keyboard.press('Control+z');
  await expect(page.getByLabel('Page count')).toHaveText('of 3');
  await editor(designer).getByText('31', { exact: true }).click();
  await designer.mode('Design');
  await designer.shows({ Name: 'Period' });
});

test('source with an error is marked and kept, and the design stays', async ({
  designer,
  page,
}) => {
  await designer.template('Report');
  await designer.mode('Source');
  await typeAfter(designer, 'PAGEDEF YM02', ' NONSENSE 1');
  await expect(page.getByRole('status').filter({ hasText: 'Line 10' })).toBeVisible();
  await expect(editor(designer).locator('.cm-lintRange-error')).toHaveText('NONSENSE');
  await expect(page.getByLabel('Page count')).toHaveText('of 3');
  await expect(page.getByLabel('Saving')).toHaveText('Saved in this browser');
  await page.reload();
  await designer.mode('Source');
  await expect(editor(designer)).toContainText('NONSENSE 1');
  await designer.button('Discard my edit').click();
  await expect(editor(designer)).not.toContainText('NONSENSE');
});

test('words are highlighted, completed and explained', async ({ designer, page }) => {
  await designer.newForm();
  await designer.mode('Source');
  await editor(designer).locator('.tok-keyword', { hasText: 'COPYGROUP' }).hover();
  await expect(page.locator('.source-help')).toContainText('One way of treating sheets');
  await page.mouse.move(900, 300);
  await typeAfter(designer, 'FORMDEF', ' QUAL');
  await page.getByRole('option', { name: 'QUALITY' }).click();
  await expect(editor(designer)).toContainText('REPLACE YES QUALITY;');
});

test('editing OGL changes that element and leaves a table a table', async ({ designer, page }) => {
  await designer.newForm('YM01', { Orientation: 'Landscape' });
  await designer.draw('Rule', [1, 1], [3, 1]);
  await designer.set({ X: 1, Y: 1, Length: 2 });
  await designer.draw('Table', [1, 3], [7, 5]);
  await designer.mode('Source');
  await typeAfter(designer, 'DRAWRULE DOWN 480 PELS', '');
  for (let count = 0; count < '2 SOLID'.length; count++) await page.keyboard.press('Backspace');
  await page.keyboard.type('2 DASHED');
  await designer.mode('Design');
  await expect
    .poll(async () => (await designer.saved()).overlays[0])
    .toMatchObject({
      orientation: 90,
      elements: [
        { kind: 'rule', x: 240, y: 240, length: 480, direction: 'across', style: 'dashed' },
        { kind: 'table' },
      ],
    });
});
