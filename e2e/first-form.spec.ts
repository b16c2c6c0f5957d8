import { unzipSync } from 'fflate';
import { join } from 'node:path';
import { folderWith, lacks } from '../src/testing/shared';
import { Designer, expect, file, test } from './designer';
import { filesIn, pdfPages, pelform } from './tools';

const DATA =
  '1P-1001  Robin Example\n 12 Alder Court\n1P-1002  Sam Placeholder\n 780 Quarry Road\n';

test('from a blank form to the downloads, and back again', async ({
  designer,
  page,
  browser,
  site,
}) => {
  await designer.newForm('YM01', { Paper: 'Letter' });

  await test.step('draw the front', async () => {
    await designer.draw('Box', [1, 2], [6, 4]);
    await designer.set({ X: 1, Y: 2, Width: 5, Height: 2 });
    await designer.drag([3, 3], [4, 3.5]);
    await designer.showsAbout('X', 2);
    await page.keyboard.press('Control+z');
    await designer.shows({ X: 1, Y: 2 });
    await designer.drag([6, 4], [7, 5]);
    await designer.showsAbout('Width', 6);
    await designer.set({ Width: 6.5, Height: 3, Weight: 4 });
    await designer.draw('Rule', [1, 1.5], [7.5, 1.5]);
    await designer.set({ X: 1, Y: 1.5, Length: 6.5 });
    await designer.write([1, 1], 'Parking permit');
    await designer.draw('Rule', [1, 9], [5, 9]);
    await page.keyboard.press('Delete');
    await expect(designer.elements()).toHaveText(['Box', 'Rule', 'Parking permit']);
    await page.keyboard.press('Control+z');
    await expect(designer.elements()).toHaveCount(4);
    await page.keyboard.press('Control+Shift+z');
    await expect(designer.elements()).toHaveCount(3);
    await page.keyboard.press('Shift+0');
    await expect(page.getByLabel('Zoom', { exact: true })).toHaveText('100%');
    await designer.button('Fit the sheet').click();
  });

  await test.step('draw the back', async () => {
    await designer.menu('Add', 'Overlay on its own');
    await designer.set({ Name: 'YM01B' });
    await designer.write([1, 1], 'Show it in the window');
    await expect(designer.elements()).toHaveText(['Show it in the window']);
  });

  await test.step('map the data', async () => {
    await designer.part('Page format YM01').click();
    await designer.loadData(DATA);
    await designer.draw('Print line', [1.25, 2.5]);
    await designer.set({ X: 1.25, Y: 2.5 });
    await designer.draw('Print line', [1.25, 3]);
    await designer.set({ X: 1.25, Y: 3 });
    expect(await designer.ink([5, 4.3], [6.5, 4.6])).toBe(0);
    await designer.mapColumns(1, 9, 28, [5, 4.5]);
    await designer.set({ X: 3.75, Y: 2 });
    await expect.poll(() => designer.ink([5, 4.3], [6.5, 4.6])).toBeGreaterThan(0.02);
  });

  await test.step('set up the copy group', async () => {
    await designer.part('Copy group YM01').click();
    await designer.choose('Sides', 'Two-sided (NORMAL)');
    await designer.choose('Put an overlay on the back', 'O1YM01B');
    await designer.choose('Takes no data', 'The back');
    await designer.set({ 'Offset X': 0.1, 'Offset Y': 0.2 });
  });

  await test.step('page through the preview', async () => {
    await designer.mode('Preview');
    await expect(page.getByLabel('Page count')).toHaveText('of 4');
    await designer.set({ Page: 3 }, page);
    await expect(page.getByRole('figure')).toHaveText([/Sheet 2, front/, /Sheet 2, back/]);
    await designer.menu('Edit', 'Undo');
    await designer.menu('Edit', 'Undo');
    await designer.menu('Edit', 'Undo');
    await expect(page.getByLabel('Page count')).toHaveText('of 2');
    for (let step = 0; step < 3; step++) await designer.menu('Edit', 'Redo');
  });

  const proof = await test.step('download', async () => {
    const sources = ['YM01.ppfa', 'O1YM01F.ogl', 'O1YM01B.ogl'];
    const members = ['F1YM01', 'P1YM01', 'O1YM01F', 'O1YM01B'];
    const names = [...sources, ...members, 'YM01.pdf', 'Download all as YM01.zip'];
    const got = Object.fromEntries(
      (await designer.export(...names)).map((bytes, index) => [names[index], bytes]),
    );
    const ppfa = String(got['YM01.ppfa']).replace(/\s+/g, ' ');
    expect(ppfa).toContain('COPYGROUP YM01 DUPLEX NORMAL CONSTANT BACK OFFSET 0.1 IN 0.2 IN');
    expect(ppfa).toContain('PRINTLINE CHANNEL 1 POSITION 1.25 IN 2.5 IN');
    expect(ppfa).toContain('FIELD START 9 LENGTH 20 POSITION 3.75 IN 2 IN');
    expect(String(got['O1YM01F.ogl'])).toContain(
      'POSITION ABSOLUTE 240 PELS ABSOLUTE 480 PELS;\nDRAWBOX 1560 PELS 720 PELS 4 SOLID;',
    );
    expect(String(got['O1YM01B.ogl'])).toContain("'Show it in the window'");
    expect(got.F1YM01.subarray(0, 6).toString('hex')).toBe('5a0010d3a8cd');

    const folder = folderWith(got);
    expect(pelform(folder, 'compile', ...sources, '-o', 'out').status).toBe(0);
    expect(filesIn(join(folder, 'out'))).toEqual(
      Object.fromEntries(members.map((name) => [name, got[name]])),
    );
    expect(Buffer.from(unzipSync(got[names.at(-1)])['objects/P1YM01'])).toEqual(got.P1YM01);
    expect(String(got['YM01.pdf'])).toMatch(/^%PDF-/);
    return got['YM01.pdf'];
  });

  await test.step('read the proof with another program', (step) => {
    step.skip(lacks('pdftotext'), 'pdftotext is absent');
    expect(pdfPages(proof).map((text) => text.replace(/\s+/g, ' ').trim())).toEqual([
      'Parking permit 12 Alder Court Robin Example',
      'Show it in the window',
      'Parking permit 780 Quarry Road Sam Placeholder',
      'Show it in the window',
    ]);
  });

  await test.step('reload, and open it elsewhere', async () => {
    const before = await designer.saved();
    await expect(page.getByLabel('Saving')).toHaveText('Saved in this browser');
    await page.reload();
    expect(await designer.saved()).toEqual(before);
    const elsewhere = new Designer(await (await browser.newContext()).newPage());
    await elsewhere.page.goto(site);
    await elsewhere.pick(
      () => elsewhere.button('Open files…').click(),
      file('YM01.pelform', JSON.stringify(before)),
    );
    await expect(elsewhere.record(3)).toContainText('Sam Placeholder');
    expect(await elsewhere.saved()).toEqual(before);
  });
});

