import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rasterOf } from '../print/display-list';
import { tonesOfImage } from './shade-tones';

const anyTile = fc
  .record({ width: fc.integer({ min: 1, max: 8 }), height: fc.integer({ min: 1, max: 8 }) })
  .chain(({ width, height }) =>
    fc
      .uint8Array({ max: 1, minLength: width * height, maxLength: width * height })
      .map((ink) => ({ width, height, ink })),
  );
const anySide = fc.integer({ min: 1, max: 40 });

test('a tile shows in the tone of the image that it fills', () =>
  fc.assert(
    fc.property(anyTile, anySide, anySide, (raster, width, height) => {
      const item = { kind: 'image', raster, tiled: { width, height } };
      const whole = rasterOf(item);
      expect([whole.width, whole.height]).toEqual([width, height]);
      expect(tonesOfImage(item)).toEqual(tonesOfImage({ kind: 'image', raster: whole }));
    }),
  ));
