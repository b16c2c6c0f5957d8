import { readFileSync } from 'node:fs';

/** The public API's types stand in these files alone, so that they need no other package's. */
const FILES = ['index', 'api/types', 'core/base/diagnostics'];

/** A Vite plugin that writes the type declarations of the API. */
export const declarations = () => ({
  name: 'declarations',
  apply: (_, { isSsrBuild, mode }) => isSsrBuild && mode !== 'cli',
  async generateBundle() {
    const { default: typescript } = await import('typescript');
    for (const file of FILES) {
      const source = readFileSync(`src/${file}.ts`, 'utf8');
      const { outputText, diagnostics } = typescript.transpileDeclaration(source, {});
      for (const { messageText } of diagnostics) this.error(`src/${file}.ts: ${messageText}`);
      this.emitFile({ type: 'asset', fileName: `types/${file}.d.ts`, source: outputText });
    }
  },
});
