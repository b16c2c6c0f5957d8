import fc from 'fast-check';
import { afterAll, expect, vi } from 'vitest';
import { faultsOfCompiledImages } from './compiled-images';

// Without a build, the PDF library's files are only in its package. Test files share their
// modules, so this must come before any of them.
vi.mock('../api/node', async (original) => ({
  ...(await original()),
  pdfResourceFolder: () => 'node_modules/pdfjs-dist',
}));

// A fixed seed keeps every run the same. Another seed, or more runs, looks further.
fc.configureGlobal({
  seed: Number(process.env.PELFORM_SEED ?? 240),
  numRuns: Number(process.env.PELFORM_RUNS ?? 30),
});

afterAll(() => expect(faultsOfCompiledImages()).toBe(''), 120_000);
