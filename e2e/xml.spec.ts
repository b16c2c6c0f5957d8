import { xmlBills } from '../src/testing/xml-jobs';
import { expect, file, test } from './designer';
import { pdfPages } from './tools';

const wordsOfPages = (pdf) => pdfPages(pdf).map((page) => page.replace(/\s+/g, ' ').trim());

/** Drags a name or a value of the tree on to the sheet. */
async function dragFromTree(designer, name: string, to) {
  const chip = designer.button(name, designer.page.getByRole('treegrid')).first();
  await chip.scrollIntoViewIfNeeded();
  const { x, y } = await chip.boundingBox();
  const point = await designer.screenPoint(to);
  await designer.dragOnScreen([x + 6, y + 6], point, () => designer.page.mouse.move(...point));
}

test('elements and attributes are dragged from the tree, and one that repeats is a table', async ({
  designer,
  page,
}) => {
  await designer.newForm('YM05');
  await designer.loadData(xmlBills([3, 1]), 'bills.xml');
  await expect(
    page.getByText('Each <bill> is a document, with a row for each <item>.'),
  ).toBeVisible();
  await expect(designer.record(2)).toHaveAttribute('aria-level', '2');
  await dragFromTree(designer, 'Attribute number of bill', [6, 1.5]);
  await expect(designer.kind('Number of Bill')).toHaveAttribute('data-placed', 'true');
  await dragFromTree(designer, 'Content of name', [1.2, 2.3]);
  await expect(designer.kind('Name of Bill')).toHaveAttribute('data-placed', 'true');
  await page.getByRole('treegrid').hover();
  await page.mouse.wheel(0, 100);
  await dragFromTree(designer, 'Element item', [1, 4]);
  await expect(designer.kind('Amount of Item')).toHaveAttribute('data-placed', 'true');
  await designer.settled();
  await designer.tab(/Problems/);
  await expect(page.getByText('/run/bill/totalDue does not print')).toBeVisible();
  const [proof] = await designer.export('YM05.pdf');
  const [first, second] = wordsOfPages(proof);
  expect(first).toMatch(/B-70001 .*Zoë Brückner .*P102 Café chair 3 37.05/);
  expect(second).toMatch(/B-70002 .*Peña & Sons .*P101 Linseed oil, 1 l 2 24.70$/);
});

const SOURCE = `FORMDEF XM OFFSET 0 0; PAGEDEF XM UDTYPE EBCDIC TOPMARGIN 1 IN; FONT TEN GT10 TYPE EBCDIC;
  XLAYOUT QTAG 'list','part' POSITION ABSOLUTE 1 IN RELATIVE 0.5 IN FONT TEN;`;

test('imported XLAYOUTs take a dragged attribute, say why it prints, and name a broken line', async ({
  designer,
  page,
}) => {
  const data = '<list>\n<part code="A17">BOLT</part>\n<part code="B2">NUT</part>\n</list>\n';
  await designer.drop(file('xm.ppfa', SOURCE), file('parts.xml', data));
  await dragFromTree(designer, 'Attribute code of part', [3, 1.5]);
  await expect(designer.button('Attribute code of part').last()).toHaveAttribute(
    'data-placed',
    'true',
  );
  await designer.button('Attribute code of part').first().click();
  await designer.tab(/Why/);
  await expect(page.getByText('Its path, /list/part, chose')).toBeVisible();
  await expect(page.getByText(`prints the attribute code: "A17", X'C1F1F7'`)).toBeVisible();
  const [proof] = await designer.export('XM.pdf');
  expect(wordsOfPages(proof)).toEqual(['BOLT A17 NUT B2']);
  await designer.tab(/Data/);
  await designer.loadData(data.replace('NUT</part>', 'NUT</prat>'), 'broken.xml');
  await expect(
    page.getByText('Line 3 of the XML: this end tag does not match <part>.'),
  ).toBeVisible();
});

test('an element that runs on from the text before is dragged to a wider gap', async ({
  designer,
}) => {
  const source = `${SOURCE} XLAYOUT QTAG 'list','size' POSITION RELATIVE 0.5 IN RELATIVE 0 FONT TEN;`;
  const data = '<list><part>BOLT</part><size>M12</size></list>';
  await designer.drop(file('xm.ppfa', source), file('parts.xml', data));
  await designer.holding('Control', () => designer.drag([2.05, 1.45], [3.05, 1.45]));
  await designer.shows({ 'After a gap of': 1.5 });
  await expect.poll(() => designer.ink([2.9, 1.35], [3.2, 1.5])).toBeGreaterThan(0.05);
});

test('UTF-8 data shows its bytes, and a field that cuts a character is warned of', async ({
  designer,
  page,
}) => {
  const source = `FORMDEF U8 OFFSET 0 0; PAGEDEF U8 UDTYPE UTF8; DOFONT MONO 'Courier New' HEIGHT 12;
    PRINTLINE CHANNEL 1 REPEAT 5 POSITION 1 IN 1 IN FONT MONO; FIELD START 1 LENGTH 3;`;
  await designer.drop(
    file('u8.ppfa', source),
    file('u8.txt', '1Crème  1.20\n Größe 3.40\n 東京  5.60\n'),
  );
  await designer.pickColumns(1, 1, 6);
  await expect(page.getByText('These 6 hold 5 characters.')).toBeVisible();
  await designer.pickColumns(2, 1, 3);
  await expect(page.getByText('These cut a character in two.')).toBeVisible();
  await designer.tab(/Problems/);
  await expect(page.getByText('The field cuts a character in two')).toBeVisible();
});
