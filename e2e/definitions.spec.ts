import { handMadeStatement } from '../src/testing/hand-made';
import { expect, file, test, type Designer } from './designer';

const ppfaOf = async (designer: Designer, name: string) =>
  String((await designer.export(`${name}.ppfa`))[0]).replace(/\s+/g, ' ');

test('renaming follows every reference, and deleting says what is in use', async ({
  designer,
  page,
}) => {
  await designer.open(handMadeStatement());
  await designer.part('Copy group MORE').click();
  await designer.set({ Name: 'next2' });
  await designer.part('Overlay O1YM04B').click();
  await designer.set({ Name: 'TERMS' });
  const ppfa = await ppfaOf(designer, 'YM04');
  expect(ppfa).toContain('COPYGROUP NEXT2 PAGEFORMAT MORE');
  expect(ppfa).not.toMatch(/YM04B|COPYGROUP MORE/);
  await designer.part('Copy group NEXT2').click();
  await page.keyboard.press('Delete');
  await expect(designer.dialog).toContainText(
    'The copy group NEXT2 is used by condition FULL in page format FIRST.',
  );
  await designer.button('Delete', designer.dialog).click();
  expect(await ppfaOf(designer, 'YM04')).not.toContain('NEXT2');
});

test('a copy group is drawn, takes a dragged overlay, and has a control for each part', async ({
  designer,
}) => {
  await designer.newForm();
  await designer.part('Form definition F1YM01').click();
  await designer.button('Add suppression').click();
  await designer.part('Copy group YM01').click();
  await designer.part('Overlay O1YM01F').dragTo(designer.group('The back'));
  await expect(designer.properties).toContainText('It turns over its long edge');
  for (const title of [
    'Printer',
    'Finishing',
    'Several pages to a side (N_UP)',
    'Copies (SUBGROUP)',
  ]) {
    await designer.unfold(title);
  }
  await designer.tick('Divide the sheet');
  await expect(designer.group('The back')).toContainText('34');
  await designer.tick('Place each page myself');
  await designer.set({ Partition: 2 }, designer.group('Page 1'));
  await designer.set({ Partition: 1 }, designer.group('Page 2'));
  await expect(designer.group('The front')).toContainText('21');
  await designer.set({ Copies: 3, 'Print quality': 7 });
  await designer.tick('Leave HIDE off the back');
  await designer.tick('JOG');
  await designer.button('Add operation').click();
  const ppfa = await ppfaOf(designer, 'YM01');
  for (const words of [
    'DUPLEX NORMAL',
    'N_UP 2 PLACE 2 FRONT',
    'JOG YES',
    'QUALITY 7',
    'OPERATION CORNER',
    'COPIES 3 BACK OVERLAY YM01F SUPPRESSION HIDE',
  ]) {
    expect(ppfa).toContain(words);
  }
});

test('print lines become layouts with page numbers and drawn shapes', async ({ designer }) => {
  await designer.newForm();
  await designer.loadData('ITEM      Salt;12\nITEM      Grit;7\n');
  await designer.draw('Print line', [1, 1]);
  await designer.part('Page definition P1YM01').click();
  await designer.choose('Records are placed', 'By their id (LAYOUT)');
  await designer.part(/^Print line Layout/).click();
  await designer.set({ 'Record id': 'ITEM', 'Fields end at': ';', X: 1, Y: 0.5 });
  await designer.tick('RELATIVE');
  await designer.tick('NEWPAGE');
  await designer.draw('Field', [3, 0.5]);
  await designer.set({ 'Field number': 2 });
  await designer.tick('ALIGN RIGHT');
  await designer.draw('Field', [4, 0.5]);
  await designer.choose('Prints', 'The page number');
  await designer.draw('Field', [5, 0.5]);
  await designer.choose('Prints', 'A drawn shape');
  await designer.tick('Filled');
  await designer.choose('Pattern', 'SOLID');
  await expect.poll(() => designer.ink([5.2, 1.1], [6.5, 1.3])).toBe(1);
  await designer.tab('Problems');
  await designer.button('The printer has it').click();
  const ppfa = await ppfaOf(designer, 'YM01');
  for (const words of [
    "LAYOUT 'ITEM'",
    "DELIMITER ';'",
    'FLDNUM 2',
    'ALIGN RIGHT',
    'PAGENUM',
    'DRAWGRAPHIC BOX',
  ]) {
    expect(ppfa).toContain(words);
  }
});

test('dropped source and data preview, and a problem leads to its record', async ({
  designer,
  page,
}) => {
  const source =
    'formdef old duplex normal;\r\npagedef old;\r\n printline channel 1 repeat 2 position 1 1;\r\n';
  await designer.drop(file('OLD', source), file('data', '1a\n b\n c\n5d\n'));
  await expect(designer.part('Page definition P1OLD')).toBeVisible();
  await designer.button('1 error').click();
  await designer.button(/record 4: The data skips to channel 5/).click();
  await expect(designer.record(4)).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByLabel('In view')).toContainText('Sheet 1, back');
});

test('an error in the design blocks the export, and leads to its element', async ({ designer }) => {
  await designer.newForm();
  await designer.write([1, 1], 'Fee: 5 ₪');
  await designer.click([7, 9]);
  await designer.button('Export').click();
  await expect(designer.dialog).toContainText('Mend the errors first');
  await expect(designer.button('O1YM01F', designer.dialog)).toBeDisabled();
  await designer.button(/error .*₪/, designer.dialog).click();
  await designer.shows({ Text: 'Fee: 5 ₪' });
});
