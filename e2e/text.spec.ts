import { unzipSync } from 'fflate';
import { existsSync, readFileSync } from 'node:fs';
import { expect, file, test, type Designer } from './designer';
import { pdfPages } from './tools';

const LIBERATION = '/usr/share/fonts/truetype/liberation/LiberationSerif';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

/** The markup goes on the system's clipboard as it is, as another program would put it there. */
async function paste({ page }: Designer, data: Record<string, string>) {
  await page.evaluate((all) => {
    const copy = (event: ClipboardEvent) => {
      for (const [type, text] of Object.entries(all)) event.clipboardData.setData(type, text);
      event.preventDefault();
    };
    document.addEventListener('copy', copy, { once: true });
    document.execCommand('copy');
  }, data);
  await page.keyboard.press('Control+v');
}

const elementsOf = async (designer: Designer) => (await designer.saved()).overlays[0].elements;
const looksOf = ({ runs }) =>
  runs.map(({ text, font, underline }) =>
    [text, font.codedFont ?? `${font.trueType} ${font.height}`, underline && 'underlined']
      .filter(Boolean)
      .join('|'),
  );
const problems = ({ page }: Designer) => page.getByRole('list', { name: 'Problems' });

async function delivered(designer: Designer) {
  const [zip] = await designer.export(`Download all as ${(await designer.saved()).name}.zip`);
  const files = unzipSync(zip);
  const proof = Object.entries(files).find(([name]) => name.endsWith('.pdf'))[1];
  return { files, pages: pdfPages(proof) };
}

test('two pages of terms from LibreOffice become one sheet that prints', async ({ designer }) => {
  await designer.newForm();
  await designer.sheet.focus();
  const html = readFileSync('src/testing/terms.libreoffice.html', 'utf8');
  await paste(designer, { 'text/html': html, 'text/plain': 'Terms of a mooring permit' });
  await expect(designer.notice('set in two columns')).toBeVisible();
  const [text, table] = await elementsOf(designer);
  expect(looksOf(text).slice(0, 7)).toEqual([
    'Terms of a mooring permit\n|X0H410DC',
    'Read |X0N2100C',
    'every|X0N4100C',
    ' term |X0N2100C',
    'carefully|X0N3100C',
    ' and |X0N2100C',
    'keep|X0N2100C|underlined',
  ]);
  expect(table.cells).toEqual([
    ['Up to 8 m', '$310'],
    ['Over 8 m', '$475'],
  ]);
  const { pages } = await delivered(designer);
  for (const words of ['holder’s', '“Season”', 'less…', /• +Fit fenders/, /3\. +Call the office/]) {
    expect(pages[0]).toMatch(words);
  }
});

test('pasted markup is not run or fetched; parts and pictures paste too', async ({
  designer,
  page,
}) => {
  await designer.newForm();
  await designer.sheet.focus();
  await paste(designer, {
    'text/html':
      '<p>Safe &lt;b&gt;<img src="http://127.0.0.1:9/a.png" onerror="console.error(1)"></p>' +
      '<script>console.error(2)</script>',
  });
  await expect(designer.notice('pictures were left out')).toBeVisible();
  await designer.shows({ Text: 'Safe <b>' });
  await page.keyboard.press('Control+c');
  await page.keyboard.press('Control+v');
  await expect(designer.elements()).toHaveCount(2);
  await page.evaluate(async () => {
    const canvas = new OffscreenCanvas(80, 40);
    canvas.getContext('2d').fillRect(0, 0, 60, 40);
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': canvas.convertToBlob() })]);
  });
  await page.keyboard.press('Control+v');
  await designer.button(/^Add/, designer.dialog).click();
  await expect(designer.elements()).toHaveCount(3);
});

test('keys style words as they are typed, and a new typeface keeps that', async ({
  designer,
  page,
}) => {
  await designer.newForm();
  await designer.draw('Text', [1, 1], [6, 2]);
  await expect(page.getByLabel('Text on the sheet')).toBeFocused();
  for (const step of [
    'Pay ',
    'Control+b',
    'now',
    'Control+b',
    ' or later',
    'Control+Shift+ArrowLeft',
    'Control+i',
    'Control+u',
    'Control+Shift+Period',
    'Control+Home',
    'Do ',
    'Control+End',
    'Backspace',
    'Control+z',
  ]) {
    await (/^(Control|Backspace)/.test(step)
      ? page.keyboard.press(step)
      : page.keyboard.type(step));
  }
  await page.keyboard.press('Control+Home');
  await paste(designer, { 'text/html': '<span style="font: 30px serif"><b>Please</b>: </span>' });
  await designer.shows({ Text: 'Please:Do Pay now or later' });
  await page.keyboard.press('Escape');
  await designer.button('Font').click();
  await designer.choose('Typeface', 'Times New Roman', page);
  await page.keyboard.press('Escape');
  expect(looksOf((await elementsOf(designer))[0])).toEqual([
    'Please|X0N4100C',
    ':Do Pay |X0N2100C',
    'now|X0N4100C',
    ' or |X0N2100C',
    'later|X0N310AC|underlined',
  ]);
});

