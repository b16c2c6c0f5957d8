import { writeImageObject } from '../afp/ioca/write-image';
import { PREFIXES, segmentMember, withoutPrefix } from '../afp/member-names';
import type { Member } from '../afp/members';
import { writeObject } from '../afp/structured-fields';
import { InputError } from '../base/diagnostics';
import { ORIGIN, type Turn } from '../base/geometry';
import { MAX_COORDINATE, PELS_PER_INCH } from '../base/lengths';
import {
  newBitmap,
  newPixmap,
  turnRaster,
  type Bitmap,
  type Pixmap,
  type Raster,
} from '../base/raster';
import { unusedName } from '../project/declarations';
import { storedMember } from '../project/merge';
import type { Design, StoredMember } from '../project/model';
import type { KeptPicture } from '../project/schema/project';

export type SegmentOptions = Omit<KeptPicture, 'file' | 'turn'>;

/** The last letter of a segment's name gives its rotation. */
export const ROTATION_LETTERS = { N: 0, E: 90, S: 180, W: 270 } as const satisfies Record<
  string,
  Turn
>;

/** Averages the points that each new one covers, on white paper. */
function resample({ width, height, rgba }: Pixmap, newWidth: number, newHeight: number): Pixmap {
  const result = newPixmap(newWidth, newHeight);
  const span = (at: number, from: number, to: number): [number, number] => {
    const start = Math.floor((at * from) / to);
    return [start, Math.max(start + 1, Math.floor(((at + 1) * from) / to))];
  };
  for (let y = 0; y < newHeight; y++) {
    const [top, bottom] = span(y, height, newHeight);
    for (let x = 0; x < newWidth; x++) {
      const [left, right] = span(x, width, newWidth);
      for (let channel = 0; channel < 3; channel++) {
        let ink = 0;
        for (let row = top; row < bottom; row++) {
          for (let at = (row * width + left) * 4; at < (row * width + right) * 4; at += 4) {
            ink += (255 - (rgba[at + channel] ?? 0)) * (rgba[at + 3] ?? 0);
          }
        }
        result.rgba[(y * newWidth + x) * 4 + channel] =
          255 - Math.round(ink / (255 * (bottom - top) * (right - left)));
      }
      result.rgba[(y * newWidth + x) * 4 + 3] = 255;
    }
  }
  return result;
}

/** Dithering passes each point's error on to its neighbours, by Floyd and Steinberg's weights. */
function toBitmap({ width, height, rgba }: Pixmap, { mode, threshold }: SegmentOptions): Bitmap {
  const bitmap = newBitmap(width, height);
  // For a dither, the threshold bends the tones: black and white stay as they are.
  const gamma = Math.log(0.5) / Math.log(threshold / 100);
  let carried = new Float32Array(width + 2);
  for (let y = 0; y < height; y++) {
    const next = new Float32Array(width + 2);
    for (let x = 0, right = 0; x < width; x++) {
      const at = (y * width + x) * 4;
      const light =
        (0.299 * (rgba[at] ?? 0) + 0.587 * (rgba[at + 1] ?? 0) + 0.114 * (rgba[at + 2] ?? 0)) / 255;
      const level = Math.min(1, light) ** gamma + right + (carried[x + 1] ?? 0);
      bitmap.ink[y * width + x] = Number(level < 0.5);
      const error = mode === 'dither' ? (level - Number(level >= 0.5)) / 16 : 0;
      right = error * 7;
      [3, 5, 1].forEach((share, offset) => {
        next[x + offset] = (next[x + offset] ?? 0) + error * share;
      });
    }
    carried = next;
  }
  return bitmap;
}

export function segmentRaster(picture: Pixmap, options: SegmentOptions): Raster {
  const width = Math.max(1, Math.round((options.width * options.resolution) / PELS_PER_INCH));
  const height = Math.max(1, Math.round((width * picture.height) / picture.width));
  if ((Math.max(width, height) * 1440) / options.resolution > MAX_COORDINATE) {
    throw new InputError('out-of-range', 'A page segment can be 22 inches each way.');
  }
  const resampled = resample(picture, width, height);
  return options.mode === 'color' ? resampled : toBitmap(resampled, options);
}

export function writeSegment(name: string, raster: Raster, resolution: number): Member {
  return {
    name,
    bytes: writeObject('BPS', name, [
      writeImageObject(raster, { ...ORIGIN, from: 'segment', resolution }),
    ]),
  };
}

/** `stem` is the member name without its last letter. */
export function writeRotations(stem: string, upright: Raster, resolution: number): Member[] {
  return Object.entries(ROTATION_LETTERS).map(([letter, turn]) =>
    writeSegment(stem + letter, turnRaster(upright, turn), resolution),
  );
}

/** One segment, or four whose names add a letter to `stem`. The first keeps the picture. */
export function segmentsOf(stem: string, pixmap: Pixmap, picture: KeptPicture): StoredMember[] {
  const { turn, resolution } = picture;
  const raster = segmentRaster(pixmap, picture);
  const members =
    turn === 'all'
      ? writeRotations(stem, raster, resolution)
      : [writeSegment(stem, turnRaster(raster, turn), resolution)];
  return members.map((member, index) => ({
    ...storedMember(member),
    picture: index ? undefined : picture,
  }));
}

/** What a segment was made from, and the name that it was made under. */
export function pictureOfSegment(
  { members }: Design,
  name: string,
): { stem: string; picture: KeptPicture } | undefined {
  const pictureOf = (wanted: string): KeptPicture | undefined =>
    members.find((member) => member.name === wanted)?.picture;
  const stem = name.slice(0, -1);
  const upright = name.slice(-1) in ROTATION_LETTERS ? pictureOf(`${stem}N`) : undefined;
  if (upright?.turn === 'all') return { stem, picture: upright };
  const picture = pictureOf(name);
  return picture && picture.turn !== 'all' ? { stem: name, picture } : undefined;
}

/** The picture at its own size, but no wider than three inches. */
export function usualSegmentOptions(
  { width }: Pixmap,
  ownResolution: number | undefined,
  resolution: SegmentOptions['resolution'],
): SegmentOptions {
  return {
    width: Math.max(1, Math.round(Math.min(3, width / (ownResolution ?? 96)) * PELS_PER_INCH)),
    resolution,
    mode: 'threshold',
    threshold: 50,
  };
}

/** A vector picture is drawn this many points along its longer side before it is made a segment. */
export const VECTOR_SIZE = 3000;

export const isVectorPicture = (bytes: Uint8Array): boolean =>
  new TextDecoder().decode(bytes.subarray(0, 4096)).includes('<svg');

export const withoutSegmentPrefix = (name: string): string =>
  withoutPrefix(name.toUpperCase(), PREFIXES.segment);

/** A member's name. Rotations need its last letter, so for them it is one shorter. */
export function segmentNameFor(wanted: string, hasRotations = false): string {
  return segmentMember(unusedName(wanted, hasRotations ? 5 : 6, []));
}
