import type { Canvas } from '@napi-rs/canvas';
import { decodePicture, pictureFormat, type Picture } from '../core/afp/pictures';
import { InputError } from '../core/base/diagnostics';
import { PELS_PER_INCH } from '../core/base/lengths';
import { checkRasterSize, type Bitmap } from '../core/base/raster';
import { screened } from '../core/compiler/drawing/shading';
import { loadFace } from '../core/fonts/stand-ins';
import type { InputFile } from '../core/importers/file-kinds';
import { isVectorPicture, VECTOR_SIZE } from '../core/importers/segments';
import { canvasFamily, CanvasPainter, facesOf } from '../core/output/paint-canvas';
import { upright, type Drawing } from '../core/print/display-list';
import { canvasLibrary } from './node';

async function paint(drawing: Drawing, resolution: number): Promise<Canvas> {
  const { createCanvas, GlobalFonts, ImageData } = canvasLibrary();
  for (const face of facesOf(drawing.items)) {
    if (!GlobalFonts.has(canvasFamily(face))) {
      GlobalFonts.register(Buffer.from(await loadFace(face)), canvasFamily(face));
    }
  }
  const scale = resolution / PELS_PER_INCH;
  const { width, height, items } = drawing;
  const size = {
    width: Math.max(1, Math.round(width * scale)),
    height: Math.max(1, Math.round(height * scale)),
  };
  checkRasterSize(size.width, size.height);
  const canvas = createCanvas(size.width, size.height);
  const surface = canvas.getContext('2d');
  surface.fillStyle = 'white';
  surface.fillRect(0, 0, size.width, size.height);
  surface.scale(scale, scale);
  const painter = new CanvasPainter(({ width, height, rgba }) => {
    const image = createCanvas(width, height);
    image.getContext('2d').putImageData(new ImageData(rgba, width, height), 0, 0);
    return image;
  });
  painter.paint(surface, items);
  return canvas;
}

/** Turned upright, on white. */
export const drawingToPng = async (drawing: Drawing, resolution: number): Promise<Uint8Array> =>
  (await paint(upright(drawing), resolution)).encode('png');

/** As the sheet is fed. Greys and colours become dots. */
export async function drawingToBitmap(drawing: Drawing, resolution: number): Promise<Bitmap> {
  const canvas = await paint(drawing, resolution);
  const { data, width, height } = canvas
    .getContext('2d')
    .getImageData(0, 0, canvas.width, canvas.height);
  return screened({ width, height, rgba: new Uint8Array(data.buffer) });
}

/** JPEG, PNG and TIFF are read as they are everywhere; BMP, GIF and SVG by the canvas library. */
export async function readPicture({ name, bytes }: InputFile): Promise<Picture> {
  const format = pictureFormat(bytes);
  if (format) return decodePicture(bytes, format);
  const { createCanvas, loadImage } = canvasLibrary();
  const image = await loadImage(Buffer.from(bytes)).catch(() => {
    throw new InputError('bad-picture', 'The picture cannot be read.', { file: name });
  });
  const scale = isVectorPicture(bytes) ? VECTOR_SIZE / Math.max(image.width, image.height) : 1;
  const width = Math.max(1, Math.round(image.width * scale));
  const height = Math.max(1, Math.round(image.height * scale));
  checkRasterSize(width, height);
  if (scale !== 1) Object.assign(image, { width, height });
  const surface = createCanvas(width, height).getContext('2d');
  surface.drawImage(image, 0, 0, width, height);
  return {
    pixmap: { width, height, rgba: new Uint8Array(surface.getImageData(0, 0, width, height).data) },
    resolution: 96 * scale,
  };
}
