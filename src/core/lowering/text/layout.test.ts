import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Report } from '../../base/diagnostics';
import { NO_LIBRARIES, openMembers } from '../../pipeline/libraries';
import { emptyProject } from '../../project/defaults';
import { layOutText } from './layout';
import { textOfRuns } from './runs';

const { fonts } = (await openMembers(emptyProject('A'), NO_LIBRARIES, new Report())).setting;
/** Each character is 24 pels wide. */
const font = { codedFont: 'X0GT10' };
const run = (text: string, paragraph = {}, more = {}) => ({ text, font, paragraph, ...more });
const laidOut = (runs, width?: number, more = {}) =>
  layOutText({ runs, align: 'left', lineSpacing: 50, ...more }, width, fonts);
const piecesOf = (...given: Parameters<typeof laidOut>) =>
  laidOut(...given).pieces.map(({ x, y, runs }) => `${x},${y} ${textOfRuns(runs)}`);
const HANGING = { left: 96, first: -96 };

test.each([
  [
    'a hanging indent',
    [run('aaa bbb ccc', { left: 48, first: -24 })],
    200,
    ['24,0 aaa bbb', '48,50 ccc'],
  ],
  [
    'a right indent',
    [run('aaa bbb', { right: 48, align: 'right' })],
    200,
    ['80,0 aaa', '80,50 bbb'],
  ],
  [
    'the larger of two spaces',
    [run('a\n', { after: 10 }), run('b', { before: 30 })],
    200,
    ['0,0 a', '0,80 b'],
  ],
  [
    'its own line spacing',
    [run('a\u2028b', { lineSpacing: 70, before: 9 })],
    200,
    ['0,0 a', '0,70 b'],
  ],
  ['usual tabs', [run('a\tb\tc')], undefined, ['0,0 a', '120,0 b', '240,0 c']],
  [
    'a decimal tab',
    [run('\t1,200.5', { tabs: [{ at: 240, align: 'decimal' }] })],
    600,
    ['120,0 1,200.5'],
  ],
  [
    'a right tab with dots',
    [run('a\tbb', { tabs: [{ at: 240, align: 'right', leader: 'dots' }] })],
    600,
    ['48,0 .....', '0,0 a', '192,0 bb'],
  ],
  ['a break after a hyphen', [run('well-known')], 200, ['0,0 well-', '0,50 known']],
  ['no break at a hard blank', [run('a 10\u00a0km')], 130, ['0,0 a', '0,50 10\u00a0km']],
  ['no break before a closing mark', [run('a bbb !')], 130, ['0,0 a', '0,50 bbb !']],
])('%s', (_, runs, width, expected) => expect(piecesOf(runs, width)).toEqual(expected));

test('lists count on past deeper ones, and start again after other text', () => {
  const item = (list: string, level = 0, start?: number) =>
    run('x\n', { ...HANGING, list, level, start });
  const runs = [
    item('number'),
    item('letter', 1),
    item('letter', 1),
    item('number'),
    run('x\n'),
    item('number'),
    item('roman', 0, 4),
    run('x'),
  ];
  expect(
    piecesOf(runs, 600)
      .filter((piece) => !piece.endsWith('x'))
      .map((piece) => piece.split(' ')[1]),
  ).toEqual(['1.', 'a.', 'b.', '2.', '1.', 'iv.']);
});

test('a superscript is smaller and higher', () => {
  const helvetica = { font: { codedFont: 'X0H210BC' } };
  const { pieces } = laidOut([
    run('m', {}, helvetica),
    run('2', {}, { ...helvetica, raise: 'super' }),
  ]);
  const [low, high] = pieces.map(({ y, runs }) => y + fonts.typeface(runs[0].font).ascent);
  expect([pieces[1].runs[0].font.codedFont, low - high]).toEqual(['X0H2108C', 13]);
});

test('columns are even, and leave no line or heading alone', () => {
  const columns = { columns: { count: 2, gap: 40 } };
  expect(piecesOf([run('a\nb\nc\nd')], 240, columns)).toEqual([
    '0,0 a',
    '0,50 b',
    '140,0 c',
    '140,50 d',
  ]);
  expect(piecesOf([run('a\nbbb ccc\nd')], 240, columns)).toEqual([
    '0,0 a',
    '0,50 bbb',
    '0,100 ccc',
    '140,0 d',
  ]);
  const heading = run('H\n', {}, { font: { codedFont: 'X0GB10' } });
  expect(piecesOf([run('a\n'), heading, run('c')], 240, columns)).toEqual([
    '0,0 a',
    '140,0 H',
    '140,50 c',
  ]);
});

test('each word is placed within the frame, or counted as lost', () =>
  fc.assert(
    fc.property(
      fc.array(fc.stringMatching(/^[a-z]{1,4}[ \n]$/), { maxLength: 40 }),
      fc.integer({ min: 1, max: 3 }),
      fc.integer({ min: 50, max: 600 }),
      (words, count, height) => {
        const text = words.join('');
        const layout = laidOut([run(text)], 600, { height, columns: { count, gap: 30 } });
        const printed = layout.pieces
          .map(({ runs }) => textOfRuns(runs))
          .join('')
          .replaceAll(' ', '');
        const typed = text.replace(/\s/g, '');
        expect(typed.startsWith(printed)).toBe(true);
        expect(layout.lostRows > 0).toBe(printed !== typed);
        expect(layout.pieces.every(({ x, y }) => x < 600 && y < height)).toBe(true);
      },
    ),
  ));
