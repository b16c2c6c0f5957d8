import { readFileSync } from 'node:fs';
import { build } from 'vite';

const NAME = 'virtual:review-page';

/**
 * A Vite plugin that gives the review page's script and styles as text, to be written into each
 * review file.
 */
export const reviewPage = () => ({
  name: 'review-page',
  resolveId: (id) => (id === NAME ? `\0${NAME}` : undefined),
  async load(id) {
    if (id !== `\0${NAME}`) return undefined;
    const lib = { entry: 'src/review-page/main.ts', formats: ['iife'], name: 'review' };
    const [{ output }] = await build({
      configFile: false,
      logLevel: 'warn',
      build: { lib, write: false },
    });
    const assets = {
      script: output[0].code.trim(),
      css: readFileSync('src/review-page/page.css', 'utf8').replace(/\s+/g, ' '),
    };
    return `export default ${JSON.stringify(assets)};`;
  },
});
