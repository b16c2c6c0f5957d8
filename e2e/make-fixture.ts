import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { FORMAT_VERSION } from '../src/core/project/schema/project';
import { xmlBills } from '../src/testing/xml-jobs';
import { Designer, file, expect, test } from './designer';
import { dump, restore } from './storage';

// Run it for a format version that is not yet released: npx playwright test --project fixture
test('keeps a design for XML, with a tag', async ({ designer }) => {
  await designer.drop(file('bills.xml', xmlBills([2, 1])));
  await designer.kind('Number of Bill').click();
  await designer.tick('Index by this field');
  mkdirSync(`e2e/fixtures/${FORMAT_VERSION}`, { recursive: true });
  writeFileSync(
    `e2e/fixtures/${FORMAT_VERSION}/xml.pelform`,
    await designer.download(() => designer.menu('File', 'Save as a file')),
  );
});

test('keeps what this version stores', async ({ page, site }) => {
  const [before, folder] = [FORMAT_VERSION - 1, FORMAT_VERSION].map(
    (version) => `e2e/fixtures/${version}`,
  );
  await page.goto(`${site}icon.svg`);
  await page.evaluate(restore, JSON.parse(readFileSync(`${before}/storage.json`, 'utf8')));
  await page.goto(site);
  const designer = new Designer(page);
  await designer.tab('Problems');
  await designer.button('Not meant to print').first().click();
  await designer.button('Library').click();
  await designer.button('Publish YM04…').click();
  await designer.tick('Replace', designer.dialog);
  await designer.button('Publish').click();
  await expect(designer.notice(/Published/)).toBeVisible();
  await page.reload();

  mkdirSync(folder, { recursive: true });
  writeFileSync(
    `${folder}/project.pelform`,
    await designer.download(() => designer.menu('File', 'Save as a file')),
  );
  writeFileSync(`${folder}/storage.json`, JSON.stringify(await page.evaluate(dump)));
  await designer.drop(file('shop.json', readFileSync(`${before}/shop.json`)));
  await designer.menu('File', 'Shop settings');
  writeFileSync(
    `${folder}/shop.json`,
    await designer.download(() => designer.button('Save as a file', designer.dialog).click()),
  );
  // Comments have a format of their own, which has not changed.
  cpSync(`${before}/comments.json`, `${folder}/comments.json`);
});
