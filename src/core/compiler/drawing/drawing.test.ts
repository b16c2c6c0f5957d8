import { describe, expect, test } from 'vitest';
import { arcPoints, breakLine, fillPolygons, polygonBounds, strokePolygons } from './rasterize';
import {
  applyShade,
  ownShadeOf,
  screened,
  shadeOfTile,
  shadeResolution,
  shadeTile,
} from './shading';
import { splitArea } from './split-area';
import { rulePieces } from './strokes';

const pointsOf = (text: string) =>
  text.split(' ').map((pair) => ({ x: Number(pair.split(',')[0]), y: Number(pair.split(',')[1]) }));
const textOf = (points) => points.map(({ x, y }) => `${x + 0},${y + 0}`).join(' ');
const rowsOf = ({ width, ink }) => ink.join('').match(new RegExp(`.{${width}}`, 'g'));
const bitmapOf = (width: number, height: number, isInked) => ({
  width,
  height,
  ink: Uint8Array.from({ length: width * height }, (_, at) =>
    Number(isInked(at % width, Math.floor(at / width))),
  ),
});
const ORIGIN = { x: 0, y: 0 };

describe('outlines', () => {
  test('an arc runs clockwise, in steps that stay within a quarter pel of the circle', () => {
    const arc = arcPoints({ x: 10, y: 20 }, 100, 1, 2);
    expect(textOf([arc[0], arc[22], arc[44]])).toBe('10,120 -90,20 10,-80');
    expect(arc).toHaveLength(45);
  });

  test.each([
    ['2,3 8,3 8,7', { x: 2, y: 3, width: 6, height: 4 }],
    ['-5,-5 50,50', { x: 0, y: 0, width: 10, height: 20 }],
    ['10,2 15,5', undefined],
    ['2,20 5,25', undefined],
  ])('%s reaches these pels of the sheet', (points, bounds) => {
    expect(polygonBounds([pointsOf(points)], { width: 10, height: 20 })).toEqual(bounds);
  });

  test.each([
    ['0,0 5,0 0,2.5', ['11110', '11000', '00000']],
    ['-3,-3 9,-3 9,2 -3,2', ['11111', '11111', '00000']],
    ['0,0 1,0 1,2 4,2 4,0 5,0 5,9 0,9', ['10001', '10001', '11111']],
  ])('%s inks the points whose centres it holds', (points, rows) => {
    expect(rowsOf(fillPolygons([pointsOf(points)], { width: 5, height: 3 }))).toEqual(rows);
  });

  test.each([
    ['dashed', 2, ['0,0 6,0', '8,0 11,0 11,3', '11,5 11,8']],
    ['dotted', 4, ['0,0 4,0', '8,0 11,0 11,1', '11,5 11,8']],
    ['solid', 2, ['0,0 11,0 11,8']],
    ['dashed', 0, ['0,0 11,0 11,8']],
  ])('a %s line of weight %i keeps its rhythm round a corner', (style, weight, marks) => {
    expect(breakLine(pointsOf('0,0 11,0 11,8'), { style, weight }).map(textOf)).toEqual(marks);
  });

  test.each([
    ['0,0 10,0 10,0 10,10', '10,0 10,-2 12,-2 12,0'],
    ['0,0 10,0 10,-10', '10,0 10,2 12,2 12,0'],
  ])('%s has a mitre on the outside of its corner', (points, mitre) => {
    const [band, join, ...rest] = strokePolygons(pointsOf(points), 4).map(textOf);
    expect([band, join, rest.length]).toEqual(['0,2 10,2 10,-2 0,-2', mitre, 1]);
  });

  test.each([
    ['0,0 100,0 0,50', false, [4, 3, 4]],
    ['0,0 100,0 0,60', false, [4, 4, 4]],
    ['0,0 10,0 10,10', true, [4, 21, 4]],
    ['0,0 10,0 0,0', false, [4, 3, 4]],
    ['0,0 10,0 10,10 0,0', false, [4, 4, 4, 4, 4, 4]],
    ['0,0 10,0 10,10 0,10', false, [4, 4, 4, 4, 4]],
  ])('the corners of %s are cut off, mitred or round', (points, isRound, corners) => {
    expect(strokePolygons(pointsOf(points), 4, isRound).map(({ length }) => length)).toEqual(
      corners,
    );
  });

  test.each([
    [0, []],
    [2, [0]],
    [9, [0, 2, 4, 6, 8]],
    [10, [0, 3, 5, 7, 9]],
    [4, [0, 3]],
  ])('a dotted rule of %i pels ends with a whole dot', (length, starts) => {
    const across = rulePieces({ ...ORIGIN, width: length, height: 1 }, 'across', 'dotted');
    const down = rulePieces({ ...ORIGIN, width: 1, height: length }, 'down', 'dotted');
    expect([across.map(({ x }) => x), down.map(({ y }) => y)]).toEqual([starts, starts]);
  });
});

