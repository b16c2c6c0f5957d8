import type { Picture } from '../../core/afp/pictures';
import { InputError } from '../../core/base/diagnostics';
import { PELS_PER_INCH } from '../../core/base/lengths';
import { checkRasterSize } from '../../core/base/raster';
import type { InputFile } from '../../core/importers/file-kinds';
import { isVectorPicture, VECTOR_SIZE } from '../../core/importers/segments';
import { rasterSizeOf, type Drawing } from '../../core/print/display-list';
import { visitItems } from '../../core/print/draw/visit';
import { engine } from '../engine/client';
import { loadFacesOf, paintDrawing } from './painting';

/** An SVG that is loaded as an image runs no script and fetches nothing. */
export async function loadImage({ name, bytes }: InputFile): Promise<HTMLImageElement> {
  const image = new Image();
  image.src = URL.createObjectURL(
    new Blob([bytes as Uint8Array<ArrayBuffer>], {
      type: isVectorPicture(bytes) ? 'image/svg+xml' : '',
    }),
  );
  try {
    await image.decode();
    return image;
  } catch {
    throw new InputError('bad-picture', 'The picture cannot be read.', { file: name });
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

function newSurface(width: number, height: number): OffscreenCanvasRenderingContext2D {
  const wide = Math.max(1, Math.round(width));
  const tall = Math.max(1, Math.round(height));
  checkRasterSize(wide, tall);
  return new OffscreenCanvas(wide, tall).getContext('2d') as OffscreenCanvasRenderingContext2D;
}

/** JPEG, PNG and TIFF are read as on the command line; BMP, GIF and SVG by the browser. */
export async function readPicture(file: InputFile): Promise<Picture> {
  const decoded = await engine().decodePicture(file.bytes);
  if (decoded) return decoded;
  const image = await loadImage(file);
  const scale = isVectorPicture(file.bytes) ? VECTOR_SIZE / Math.max(image.width, image.height) : 1;
  const surface = newSurface(image.width * scale, image.height * scale);
  const { width, height } = surface.canvas;
  surface.drawImage(image, 0, 0, width, height);
  return {
    pixmap: { width, height, rgba: new Uint8Array(surface.getImageData(0, 0, width, height).data) },
    resolution: 96 * scale,
  };
}

/** At the resolution of its finest image, so that no point is lost. */
export async function drawingToPng(drawing: Drawing): Promise<Uint8Array> {
  let finest = 0;
  visitItems(drawing.items, (item, frame) => {
    if (item.kind === 'image') {
      finest = Math.max(finest, rasterSizeOf(item).width / (item.width * frame.scale));
    }
  });
  const scale = finest || 600 / PELS_PER_INCH;
  const surface = newSurface(drawing.width * scale, drawing.height * scale);
  await loadFacesOf(drawing);
  surface.scale(scale, scale);
  paintDrawing(surface, drawing);
  return new Uint8Array(await (await surface.canvas.convertToBlob()).arrayBuffer());
}
