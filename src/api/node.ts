import type * as CanvasLibrary from '@napi-rs/canvas';
import { InputError } from '../core/base/diagnostics';
import { portableDeflate } from '../core/output/pdf/file';

// What only Node has. It is looked up while running, so that a bundler for the browser has nothing
// to follow.

const node = globalThis.process as NodeJS.Process | undefined;
const zlib = node?.getBuiltinModule?.('node:zlib');

/** For one page, small tables are quicker to set up. */
const SMALL = {
  bytes: 16_000,
  options: { level: 1, windowBits: 13, memLevel: 7, chunkSize: 4000 },
};

/** Node's own is several times as fast as the one that a browser needs. */
export function deflate(bytes: Uint8Array): Uint8Array {
  if (!zlib) return portableDeflate(bytes);
  return zlib.deflateSync(bytes, bytes.length < SMALL.bytes ? SMALL.options : { level: 1 });
}

export function canvasLibrary(): typeof CanvasLibrary {
  const modules = node?.getBuiltinModule?.('node:module');
  if (!modules) {
    throw new InputError(
      'needs-node',
      'Making PNG or PCL, and reading PDF, BMP, GIF or SVG, needs Node.',
    );
  }
  const load = modules.createRequire(import.meta.url);
  return load('@napi-rs/canvas') as typeof CanvasLibrary;
}

/** The folder of the built site that holds the PDF library's fonts and image decoders. */
export function pdfResourceFolder(): string {
  const path = process.getBuiltinModule('node:path');
  const ownFile = process.getBuiltinModule('node:url').fileURLToPath(import.meta.url);
  return path.join(path.dirname(ownFile), '..', 'site', 'pdf');
}
