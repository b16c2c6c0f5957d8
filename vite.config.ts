import react from '@vitejs/plugin-react';
import { resolve } from 'node:path';
import type { BuildEnvironmentOptions } from 'vite';
import { defineConfig } from 'vitest/config';
import { commandLine, commonJsFolder } from './scripts/command-line.js';
import { declarations } from './scripts/declarations.js';
import { noteLicenses, writeLicenses } from './scripts/licenses.js';
import { pdfFiles } from './scripts/pdf-files.js';
import { pdfLimit } from './scripts/pdf-limit.js';
import { reviewPage } from './scripts/review-page.js';
import { site } from './scripts/site.js';
import { templatePictures } from './scripts/template-pictures.js';

/**
 * For `npm run test:quick`: few runs of each property, no fuzzing, no whole jobs and no outside
 * files.
 */
const QUICK_TESTS = {
  exclude: ['src/testing/**'],
  env: { PELFORM_RUNS: '5', PELFORM_SHARED: 'absent' },
};

/** Some plugins run whole builds and commands, and are meant to take their time. */
const CHECKS = { bundlerTimings: false };
const FOR_NODE = { target: 'node20', copyPublicDir: false };

function buildFor(isForNode: boolean | undefined, mode: string): BuildEnvironmentOptions {
  if (!isForNode) {
    return {
      outDir: 'dist/site',
      chunkSizeWarningLimit: 1500,
      rolldownOptions: { checks: CHECKS },
    };
  }
  if (mode === 'cli') {
    return {
      ...FOR_NODE,
      outDir: 'dist/cli',
      rolldownOptions: {
        input: { pelform: 'src/cli/launch.ts', main: 'src/cli/main.ts' },
        external: [/^node:/],
        checks: CHECKS,
        platform: 'node',
        output: {
          format: 'cjs',
          exports: 'named',
          // Node reads ASCII several times as fast as other UTF-8.
          charset: 'ascii',
          comments: false,
          entryFileNames: '[name].js',
          chunkFileNames: '[name]-[hash].js',
        },
      },
    };
  }
  return {
    ...FOR_NODE,
    outDir: 'dist',
    rolldownOptions: {
      input: { 'api/index': 'src/index.ts' },
      external: [/^node:/],
      checks: CHECKS,
      output: { chunkFileNames: 'api/[name]-[hash].js' },
    },
  };
}

/**
 * `vite build --ssr` empties dist and makes the API and the command line; `vite build` then makes
 * the site.
 */
export default defineConfig(({ isSsrBuild, mode }) => ({
  // Relative addresses let the site work under any path.
  base: './',
  plugins: [
    react(),
    reviewPage(),
    templatePictures(),
    pdfFiles(),
    pdfLimit(),
    site(),
    declarations(),
    commandLine(),
    commonJsFolder(),
    noteLicenses(),
    writeLicenses(),
  ],
  logLevel: 'warn',
  optimizeDeps: { exclude: ['pdfjs-dist'] },
  worker: { format: 'es', plugins: () => [reviewPage(), pdfLimit(), noteLicenses()] },
  // For Node, a package under fontkit reads a table from a file beside it, which a bundle does not
  // have.
  resolve: {
    alias: {
      '#binary-trie': resolve('node_modules/unicode-properties/binaryTrie.browser.js'),
      // The table of line breaks is unpacked at every start, which Node's own zlib does quickest.
      ...(mode === 'cli' && { '#zlib': resolve('node_modules/unicode-trie/lib/zlib/node.js') }),
    },
  },
  // The API must suit a browser as well as Node, so it takes the libraries' portable code.
  ssr: isSsrBuild ? { target: 'webworker', noExternal: true } : {},
  build: buildFor(isSsrBuild, mode),
  test: {
    include: ['src/**/*.test.ts'],
    setupFiles: ['src/testing/setup.ts'],
    server: { deps: { inline: [/pdf\.worker/] } },
    testTimeout: 120_000,
    maxWorkers: '100%',
    // Loading the sources anew for each file would take a sixth of the time.
    isolate: false,
    ...(mode === 'quick' && QUICK_TESTS),
  },
}));
