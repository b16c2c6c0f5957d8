import type { Browser } from '@playwright/test';
import { gzipSync } from 'node:zlib';
import { expect, test } from '../designer';
import { ROUNDS, tell } from './figures';

/** Every script that is asked for before the last picture of a template has come. */
async function kilobytesOfVisit(browser: Browser, site: string): Promise<number> {
  const context = await browser.newContext({ serviceWorkers: 'block' });
  const page = await context.newPage();
  const scripts = new Set<string>();
  let early: string[] = [];
  context.on('request', (request) => /\.m?js$/.test(request.url()) && scripts.add(request.url()));
  context.on('requestfinished', (request) => {
    if (/template-.*\.svg$/.test(request.url())) early = [...scripts];
  });
  await page.goto(site);
  await expect(page.locator('.card img')).toHaveCount(7);
  await page.waitForLoadState('networkidle');
  expect(early).not.toEqual([]);
  let size = 0;
  for (const url of early) size += gzipSync(await (await page.request.get(url)).body()).length;
  await context.close();
  return size / 1000;
}

test('the first visit', async ({ browser, site }) => {
  const sizes = [];
  while (sizes.length < ROUNDS) sizes.push(await kilobytesOfVisit(browser, site));
  tell('Script before the templates show, gzipped', sizes, 300, 'KB');
});
