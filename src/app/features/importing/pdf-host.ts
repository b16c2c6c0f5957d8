import * as library from 'pdfjs-dist/legacy/build/pdf.mjs';
import workerUrl from 'pdfjs-dist/legacy/build/pdf.worker.min.mjs?url';
import type { PdfHost } from '../../../core/importers/pdf/document';

library.GlobalWorkerOptions.workerSrc = workerUrl;

const folder = (name: string): string => new URL(`pdf/${name}/`, document.baseURI).href;

export const browserHost: PdfHost = {
  library,
  resources: { standardFontDataUrl: folder('standard_fonts'), wasmUrl: folder('wasm') },
  newCanvas: (width, height) => Object.assign(document.createElement('canvas'), { width, height }),
};
