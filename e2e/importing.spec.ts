import type { Locator } from '@playwright/test';
import { unzipSync } from 'fflate';
import { blankProject } from '../src/core/project/defaults';
import { documentWithPdf, byChromium, fillablePdf } from '../src/testing/pdf-forms';
import { lacks } from '../src/testing/shared';
import { Designer, expect, file, test, type Inches } from './designer';
import { pdfPages } from './tools';

const COPYBOOK = `
000100* ONE RECORD TO A PERMIT
000200 01  PERMIT-REC.
000300     05  PRINT-CC        PIC X.
000400     05  PERMIT-KIND     PIC X.
000500         88  IS-VISITOR  VALUE 'V'.
000600     05  HOLDER-NAME     PIC X(20).
000700     05  FEE-DUE         PIC ZZ9.99.
000800     05  PAID-SO-FAR     PIC S9(5)V99 COMP-3.
`;
const DATA = '1RRobin Example       350.00\n1VSam Placeholder      45.00\n';

const named = (designer: Designer, name: string) =>
  designer.button(name, designer.page.getByRole('region', { name: 'Named fields' }));

const darknessOf = (picture: Locator) =>
  picture.evaluate((canvas: HTMLCanvasElement) =>
    canvas
      .getContext('2d')
      .getImageData(0, 0, canvas.width, canvas.height)
      .data.reduce((sum, value) => sum + 255 - value, 0),
  );

async function dragField(designer: Designer, name: string, to: Inches) {
  await named(designer, name).hover();
  const { x, y } = await named(designer, name).boundingBox();
  const target = await designer.screenPoint(to);
  await designer.dragOnScreen([x + 20, y + 8], target, () => designer.page.mouse.move(...target));
  await expect(designer.part(`Field ${name}`)).toBeVisible();
}

test('from a PDF, a copybook and a data file to a package', async ({ designer, page }) => {
  await designer.drop(file('boat.pdf', await byChromium()));
  await expect(page.getByRole('img', { name: 'overlay O1BOATF' })).toHaveAttribute(
    'aria-busy',
    'false',
    {
      timeout: 30_000,
    },
  );
  const [theirs, ours] = await Promise.all(
    ['the PDF', 'overlay O1BOATF'].map((name) => darknessOf(page.getByRole('img', { name }))),
  );
  expect(ours / theirs).toBeCloseTo(1, 0.5);
  await designer.dialog.getByText('Difference', { exact: true }).click();
  await expect(page.getByRole('img', { name: 'The difference' })).toHaveAttribute(
    'aria-busy',
    'false',
  );
  await designer.button('Add as overlays').click();
  await expect(designer.part('Mooring permit')).toBeVisible();

  await designer.drop(file('PERMIT.cpy', COPYBOOK), file('permits.txt', DATA));
  await expect(named(designer, 'PAID-SO-FAR')).toContainText('cannot print');
  await dragField(designer, 'HOLDER-NAME', [3, 1.5]);
  await designer.shows({ 'First column': 2, Columns: 20 });
  await dragField(designer, 'FEE-DUE', [6, 1.5]);
  await designer.button('When IS-VISITOR').click();
  await expect(designer.part(/^Condition/)).toBeVisible();

  const [zip, copybook, layout] = await designer.export(
    'Download all as BOAT.zip',
    'COBOL copybook',
    'Record layout',
  );
  const files = unzipSync(zip);
  expect(
    Object.keys(files)
      .filter((name) => name.startsWith('objects/'))
      .sort(),
  ).toEqual(['F1BOAT', 'O1BOATF', 'P1BOAT', 'S1BOAT1N'].map((name) => `objects/${name}`));
  expect(String(copybook)).toMatch(/HOLDER-NAME-OUT +PIC X\(20\)/);
  test.skip(lacks('pdftotext'));
  expect(pdfPages(files['BOAT.pdf'])).toEqual([
    expect.stringMatching(/Robin Example +350.00\s+Mooring permit/),
    expect.stringMatching(/Sam Placeholder +45.00\s+Mooring permit/),
  ]);
  expect(pdfPages(layout)).toEqual([expect.stringContaining('FEE-DUE')]);
});

test('a fillable field draws data to its place, and a pasted list names the fields', async ({
  designer,
  page,
}) => {
  await designer.drop(file('boat.pdf', fillablePdf()), file('permits.txt', DATA));
  await designer.button('Add as overlays').click({ timeout: 30_000 });
  await designer.menu('File', 'Name the fields');
  await page.getByLabel('Copybook or list').fill('Name,Start,Length\nHolder,2,20\nFee,22,6');
  await designer.button('Add the fields').click();
  await dragField(designer, 'Holder', [4.5, 1.1]);
  await expect.poll(() => designer.ink([2.1, 1.1], [3, 1.3])).toBeGreaterThan(0.03);
});

test('a scan can be traced over, and a damaged PDF changes nothing', async ({ designer, page }) => {
  await designer.drop(
    file(
      'scan.pdf',
      fillablePdf('q 612 0 0 792 0 0 cm BI /W 2 /H 2 /BPC 8 /CS /G /F /AHx ID 00FFFF00> EI Q'),
    ),
  );
  await expect(designer.button('Add as a picture')).toBeEnabled({ timeout: 30_000 });
  await designer.button('Only trace over it').click();
  await expect.poll(() => designer.ink([0.5, 3], [1, 3.5])).toBe(1);
  const before = await designer.saved();
  expect(before.members).toEqual([]);
  await designer.drop(file('bad.pdf', '%PDF-1.7\n'));
  await expect(page.getByRole('alert')).toContainText('This PDF is damaged');
  await page.keyboard.press('Escape');
  expect(await designer.saved()).toEqual(before);
});

