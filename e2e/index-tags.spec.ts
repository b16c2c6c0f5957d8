import { expect } from '@playwright/test';
import { unzipSync } from 'fflate';
import { file, test } from './designer';

test('index invoices by their number, go to one, and find it again in the AFP file', async ({
  designer,
  page,
}) => {
  await designer.template('Invoice');
  await designer.click([5.5, 1.98]);
  await designer.tick('Index by this field');
  await designer.set({ 'Tag name': 'Number' });

  await designer.mode('Preview');
  await page.getByLabel('Go to a document').click();
  await expect(page.getByRole('option', { name: /^INV/ })).toHaveCount(4);
  await page.keyboard.type('20419');
  await expect(page.getByRole('option', { name: /^INV/ })).toHaveCount(1);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('img', { name: 'Page 4 as it prints' })).toBeVisible();

  await designer.button('Export').click();
  await designer.tick('Mask the data', designer.dialog);
  const afp = await designer.download(() => designer.button('YM05.afp').click());
  const zip = await designer.download(() => designer.button(/^Download all/).click());
  expect(Buffer.from(unzipSync(zip)['jcl/ACIF.txt']).toString()).toContain("INDEX1='Number'");
  await page.keyboard.press('Escape');

  await designer.drop(file('invoices.afp', afp));
  await designer.dialog.getByText('Tags', { exact: true }).click();
  const tags = page.getByRole('group', { name: 'Index tags' }).getByRole('button');
  await expect(tags).toHaveCount(4);
  await page.getByLabel('Find a tag').fill('inv-20420');
  await expect(tags).toHaveText([/Page 5 Number INV-20420/]);
  await tags.click();
  await expect(designer.dialog.getByRole('img', { name: 'Sheet 5, front' })).toBeVisible();
});
