import { file, test } from './designer';

const save = (page, name: string) => page.screenshot({ path: `docs/images/${name}.png` });

test('the designer', async ({ designer, page }) => {
  await designer.template('Statement');
  await designer.click([6.1, 1.85]);
  await designer.settled();
  await save(page, 'designer');
  await designer
    .part(/^Condition/)
    .first()
    .click();
  await page.getByRole('tab', { name: 'Why?' }).click();
  await designer.set({ Page: 3 }, page);
  await designer.settled();
  await page.getByText('was true').waitFor();
  await save(page, 'condition');
});

test('the guide', async ({ designer, page }) => {
  await designer.newForm('YM01');
  await designer.write([1, 0.75], 'Parking permit');
  await designer.button('Font').click();
  await designer.choose('Size', '24 pt', page);
  await page.keyboard.press('Escape');
  await designer.draw('Rule', [1, 1.3], [7.5, 1.3]);
  await designer.draw('Box', [1, 1.75], [7.5, 3.25]);
  await designer.tick('Rounded corners');
  await designer.settled();
  await save(page, 'guide-overlay');
  await designer.drop(
    file(
      'permits.txt',
      '1P-1001  Robin Example\n 12 Alder Court\n1P-1002  Sam Placeholder\n 780 Quarry Road\n',
    ),
  );
  await designer.mapColumns(1, 1, 6, [6.5, 2.25]);
  await designer.mapColumns(1, 9, 38, [1.25, 2.25]);
  await designer.mapColumns(2, 1, 30, [1.25, 2.6]);
  await designer.settled();
  await save(page, 'guide-fields');
  await designer.menu('Add', 'Overlay for the back');
  await designer.write([1, 1], 'Show this permit in the front window.');
  await designer.part('Copy group YM01').click();
  await designer.settled();
  await save(page, 'guide-copy-group');
});
