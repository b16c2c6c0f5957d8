import { expect, test } from 'vitest';
import { elementOfBitmap, recognizeShapes, ruleOf, shadedBox } from './recognize';

const RED = { model: 'oca', name: 'red' };

/** Rules from "x y width height", with an R after those that are red. */
const rules = (text: string) =>
  text.split(', ').map((rule) => {
    const [x, y, width, height] = rule.split(' ').map(Number);
    return ruleOf({ x, y, width, height }, rule.endsWith('R') ? RED : undefined);
  });

function inShort({ kind, style, x, y, length, width, height, repeat, shade }) {
  const repeats = repeat && `${repeat.count} ${repeat.direction} by ${repeat.step}`;
  return [style, kind, x, y, length, width, height, repeats, shade?.level]
    .filter((part) => part !== undefined)
    .join(' ');
}

const FRAME = '10 20 102 2, 10 70 102 2, 10 20 2 52, 110 20 2 52';

test.each([
  ['0 5 6 2, 8 5 6 2, 16 5 6 2', ['dashed rule 0 5 22']],
  ['5 0 2 6, 5 8 2 6, 5 16 2 6, 9 24 2 6', ['dashed rule 5 0 22', 'solid rule 9 24 6']],
  ['0 5 2 2, 4 5 2 2, 4 9 2 2', ['dotted rule 0 5 6', 'solid rule 4 9 2']],
  ['0 5 2 2, 4 5 2 2, 2 5 2 2', ['dotted rule 0 5 6', 'solid rule 2 5 2']],
  ['5 0 2 2, 5 4 2 2, 5 4 2 2', ['dotted rule 5 0 6', 'solid rule 5 4 2']],
  ['5 0 2 2, 5 4 2 2, 9 0 2 2', ['dotted rule 5 0 6', 'solid rule 9 0 2']],
  ['0 5 6 2, 8 5 6 2, 16 5 6 2 R', ['dashed rule 0 5 14', 'solid rule 16 5 6']],
  [FRAME, ['solid box 10 20 100 50']],
  ['110 20 2 52, 10 20 2 52, 10 70 102 2, 10 20 102 2', ['solid box 10 20 100 50']],
  [`${FRAME}, ${FRAME}`, ['solid box 10 20 100 50', 'solid box 10 20 100 50']],
  [`${FRAME}, 0 0 50 1 R`, ['solid box 10 20 100 50', 'solid rule 0 0 50']],
  [`10 20 2 90, ${FRAME}`, ['solid rule 10 20 90', 'solid box 10 20 100 50']],
  [
    '0 10 50 1, 0 30 50 1, 0 50 50 1, 0 71 50 1',
    ['solid rule 0 10 50 3 down by 20', 'solid rule 0 71 50'],
  ],
  ['10 5 1 50, 30 5 1 50, 50 5 1 50, 70 5 1 50', ['solid rule 10 5 50 4 across by 20']],
])('the rules %s are known for what they were', (text, shapes) => {
  expect(recognizeShapes(rules(text)).map(inShort)).toEqual(shapes);
});

test.each([
  ['three sides', '10 20 102 2, 10 70 102 2, 10 20 2 52'],
  ['a side of another colour', `${FRAME} R`],
  ['a colour that lies between the sides', FRAME.replace(', ', ', 0 0 50 1 R, ')],
  ['steps that go back', '0 50 50 1, 0 30 50 1, 0 10 50 1'],
  ['steps that slant', '0 10 50 1, 5 30 50 1, 10 50 50 1'],
  ['copies on one spot', '0 10 50 1, 0 10 50 1, 0 10 50 1'],
  ['only two alike', '0 10 50 1, 0 30 50 1'],
])('rules stay as they are with %s', (_, text) => {
  const found = rules(text);
  expect(recognizeShapes(found)).toEqual(found);
});

test.each([
  [102, ['solid box 10 20 100 50 25']],
  [101, ['solid box 10 20 101 52 25', 'solid box 10 20 100 50']],
])('a shade %i wide goes into the box only if it fills it', (width, shapes) => {
  const shade = shadedBox({ x: 10, y: 20, width, height: 52 }, { level: 25 });
  expect(recognizeShapes([shade, ...rules(FRAME)]).map(inShort)).toEqual(shapes);
});

test.each([
  [['1110111'], undefined, true, 'dashed rule 8 16 7'],
  [['1', '0', '1'], undefined, true, 'dotted rule 8 16 3'],
  [['1110111'], undefined, false, 'pattern 8 16'],
  [
    Array(13).fill('1'.repeat(13) + '0'.repeat(13) + '1'.repeat(13)),
    undefined,
    true,
    'pattern 8 16',
  ],
  [Array(4).fill(['10101010', '00000000']).flat(), undefined, true, 'solid box 8 16 8 8 25'],
  [Array(4).fill(['10101010', '00000000']).flat(), RED, true, 'pattern 8 16'],
])('a bitmap is a rule, a shade or a pattern %#', (rows, color, mayBeRule, shape) => {
  const bitmap = {
    width: rows[0].length,
    height: rows.length,
    ink: Uint8Array.from(rows.join('')),
  };
  expect(inShort(elementOfBitmap(bitmap, { x: 8, y: 16 }, color, mayBeRule))).toBe(shape);
});
