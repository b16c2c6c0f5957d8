import fc from 'fast-check';
import { afterAll, expect } from 'vitest';
import { faultsOfCompiledImages } from './compiled-images';

// A fixed seed keeps every run the same. Another seed, or more runs, looks further.
fc.configureGlobal({
  seed: Number(process.env.PELFORM_SEED ?? 240),
  numRuns: Number(process.env.PELFORM_RUNS ?? 60),
});

afterAll(() => expect(faultsOfCompiledImages()).toBe(''), 120_000);
