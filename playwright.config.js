import { defineConfig } from '@playwright/test';
import { findChromium, findQuickChromium } from './scripts/chromium.js';

export default defineConfig({
  testDir: 'e2e',
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 10_000 },
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 720 },
    actionTimeout: 10_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findChromium() },
  },
  projects: [
    {
      name: 'tests',
      testMatch: '*.spec.ts',
      use: { launchOptions: { executablePath: findQuickChromium() } },
    },
    { name: 'bench', testMatch: '*.bench.ts', timeout: 900_000, use: { keptOffline: true } },
    { name: 'fixture', testMatch: 'make-fixture.ts' },
    {
      name: 'screenshots',
      testMatch: 'screenshots.ts',
      use: { viewport: { width: 1440, height: 900 } },
    },
  ],
});
