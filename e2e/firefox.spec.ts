import { expect, test } from '@playwright/test';
import { unzipSync } from 'fflate';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { findOnPath } from '../scripts/chromium.js';
import { folderWith } from '../src/testing/shared';
import { GUIDE_DATA } from './guide-steps';
import { serveSite } from './site';
import { pdfPages } from './tools';

// Playwright drives only its own build of Firefox, and Puppeteer the one that users have.
const executablePath = findOnPath(['firefox-esr', 'firefox']);
test.skip(!executablePath, 'Firefox is absent');

test('in Firefox, a print file becomes a form, which is drawn on, kept and exported', async () => {
  const folder = folderWith();
  const site = await serveSite();
  const extraPrefsFirefox = { 'browser.download.folderList': 2, 'browser.download.dir': folder };
  const browser = await puppeteer.launch({ browser: 'firefox', executablePath, extraPrefsFirefox });
  try {
    const page = await browser.newPage();
    const complaints = [];
    page.on('pageerror', (error) => complaints.push(error));
    const click = (words: string) => page.locator(`::-p-text(${words})`).click();
    async function onSheet(x: number, y: number): Promise<[number, number]> {
      const sheet = await page.waitForSelector('[role=application][aria-busy=false]');
      const view = await sheet.evaluate((element) => element.getAttribute('data-view'));
      const [left, top, scale] = view.split(' ').map(Number);
      const box = await sheet.boundingBox();
      return [
        Math.round(box.x + left + x * 240 * scale),
        Math.round(box.y + top + y * 240 * scale),
      ];
    }
    await page.setViewport({ width: 1440, height: 900 });
    await page.goto(site.address);
    await (
      await page.waitForSelector('main')
    ).evaluate((main, text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], 'invoices.txt'));
      // Firefox takes no files in a drag event that a script makes.
      const drop = new Event('drop', { bubbles: true, cancelable: true });
      main.dispatchEvent(Object.assign(drop, { dataTransfer }));
    }, GUIDE_DATA);
    await page.waitForSelector('[role=treeitem][aria-label="Detail table"]');

    await page.locator('[role=toolbar] [aria-label=Box]').click();
    await page.mouse.move(...(await onSheet(3.5, 0.4)));
    await page.mouse.down();
    await page.mouse.move(...(await onSheet(5.5, 0.9)), { steps: 5 });
    await page.mouse.up();
    await page.keyboard.press('t');
    await page.mouse.click(...(await onSheet(3.6, 0.55)));
    await page.waitForSelector('[aria-label="Text on the sheet"]:focus');
    await page.keyboard.type('Paid in full');
    await page.keyboard.press('Escape');
    // Puppeteer's own wait does not wake when only the text of a node changes.
    const saveStatus = () => page.$eval('[aria-label=Saving]', (status) => status.textContent);
    await expect.poll(saveStatus).toBe('Saved in this browser');
    await page.reload();
    await page.waitForSelector('[role=treeitem][aria-label=Box]');
    await page.screenshot({ path: test.info().outputPath('firefox.png') });

    await click('Preview');
    await page.waitForSelector('figure canvas');
    await click('Export');
    await page.locator('::-p-xpath(//button[not(@disabled)][contains(., "Download all")])').click();
    const zip = join(folder, 'INVO.zip');
    await expect.poll(() => existsSync(zip) && readFileSync(zip).length).toBeTruthy();
    expect(pdfPages(unzipSync(readFileSync(zip))['INVO.pdf'])).toEqual([
      expect.stringContaining('Paid in full'),
      expect.stringContaining('Paid in full'),
    ]);
    expect(complaints).toEqual([]);
  } finally {
    await browser.close();
    site.close();
  }
});
