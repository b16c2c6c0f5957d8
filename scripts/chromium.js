import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
];

const onPath = (names) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)));

export const findOnPath = (names) => onPath(names).find((path) => existsSync(path));

/** The Chromium that PELFORM_CHROMIUM names, or one on the PATH, or Playwright's own. */
export const findChromium = (names = NAMES) =>
  process.env.PELFORM_CHROMIUM ||
  [...onPath(names), chromium.executablePath()].find((path) => existsSync(path));

/** The headless shell starts a test sooner, but has no windows and no user's settings. */
export const findQuickChromium = () => findChromium(['chromium-headless-shell', ...NAMES]);
