import * as library from 'pdfjs-dist/legacy/build/pdf.mjs';
import workerUrl from 'pdfjs-dist/legacy/build/pdf.worker.mjs?worker&url';
import { canvasFactory, type PdfHost } from '../../core/importers/pdf/document';

/** The site's own address. A worker's script lies one folder down. */
const site = globalThis.document?.baseURI ?? new URL('..', location.href).href;
const folder = (name: string): string => new URL(`pdf/${name}/`, site).href;
const resources = { standardFontDataUrl: folder('standard_fonts'), wasmUrl: folder('wasm') };

export function pageHost(): PdfHost {
  library.GlobalWorkerOptions.workerSrc = workerUrl;
  return {
    library,
    resources,
    newCanvas: (width, height) =>
      Object.assign(document.createElement('canvas'), { width, height }),
  };
}

/** In a worker, the library can neither start its own nor make canvases and filters. */
export function workerHost(): PdfHost {
  library.GlobalWorkerOptions.workerPort ??= new Worker(workerUrl, { type: 'module' });
  const newCanvas = (width: number, height: number): HTMLCanvasElement =>
    new OffscreenCanvas(width, height) as unknown as HTMLCanvasElement;
  class FilterFactory {
    addFilter = (): string => 'none';
    addHCMFilter = this.addFilter;
    addAlphaFilter = this.addFilter;
    addLuminosityFilter = this.addFilter;
    destroy(): void {}
  }
  const own = { CanvasFactory: canvasFactory(newCanvas), FilterFactory, useWorkerFetch: true };
  return { library, resources: { ...resources, ...own }, newCanvas };
}