test('an input method composes, and what cannot print is marked and mended', async ({
  designer,
  page,
}) => {
  await designer.newForm();
  await designer.draw('Text', [1, 1]);
  await expect(page.getByLabel('Text on the sheet')).toBeFocused();
  await page.keyboard.type('Vi');
  const keys = await page.context().newCDPSession(page);
  for (const text of ['e', 'e\u0302', 'e\u0323\u0302']) {
    const end = text.length;
    await keys.send('Input.imeSetComposition', { text, selectionStart: end, selectionEnd: end });
  }
  await keys.send('Input.insertText', { text: 'e\u0323\u0302' });
  await page.keyboard.type('t Nam');
  await page.keyboard.press('Escape');
  await designer.shows({ Text: 'Việt Nam' });
  await page.keyboard.press('Escape');
  await expect.poll(() => designer.ink([1.3, 1], [1.6, 1.15])).toBeGreaterThan(0.05);
  await designer.tab('Problems');
  await expect(problems(designer)).toContainText('has no "ệ"');
  await expect(designer.button('Use look-alikes')).toBeVisible();
  await designer.button('Use Arimo, which has it').click();
  const { files, pages } = await delivered(designer);
  expect(pages[0]).toContain('Việt Nam');
  expect(Object.keys(files)).toEqual(
    expect.arrayContaining(['objects/X0YM0101', 'objects/C0YM0101', 'objects/T1YM0101']),
  );
});

test("the agency's own typeface is added, picked and delivered", async ({ designer, page }) => {
  test.skip(!existsSync(`${LIBERATION}-Bold.ttf`), 'Needs the Liberation fonts.');
  await designer.newForm();
  await designer.write([1, 1], 'Zażółć gęślą');
  await designer.button('Font').click();
  const [regular, bold] = ['Regular', 'Bold'].map((name) =>
    file(`${name}.ttf`, readFileSync(`${LIBERATION}-${name}.ttf`)),
  );
  await designer.pick(() => designer.button('Add a font…').click(), regular, bold);
  await expect(designer.button('Font')).toHaveText('Liberation Serif 10 pt');
  await designer.sheet.focus();
  await page.keyboard.press('Control+b');
  await expect(designer.button('Font')).toHaveText('Liberation Serif Bold 10 pt');
  const { files, pages } = await delivered(designer);
  expect(pages[0]).toContain('Zażółć gęślą');
  expect(Buffer.from(files['source/O1YM01F.ogl']).toString()).toContain('FONT FONT1 YM0101');
});

test('a list is made, and text that overflows its frame is reported', async ({
  designer,
  page,
}) => {
  await designer.newForm();
  await designer.write([1, 1], 'Bring:\nA bill\nA pay slip\nFee\t$25', [4, 2]);
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Text on the sheet')).toBeFocused();
  for (const key of ['Control+Home', 'ArrowDown', 'Shift+ArrowDown', 'Shift+ArrowRight']) {
    await designer.settled();
    await page.keyboard.press(key);
  }
  await designer.choose('List', '1. Numbers');
  await designer.input('Text').press('Control+End');
  await designer.button('Add tab stop').click();
  await designer.choose('Leader', 'Dots');
  await designer.set({ 'Frame height': 0.4 });
  await designer.tab('Problems');
  await expect(problems(designer)).toContainText('does not fit its frame');
  await designer.set({ 'Frame height': '' });
  const { pages } = await delivered(designer);
  expect(pages[0]).toMatch(/Bring:\s+1\. +A bill\s+2\. +A pay slip\s+Fee ?\.{10,} ?\$25/);
});

test('cells and text in a group are typed on the sheet', async ({ designer, page }) => {
  await designer.newForm();
  await designer.draw('Table', [1, 1], [7, 3]);
  await page.mouse.dblclick(...(await designer.screenPoint([4, 1.1])));
  for (const words of ['Kind', 'Fee', 'First']) {
    await expect(page.getByLabel('Text on the sheet')).toBeFocused();
    await page.keyboard.type(words);
    await page.keyboard.press('Tab');
  }
  await page.keyboard.press('Escape');
  await designer.write([1, 5], 'Inside');
  await page.keyboard.press('Control+g');
  await designer.drag([1.2, 5.05], [2.2, 6.05]);
  await page.mouse.dblclick(...(await designer.screenPoint([2.2, 6.05])));
  await expect(page.getByLabel('Text on the sheet')).toBeFocused();
  await page.keyboard.type('Retyped');
  const { x } = await page.locator('.text-caret').boundingBox();
  expect(x).toBeGreaterThan((await designer.screenPoint([2, 6]))[0] - 3);
  await page.keyboard.press('Escape');
  const { pages } = await delivered(designer);
  expect(pages[0]).toMatch(/Column 1 +Kind +Fee\s+First\s+Retyped/);
});

test('one change to a style, a word or a typeface reaches the whole form', async ({
  designer,
  page,
}) => {
  await designer.template('Notice');
  await designer.menu('Edit', 'Text styles');
  await designer.choose('Style', 'Terms heading', designer.dialog);
  await designer.button('Font', designer.dialog).click();
  await designer.choose('Size', '12 pt', page);
  await page.keyboard.press('Escape');
  await designer.button('Close').click();
  await page.keyboard.press('Control+f');
  await expect(designer.input('Find', designer.dialog)).toBeFocused();
  await page.keyboard.type('555-0142');
  await expect(designer.dialog.getByRole('status')).toHaveText('4 places');
  await designer.input('Replace with', designer.dialog).fill('555-0199');
  await designer.button('Replace all').click();
  await expect(designer.dialog.getByRole('status')).toHaveText('0 places');
  await designer.tab('Fonts');
  await designer.choose('Helvetica', 'Arimo', designer.dialog);
  await designer.button('Close').click();
  const terms = (await designer.saved()).overlays[1].elements.at(-1);
  expect(looksOf(terms)).toContain('Income limits\n|Arimo Bold 12');
  const { pages } = await delivered(designer);
  expect(pages[0]).toContain('xin gọi số 555-0199');
  expect(pages[0]).toContain('Robin Example');
});
