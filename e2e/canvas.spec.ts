import { Designer, expect, file, test, type Inches } from './designer';

async function boxesAt(designer: Designer, ...places: [number, number][]) {
  for (const [X, Y] of places) {
    await designer.draw('Box', [X, Y]);
    await designer.set({ X, Y, Width: 1, Height: 1 });
  }
}
const elementsOf = async (designer: Designer, overlay = 0) =>
  (await designer.saved()).overlays[overlay].elements;

test.beforeEach(({ designer }) => designer.newForm());

test('every tool draws its element, and it prints', async ({ designer, page }) => {
  await designer.draw('Circle', [1.5, 1.5], [2, 1.5]);
  await designer.tick('Shading');
  await designer.set({ Darkness: 60 });
  await designer.draw('Path', [3, 1]);
  for (const corner of [
    [4, 1],
    [4, 2],
    [3, 1],
  ] as const) {
    await designer.click([...corner]);
  }
  await designer.draw('Table', [1, 3], [7, 5]);
  await designer.set({ Heading: 'Item' }, designer.group('Column 1'));
  await designer.draw('Comb boxes', [1, 6], [3, 6.3]);
  await designer.draw('Fixed bar code', [4, 6]);
  await designer.choose('Symbology', 'QR Code');
  await designer.draw('Pattern', [1, 8]);
  await designer.input('Dots').fill(`${'#'.repeat(120)}\n`.repeat(60) + '.#');
  await designer.draw('Box', [4, 8], [7, 9]);
  await designer.click([5, 8.5], { clickCount: 2 });
  await page.keyboard.type('Inside');
  await page.keyboard.press('Escape');
  await designer.tick('Repeat');
  const elements = await elementsOf(designer);
  expect(elements.map(({ kind }) => kind)).toEqual([
    'circle',
    'path',
    'table',
    'comb',
    'barcode',
    'pattern',
    'box',
  ]);
  expect(elements[1]).toMatchObject({ closed: true, points: [{}, {}] });
  expect(elements[5].rows.at(-1)).toBe('1 1 118');
  expect(elements[6]).toMatchObject({ text: { runs: [{ text: 'Inside' }] }, repeat: { count: 3 } });
  for (const [x, y] of [
    [1.3, 1.3],
    [4, 6],
    [1.05, 8],
  ]) {
    expect(await designer.ink([x, y], [x + 0.25, y + 0.25])).toBeGreaterThan(0.2);
  }
  await expect(designer.button('Check')).toBeVisible();
});

test('text is edited in place, with the mouse and the keys', async ({ designer, page }) => {
  const text = async () =>
    (await elementsOf(designer))[0].runs
      .map((run) => run.text + (run.underline ? '_' : ''))
      .join('|');
  const caretAt = async (at: Inches) => {
    const [x, y] = await designer.screenPoint(at);
    await expect(async () => {
      const box = await page.locator('.text-caret').boundingBox();
      expect(Math.abs(box.x - x)).toBeLessThan(1);
      expect(Math.abs(box.y + box.height / 2 - y)).toBeLessThan(box.height / 2);
    }).toPass({ timeout: 10_000 });
  };
  // Ten characters to the inch, so that each place in the text is known.
  await designer.drop(
    file(
      'a.ogl',
      "OVERLAY A SIZE 4 IN 2 IN OFFSET 0 0; FONT F GT10; POSITION 1 IN 1 IN; SETTEXT LEFT LINE F 'Pay by June';",
    ),
  );
  await designer.part(/Pay by June/).click();
  await designer.set({ 'Wrap at': 0.8 });
  await designer.click([1.25, 1.06], { clickCount: 2 });
  await expect(page.locator('.text-selection')).toHaveCount(2);
  await designer.click([1.32, 1.06]);
  await caretAt([1.3, 1.06]);
  await page.keyboard.press('ArrowDown');
  await caretAt([1.3, 1.23]);
  await page.keyboard.press('Shift+End');
  await page.keyboard.type('k');
  await caretAt([1.4, 1.23]);
  await page.keyboard.press('Home');
  await page.keyboard.insertText('e\u0301 ');
  await caretAt([1, 1.23]);
  await designer.drag([1.4, 1.06], [1.6, 1.06]);
  await designer.button('Underline').click();
  expect(await text()).toBe('Pay |by_| é Junk');
  await page.keyboard.press('Control+z');
  await page.keyboard.press('Control+z');
  expect(await text()).toBe('Pay by June');
});

