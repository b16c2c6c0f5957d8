import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Report } from '../base/diagnostics';
import { layOutText } from '../lowering/text/layout';
import { NO_LIBRARIES, openMembers } from '../pipeline/libraries';
import { emptyProject } from '../project/defaults';
import { caretAt, offsetBelow, offsetNear, rectsOfRange, wordAt } from './caret';
import { caretRows } from './caret-rows';

const { fonts } = (await openMembers(emptyProject('A'), NO_LIBRARIES, new Report())).setting;
const GT10 = { codedFont: 'X0GT10' };
const HELVETICA = { codedFont: 'X0H2100C' };
const rowsOf = (text: string, width?: number, align = 'left') =>
  caretRows(layOutText({ runs: [{ text, font: GT10 }], align }, width, fonts), fonts);

test.each([
  ['ab', undefined, 'left', [[0, [0, 24, 48]]]],
  [
    'ab c',
    72,
    'right',
    [
      [0, [24, 48, 72, 96]],
      [3, [48, 72]],
    ],
  ],
  [
    'a\n\nb',
    96,
    'center',
    [
      [0, [36, 60]],
      [2, [48]],
      [3, [36, 60]],
    ],
  ],
  [
    'a b cc',
    96,
    'justify',
    [
      [0, [0, 24, 72, 96, 120]],
      [4, [0, 24, 48]],
    ],
  ],
  ['', 96, 'balance', [[0, [0]]]],
])('the stops of %j', (text, width, align, expected) =>
  expect(rowsOf(text, width, align).map(({ start, stops }) => [start, stops])).toEqual(expected),
);

test('keys move by the lines as they are wrapped', () => {
  const rows = rowsOf('abc de fgh', 96);
  expect([1, -1, 5].map((down) => offsetBelow(rows, 5, down, 24))).toEqual([8, 1, 10]);
  expect([-Infinity, Infinity].map((x) => offsetBelow(rows, 5, 0, x))).toEqual([4, 6]);
  expect(offsetBelow(rows, 2, -1, 48)).toBe(0);
  expect(rectsOfRange(rows, 2, 5).map(({ x, width }) => [x, width])).toEqual([
    [48, 48],
    [0, 24],
  ]);
  expect([wordAt('abc de', 5), wordAt('abc de', 6), wordAt('', 0)]).toEqual([
    [4, 6],
    [4, 6],
    [0, 0],
  ]);
});

test('a click on the caret leaves it where it is, in any text', () => {
  const text = fc.string({ unit: fc.constantFrom('i', 'W', 'é', ' ', '\n'), maxLength: 20 });
  const runs = fc.array(fc.record({ text, font: fc.constantFrom(GT10, HELVETICA) }), {
    minLength: 1,
    maxLength: 3,
  });
  const align = fc.constantFrom('left', 'center', 'right', 'justify', 'spread', 'balance');
  fc.assert(
    fc.property(
      runs,
      align,
      fc.option(fc.integer({ min: 1, max: 300 }), { nil: undefined }),
      (runs, align, width) => {
        const rows = caretRows(layOutText({ runs, align }, width, fonts), fonts);
        for (let offset = 0; offset <= runs.map((run) => run.text).join('').length; offset++) {
          const { x, y, height } = caretAt(rows, offset);
          expect(offsetNear(rows, { x, y: y + height / 2 })).toBe(offset);
        }
      },
    ),
  );
});
