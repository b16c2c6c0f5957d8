import { execFileSync } from 'node:child_process';
import { build } from 'vite';

/**
 * A Vite plugin that builds the command line after the API. It is a bundle of its own, in CommonJS,
 * because Node 20 can keep compiled code only for that; see src/cli/launch.ts.
 */
export const commandLine = () => ({
  name: 'command-line',
  apply: (config, { isSsrBuild, mode }) =>
    isSsrBuild && mode !== 'cli' && config.build.outDir === 'dist',
  async closeBundle() {
    await build({ mode: 'cli', build: { ssr: true } });
    // Where V8 has no tuning the two keep their code in one place, so the fuller comes last.
    for (const command of ['compile', 'render']) {
      execFileSync(process.execPath, ['scripts/warm-up.js', command], {
        stdio: ['ignore', 'ignore', 'inherit'],
      });
    }
  },
});

/** A Vite plugin that tells Node what kind of modules the command line's folder has. */
export const commonJsFolder = () => ({
  name: 'common-js-folder',
  apply: (_, { mode }) => mode === 'cli',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "commonjs" }\n' });
  },
});
