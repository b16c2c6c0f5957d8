import { handMadeStatement } from '../src/testing/hand-made';
import { test } from './designer';
import { DOING, GUIDE_STEPS } from './guide-steps';

const save = (page, name: string) => page.screenshot({ path: `docs/images/${name}.png` });

test('the designer', async ({ designer, page }) => {
  await designer.template('Invoice');
  await designer.part('Detail table').click();
  await designer.settled();
  await save(page, 'designer');
  await designer.open(handMadeStatement());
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
  for (const step of GUIDE_STEPS.slice(0, 7)) await DOING[step](designer);
  await designer.settled();
  await save(page, 'guide-parts');
  for (const step of GUIDE_STEPS.slice(7, 11)) await DOING[step](designer);
  await designer.part('Detail table').click();
  await designer.button('Show a later sheet').click();
  await designer.settled();
  await save(page, 'guide-later');
});
