import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';

/**
 * Nothing may come from, or go to, another origin. The PDF library's image decoders are
 * WebAssembly.
 */
const POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; " +
  "style-src 'self' 'unsafe-inline'; img-src 'self' blob: data:; " +
  "object-src 'none'; base-uri 'none'; form-action 'none'";

/** A Vite plugin that gives the built site its content security policy and its service worker. */
export const site = () => ({
  name: 'site',
  apply: (_, { command, isSsrBuild }) => command === 'build' && !isSsrBuild,
  transformIndexHtml: () => [
    {
      tag: 'meta',
      attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY },
      injectTo: 'head-prepend',
    },
  ],
  async writeBundle({ dir }) {
    const paths = readdirSync(dir, { recursive: true })
      .filter((path) => statSync(join(dir, path)).isFile())
      .sort();
    const version = paths
      .reduce((hash, path) => hash.update(readFileSync(join(dir, path))), createHash('sha256'))
      .digest('hex')
      .slice(0, 16);
    const files = paths.map((path) => (path === 'index.html' ? './' : path.replaceAll('\\', '/')));
    const lib = {
      entry: 'src/app/shell/offline/service-worker.ts',
      formats: ['iife'],
      name: 'offline',
      fileName: () => 'service-worker.js',
    };
    await build({
      configFile: false,
      publicDir: false,
      logLevel: 'warn',
      define: { SITE: JSON.stringify({ files, version }) },
      build: { lib, outDir: dir, emptyOutDir: false },
    });
  },
});
