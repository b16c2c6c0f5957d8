// Plants small faults in one folder, and tells how many the unit tests catch.
// Usage: npm run mutate -- FOLDER [SHARE [SEED]], where a SHARE of 0.1 tries a tenth of the lines.
import { Stryker } from '@stryker-mutator/core';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';

const [folder, share = '1', seed = '1'] = process.argv.slice(2);
if (!folder) {
  console.error('Name a folder, as in: npm run mutate -- src/core/compiler 0.1');
  process.exit(2);
}

/** The same seed draws the same lines. */
function isDrawn(line) {
  const digest = createHash('sha1').update(`${seed} ${line}`).digest();
  return digest.readUInt32BE() / 2 ** 32 < Number(share);
}

function drawnLines(file) {
  const lines = readFileSync(file, 'utf8').split('\n');
  return lines.map((_, index) => `${file}:${index + 1}-${index + 1}`).filter(isDrawn);
}

const sources = readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith('.ts') && !name.endsWith('.test.ts'))
  .map((name) => `${folder}/${name}`);

await new Stryker({
  testRunner: 'vitest',
  vitest: { configFile: 'scripts/mutate.config.js', related: false },
  mutate: Number(share) < 1 ? sources.flatMap(drawnLines) : sources,
  ignorePatterns: ['dist', 'docs', 'test-results'],
  tempDirName: 'test-results/stryker',
  concurrency: 2,
  dryRunTimeoutMinutes: 20,
  reporters: ['clear-text', 'progress-append-only', 'json'],
  clearTextReporter: { reportTests: false, logTests: false, allowColor: false },
  jsonReporter: { fileName: 'test-results/mutants.json' },
}).runMutationTest();