test('a box takes text, and so does a print line that no record prints on', async ({
  designer,
  page,
}) => {
  await designer.draw('Box', [1, 1], [3, 2]);
  await page.keyboard.press('Enter');
  await page.keyboard.type('Office\nuse');
  await designer.click([5, 5]);
  await designer.draw('Text on a line', [1, 3]);
  await page.keyboard.type('A heading of 26 characters\n');
  await designer.click([5, 5]);
  await designer.click([3, 2.95], { clickCount: 2 });
  await expect(page.getByLabel('Text on the sheet')).toHaveValue('A heading of 26 characters');
  await page.keyboard.press('Escape');
  expect((await elementsOf(designer))[0].text.runs[0].text).toBe('Office\nuse');
});

test('some words of a text get a font of their own', async ({ designer, page }) => {
  await designer.write([1, 1], 'Pay by June', [4, 2]);
  await designer.input('Text').focus();
  await page.keyboard.press('Control+End');
  await page.keyboard.press('Control+Shift+ArrowLeft');
  await designer.button('Underline').click();
  await designer.button('Font').click();
  await designer.tick('Bold', page);
  await expect(page.getByLabel('About the font')).toHaveText(
    'Coded font X0H4100C, character set C0H40000, code page T1V10500 Stand-in',
  );
  await page.keyboard.press('Escape');
  expect((await elementsOf(designer))[0].runs).toEqual([
    { text: 'Pay by ', font: { codedFont: 'X0H2100C' } },
    { text: 'June', font: { codedFont: 'X0H4100C' }, underline: true },
  ]);
});

test('lengths take units and sums, and refuse nonsense', async ({ designer, page }) => {
  await boxesAt(designer, [1, 1]);
  await designer.set({ Width: '8.5in - 12mm', X: 'wide' });
  await expect(designer.properties).toContainText('Use -136.529 to 136.529 in.');
  await page.keyboard.press('Escape');
  await designer.menu('View', 'Units', 'Pels');
  await designer.shows({ X: 240, Width: 1927 });
});

test('dragging snaps to elements, guides and the character grid', async ({ designer, page }) => {
  await boxesAt(designer, [1.2125, 1], [4, 4]);
  await designer.drag([4.5, 4.5], [1.75, 3.5]);
  await designer.shows({ X: 1.212 });
  const [left, top] = await designer.screenPoint([6, 7]);
  await designer.dragOnScreen([(await designer.sheet.boundingBox()).x + 8, top], [left, top]);
  const [guide] = (await designer.saved()).editor.guides;
  await designer.draw('Rule', [6.04, 8], [7.5, 8]);
  expect((await elementsOf(designer))[2].x).toBe(guide.at);
  await designer.menu('View', 'Grid and snapping', '10 CPI by 6 LPI');
  await designer.draw('Box', [3.33, 9.27]);
  const { x, y } = (await elementsOf(designer))[3];
  expect([x % 24, y % 40]).toEqual([0, 0]);
  await designer.drag([4, 9.7], [6, 6], () => page.keyboard.press('Escape'));
  expect((await elementsOf(designer))[3]).toMatchObject({ x, y });
});

