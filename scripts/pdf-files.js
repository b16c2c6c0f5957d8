import { readdirSync, readFileSync } from 'node:fs';

const LIBRARY = 'node_modules/pdfjs-dist';

/**
 * A Vite plugin that puts the PDF library's fonts and image decoders, with their licences, into the
 * site.
 */
export const pdfFiles = () => ({
  name: 'pdf-files',
  apply: (_, { isSsrBuild }) => !isSsrBuild,
  generateBundle() {
    for (const folder of ['standard_fonts', 'wasm']) {
      for (const name of readdirSync(`${LIBRARY}/${folder}`)) {
        this.emitFile({
          type: 'asset',
          fileName: `pdf/${folder}/${name}`,
          source: readFileSync(`${LIBRARY}/${folder}/${name}`),
        });
      }
    }
  },
  configureServer: (server) => {
    server.middlewares.use((request, _, next) => {
      request.url = request.url.replace(/^\/pdf\//, `/${LIBRARY}/`);
      next();
    });
  },
});
