import type { Page } from '@playwright/test';
import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, type Designer } from '../designer';
import { peakMegabytes, withDesigner } from './browser';
import { percentile, ROUNDS, tell } from './figures';
import { STANDARD_PAGES, standardForm, writeJob } from './inputs';

const PATIENT = { timeout: 300_000 };

/**
 * Runs in the page. It times from a key, or from a file being opened, to the end of the frame that
 * shows the result.
 */
function watch() {
  const seen = { waits: [], tasks: [0], counted: 0, pressed: 0 };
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
      if (!/^(Enter|Arrow)/.test(key)) return;
      start = timeStamp;
      seen.pressed = timeStamp;
    },
    true,
  );
  // Whatever runs first after the frame. A key that comes up holds all tasks back a frame more.
  const endOfFrame = () =>
    new Promise((resolve) => {
      requestAnimationFrame(() => {
        addEventListener('keyup', resolve, { once: true, capture: true });
        void scheduler.postTask(resolve, { priority: 'user-blocking' });
      });
    });
  new MutationObserver(() => {
    const from = start;
    if (!from || sheet.ariaBusy === 'true') return;
    start = 0;
    void endOfFrame().then(() => seen.waits.push(performance.now() - from));
  }).observe(sheet, { attributeFilter: ['aria-busy', 'data-position'] });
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
  await page.waitForTimeout(200);
  for (let index = 0; index < count; index++) {
    await act(index);
    await page.waitForTimeout(200);
  }
  const waits = await page.evaluate(() => window.seen.waits.splice(0));
  expect(waits).toHaveLength(count);
  return waits;
}

/** Gives how long the first page took. */
async function load(designer: Designer, path: string): Promise<number> {
  const { page } = designer;
  await page.evaluate(watch);
  await designer.pick(() => designer.menu('File', 'Load sample data'), path);
  // Asking the page sooner would take time from it.
  await page.waitForTimeout(400);
  await page.waitForFunction(() => window.seen.waits.length, undefined, { polling: 100 });
  expect(await designer.ink([0.8, 1], [1.5, 2])).toBeGreaterThan(0.05);
  return page.evaluate(() => window.seen.waits.pop());
}

/** Opens the dialog, and gives the time from the last key until the package can be had. */
async function untilExport(designer: Designer): Promise<number> {
  await designer.button('Export').click();
  const ready = await designer.page.waitForFunction(
    () =>
      [...document.querySelectorAll('button')].some(
        ({ textContent, disabled }) => textContent.startsWith('Download all') && !disabled,
      ) && performance.now() - window.seen.pressed,
    undefined,
    { ...PATIENT, polling: 25 },
  );
  await designer.button('Close', designer.dialog).click();
  return ready.jsonValue();
}

/** The most memory that the browser takes until the job is counted, stored and checked. */
function memoryFor(designer: Designer, pages: number): Promise<number> {
  const { page } = designer;
  return peakMegabytes(page, async () => {
    await page.waitForFunction(() => window.seen.counted, undefined, { ...PATIENT, polling: 500 });
    await untilExport(designer);
    await expect(page.getByLabel('Page count')).toHaveText(`of ${pages}`);
    await expect(page.getByLabel('Saving')).toHaveText('Saved in this browser', PATIENT);
  });
}

/** To pages that lie `stride` apart, with a pause between typing each number and Enter. */
function jumps(designer: Designer, stride: number, pause: number): Promise<number[]> {
  const { page } = designer;
  return waitsFor(page, 20, async (index) => {
    await designer.input('Page', page).fill(String(1 + (((index + 1) * stride) % STANDARD_PAGES)));
    if (pause) await page.waitForTimeout(pause);
    await page.keyboard.press('Enter');
  });
}

async function work(designer: Designer) {
  const { page } = designer;
  const hasty = await jumps(designer, 4507, 0);
  const turns = await jumps(designer, 7919, 100);
  await designer.button('Next page').focus();
  const steps = await waitsFor(page, 20, () => page.keyboard.press('Enter'));
  const { counted, tasks } = await page.evaluate(() => window.seen);
  const edits = [];
  const moves = [];
  for (const part of ['Box', /^Print line/]) {
    await designer.part(part).first().click();
    await designer.sheet.focus();
    await designer.settled();
    const keys = ['ArrowRight', 'ArrowDown', 'ArrowLeft'];
    edits.push(...(await waitsFor(page, 15, (index) => page.keyboard.press(keys[index % 3]))));
    await page.keyboard.press('ArrowRight');
    moves.push(await untilExport(designer));
    await page.evaluate(() => window.seen.waits.splice(0));
  }
  // Other pages come of this, so all are formatted and checked again.
  await designer.set({ Lines: 61 });
  return {
    counted,
    turn: percentile(turns, 0.95),
    hasty: percentile(hasty, 0.95),
    step: percentile(steps, 0.95),
    task: Math.max(50, ...tasks),
    edit: percentile(edits, 0.95),
    move: Math.max(...moves),
    change: await untilExport(designer),
  };
}

test('the standard job in the designer', async ({ site }) => {
  const { folder, project } = standardForm();
  const pathOf = (times: number) => join(folder, `${times}.txt`);
  const rounds = [];
  try {
    writeJob(pathOf(1), STANDARD_PAGES);
    const job = readFileSync(pathOf(1));
    for (const times of [10, 20]) {
      for (let copy = 0; copy < times; copy++) appendFileSync(pathOf(times), job, { flush: true });
    }
    while (rounds.length < ROUNDS) {
      const standard = await withDesigner(site, project, async (designer) => ({
        first: await load(designer, pathOf(1)),
        memory: await memoryFor(designer, STANDARD_PAGES),
        ...(await work(designer)),
      }));
      const longMemory = await withDesigner(site, project, async (designer) => {
        await load(designer, pathOf(10));
        return memoryFor(designer, 10 * STANDARD_PAGES);
      });
      const hugeFirst = await withDesigner(site, project, (designer) => load(designer, pathOf(20)));
      rounds.push({ ...standard, growth: longMemory / standard.memory, hugeFirst });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  const of = (name: string) => rounds.map((round) => round[name]);
  tell('In the browser: the first page of 51 MB', of('first'), 250, 'ms');
  tell('The first page of 1 GB', of('hugeFirst'), 250, 'ms');
  tell('The page count', of('counted'), 2000, 'ms');
  tell('Going to any page, 95th percentile', of('turn'), 33, 'ms');
  tell('To the next page', of('step'), 33, 'ms');
  tell(
    'To any page with Enter at once, so that the page is not made ahead',
    of('hasty'),
    undefined,
    'ms',
  );
  tell('The longest main-thread task, or 50 ms if less', of('task'), 100, 'ms');
  tell('An edit to the updated page, 95th percentile', of('edit'), 33, 'ms');
  tell('From moving a box or a line to Export being ready', of('move'), 1000, 'ms');
  tell('From an edit that has every page checked again', of('change'), 1000, 'ms');
  tell("The browser's memory", of('memory'), undefined, 'MB');
  tell('With ten times the job, against that', of('growth'), 1.5);
});
