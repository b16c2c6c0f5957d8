import { concat, toLatin1 } from '../base/bytes';
import { InputError } from '../base/diagnostics';
import { checkRasterSize, MAX_POINTS, newPixmap, type Pixmap } from '../base/raster';
import { u32 } from './layout';

const SIGNATURES = {
  jpeg: [[0xff, 0xd8, 0xff]],
  png: [[0x89, 0x50, 0x4e, 0x47]],
  tiff: [
    [0x49, 0x49, 0x2a, 0x00],
    [0x4d, 0x4d, 0x00, 0x2a],
  ],
} as const;

const SPARE_ROOM = 16 << 20;

export type PictureFormat = keyof typeof SIGNATURES;

export interface Picture {
  pixmap: Pixmap;
  /** Dots to the inch, where the file says. */
  resolution?: number;
}

export function pictureFormat(bytes: Uint8Array): PictureFormat | undefined {
  return (Object.keys(SIGNATURES) as PictureFormat[]).find((format) =>
    SIGNATURES[format].some((signature) => signature.every((byte, at) => bytes[at] === byte)),
  );
}

export const isPdf = (bytes: Uint8Array): boolean =>
  toLatin1(bytes.subarray(0, 13)).includes('%PDF-');

async function decodeJpeg(bytes: Uint8Array, isRgb = false): Promise<Picture> {
  const { decode } = await import('jpeg-js');
  const { width, height, data } = decode(bytes, {
    useTArray: true,
    colorTransform: isRgb ? false : undefined,
    maxMemoryUsageInMB: 1024,
    maxResolutionInMP: MAX_POINTS / 1e6,
  });
  // A JFIF header gives its unit (1 inch, 2 centimetre) and then the density.
  const [unit, high = 0, low = 0] = bytes[6] === 0x4a ? bytes.subarray(13, 16) : [];
  return {
    pixmap: { width, height, rgba: data },
    resolution: unit ? (high * 256 + low) * (unit === 2 ? 2.54 : 1) : undefined,
  };
}

/**
 * The library takes a size from every header, and unpacks the colour profile as well as the points.
 */
async function checkPng(bytes: Uint8Array): Promise<void> {
  const { checkUnpackedSize } = await import('../base/unpacking');
  const points: Uint8Array[] = [];
  let room = 0;
  for (let at = 8; at < bytes.length; at += 12 + u32.read(bytes, at)) {
    const type = toLatin1(bytes.subarray(at + 4, at + 8));
    const data = bytes.subarray(at + 8, at + 8 + u32.read(bytes, at));
    if (type === 'IHDR') {
      const width = u32.read(data, 0);
      const height = u32.read(data, 4);
      checkRasterSize(Math.max(1, width), Math.max(1, height));
      room = (width * 8 + 2) * height;
    } else if (type === 'IDAT') {
      points.push(data);
    } else if (type === 'iCCP') {
      checkUnpackedSize(data.subarray(data.indexOf(0) + 2), SPARE_ROOM);
    }
  }
  checkUnpackedSize(concat(points), room + SPARE_ROOM);
}

async function decodePng(bytes: Uint8Array): Promise<Picture> {
  const { decode } = await import('fast-png');
  await checkPng(bytes);
  const { width, height, data, depth, channels, palette, resolution } = decode(bytes);
  const pixmap = newPixmap(width, height);
  const rowBits = Math.ceil((width * depth) / 8) * 8;
  const sample = (x: number, y: number, channel: number): number => {
    if (depth >= 8) return data[(y * width + x) * channels + channel] ?? 0;
    const bit = y * rowBits + x * depth;
    return ((data[bit >> 3] ?? 0) >> (8 - depth - (bit & 7))) & (2 ** depth - 1);
  };
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const level = (channel: number): number => (sample(x, y, channel) * 255) / (2 ** depth - 1);
      const direct = (): number[] => [
        ...(channels < 3 ? [0, 0, 0] : [0, 1, 2]).map(level),
        channels % 2 ? 255 : level(channels - 1),
      ];
      const [red = 0, green = 0, blue = 0, alpha = 255] =
        palette && channels === 1 ? (palette[sample(x, y, 0)] ?? []) : direct();
      pixmap.rgba.set([red, green, blue, alpha], (y * width + x) * 4);
    }
  }
  return {
    pixmap,
    resolution: resolution?.unit === 1 ? Math.round(resolution.x * 0.0254) : undefined,
  };
}

/** Only a TIFF has more than one page. They count from 0. */
export async function decodePicture(
  bytes: Uint8Array,
  format: PictureFormat,
  page = 0,
): Promise<Picture> {
  try {
    if (format === 'tiff') {
      const { decodeTiff } = await import('./tiff/decode-tiff');
      return await decodeTiff(bytes, async (...piece) => (await decodeJpeg(...piece)).pixmap, page);
    }
    if (page) throw new Error(`it has no page ${page + 1}`);
    return await (format === 'png' ? decodePng(bytes) : decodeJpeg(bytes));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const reason = error instanceof Error ? error.message : String(error);
    throw new InputError(
      'bad-picture',
      `The ${format.toUpperCase()} picture cannot be read: ${reason}.`,
    );
  }
}
