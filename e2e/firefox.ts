import { unzipSync } from 'fflate';
import { findOnPath } from '../scripts/chromium.js';
import { expect, test } from './designer';
import { DOING, GUIDE_STEPS } from './guide-steps';
import { pdfPages } from './tools';

test.skip(!findOnPath(['firefox-esr', 'firefox']), 'Firefox is absent');

test('the guide’s steps work in Firefox, and the work is kept', async ({ designer, page }) => {
  let zip;
  for (const step of GUIDE_STEPS) zip = await test.step(step, () => DOING[step](designer));
  const pages = pdfPages(unzipSync(zip)['YM01.pdf']);
  expect(pages).toEqual([
    expect.stringMatching(/Invoice[^]*Item/),
    expect.stringMatching(/Invoice[^]*Item/),
  ]);
  await page.reload();
  await designer.mode('Design');
  await expect(designer.part('Detail table')).toBeVisible();
});
