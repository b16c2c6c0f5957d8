import type { BrowserContext, Page } from '@playwright/test';
import { cpSync, mkdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium } from '../scripts/chromium.js';
import { folderWith } from '../src/testing/shared';
import { Designer, expect, file, test } from './designer';
import { serveSite } from './site';

const status = ({ page }: Designer) => page.getByLabel('Saving', { exact: true });
const isSaved = (designer: Designer) =>
  expect(status(designer)).toHaveText('Saved in this browser');

async function newTab(context: BrowserContext, site: string, beforeLoad?: () => void) {
  const page = await context.newPage();
  if (beforeLoad) await page.addInitScript(beforeLoad);
  await page.goto(site);
  return new Designer(page);
}

async function formWithBox(designer: Designer) {
  await designer.newForm();
  await designer.draw('Box', [1, 1], [2, 2]);
  await expect(designer.elements()).toHaveCount(1);
}

async function warnsAndDownloads(designer: Designer) {
  await expect(status(designer)).toHaveText('Not saved');
  await expect(designer.notice('cannot keep your work')).toBeVisible();
  const project = await designer.download(() => designer.button('Download the project').click());
  expect(JSON.parse(String(project)).overlays[0].elements).toMatchObject([{ kind: 'box' }]);
}

test('the screen says whether work is saved, and the browser is asked to keep it', async ({
  context,
  site,
}) => {
  const designer = await newTab(context, site, () => {
    navigator.storage.persist = async () => {
      window.wasAsked = true;
    };
  });
  await designer.newForm();
  await isSaved(designer);
  await status(designer).evaluate((shown) => {
    window.said = [];
    new MutationObserver(() => window.said.push(shown.textContent)).observe(shown, {
      subtree: true,
      characterData: true,
    });
  });
  // A click is one change, where a slow drag may be saved half way.
  await designer.draw('Box', [1, 1]);
  await expect
    .poll(() => designer.page.evaluate(() => window.said))
    .toEqual(['Saving…', 'Saved in this browser']);
  expect(await designer.page.evaluate(() => window.wasAsked)).toBe(true);
});

const ENDS = {
  async closed(page: Page) {
    // The browser asks only while a save is on its way, and a person takes a moment to answer.
    page.on('dialog', (dialog) => setTimeout(() => dialog.accept(), 500));
    await Promise.all([page.waitForEvent('close'), page.close({ runBeforeUnload: true })]);
  },
  async crashed(page: Page) {
    const session = await page.context().newCDPSession(page);
    await page.waitForTimeout(1000);
    session.send('Page.crash').catch(() => undefined);
    await page.waitForEvent('crash');
  },
};

for (const [how, end] of Object.entries(ENDS)) {
  test(`an edit outlives a tab that has ${how}`, async ({ context, site }) => {
    const first = await newTab(context, site);
    await formWithBox(first);
    await end(first.page);
    await expect((await newTab(context, site)).elements()).toHaveCount(1);
  });
}

test('a full store gives a warning and a download, and saving goes on once there is room', async ({
  context,
  site,
}) => {
  const designer = await newTab(context, 'about:blank');
  const session = await context.newCDPSession(designer.page);
  const { origin } = new URL(site);
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await designer.page.goto(site);
  await formWithBox(designer);
  await warnsAndDownloads(designer);
  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await designer.draw('Box', [3, 1], [4, 2]);
  await isSaved(designer);
  await designer.page.reload();
  await expect(designer.elements()).toHaveCount(2);
});

test('a browser that forbids storage gives a warning and a download', async ({
  playwright,
  site,
}) => {
  const profile = folderWith();
  mkdirSync(join(profile, 'Default'));
  const blocksSiteData = { profile: { default_content_setting_values: { cookies: 2 } } };
  writeFileSync(join(profile, 'Default/Preferences'), JSON.stringify(blocksSiteData));
  const context = await playwright.chromium.launchPersistentContext(profile, {
    executablePath: findChromium(),
  });
  try {
    const designer = await newTab(context, site);
    await formWithBox(designer);
    await warnsAndDownloads(designer);
    await expect.poll(() => designer.ink([0.9, 0.9], [2.1, 2.1])).toBeGreaterThan(0);
  } finally {
    await context.close();
  }
});