test('a warning about a PDF is shown, but is not one for the project to accept', async ({
  designer,
}) => {
  const annotation = '<</Type/Annot/Subtype/Square/Rect[72 72 144 144]/F 4>>';
  await designer.drop(file('marked.pdf', fillablePdf(undefined, { annotation })));
  await expect(designer.dialog.getByLabel('warning')).toBeVisible({ timeout: 30_000 });
  await expect(designer.button('Accept…')).toHaveCount(0);
});

test('a listing suggests its page definition, which the user adjusts', async ({
  designer,
  page,
}) => {
  const row = (at: number) => ` ${1000 + at}   Item ${String(at).padEnd(114, '.')}   ${at}.00`;
  const listing = [1, 2, 3].flatMap((number) => [
    `1STOCK LIST ${number}`,
    ...Array.from({ length: 40 }, (_, at) => row(at + 10)),
    '2TOTAL',
  ]);
  await designer.drop(file('stock.txt', listing.join('\n')));
  await designer.button('Suggest a page definition…').click();
  await expect(designer.input('Orientation', designer.dialog).locator(':checked')).toHaveText(
    'Landscape',
  );
  await expect(designer.input('Channel', designer.dialog)).toHaveValue('2');
  await designer.choose('Font', 'Gothic Text, 15 pitch', designer.dialog);
  await designer.button('Use this').click();
  await expect(page.getByLabel('Page count')).toHaveText('of 3');
  await expect(designer.button('Check')).toBeVisible();
  expect(String(await designer.export('STOC.ppfa'))).toMatch(/GT15[^]*CHANNEL 2/);
});

test('sample data is invented from a design', async ({ designer, page }) => {
  await designer.template('Statement');
  await designer.menu('File', 'Invent sample data');
  await expect(designer.input('Sample', page).locator(':checked')).toContainText(/invented/i);
  await expect(designer.record(1)).not.toContainText('5104420017');
  await designer.tab('Problems');
  const [proof] = await designer.export('YM04.pdf');
  test.skip(lacks('pdftotext'));
  expect(pdfPages(proof).join()).toContain('Charges, continued');
});

test('none of this is loaded until it is used', async ({ browser, site }) => {
  const loaded = [];
  const context = await browser.newContext({ serviceWorkers: 'block' });
  context.on(
    'response',
    (response) => /\.m?js$/.test(response.url()) && loaded.push(response.text()),
  );
  const fresh = new Designer(await context.newPage());
  await fresh.page.goto(site);
  await fresh.template('Statement');
  await fresh.export('P1YM04');
  const has = async (words: string) =>
    (await Promise.all(loaded)).some((script) => script.includes(words));
  const marks = ['pdf-damaged', 'REDEFINES', 'not-reached'];
  expect(await Promise.all(marks.map(has))).toEqual([false, false, false]);
  await fresh.menu('File', 'Invent sample data');
  await fresh.drop(file('a.cpy', COPYBOOK), file('a.pdf', fillablePdf()));
  await expect.poll(() => Promise.all(marks.map(has))).toEqual([true, true, true]);
});

test('what a file was taken for can be overruled, and a doubtful heading is asked about', async ({
  designer,
  page,
}) => {
  await designer.newForm();
  await designer.drop(file('sizes.csv', 'Name,Position,Offset,Size\nHolder,1,0,9\n'));
  await designer.choose('Position', 'Something else', designer.dialog);
  await designer.button('Add the fields').click();
  await expect(page.getByRole('tabpanel')).toContainText('Holder');

  await designer.drop(file('team.txt', 'Name,Position,Size\nRobin,1,9\n'));
  await designer.button('It is line data', designer.notice('team.txt')).click();
  await expect(designer.record(2)).toContainText('Robin,1,9');
  await designer.button('Data format').click();
  await designer.choose('The file is', 'a list of fields', page);
  await expect.poll(async () => (await designer.saved()).samples).toEqual([]);
});

test('the viewer draws a PDF that an AFP document holds', async ({ designer }) => {
  await designer.drop(file('a.afp', Buffer.from(documentWithPdf())));
  const dark = () =>
    designer.dialog
      .locator('canvas')
      .last()
      .evaluate((canvas: HTMLCanvasElement) => {
        const { width, height } = canvas;
        const [red, , , alpha] = canvas
          .getContext('2d')
          .getImageData((width * 1.5) / 8.5, (height * 1.5) / 11, 1, 1).data;
        return [red, alpha];
      });
  await expect.poll(dark, { timeout: 30_000 }).toEqual([0, 255]);
});

test('the lines of a picture of a form become elements', async ({ designer }) => {
  const rows = Array.from({ length: 800 }, (_, row) => (row >> 1 === 50 ? '100 600 100' : '800'));
  const project = blankProject('YM01', { width: 2040, height: 2640 });
  project.overlays[0].elements = [
    { kind: 'pattern', id: 'a', x: 240, y: 240, rows, turn: 0, mirror: false, negative: false },
  ];
  await designer.open(project);
  await designer.part('Pattern').click();
  await designer.button('Turn its lines into elements').click();
  await designer.shows({ Length: 2.5, Weight: 2 });
});
