import { defineConfig } from 'vitest/config';
import { reviewPage } from './review-page.js';

// The tests that judge mutants: those of the core that need no other program and no other thread.
export default defineConfig({
  plugins: [reviewPage()],
  test: {
    include: [
      'src/core/{compiler,print,ppfa,ogl,checks}/**/*.test.ts',
      'src/testing/acceptance/*.test.ts',
    ],
    setupFiles: ['src/testing/setup.ts'],
    env: { PELFORM_SHARED: 'absent', PELFORM_RUNS: '20' },
    testTimeout: 60_000,
  },
});