test('several elements are selected, edited, aligned, spread and nudged together', async ({
  designer,
  page,
}) => {
  await boxesAt(designer, [1, 1], [2.5, 2], [6, 3]);
  await designer.drag([0.5, 0.5], [8, 5]);
  await expect(designer.properties).toContainText('3 selected');
  await designer.set({ Weight: 6 });
  await designer.button('Align tops').click();
  await designer.settled();
  await designer.button('Distribute across').click();
  await designer.settled();
  await designer.sheet.focus();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Shift+ArrowRight');
  expect((await elementsOf(designer)).map(({ x, y, weight }) => [x, y, weight])).toEqual([
    [250, 241, 6],
    [850, 241, 6],
    [1450, 241, 6],
  ]);
});

test('group, place again, ungroup, order, duplicate, lock and hide', async ({ designer, page }) => {
  await boxesAt(designer, [1, 1], [3, 1]);
  await designer.sheet.focus();
  await page.keyboard.press('Control+a');
  await page.keyboard.press('Control+g');
  await designer.draw('Place a group', [1, 5]);
  expect((await elementsOf(designer)).map(({ name }) => name)).toEqual(['GROUP1', 'GROUP1']);
  await designer.menu('Arrange', 'Ungroup');
  await designer.menu('Arrange', 'Move first');
  expect((await elementsOf(designer)).map(({ kind }) => kind)).toEqual(['box', 'box', 'group']);
  await designer.draw('Circle', [6, 8]);
  await designer.set({ Weight: 100 });
  await designer.click([6, 8], { button: 'right' });
  await page.getByRole('menuitem', { name: 'Lock' }).click();
  await designer.click([7.5, 10]);
  await designer.click([6, 8]);
  await expect(designer.properties.getByRole('heading')).toHaveText('Project');
  await designer.part('Circle').click();
  await page.keyboard.press('Control+Shift+h');
  await expect.poll(() => designer.ink([5, 7], [7, 9])).toBe(0);
  expect(String((await designer.export('O1YM01F.ogl'))[0])).toContain('DRAWCIRCLE');
  await designer.menu('Edit', 'Duplicate');
  await expect(designer.part('Circle')).toHaveCount(2);
});

test('a rule has a handle at each end', async ({ designer }) => {
  await designer.draw('Rule', [2, 2], [4, 2]);
  await designer.set({ X: 2, Y: 2, Length: 2 });
  await designer.drag([2, 2], [1, 2.5]);
  const [{ x, y, length, weight }] = await elementsOf(designer);
  expect([x + length, y, weight]).toEqual([960, 480, 2]);
  expect(Math.abs(x - 240)).toBeLessThan(11);
});

test('copy and paste, between overlays and between tabs', async ({
  designer,
  page,
  context,
  site,
}) => {
  await boxesAt(designer, [2, 3]);
  await designer.sheet.focus();
  await page.keyboard.press('Control+c');
  await designer.menu('Add', 'Overlay for the back');
  await designer.settled();
  await designer.menu('Edit', 'Paste');
  expect(await elementsOf(designer, 1)).toMatchObject([{ kind: 'box', x: 480, y: 720 }]);
  const other = new Designer(await context.newPage());
  await other.page.goto(site);
  await other.menu('File', 'Templates and recent work');
  await other.newForm('OTHER');
  await other.page.keyboard.press('Control+v');
  await other.shows({ X: 2, Y: 3 });
});

test('zoom keeps what is under the pointer there, and the wheel pans', async ({
  designer,
  page,
}) => {
  const before = await designer.screenPoint([2, 3]);
  await page.mouse.move(...before);
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -100);
  await page.keyboard.up('Control');
  await expect
    .poll(async () => (await designer.screenPoint([8, 3]))[0] - before[0])
    .toBeGreaterThan(250);
  const after = await designer.screenPoint([2, 3]);
  expect(Math.hypot(after[0] - before[0], after[1] - before[1])).toBeLessThan(1);
  await page.mouse.wheel(0, 50);
  await expect
    .poll(async () => Math.round(after[1] - (await designer.screenPoint([2, 3]))[1]))
    .toBe(50);
});

