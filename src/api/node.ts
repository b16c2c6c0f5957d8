import type * as CanvasLibrary from '@napi-rs/canvas';
import { InputError } from '../core/base/diagnostics';

// What only Node has. It is looked up while running, so that a bundler for the browser has nothing
// to follow.

export const nodeProcess = globalThis.process as NodeJS.Process | undefined;

export function canvasLibrary(): typeof CanvasLibrary {
  const modules = nodeProcess?.getBuiltinModule?.('node:module');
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
