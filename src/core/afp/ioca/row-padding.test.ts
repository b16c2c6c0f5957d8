import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hexOf, imageParameters } from '../../../testing/bytes';
import { anyBitmap, unpaddedSegment } from '../../../testing/images';
import { lacks } from '../../../testing/shared';
import { plainTiff, recodedStrip } from '../../../testing/tiffs';
import { Report } from '../../base/diagnostics';
import { newBitmap } from '../../base/raster';
import { writeSegment } from '../../importers/segments';
import { readObject } from '../read-fields';
import { childNamed, rewriteField } from '../structured-fields';
import { decodeBilevelTile } from './decode-tile';
import { readCodedImage } from './image-segment';
import { withPaddedImages } from './mend-padding';

const pictureIn = (segment: Uint8Array) =>
  decodeBilevelTile(readCodedImage(childNamed(readObject(segment), 'BIM')).tiles[0], new Report());

/** IOCA's compression codes as TIFF's. */
const TIFF_CODINGS = { '0301': 1, '8201': 4 };

describe.skipIf(lacks('tiffcp'))('libtiff, given what IOCA prescribes', () => {
  test('decodes a bilevel image, with white padding', () =>
    fc.assert(
      fc.property(anyBitmap, (bitmap) => {
        const parameters = imageParameters(writeSegment('S1A', bitmap, 240).bytes);
        const [width, height] = [5, 7].map((at) => parameters['94'].readUInt16BE(at));
        const padded = Math.ceil(width / 8) * 8;
        const compression = TIFF_CODINGS[hexOf(parameters['95'])];
        const rows = recodedStrip(
          plainTiff(padded, height, parameters.FE92, { compression }),
          'none',
        );
        const points = Array.from(
          { length: padded * height },
          (_, at) => (rows[at >> 3] >> (7 - (at & 7))) & 1,
        );
        const wanted = points.map((_, at) =>
          at % padded < bitmap.width
            ? bitmap.ink[Math.floor(at / padded) * bitmap.width + (at % padded)]
            : 0,
        );
        expect([width, height, points.join('')]).toEqual([
          bitmap.width,
          bitmap.height,
          wanted.join(''),
        ]);
      }),
      { numRuns: 30 },
    ));

  test('decodes a colour image', () => {
    const rgba = Uint8Array.from([1, 2, 3, 255, 4, 5, 6, 255, 7, 8, 9, 255]);
    const parameters = imageParameters(
      writeSegment('S1A', { width: 1, height: 3, rgba }, 240).bytes,
    );
    expect(['95', '96', '9B'].map((code) => hexOf(parameters[code]))).toEqual([
      '0301',
      '18',
      '0001000000080808',
    ]);
    expect([
      ...recodedStrip(plainTiff(1, 3, parameters.FE92, { bits: 8, samples: 3 }), 'none'),
    ]).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9]);
  });
});

test('an image of format version 1 is mended to what is written today, and one of today is left alone', () =>
  fc.assert(
    fc.property(anyBitmap, (bitmap) => {
      const mended = rewriteField(
        withPaddedImages(readObject(unpaddedSegment('S1A', bitmap)), 'version1'),
      );
      expect(pictureIn(mended)).toEqual(bitmap);
      const today = readObject(writeSegment('S1A', bitmap, 240).bytes);
      expect(withPaddedImages(today)).toBe(today);
    }),
  ));

test.each([
  ['to the edge', 0, 21],
  ['near the edge', 18, 19],
  ['in the middle', 8, 12],
])('a bar %s shows the same with and without padding', (_, from, to) => {
  const bitmap = newBitmap(21, 40);
  for (let y = 0; y < 40; y++) bitmap.ink.fill(1, y * 21 + from, y * 21 + to);
  expect(pictureIn(unpaddedSegment('S1A', bitmap))).toEqual(bitmap);
  expect(pictureIn(writeSegment('S1A', bitmap, 240).bytes)).toEqual(bitmap);
});
