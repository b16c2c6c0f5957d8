import { expect, test } from './designer';
import { pdfPages } from './tools';

const wordsOf = (page: string) => page.trim().split(/\s+/).join(' ');

test('fields dragged out of order all print, and what is left is grey until it is marked', async ({
  designer,
  page,
}) => {
  await designer.newForm();
  await designer.loadData('1ONE\n TWO\n THREE\n FOUR\n1UNO\n DOS\n TRES\n VIER\n');
  await designer.mapColumns(1, 1, 3, [1, 1]);
  await designer.mapColumns(4, 1, 4, [1, 3]);
  await designer.mapColumns(2, 1, 3, [1, 2]);
  const [proof] = await designer.export('YM01.pdf');
  expect(pdfPages(proof).map(wordsOf)).toEqual(['ONE TWO FOUR', 'UNO DOS VIER']);

  await designer.record(3).getByRole('rowheader').click();
  const note = page.getByRole('status', { name: 'What does not print' });
  await expect(note).toContainText('added only to reach a later record');
  await designer.tab('Problems');
  await expect(page.getByRole('tabpanel')).toContainText('added only to reach a later record');
  await designer.button('Not meant to print').click();
  await expect(page.getByRole('tabpanel')).not.toContainText('added only to reach');
  expect(Object.keys((await designer.saved()).editor.unprinted)).toHaveLength(1);
});

test('the total of a longer invoice is never a detail line', async ({ designer, page }) => {
  await designer.newForm();
  await designer.loadData(
    '1ROBIN\n2PEN 3.00\nCSUM 3.00\n1SAM\n2INK 1.00\n PAD 2.00\n NIB 4.00\nCSUM 7.00\n',
  );
  await designer.mapColumns(1, 1, 5, [1, 1]);
  await designer.mapColumns(3, 5, 8, [5, 9]);
  const [proof] = await designer.export('YM01.pdf');
  expect(pdfPages(proof).map(wordsOf)).toEqual(['ROBIN 3.00', 'SAM 7.00']);
  await designer.tab('Problems');
  await expect(page.getByRole('tabpanel')).toContainText('added only to reach a later record');
});
