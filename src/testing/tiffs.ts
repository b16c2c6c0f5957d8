import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readDirectory } from '../core/afp/tiff/directory';
import { bigEndian, concat } from '../core/base/bytes';
import { folderWith } from './shared';

/**
 * A TIFF of one strip: black and white, or with more `bits` grey, or with more `samples` in colour.
 */
export function plainTiff(
  width: number,
  height: number,
  strip: Uint8Array,
  { compression = 1, bits = 1, samples = 1, next = 0 } = {},
) {
  const model = [bits === 1 ? 0 : 1, 1, 2, 5][samples - 1];
  const tags = {
    256: width,
    257: height,
    258: bits,
    259: compression,
    262: model,
    273: 122,
    277: samples,
    278: height,
    279: strip.length,
  };
  const entries = Object.entries(tags).map(([tag, value]) => [
    ...bigEndian(Number(tag), 2),
    0,
    4,
    0,
    0,
    0,
    1,
    ...bigEndian(value, 4),
  ]);
  return concat([
    [0x4d, 0x4d, 0, 42, 0, 0, 0, 8, 0, entries.length],
    ...entries,
    bigEndian(next, 4),
    strip,
  ]);
}

/** What one of libtiff's programs makes of a TIFF. */
export function byLibtiff(input: Uint8Array, command: string) {
  const cwd = folderWith({ 'in.tif': input });
  const [program, ...words] = command.split(' ');
  execFileSync(program, [...words, 'in.tif', 'out.tif'], { cwd, stdio: 'pipe' });
  return new Uint8Array(readFileSync(join(cwd, 'out.tif')));
}

const width = 40;
const height = 24;
const ramp = (length: number) =>
  Uint8Array.from(
    { length },
    (_, at) => (at * 255) / length + (at % 3) * 9 * Number(at < length / 2),
  );

export const TIFFS = {
  dots: plainTiff(width, height, ramp((width / 8) * height)),
  grey: plainTiff(width, height, ramp(width * height), { bits: 8 }),
  deep: plainTiff(width, height, ramp(width * height * 2), { bits: 16 }),
  color: plainTiff(width, height, ramp(width * height * 3), { bits: 8, samples: 3 }),
  inks: plainTiff(width, height, ramp(width * height * 4), { bits: 8, samples: 4 }),
};

/** Other ways to store each, and by how many levels a way may miss. */
export const RECODINGS = [
  ['dots', 'tiffcp -c g3 -r 5', 0],
  ['dots', 'tiffcp -c g3:2d:fill', 0],
  ['dots', 'tiffcp -c g4 -f lsb2msb', 0],
  ['grey', 'tiffcp -c packbits', 0],
  ['grey', 'tiffcp -c jpeg:99 -r 16', 4],
  ['deep', 'tiffcp -c lzw:2 -L', 0],
  ['color', 'tiffcp -c lzw:2 -t -w 16 -l 16', 0],
  ['color', 'tiffcp -c zip -r 7', 0],
  ['color', 'tiffcp -c jpeg:99 -r 16', 12],
  ['color', 'tiffcp -c jpeg:r:99 -r 16', 4],
  ['color', 'tiff2rgba', 0],
  ['dots', 'tiff2rgba', 0],
  ['grey', 'tiff2rgba', 0],
  ['deep', 'tiff2rgba', 1],
  ['inks', 'tiff2rgba', 1],
] as const;

/** The strip that libtiff makes of a TIFF. */
export function recodedStrip(input: Uint8Array, coding: string) {
  const file = byLibtiff(input, `tiffcp -c ${coding} -f msb2lsb -r 9999`);
  const { one } = readDirectory(file);
  return file.slice(one('stripOffsets'), one('stripOffsets') + one('stripSizes'));
}