test('the canvas follows the pixel ratio', async ({ designer, page, context }) => {
  const ratio = () =>
    designer.sheet
      .locator('canvas')
      .first()
      .evaluate((canvas: HTMLCanvasElement) => Math.round(canvas.width / canvas.clientWidth));
  expect(await ratio()).toBe(1);
  await (
    await context.newCDPSession(page)
  ).send('Emulation.setDeviceMetricsOverride', {
    width: 1200,
    height: 700,
    deviceScaleFactor: 2,
    mobile: false,
  });
  await expect.poll(ratio).toBe(2);
});

test('aids and a tracing picture show, and change nothing that is delivered', async ({
  designer,
}) => {
  const [before] = await designer.export('O1YM01F');
  for (const aid of ['Unprintable border', 'Punch holes', 'Fold marks', '#10 envelope window']) {
    await designer.menu('View', 'Aids', aid);
  }
  const scan =
    '<svg xmlns="http://www.w3.org/2000/svg" width="85" height="110"><rect width="85" height="50"/></svg>';
  await designer.pick(() => designer.menu('View', 'Aids', 'Scanned form'), file('scan.svg', scan));
  await expect.poll(() => designer.ink([1, 1], [2, 2])).toBe(1);
  expect((await designer.saved()).editor.aids).toEqual(['border', 'holes', 'folds', 'window']);
  expect(await designer.export('O1YM01F')).toEqual([before]);
});

test('a box can take its fields along', async ({ designer }) => {
  await designer.loadData('1Robin Example\n');
  await designer.mapColumns(1, 1, 5, [1.25, 1.5]);
  await boxesAt(designer, [1, 1]);
  await designer.menu('Arrange', 'Boxes take their fields along');
  const place = async () => {
    const { overlays, pageDefinitions } = await designer.saved();
    const [line] = pageDefinitions[0].pageFormats[0].lines;
    return { box: overlays[0].elements[0].y, field: line.y + line.fields[0].y };
  };
  const before = await place();
  await designer.drag([1.8, 1.8], [1.8, 4.8]);
  const after = await place();
  expect(after.box - before.box).toBeGreaterThan(700);
  expect(after.field - before.field).toBe(after.box - before.box);
});

test('a form can be made with the keyboard alone', async ({ designer, page }) => {
  const command = async (words: string) => {
    await page.keyboard.press('Control+k');
    await page.getByRole('combobox', { name: 'Find a command' }).waitFor();
    await page.keyboard.type(words);
    await page.keyboard.press('Enter');
  };
  await designer.loadData('1Robin Example\n');
  await command('tool box');
  await page.keyboard.press('Enter');
  await page.getByRole('tree', { name: 'Elements' }).focus();
  for (const key of ['Home', 'Enter']) await page.keyboard.press(key);
  await page.keyboard.type('Frame');
  await page.keyboard.press('Enter');
  await page.getByRole('grid', { name: 'Records' }).focus();
  for (const key of ['ArrowRight', 'Shift+ArrowRight', 'Shift+ArrowRight', 'f', 'Enter']) {
    await page.keyboard.press(key);
  }
  await expect(designer.elements()).toHaveText(['Frame', 'Line 1, channel 1', 'Columns 1–3']);
  await page.keyboard.press('Shift+Slash');
  await expect(designer.dialog).toContainText('Nudge left one pel');
});

test('a handle dragged past the other side turns the box over, and Escape takes a drag back', async ({
  designer,
  page,
}) => {
  await designer.draw('Box', [2, 2], [4, 3]);
  const [drawn] = await elementsOf(designer);
  await designer.drag([4, 3], [6, 6], () => page.keyboard.press('Escape'));
  expect(await elementsOf(designer)).toEqual([drawn]);
  await designer.drag([4, 2.5], [1, 2.5]);
  const [turned] = await elementsOf(designer);
  expect([turned.x + turned.width + turned.weight, turned.y, turned.height]).toEqual([
    drawn.x,
    drawn.y,
    drawn.height,
  ]);
  expect(Math.abs(turned.x - 240)).toBeLessThan(11);
  await page.keyboard.press('Control+z');
  expect(await elementsOf(designer)).toEqual([drawn]);
});