test('two tabs follow each other, and keep both sides of a clash', async ({
  designer,
  context,
  site,
}) => {
  await formWithBox(designer);
  await isSaved(designer);
  const other = await newTab(context, site);
  // A click, or the tab could be closed between two saves of a slow drag.
  await other.draw('Box', [3, 1]);
  await expect(designer.elements()).toHaveCount(2);
  await other.page.close();

  // A tab that the browser has put to sleep hears nothing of the others.
  const deaf = await newTab(context, site, () =>
    Object.defineProperty(BroadcastChannel.prototype, 'onmessage', { set() {} }),
  );
  await deaf.settled();
  await designer.draw('Circle', [1, 4], [2, 5]);
  await isSaved(designer);
  await deaf.draw('Rule', [1, 7], [4, 7]);
  await expect(deaf.notice('changed in another tab')).toBeVisible();
  for (const [tab, kind] of [
    [designer, 'circle'],
    [deaf, 'rule'],
  ] as const) {
    await tab.page.reload();
    expect((await tab.saved()).overlays[0].elements.map((element) => element.kind)).toEqual([
      'box',
      'box',
      kind,
    ]);
  }
});

test('a dead worker is replaced', async ({ designer, page }) => {
  await designer.template('Statement');
  for (const across of [1, 3]) {
    const [worker] = page.workers();
    await Promise.all([worker.waitForEvent('close'), worker.evaluate(() => setTimeout(close))]);
    await designer.draw('Box', [across, 8], [across + 1, 9]);
    await expect
      .poll(() => designer.ink([across + 0.3, 8.95], [across + 0.6, 9.05]))
      .toBeGreaterThan(0.05);
    await expect(page.getByLabel('Page count')).toHaveText('of 10');
  }
});

test('a fault in one panel leaves the rest working', async ({ browser, site }) => {
  const designer = await newTab(await browser.newContext({ serviceWorkers: 'block' }), site);
  await designer.page.route('**/SourcePane-*.js', (route) =>
    route.fulfill({
      contentType: 'text/javascript',
      body: 'export default () => { throw new Error("a planted fault") }',
    }),
  );
  await formWithBox(designer);
  await designer.mode('Source');
  await expect(designer.page.getByRole('alert')).toContainText('a planted fault');
  await designer.draw('Box', [3, 1], [4, 2]);
  const project = await designer.download(() =>
    designer.button('Save the project as a file').click(),
  );
  expect(JSON.parse(String(project)).overlays[0].elements).toHaveLength(2);
});

test('a damaged save or file falls back to the last good one, and is kept', async ({
  designer,
  page,
}) => {
  await designer.template('Letter');
  await isSaved(designer);
  const good = await designer.saved();
  await page.evaluate(async () => {
    const opening = indexedDB.open('pelform');
    await new Promise((done) => {
      opening.onsuccess = done;
    });
    const transaction = opening.result.transaction('projects', 'readwrite');
    transaction.objectStore('projects').openCursor().onsuccess = ({ target: { result } }) =>
      result.update({ ...result.value, overlays: 'spoilt' });
    await new Promise((done) => {
      transaction.oncomplete = done;
    });
  });
  await page.reload();
  await expect(designer.notice('the last good one is open')).toBeVisible();
  expect(await designer.saved()).toEqual(good);
  await designer.menu('File', 'Templates and recent work');
  expect(
    String(await designer.download(() => designer.button(/A damaged save/).click())),
  ).toContain('spoilt');

  await designer.drop(file('cut.pelform', JSON.stringify(good, null, 2).slice(0, 2000)));
  await designer.button(/^Open the last good YM03/).click();
  expect(await designer.saved()).toEqual(good);
});

