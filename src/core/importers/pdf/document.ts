import type * as PdfJs from 'pdfjs-dist';
import { toLatin1 } from '../../base/bytes';
import { InputError } from '../../base/diagnostics';
import { PELS_PER_INCH } from '../../base/lengths';
import { checkRasterSize, type Pixmap } from '../../base/raster';
import { checkUnpackedSize } from '../../base/unpacking';
import type { InputFile } from '../file-kinds';

/** What the browser and Node each supply in their own way. */
export interface PdfHost {
  library: Pick<typeof PdfJs, 'getDocument' | 'OPS' | 'AnnotationMode'>;
  /** Where the library finds its fonts and decoders. */
  resources: { standardFontDataUrl: string; wasmUrl: string; CanvasFactory?: object };
  newCanvas(width: number, height: number): HTMLCanvasElement;
}

export const PELS_PER_POINT = PELS_PER_INCH / 72;

/** The library's errors say what is wrong with the file, in its own terms. */
export function pdfFault(error: unknown, file: string): InputError {
  if (error instanceof InputError) return error;
  const { name, message } = error as Error;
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

const MOST_UNPACKED_BYTES = 320 << 20;

/** The library unpacks a stream whole, however large it turns out. */
function checkStreams(bytes: Uint8Array): void {
  const isAt = (word: string, at: number): boolean =>
    toLatin1(bytes.subarray(at, at + word.length)) === word;
  let start = 0;
  for (let at = bytes.indexOf(0x73); at >= 0; at = bytes.indexOf(0x73, at + 1)) {
    if (bytes[at + 1] !== 0x74 || !isAt('stream', at)) continue;
    if (isAt('end', at - 3)) checkUnpackedSize(bytes.subarray(start, at), MOST_UNPACKED_BYTES);
    start = at + (isAt('stream\r\n', at) ? 8 : 7);
  }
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
  };
  try {
    checkStreams(bytes);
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
): Promise<Pixmap> {
  const viewport = page.getViewport({ scale: resolution / 72 });
  const width = Math.max(1, Math.round(viewport.width));
  const height = Math.max(1, Math.round(viewport.height));
  checkRasterSize(width, height);
  const canvas = host.newCanvas(width, height);
  await page.render({
    canvas,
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
