import type { Browser, Page } from '@playwright/test';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Designer, expect, file, test } from '../designer';
import { median, percentile, tell } from './figures';
import { formOf, STANDARD_PAGES, standardForm, writeJob } from './inputs';

async function opened(browser: Browser, site: string, project: Buffer) {
  const designer = new Designer(await (await browser.newContext()).newPage());
  await designer.page.goto(site);
  await designer.drop(file('a.pelform', project));
  await designer.settled();
  await designer.page.evaluate(() => navigator.serviceWorker.ready);
  return designer;
}

/**
 * Runs in the page. It times from a key, or from a file being opened, to the end of the frame that
 * shows the result.
 */
function watch() {
  const seen = { waits: [], tasks: [0], counted: 0 };
  window.seen = seen;
  const sheet = document.getElementById('sheet');
  let start = 0;
  let opening = 0;
  const { click } = HTMLInputElement.prototype;
  HTMLInputElement.prototype.click = function () {
    this.addEventListener('change', ({ timeStamp }) => {
      start = timeStamp;
      opening = timeStamp;
    });
    click.call(this);
  };
  addEventListener(
    'keydown',
    ({ key, timeStamp }) => {
      if (/^(Enter|Arrow)/.test(key)) start = timeStamp;
    },
    true,
  );
  new MutationObserver(() => {
    const from = start;
    if (!from || sheet.ariaBusy === 'true') return;
    start = 0;
    requestAnimationFrame(() => setTimeout(() => seen.waits.push(performance.now() - from)));
  }).observe(sheet, { attributeFilter: ['aria-busy'] });
  new MutationObserver(() => {
    if (/^of \d+$/.test(document.querySelector('[aria-label="Page count"]')?.textContent)) {
      seen.counted ||= performance.now() - opening;
    }
  }).observe(document.body, { subtree: true, characterData: true, childList: true });
  new PerformanceObserver((list) =>
    seen.tasks.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({
    type: 'longtask',
  });
}

/** The pause is a quick user's, and lets checking start again in the background. */
async function waitsFor(
  page: Page,
  count: number,
  act: (index: number) => Promise<unknown>,
): Promise<number[]> {
  for (let index = 0; index < count; index++) {
    await act(index);
    await page.waitForTimeout(300);
  }
  const waits = await page.evaluate(() => window.seen.waits.splice(0));
  expect(waits).toHaveLength(count);
  return waits;
}

test('the standard job in the designer', async ({ browser, site }) => {
  const { folder, project } = standardForm();
  writeJob(join(folder, 'job.txt'), STANDARD_PAGES);
  const rounds = [];
  while (rounds.length < 3) {
    const designer = await opened(browser, site, project);
    const { page } = designer;
    await page.evaluate(watch);
    const [first] = await waitsFor(page, 1, async () => {
      await designer.pick(() => designer.menu('File', 'Load sample data'), join(folder, 'job.txt'));
      await page.waitForFunction(() => window.seen.counted, undefined, { polling: 500 });
    });
    await expect(page.getByLabel('Page count')).toHaveText(`of ${STANDARD_PAGES}`);
    const turns = await waitsFor(page, 20, (index) =>
      designer.set({ Page: 1 + (((index + 1) * 7919) % STANDARD_PAGES) }, page),
    );
    const { counted, tasks } = await page.evaluate(() => window.seen);
    const edits = [];
    for (const part of ['Box', /^Print line/]) {
      await designer.part(part).first().click();
      await designer.sheet.focus();
      await designer.settled();
      edits.push(
        ...(await waitsFor(page, 15, (index) =>
          page.keyboard.press(index % 2 ? 'ArrowDown' : 'ArrowRight'),
        )),
      );
    }
    rounds.push({
      first,
      counted,
      turn: percentile(turns, 0.95),
      task: Math.max(50, ...tasks),
      edit: percentile(edits, 0.95),
    });
    await page.context().close();
  }
  rmSync(folder, { recursive: true });
  const of = (name: string) => median(rounds.map((round) => round[name]));
  tell('In the browser: the first page', of('first'), 500, 'ms');
  tell('The page count', of('counted'), 2000, 'ms');
  tell('Going to any page, 95th percentile', of('turn'), 50, 'ms');
  tell('The longest main-thread task, or 50 ms if less', of('task'), 100, 'ms');
  tell('An edit to the updated page, 95th percentile', of('edit'), 50, 'ms');
});

const STEPS = 90;
const GESTURES = {
  async Drag(designer: Designer, [x, y]) {
    await designer.page.mouse.down();
    for (let step = 0; step <= STEPS; step++) {
      await designer.page.mouse.move(
        x + 60 * Math.sin((step * Math.PI) / STEPS),
        y + Math.min(step, STEPS - step) * 3,
      );
    }
    await designer.page.mouse.up();
  },
  async Pan({ page }: Designer) {
    for (let step = 0; step < STEPS; step++) await page.mouse.wheel(0, step < STEPS / 2 ? 3 : -3);
  },
  async Zoom({ page }: Designer) {
    await page.keyboard.down('Control');
    for (let step = 0; step < STEPS; step++) await page.mouse.wheel(0, step < STEPS / 2 ? -3 : 3);
    await page.keyboard.up('Control');
  },
};

async function frameTime(designer: Designer, gesture: (typeof GESTURES)['Drag']) {
  const { page } = designer;
  const at = await designer.screenPoint([2, 0.5]);
  await page.mouse.click(...at);
  await page.waitForTimeout(1500);
  await page.evaluate(() => {
    const times = [];
    window.frameTimes = times;
    const tick = (time) =>
      window.frameTimes === times && requestAnimationFrame(tick) && times.push(time);
    requestAnimationFrame(tick);
  });
  await gesture(designer, at);
  const times = await page.evaluate(() => {
    const kept = window.frameTimes;
    window.frameTimes = undefined;
    return kept;
  });
  return percentile(
    times.slice(1).map((time, index) => time - times[index]),
    0.95,
  );
}

test('2,000 elements', async ({ browser, site }) => {
  const found = [];
  for (const count of [0, 2000]) {
    const designer = await opened(browser, site, formOf(count));
    const own = {};
    for (let round = 0; round < 3; round++) {
      for (const [name, gesture] of Object.entries(GESTURES)) {
        own[name] ??= [];
        own[name].push(await frameTime(designer, gesture));
      }
    }
    found.push(own);
    await designer.page.context().close();
  }
  for (const name of Object.keys(GESTURES)) {
    tell(
      `${name} with 2,000 elements, 95th-percentile frame`,
      median(found[1][name]),
      1.25 * median(found[0][name]),
      'ms',
    );
  }
});

test('the first visit', async ({ browser, site }) => {
  const context = await browser.newContext({ serviceWorkers: 'block' });
  const page = await context.newPage();
  const scripts = new Map();
  context.on(
    'response',
    (response) => /\.m?js$/.test(response.url()) && scripts.set(response.url(), response.body()),
  );
  await page.goto(site);
  await expect(page.locator('.card canvas[aria-busy=false]')).toHaveCount(4);
  const sizes = (await Promise.all(scripts.values())).map((script) => gzipSync(script).length);
  tell(
    'Script before the templates show, gzipped',
    sizes.reduce((sum, size) => sum + size) / 1000,
    450,
    'KB',
  );
});
