import { createCanvas } from '@napi-rs/canvas';
import { decode } from 'fast-png';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, lacks, REAL } from '../src/testing/shared';
import { expect, file, test } from './designer';
import { pdfPages, pelform } from './tools';

const real = (name: string) => file(name, readFileSync(join(REAL, name)));
const needsReal = () => test.skip(!existsSync(REAL), 'the folder of real AFP files is absent');

function logo() {
  const canvas = createCanvas(200, 100);
  const surface = canvas.getContext('2d');
  surface.fillStyle = 'white';
  surface.fillRect(0, 0, 200, 100);
  surface.fillStyle = '#003';
  surface.fillRect(0, 0, 100, 100);
  return canvas;
}

test('a picture becomes four page segments, is placed, and exports as PNG', async ({
  designer,
}) => {
  await designer.newForm();
  await designer.pick(
    () => designer.button('Picture').click(),
    file('logo.png', logo().toBuffer('image/png')),
  );
  await designer.set({ Width: 2 }, designer.dialog);
  await designer.choose('Resolution', '300 dots to the inch', designer.dialog);
  await designer.tick('all four rotations', designer.dialog);
  await designer.button('Add segment').click();
  await expect(designer.part(/^Resource/)).toHaveText(
    [...'NESW'].map((turn) => `Picture S1LOGO${turn}`),
  );
  await expect.poll(() => designer.ink([1.1, 1.1], [1.9, 1.9])).toBe(1);
  expect(await designer.ink([2.1, 1.1], [2.9, 1.9])).toBe(0);
  await designer.part('Resource S1LOGOE').click();
  const { width, height, data, channels } = decode(
    await designer.download(() => designer.button('Export as PNG').click()),
  );
  expect([width, height, data[0], data.at(-channels)]).toEqual([300, 600, 0, 255]);
});

test('JPEG, GIF, BMP and SVG come in, and a damaged picture says so', async ({ designer }) => {
  await designer.newForm();
  const bmp = Buffer.from(
    '424d3a0000000000000036000000280000000100000001000000010018000000000004000000000000000000000000000000000000000000' +
      '0000',
    'hex',
  );
  const gif = Buffer.from('R0lGODlhAQABAIAAAAAAAP///ywAAAAAAQABAAACAkQBADs=', 'base64');
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 1"><rect width="1" height="1"/></svg>';
  const pictures = [
    file('a.jpg', logo().toBuffer('image/jpeg')),
    file('b.gif', gif),
    file('c.bmp', bmp),
    file('d.svg', svg),
  ];
  await designer.drop(...pictures, file('e.png', logo().toBuffer('image/png').subarray(0, 60)));
  for (const { name } of pictures) {
    await expect(designer.dialog).toContainText(name);
    await designer.button('Add segment').click();
  }
  await expect(designer.dialog.getByRole('alert')).toContainText('cannot be read');
  await designer.button('Close').click();
  await expect(designer.part(/^Resource/)).toHaveText(
    [...'DCBA'].map((name) => `Picture S1${name}`),
  );
});

test('a document is viewed and inspected, and gives up its resources', async ({
  designer,
  page,
}) => {
  const folder = folderWith({});
  pelform(folder, 'new', 'a.pelform', '--template', 'questionnaire');
  pelform(folder, 'render', 'a.pelform', '-o', 'a.afp');
  const bytes = readFileSync(join(folder, 'a.afp'));
  await designer.drop(file('cut.afp', bytes.subarray(0, -30)));
  await expect(designer.dialog.getByRole('img', { name: 'Sheet 1, front' })).toBeVisible();
  await expect(designer.dialog.getByRole('list', { name: 'Problems' })).toContainText(/byte \d+: /);
  await designer.button('Close').click();
  await designer.drop(file('a.afp', bytes));
  await designer.dialog.getByText('Structure').click();
  await page.getByRole('treeitem', { name: /^PGP/ }).first().click();
  await expect(page.getByRole('region', { name: 'The chosen field' })).toContainText('D3 B1 AF');
  await designer.tick('O1YM01B', designer.dialog);
  await designer.button('Take into the project').click();
  await expect(designer.part(/^Overlay/)).toHaveText(['Front O1YM01F']);
  // Neighbouring texts come in as a folded group.
  await page.getByRole('textbox', { name: 'Find in the list' }).fill('Farm');
  await designer.part('Farm Inventory').click();
  await designer.shows({ Text: 'Farm Inventory' });
});

test("the user's own font is drawn with its real glyphs", async ({ designer, page }) => {
  needsReal();
  await designer.newForm();
  await designer.drop(real('C0D0GB10'));
  await designer.part('Overlay O1YM01F').click();
  await designer.write([1, 1], 'Real');
  await designer.button('Font').click();
  await designer.choose('Typeface', 'C0D0GB10', page);
  await expect(page.getByLabel('About the font')).toHaveText(
    'character set C0D0GB10, code page T1V10500 Real glyphs',
  );
  await page.getByText('By name, and more').click();
  await designer.set({ 'Coded font': 'X0ZZZZ' }, page);
  await expect(page.getByLabel('About the font')).toContainText('a guessed stand-in');
  await expect(designer.button('1 warning')).toBeVisible();
});

test('every real file opens in the viewer without an error', async ({ designer, page }) => {
  needsReal();
  await designer.newForm();
  for (const name of readdirSync(REAL).filter((found) => !/\.(pdf|tsv)$/.test(found))) {
    await designer.pick(() => designer.menu('File', 'Inspect an AFP file'), real(name));
    await expect(
      page
        .getByRole('dialog', { name })
        .locator('canvas[aria-busy=false], [role=treeitem]')
        .first(),
    ).toBeVisible();
    await expect(designer.dialog.getByLabel('error')).toHaveCount(0);
    await designer.button('Close').click();
  }
});

test('a TrueType font that is picked prints the same words, in the overlay and in the data', async ({
  designer,
  page,
}) => {
  const font = '/usr/share/fonts/truetype/liberation/LiberationSerif-Italic.ttf';
  test.skip(lacks(font));
  async function pickIt() {
    await designer.button('Font', designer.properties).click();
    await designer.choose('Typeface', 'Liberation Serif', page);
    await page.keyboard.press('Escape');
  }
  await designer.newForm();
  await designer.drop(file('serif.ttf', readFileSync(font)));
  await designer.write([1, 1], 'Café “Łódź”');
  await pickIt();
  await designer.loadData('1Renée\n');
  await designer.mapColumns(1, 1, 5, [1, 2]);
  await pickIt();
  const [proof] = await designer.export('YM01.pdf');
  expect(pdfPages(proof)[0]).toMatch(/Café “Łódź”\s+Renée/);
});