test('a form on custom paper, in landscape', async ({ designer }) => {
  await designer.button('New blank form…').click();
  await designer.input('Name', designer.dialog).fill('far too long');
  await expect(designer.button('Create')).toBeDisabled();
  await designer.input('Name', designer.dialog).fill('card');
  await designer.set({ Width: '100mm', Height: 6 }, designer.dialog);
  await designer.choose('Orientation', 'Landscape', designer.dialog);
  await designer.button('Create').click();
  await designer.draw('Rule', [1, 1], [5, 1]);
  await designer.set({ X: 1, Y: 1, Length: 4 });
  const [ogl] = await designer.export('O1CARDF.ogl');
  expect(String(ogl)).toContain('SIZE 945 PELS 1440 PELS');
  expect(String(ogl)).toContain(
    'POSITION ABSOLUTE 703 PELS ABSOLUTE 240 PELS;\nDRAWRULE DOWN 960 PELS 2 SOLID;',
  );
});

test('a file that is not what it seems leaves the project as it was', async ({
  designer,
  page,
}) => {
  await designer.template('Letter');
  const before = await designer.saved();
  const cases = [
    [
      file('a.pelform', '{"format": "pelform", "version": 99}'),
      'a.pelform was saved by a newer Pelform',
    ],
    [file('b.pelform', '{"format": "pelform", "version": 1'), 'not whole JSON'],
    [file('c.txt', ''), 'c.txt is empty'],
    [
      file('d.ppfa', 'FORMDEF A DUPLEX MAYBE;\nCOPYGROUP B BIN 0;\n'),
      /d\.ppfa:1:18: .*Expected.*d\.ppfa:2:17: /,
    ],
  ] as const;
  for (const [bad, message] of cases) {
    await designer.drop(bad);
    await expect(page.getByRole('alert')).toContainText(message);
    await designer.button('Dismiss').click();
  }
  expect(await designer.saved()).toEqual(before);
});

test('recent work is listed, opens again and can be deleted', async ({ designer, page }) => {
  await designer.newForm('ONE');
  await designer.draw('Box', [1, 1]);
  await designer.menu('File', 'Templates and recent work');
  await designer.template('Report');
  await designer.menu('File', 'Templates and recent work');
  const recent = page.getByRole('list', { name: 'Recent work' }).getByRole('listitem');
  await expect(recent).toHaveText([/^YM02/, /^ONE/]);
  await designer.button('Delete YM02').click();
  await designer.button('Delete for good').click();
  await expect(recent).toHaveText([/^ONE/]);
  await designer.button(/^ONE/).click();
  await expect(designer.elements()).toHaveText(['Box']);
});
