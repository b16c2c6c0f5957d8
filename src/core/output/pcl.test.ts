import fc from 'fast-check';
import { expect, test } from 'vitest';
import { all, fromPpfa, printed } from '../../testing/designs';
import { lacks } from '../../testing/shared';
import { plainTiff, recodedStrip } from '../../testing/tiffs';
import { concat, fromLatin1, toLatin1 } from '../base/bytes';
import { PAPERS } from '../base/lengths';
import { newBitmap, packBits } from '../base/raster';
import { writePcl } from './pcl';

const side = (handling, paper = PAPERS.letter) => ({
  ...paper,
  readingTurn: 0,
  items: [],
  handling,
});
const pclOf = async (sides, bitmap = newBitmap(8, 1)) =>
  toLatin1(concat(await all(writePcl(sides, async () => bitmap))));

test('paper, sides and bin are set when they change, and each side ends with a form feed', async () => {
  const duplex = ['front', 'back'].map((one) => side({ side: one, turnsOver: 'short', bin: 1 }));
  const pages = (await pclOf([...duplex, side({ side: 'front', bin: 2 }, PAPERS.a4)])).split('\f');
  expect(pages.map((page) => page.match(/&l\d+[SHA]/g))).toEqual([
    ['&l2S', '&l1H', '&l2A'],
    null,
    ['&l0S', '&l4H', '&l26A'],
    null,
  ]);
});

// PCL 5 Technical Reference, chapter 4; MO:DCA, MMC, keyword X'F4'.
test.each([
  ['DUPLEX NORMAL', ['&l1S', '&l-180U', '&l180U']],
  ['DUPLEX TUMBLE', ['&l2S', '&l-180U', '&l-180U']],
  ['DUPLEX NORMAL PRESENT LANDSCAPE DIRECTION ACROSS CUTSHEET YES', ['&l2S', '&l-180U', '&l-180U']],
  ['DUPLEX TUMBLE N_UP 2', ['&l1S', '&l-180U', '&l180U']],
  ['DUPLEX NORMAL N_UP 4', ['&l1S', '&l-180U', '&l180U']],
])('%s: the binding, and the inset of the front and the back', async (form, commands) => {
  const sides = await printed(await fromPpfa(`FORMDEF A ${form};\nPAGEDEF A; PRINTLINE;`), ' A');
  expect((await pclOf(sides)).match(/&l-?\d+[SU]/g)).toEqual(commands);
});

test.skipIf(lacks('tiffcp'))('libtiff unpacks the rows to the picture', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.nat(4799), fc.nat(300)), { maxLength: 12 }),
      async (runs) => {
        const bitmap = newBitmap(1200, 4);
        for (const [from, length] of runs) bitmap.ink.fill(1, from, from + length);
        const pcl = await pclOf([side(undefined)], bitmap);
        const bits = new Uint8Array(600);
        const commands = /\x1b\*b(\d+)([WY])/g;
        let row = 0;
        for (let found = commands.exec(pcl); found; found = commands.exec(pcl)) {
          const count = Number(found[1]);
          if (found[2] === 'Y') {
            row += count;
            continue;
          }
          // PCL leaves the white end of a row out, and TIFF does not: each X'0000' is one more
          // white byte.
          const packed = concat([
            fromLatin1(pcl.substr(commands.lastIndex, count)),
            new Uint8Array(300),
          ]);
          commands.lastIndex += count;
          bits.set(
            recodedStrip(plainTiff(1200, 1, packed, { compression: 32773 }), 'none'),
            150 * row++,
          );
        }
        expect(bits).toEqual(packBits(bitmap));
      },
    ),
    { numRuns: 20 },
  ),
);