test('a large sample is kept as it was loaded, whatever becomes of its file', async ({
  designer,
  page,
}) => {
  const path = join(
    folderWith({ 'night.txt': `1FIRST\n${` ${'x'.repeat(99)}\n`.repeat(90_000)} NEEDLE\n` }),
    'night.txt',
  );
  await designer.template('Report');
  await designer.pick(() => designer.menu('File', 'Load sample data'), path);
  await expect(designer.record(1)).toContainText('FIRST');
  await isSaved(designer);
  writeFileSync(path, '1SECOND\n');
  await page.workers()[0].evaluate(() => setTimeout(close));
  await designer.draw('Box', [1, 1], [2, 2]);
  await isSaved(designer);
  const saved = await designer.download(() => designer.menu('File', 'Save as a file'));
  await page.reload();
  await expect(designer.record(1)).toContainText('FIRST');
  await designer.menu('File', 'Templates and recent work');
  await designer.pick(() => designer.button('Open files…').click(), file('a.pelform', saved));
  await designer.settled();
  await designer.set({ 'Find in the data': 'needle' }, page);
  await expect(designer.record(90_002)).toContainText('NEEDLE');

  writeFileSync(path, '%PDF-1.4\n');
  truncateSync(path, 2 ** 30 + 1);
  await designer.pick(() => designer.menu('File', 'Load sample data'), path);
  await expect(designer.notice('files of up to 1 GB')).toBeVisible();
});

test('a large sample that changes on disk before it is kept is told of, and the design is saved', async ({
  designer,
  page,
}) => {
  const path = join(folderWith({ 'night.txt': '1FIRST\n'.repeat(1_300_000) }), 'night.txt');
  await designer.template('Report');
  await isSaved(designer);
  // The browser asks for room before it copies the file, and here it waits for the answer.
  await page.exposeFunction('changeFile', () => writeFileSync(path, '1SECOND\n'));
  await page.evaluate(() => {
    navigator.storage.estimate = () => window.changeFile();
  });
  await designer.pick(() => designer.menu('File', 'Load sample data'), path);
  await expect(designer.notice('night.txt was changed or removed on disk')).toBeVisible();
  await isSaved(designer);
  await page.reload();
  await expect(designer.notice('no longer has the sample night.txt')).toBeVisible();
  await expect(designer.input('Sample', page)).toContainText('stock.txt');
});

test('after one visit it works offline, and an update waits until its tabs are closed', async ({
  context,
}) => {
  const folder = folderWith();
  cpSync('dist/site', folder, { recursive: true });
  const change = (name: string, from: string | RegExp, to: string) =>
    writeFileSync(join(folder, name), readFileSync(join(folder, name), 'utf8').replace(from, to));
  const server = await serveSite({ folder, keptOffline: true });
  const designer = await newTab(context, server.address);
  await expect
    .poll(() => designer.page.evaluate(() => navigator.serviceWorker.controller?.state), {
      timeout: 30_000,
    })
    .toBe('activated');

  await formWithBox(designer);
  change('index.html', '<body', '<body data-edition="second"');
  change('service-worker.js', /\b[0-9a-f]{16}\b/g, 'second');
  await designer.page.evaluate(async () => {
    await (await navigator.serviceWorker.ready).update();
  });
  await expect(designer.notice('A new version')).toBeVisible({ timeout: 30_000 });
  server.close();
  await designer.page.keyboard.press('Control+z');
  await expect(designer.elements()).toHaveCount(0);
  await designer.mode('Source');
  await expect(designer.page.locator('.cm-line').first()).toBeVisible();
  await isSaved(designer);
  await designer.page.close();

  await expect(async () => {
    const { page } = await newTab(context, server.address);
    const edition = await page.locator('body').getAttribute('data-edition');
    await page.close();
    expect(edition).toBe('second');
  }).toPass({ timeout: 20_000 });
  const offline = await newTab(context, server.address);
  await offline.menu('File', 'Templates and recent work');
  await offline.template('Statement');
  expect(String(await offline.export('YM04.pdf'))).toMatch(/^%PDF/);
});

test('the content security policy stops a request to another origin', async ({ context, site }) => {
  const { page } = await newTab(context, site);
  const other = await serveSite();
  const stopped = await page.evaluate(async (address) => {
    const violation = () =>
      new Promise((done) => {
        document.onsecuritypolicyviolation = (event) => done(event.effectiveDirective);
      });
    fetch(address, { mode: 'no-cors' }).catch(() => undefined);
    const first = await violation();
    new Image().src = `${address}icon.svg`;
    return [first, await violation()];
  }, other.address);
  other.close();
  expect([stopped, other.requests]).toEqual([['connect-src', 'img-src'], []]);
});
