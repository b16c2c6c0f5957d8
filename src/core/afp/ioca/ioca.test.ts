import fc from 'fast-check';
import { encode as encodeJpeg } from 'jpeg-js';
import { describe, expect, test } from 'vitest';
import { anyBitmap } from '../../../testing/images';
import { lacks } from '../../../testing/shared';
import { plainTiff, recodedStrip } from '../../../testing/tiffs';
import { bigEndian, concat } from '../../base/bytes';
import { Report } from '../../base/diagnostics';
import { packBits } from '../../base/raster';
import { readObject } from '../read-fields';
import { writeField, writeObject } from '../structured-fields';
import { decodeTile } from './decode-tile';
import { decodeFax } from './fax-decode';
import { encodeG4 } from './fax-encode';
import { readCodedImage } from './image-segment';
import { writeImageObject } from './write-image';

const decoded = (object: Uint8Array) =>
  Promise.all(
    readCodedImage(readObject(object)).tiles.map((tile) => decodeTile(tile, new Report())),
  );

test('an image is read as it was written', () =>
  fc.assert(
    fc.asyncProperty(anyBitmap, async (bitmap) => {
      expect(
        await decoded(writeImageObject(bitmap, { x: 0, y: 0, from: 'segment', resolution: 300 })),
      ).toEqual([bitmap]);
    }),
  ));

const parameter = (code: number, ...data: number[]) => [code, data.length, ...data];
const data = (bytes, band?: number) =>
  concat([
    band
      ? [0xfe, 0x9c, ...bigEndian(bytes.length + 3, 2), band, 0, 0]
      : [0xfe, 0x92, ...bigEndian(bytes.length, 2)],
    bytes,
  ]);

function image(width: number, height: number, ...content) {
  const size = [0, 9, 96, 9, 96, ...bigEndian(width, 2), ...bigEndian(height, 2)];
  return writeObject('BIM', '', [
    writeObject('BOG', '', [writeField('IDD', size)]),
    writeField('IPD', [0x70, 0, 0x91, 1, 0xff], ...content, [0x93, 0, 0x71, 0]),
  ]);
}

describe.skipIf(lacks('tiffcp'))('against libtiff', () => {
  test('it reads our Group 4, and we read its', () =>
    fc.assert(
      fc.property(anyBitmap, (bitmap) => {
        const { width, height } = bitmap;
        expect(
          recodedStrip(plainTiff(width, height, encodeG4(bitmap), { compression: 4 }), 'none'),
        ).toEqual(packBits(bitmap));
        for (const [theirs, ours] of [
          ['g4', 'g4'],
          ['g3:1d', 'g3-1d'],
          ['g3:2d', 'g3-2d'],
        ]) {
          expect(
            decodeFax(
              recodedStrip(plainTiff(width, height, packBits(bitmap)), theirs),
              width,
              height,
              ours,
            ).bitmap,
          ).toEqual(bitmap);
        }
      }),
      { numRuns: 20 },
    ));

  test.each([
    ['lzw', 0x0d],
    ['lzw:2', 0x0e],
    ['packbits', 0x0c],
  ])('we read its %s', async (coding, code) => {
    const greys = Uint8Array.from({ length: 100 * 90 }, (_, at) => ((at * at) % 251) >> 2);
    const [{ rgba }] = await decoded(
      image(
        100,
        90,
        parameter(0x95, code, 1),
        parameter(0x96, 8),
        data(recodedStrip(plainTiff(100, 90, greys, { bits: 8 }), coding)),
      ),
    );
    expect(rgba.filter((_, at) => at % 4 === 0)).toEqual(greys);
  });
});

test('JPEG', async () => {
  const jpeg = encodeJpeg(
    { width: 8, height: 8, data: concat(new Array(64).fill([200, 40, 90, 255])) },
    100,
  ).data;
  const [{ rgba }] = await decoded(
    image(8, 8, parameter(0x95, 0x83, 1), parameter(0x96, 24), data(jpeg)),
  );
  [200, 40, 90].forEach((level, index) => expect(Math.abs(rgba[index] - level)).toBeLessThan(3));
});

test('a tile in four bands of ink', async () => {
  const tile = [
    parameter(0x8c),
    parameter(0xb5, ...bigEndian(3, 4), ...bigEndian(5, 4)),
    parameter(0xb6, ...bigEndian(2, 4), ...bigEndian(1, 4), 1),
  ];
  const bands = [
    [255, 0],
    [0, 0],
    [0, 0],
    [0, 255],
  ].map((points, index) => data(points, index + 1));
  const object = image(
    9,
    9,
    ...tile,
    parameter(0x96, 32),
    parameter(0x9b, 0, 4, 0, 0, 0, 8, 8, 8, 8),
    ...bands,
    parameter(0x8d),
  );
  expect(readCodedImage(readObject(object)).tiles).toMatchObject([
    { x: 3, y: 5, width: 2, height: 1 },
  ]);
  expect([...(await decoded(object))[0].rgba]).toEqual([0, 255, 255, 255, 0, 0, 0, 255]);
});
