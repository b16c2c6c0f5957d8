import type { Picture } from '../core/afp/pictures';
import type { PdfHost } from '../core/importers/pdf/document';
import { canvasFactory, pictureOfPdf } from '../core/importers/pdf/document';
import { canvasLibrary, pdfResourceFolder } from './node';

export async function nodeHost(): Promise<PdfHost> {
  const { createCanvas, DOMMatrix, ImageData, Path2D } = canvasLibrary();
  // The library expects a browser's classes, and its own worker to be loaded already.
  Object.assign(globalThis, { DOMMatrix, ImageData, Path2D });
  await import('pdfjs-dist/legacy/build/pdf.worker.mjs');
  const newCanvas = (width: number, height: number): HTMLCanvasElement =>
    createCanvas(width, height) as unknown as HTMLCanvasElement;

  const folder = pdfResourceFolder();
  const resources = {
    standardFontDataUrl: `${folder}/standard_fonts/`,
    wasmUrl: `${folder}/wasm/`,
    CanvasFactory: canvasFactory(newCanvas),
  };
  return { library: await import('pdfjs-dist/legacy/build/pdf.mjs'), resources, newCanvas };
}

export async function paintPdf(bytes: Uint8Array, page: number): Promise<Picture> {
  return pictureOfPdf(bytes, page, await nodeHost());
}
