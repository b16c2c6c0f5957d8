import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { folderWith, lacks } from '../../../testing/shared';
import { collect } from '../../base/bytes';
import { IDENTITY } from '../../base/geometry';
import { group } from '../../print/display-list';
import { writePdf } from './write-pdf';

const band = (x: number, width: number, level: number) => ({
  kind: 'rects',
  rects: [{ x, y: 0, width, height: 240 }],
  color: [level, level, level],
});

test.skipIf(lacks('mutool'))('a preprinted form blends with the data, as a whole', async () => {
  const data = [band(0, 240, 255), band(240, 240, 128)];
  const form = group(IDENTITY, [band(0, 960, 128), band(720, 240, 255)], { multiplies: true });
  const side = { width: 960, height: 240, readingTurn: 0, items: [...data, form] };
  const cwd = folderWith({ 'a.pdf': await collect(writePdf([side], '')) });
  const picture = execFileSync('mutool', 'draw -q -r 2 -F pgm -o - a.pdf'.split(' '), { cwd });
  const quarters = [...picture.subarray(-8)].map((level) => Math.round(level / 64));
  expect(quarters).toEqual([2, 2, 1, 1, 2, 2, 4, 4]);
});