describe('shades', () => {
  const imported = { level: 33, dots: ['100', '010'] };

  test('a quarter is every other dot of every other row', () => {
    expect(rowsOf(shadeTile({ level: 25 }, ORIGIN)).slice(0, 3)).toEqual([
      '10'.repeat(16),
      '00'.repeat(16),
      '10'.repeat(16),
    ]);
    expect(rowsOf(shadeTile({ level: 25 }, { x: -1, y: 1 }))[1]).toBe('01'.repeat(16));
  });

  test('a screen grows two dots on the diagonal of its cell', () => {
    const rows = rowsOf(shadeTile({ level: 16, screen: true }, ORIGIN));
    expect(rows.map((row) => row.slice(0, 8))).toEqual([
      '11000001',
      '10000000',
      '00000000',
      '00001000',
      '00011100',
      '00001000',
      '00000000',
      '10000000',
    ]);
  });

  test('imported dots stay tied to the page, and stay pels', () => {
    const tile = shadeTile(imported, { x: 4, y: 1 });
    expect(rowsOf(tile)).toEqual(['100', '001']);
    expect(shadeOfTile(tile, { x: 4, y: 1 })).toEqual(imported);
    expect(
      [imported, { ...imported, screen: true }].map((shade) => shadeResolution(shade, 600)),
    ).toEqual([240, 600]);
  });

  test.each([{ level: 25 }, { level: 25, screen: true }])(
    '%o is known again by its dots',
    (shade) => {
      const origin = { x: 3, y: 5 };
      const shaded = (width, height) =>
        applyShade(
          bitmapOf(width, height, () => true),
          origin,
          shade,
        );
      expect(shadeOfTile(shaded(8, 16), origin)).toEqual(shade);
      expect(shadeOfTile(shaded(9, 8), origin).dots).toHaveLength(8);
      expect(shadeOfTile(shaded(8, 9), origin).dots).toHaveLength(9);
      expect([ownShadeOf(shaded(7, 8), origin), ownShadeOf(shaded(8, 7), origin)]).toEqual([
        undefined,
        undefined,
      ]);
    },
  );

  test.each([
    [[0, 0, 0], 64],
    [[255, 255, 255], 0],
    [[251, 251, 251], 0],
    [[255, 0, 0], 45],
    [[0, 255, 0], 26],
    [[0, 0, 255], 57],
  ])('the colour %o is screened by how dark it looks', (color, dots) => {
    const rgba = Uint8Array.from(Array.from({ length: 64 }, () => [...color, 255]).flat());
    expect(screened({ width: 8, height: 8, rgba }).ink.filter(Boolean)).toHaveLength(dots);
  });
});

test.each([
  ['nothing', () => false, []],
  ['a rectangle', (x, y) => x > 4 && x < 9 && y > 1 && y < 5, ['5 2 4 3 true']],
  ['a small corner', (x, y) => x + y < 20, ['0 0 20 20 false']],
  [
    'a cross',
    (x, y) =>
      (x >= 20 && x < 120 && y >= 10 && y < 110) || (x === 50 && y < 125) || (y === 60 && x < 135),
    [
      '20 10 100 100 true',
      '50 0 1 10 true',
      '50 110 1 15 true',
      '0 60 20 1 true',
      '120 60 15 1 true',
    ],
  ],
])('the area of %s is cut into full rectangles and edges', (_, isInked, pieces) => {
  const found = splitArea(bitmapOf(140, 130, isInked));
  expect(
    found.map(({ x, y, width, height, isFull }) => [x, y, width, height, isFull].join(' ')),
  ).toEqual(pieces);
});
