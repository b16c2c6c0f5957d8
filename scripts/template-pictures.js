import { runnerImport } from 'vite';

const NAME = 'virtual:template-pictures';

/**
 * A Vite plugin that prints a page of each template, and gives the addresses of those pictures. So
 * the first screen needs no compiler.
 */
export const templatePictures = () => ({
  name: 'template-pictures',
  resolveId: (id) => (id === NAME ? `\0${NAME}` : undefined),
  async load(id) {
    if (id !== `\0${NAME}`) return undefined;
    const { module } = await runnerImport('/src/core/scene/template-picture.ts', {
      logLevel: 'warn',
    });
    const addressOf = (name, source) => {
      if (this.environment.mode !== 'build') {
        return JSON.stringify(`data:image/svg+xml,${encodeURIComponent(source)}`);
      }
      const file = this.emitFile({ type: 'asset', name: `template-${name}.svg`, source });
      return `import.meta.ROLLUP_FILE_URL_${file}`;
    };
    const entries = module.PICTURES.map(([name, source]) => `${name}: ${addressOf(name, source)}`);
    return `export default { ${entries.join(', ')} };`;
  },
});
