import { chromium, type Page } from '@playwright/test';
import { readFileSync, rmSync } from 'node:fs';
import { findChromium } from '../../scripts/chromium.js';
import { folderWith } from '../../src/testing/shared';
import { Designer, file } from '../designer';

/**
 * Opens a project in a new browser. That has a profile on disk, as a user's has: a private window
 * keeps all its storage in memory.
 */
export async function withDesigner<T>(
  site: string,
  project: Buffer,
  use: (designer: Designer) => Promise<T>,
): Promise<T> {
  const profile = folderWith();
  const context = await chromium.launchPersistentContext(profile, {
    executablePath: findChromium(),
    viewport: { width: 1280, height: 720 },
  });
  try {
    const designer = new Designer(context.pages()[0]);
    await designer.page.goto(site);
    await designer.button('Open files…').waitFor();
    await designer.drop(file('a.pelform', project));
    await designer.settled();
    await designer.page.evaluate(() => navigator.serviceWorker.ready);
    return await use(designer);
  } finally {
    await context.close();
    rmSync(profile, { recursive: true });
  }
}

/** Linux's proportional size, which counts what processes share only once. */
function megabytesOf(process: number): number {
  try {
    const sizes = readFileSync(`/proc/${process}/smaps_rollup`, 'utf8');
    return Number(/^Pss:\s+(\d+)/m.exec(sizes)[1]) / 1024;
  } catch {
    // It has ended meanwhile.
    return 0;
  }
}

/** Of all the browser's processes together, looked at twice a second while the work goes on. */
export async function peakMegabytes(page: Page, work: () => Promise<void>): Promise<number> {
  const session = await page.context().browser().newBrowserCDPSession();
  let peak = 0;
  async function look() {
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    const total = processInfo.reduce((sum, { id }) => sum + megabytesOf(id), 0);
    peak = Math.max(peak, total);
  }
  const timer = setInterval(look, 500);
  await work().finally(() => clearInterval(timer));
  await look();
  return peak;
}
