import AxeBuilder from '@axe-core/playwright';
import { readFileSync } from 'node:fs';
import { handMadeStatement } from '../src/testing/hand-made';
import { fillablePdf } from '../src/testing/pdf-forms';
import { expect, file, test, type Designer } from './designer';

async function checker(designer: Designer, colorScheme: 'light' | 'dark') {
  const { page } = designer;
  const found = [];
  // The themes differ only in colour, so the other rules need to run in one of them alone.
  const only = colorScheme === 'dark' ? { runOnly: ['color-contrast', 'link-in-text-block'] } : {};
  async function check(screen: string, closes = false) {
    const { violations } = await new AxeBuilder({ page })
      .options({ resultTypes: ['violations'], ...only })
      .setLegacyMode()
      .analyze();
    for (const { id, impact, nodes } of violations) {
      if (impact === 'serious' || impact === 'critical') {
        found.push(`${screen}: ${id}: ${nodes[0].html.slice(0, 200)}`);
      }
    }
    if (closes) await page.keyboard.press('Escape');
  }
  async function checkDialog(...path: string[]) {
    await designer.menu(...path);
    await designer.dialog.waitFor();
    await check(path.join(), true);
  }
  await page.emulateMedia({ colorScheme });
  await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', colorScheme);
  return { check, checkDialog, found };
}

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing serious in the editor, in the ${colorScheme} theme`, async ({
    designer,
    page,
  }) => {
    test.slow();
    const { check, checkDialog, found } = await checker(designer, colorScheme);
    await check('welcome');
    await designer.template('Invoice');
    for (const part of ['Documents', 'Detail table', 'Column Item', 'Total']) {
      await designer.part(part).click();
      await check(part);
    }
    await designer.kind('Address').click();
    await check('kind of record');
    await designer.open(handMadeStatement());
    await check('project');
    for (const part of [
      /^Condition/,
      /^Print line/,
      'Field Account bar code',
      'Account panel',
      /^Copy group/,
      /^Page definition/,
      'Statement',
    ]) {
      await designer.part(part).first().click();
      await check(String(part));
    }
    await designer.button('Font').click();
    await check('font picker', true);
    await designer.menu('Arrange');
    await check('menu', true);
    for (const name of ['Problems', 'Why?']) {
      await page.getByRole('tab', { name }).click();
      await check(name);
    }
    for (const path of [
      ['File', 'New form'],
      ['File', 'Export'],
      ['View', 'Diagram'],
      ['View', 'Command palette'],
      ['View', 'Keyboard shortcuts'],
    ]) {
      await checkDialog(...path);
    }
    const [document] = await designer.export('YM04.afp');
    await designer.drop(
      file('a.svg', '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'),
    );
    await designer.button('Add segment').waitFor();
    await check('segment', true);
    await designer.drop(file('a.afp', document));
    await designer.dialog.getByRole('img', { name: 'Sheet 1, front' }).waitFor();
    await check('viewer');
    await designer.dialog.getByText('Structure').click();
    await check('inspector', true);
    await designer.mode('Source');
    await page.locator('.cm-line').nth(3).waitFor();
    await check('source');
    await designer.mode('Preview');
    await designer.drop(file('empty', ''));
    await page.getByRole('alert').waitFor();
    await check('preview, with a notice');
    expect(found).toEqual([]);
  });

  test(`axe finds nothing serious in delivery, review and importing, in the ${colorScheme} theme`, async ({
    designer,
    page,
  }) => {
    test.slow();
    const { check, checkDialog, found } = await checker(designer, colorScheme);
    await designer.drop(file('a.pelform', readFileSync('e2e/fixtures/1/project.pelform')));
    await designer.tab('Comments');
    await check('comments');
    await designer.tab('Data');
    for (const name of [
      'Send for review',
      'JCL',
      'Shop settings',
      'Name the fields',
      'Suggest',
      'Versions',
    ]) {
      await checkDialog('File', name);
    }
    await designer.button('Library').click();
    await designer.button('Publish YM04…').click();
    await designer.button('Publish').waitFor();
    await check('publish');
    await designer.button('Publish').click();
    await designer.button('O1YM04F').click();
    await check('library');
    await designer.tab('History');
    await check('history', true);
    await designer.drop(file('a.pdf', fillablePdf()));
    await expect(designer.button('Add as overlays')).toBeEnabled({ timeout: 30_000 });
    await check('PDF');
    await page.keyboard.press('Escape');
    expect(found).toEqual([]);
  });
}
