import { expect, test } from 'vitest';
import { lacks } from '../../../testing/shared';
import { byLibtiff, plainTiff, RECODINGS, TIFFS } from '../../../testing/tiffs';
import { decodePicture } from '../pictures';

const pointsOf = async (bytes: Uint8Array) => (await decodePicture(bytes, 'tiff')).pixmap.rgba;

test('a set bit is ink, also where the directories never end', async () =>
  expect([...(await pointsOf(plainTiff(2, 1, Uint8Array.of(0x80), { next: 8 })))]).toEqual([
    0, 0, 0, 255, 255, 255, 255, 255,
  ]));

test.skipIf(lacks('tiffcp')).each(RECODINGS)(
  '%s look the same after %s',
  async (kind, command, slack) => {
    const before = await pointsOf(TIFFS[kind]);
    const after = await pointsOf(byLibtiff(TIFFS[kind], command));
    expect(after).toHaveLength(before.length);
    expect(Math.max(...before.map((level, at) => Math.abs(level - after[at])))).toBeLessThanOrEqual(
      slack,
    );
  },
);

test.skipIf(lacks('tiffcp'))('a palette gives the colours that libtiff finds', async () => {
  const indexed = byLibtiff(TIFFS.color, 'tiffmedian');
  const theirs = await pointsOf(byLibtiff(indexed, 'tiff2rgba'));
  expect(
    (await pointsOf(indexed)).filter((level, at) => Math.abs(level - theirs[at]) > 1),
  ).toHaveLength(0);
});

test('a file that is cut short is refused', () =>
  expect(pointsOf(TIFFS.grey.subarray(0, 500))).rejects.toThrow(/cut short/));
