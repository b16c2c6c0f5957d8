// Plants small faults in one folder, and tells how many the unit tests catch.
// Usage: npm run mutate -- FOLDER [SHARE [SEED]], where a SHARE of 0.1 tries a tenth of them.
import { Stryker } from '@stryker-mutator/core';

const [folder, share = '1', seed = '1'] = process.argv.slice(2);
if (!folder) {
  console.error('Name a folder, as in: npm run mutate -- src/core/compiler 0.1');
  process.exit(2);
}

process.env.PELFORM_MUTANT_SHARE = share;
process.env.PELFORM_MUTANT_SEED = seed;

await new Stryker({
  testRunner: 'vitest',
  vitest: { configFile: 'scripts/mutate.config.js', related: false },
  mutate: [`${folder}/**/*.ts`, '!**/*.test.ts'],
  appendPlugins: ['./scripts/mutant-sample.js'],
  checkers: ['sample'],
  ignorePatterns: ['dist', 'docs', 'test-results'],
  tempDirName: 'test-results/stryker',
  // Half of these only draw the sample.
  concurrency: 4,
  dryRunTimeoutMinutes: 20,
  reporters: ['clear-text', 'progress-append-only', 'json'],
  clearTextReporter: { reportTests: false, logTests: false, allowColor: false },
  jsonReporter: { fileName: 'test-results/mutants.json' },
}).runMutationTest();
