import type * as PdfJs from 'pdfjs-dist';
import type { Picture } from '../../afp/pictures';
import { InputError } from '../../base/diagnostics';
import { PELS_PER_INCH } from '../../base/lengths';
import { checkRasterSize, type Pixmap } from '../../base/raster';
import type { InputFile } from '../file-kinds';

/** What the browser and Node each supply in their own way. */
export interface PdfHost {
  library: Pick<typeof PdfJs, 'getDocument' | 'OPS' | 'AnnotationMode'>;
  /** Where the library finds its fonts and decoders. */
  resources: {
    standardFontDataUrl: string;
    wasmUrl: string;
    CanvasFactory?: object;
    FilterFactory?: object;
    useWorkerFetch?: boolean;
  };
  newCanvas(width: number, height: number): HTMLCanvasElement;
}

export const PELS_PER_POINT = PELS_PER_INCH / 72;

/** The library's errors say what is wrong with the file, in its own terms. */
export function pdfFault(error: unknown, file: string): InputError {
  if (error instanceof InputError) return error;
  const { name, message } = error as Error;
  const [, megabytes] = /unpacks to more than (\d+) MB/.exec(message) ?? [];
  if (megabytes) {
    return new InputError(
      'too-large',
      `Compressed data in it unpacks to more than ${megabytes} MB.`,
      { file },
    );
  }
  if (name === 'PasswordException') {
    return new InputError(
      'pdf-password',
      'This PDF is protected by a password. Save a copy without one, and use that.',
      {
        file,
      },
    );
  }
  return new InputError('pdf-damaged', `This PDF is damaged and cannot be read: ${message}`, {
    file,
  });
}

/** The library is built with a limit (scripts/pdf-limit.js), and tells of it by refusing this call. */
export async function checkUnpacking(pdf: PdfJs.PDFDocumentProxy): Promise<void> {
  await pdf.getMarkInfo();
}

export async function openPdf(
  { name, bytes }: InputFile,
  { library, resources }: PdfHost,
): Promise<PdfJs.PDFDocumentProxy> {
  // The library takes the bytes away, so it gets a copy. Glyphs are drawn as outlines, so that no
  // font of the system's stands in.
  const options = {
    data: bytes.slice(),
    ...resources,
    disableFontFace: true,
    useSystemFonts: false,
    isEvalSupported: false,
    verbosity: 0,
    // Keeps the fonts' files.
    fontExtraProperties: true,
  };
  try {
    return await library.getDocument(options).promise;
  } catch (error) {
    throw pdfFault(error, name);
  }
}

/** The page on white, without the operations that `isDrawn` refuses. */
export async function renderPage(
  page: PdfJs.PDFPageProxy,
  resolution: number,
  host: PdfHost,
  isDrawn?: (operation: number) => boolean,
  background = 'white',
): Promise<Pixmap> {
  const viewport = page.getViewport({ scale: resolution / 72 });
  const width = Math.max(1, Math.round(viewport.width));
  const height = Math.max(1, Math.round(viewport.height));
  checkRasterSize(width, height);
  const canvas = host.newCanvas(width, height);
  await page.render({
    canvas: null,
    canvasContext: canvas.getContext('2d') ?? undefined,
    background,
    viewport,
    annotationMode: host.library.AnnotationMode.DISABLE,
    operationsFilter: isDrawn,
  }).promise;
  return {
    width,
    height,
    rgba: new Uint8Array(
      canvas.getContext('2d')?.getImageData(0, 0, width, height).data.buffer ?? new ArrayBuffer(0),
    ),
  };
}

const OBJECT_RESOLUTION = 300;

/** A page of a PDF that an object container holds. `page` counts from 0. */
export async function pictureOfPdf(
  bytes: Uint8Array,
  page: number,
  host: PdfHost,
): Promise<Picture> {
  const name = 'an object container';
  const pdf = await openPdf({ name, bytes }, host);
  try {
    if (page >= pdf.numPages) {
      throw new InputError('not-drawn', `A PDF object has no page ${page + 1}.`);
    }
    const pixmap = await renderPage(
      await pdf.getPage(page + 1),
      OBJECT_RESOLUTION,
      host,
      undefined,
      'transparent',
    );
    await checkUnpacking(pdf);
    return { pixmap, resolution: OBJECT_RESOLUTION };
  } catch (error) {
    throw pdfFault(error, name);
  } finally {
    await pdf.destroy();
  }
}

/** What the library needs to make canvases of its own, where there is no page to ask. */
export function canvasFactory(newCanvas: PdfHost['newCanvas']): object {
  return class {
    create(width: number, height: number): object {
      const canvas = newCanvas(width, height);
      return { canvas, context: canvas.getContext('2d') };
    }
    reset({ canvas }: { canvas: HTMLCanvasElement }, width: number, height: number): void {
      Object.assign(canvas, { width, height });
    }
    destroy(): void {}
  };
}

export interface Operations {
  fnArray: number[];
  argsArray: unknown[][];
}

/**
 * The list that rendering works from. The public getOperatorList gives one that is numbered
 * differently, which would be no use for leaving operations out; so this reads the library's own,
 * and its version is held in package.json.
 */
export async function operationsOf(page: PdfJs.PDFPageProxy, host: PdfHost): Promise<Operations> {
  await renderPage(page, 1, host, () => false);
  const [state] = (page._intentStates as Map<string, { operatorList: Operations }>).values();
  if (!state) throw new Error('The PDF library keeps its operations in an unknown way.');
  const { fnArray, argsArray } = state.operatorList;
  // Equal strings share one list of glyphs, and a letter must be taken out of one place alone.
  fnArray.forEach((operation, at) => {
    if (operation === host.library.OPS.showText) {
      argsArray[at] = [[...(argsArray[at]?.[0] as unknown[])]];
    }
  });
  return state.operatorList;
}
