import { produce } from 'immer';
import { expect, test } from 'vitest';
import { built, fromOgl } from '../../testing/designs';
import { pictureOf } from '../../testing/pictures';
import { readObject } from '../afp/read-fields';
import { drawResource } from '../print/draw/sides';

const START = 'SETUNITS 1 PELS 1 PELS; OVERLAY A SIZE 300 300 OFFSET 0 0;';
const BLACK = { model: 'oca', name: 'black' };

/** Whether each point, given as "x,y", is inked (#) or not (.). */
async function inkAt(commands: string, changes, points: string, goca: boolean) {
  const project = produce(await fromOgl(`${START} ${commands};`), (draft) => {
    Object.assign(draft.overlays[0].elements[0], changes);
    Object.assign(draft.printer, { goca, color: true });
  });
  const { members, drawer } = await built(project);
  const { greys, width } = await pictureOf(
    await drawResource(readObject(members[0].bytes), drawer),
    240,
  );
  const inkOf = ([x, y]) => (greys[y * width + x] < 128 ? '#' : '.');
  return points
    .split(' ')
    .map((point) => inkOf(point.split(',').map(Number)))
    .join('');
}

const BOX = 'POSITION 20 40; DRAWBOX 200 100 6';
const CORNERS = '21,41 224,41 224,144 21,144';
const rounding = (corners: number[], radius = 40) => ({
  rounding: { radius, corners: corners.map(Boolean) },
});
/** The middle of each arc of radius 40. */
const ARCS = '33,53 212,53 212,132 33,132';
const CIRCLE = 'POSITION 150 120; DRAWCIRCLE 100 6';
const QUARTERS = '79,49 221,49 221,191 79,191';
const INSIDE = '120,70 180,70 180,170 120,170';
const PATH = 'POSITION 20 40; DRAWPATH 6 TO 220 40 TO 220 240';

const SHAPES = [
  [BOX, {}, `${CORNERS} 120,90`, '####.'],
  [BOX, rounding([1, 0, 0, 0]), `${CORNERS} ${ARCS}`, '.####...'],
  [BOX, rounding([0, 1, 0, 1]), `${CORNERS} ${ARCS}`, '#.#..#.#'],
  [BOX, rounding([0, 0, 1, 0]), `${CORNERS} ${ARCS} 183,143 223,103`, '##.#..#.##'],
  [BOX, rounding([1, 1, 1, 1], 5), CORNERS, '####'],
  [BOX, rounding([1, 1, 1, 1], 900), '22,93 120,42 33,53', '##.'],
  [BOX, { fill: BLACK }, '120,90', '#'],
  [BOX, { ...rounding([1, 1, 1, 1]), fill: BLACK }, `${CORNERS} 120,90 40,60`, '....##'],
  [
    BOX,
    { ...rounding([1, 1, 1, 1]), weight: 0, shade: { level: 100 } },
    '21,41 120,90 35,55 120,41',
    '.###',
  ],
  [CIRCLE, { weight: 0, shade: { level: 100 } }, `${INSIDE} 72,42 228,198 52,85`, '####...'],
  [BOX, { diagonal: 'left' }, '73,68 173,68 173,118', '#.#'],
  [BOX, { diagonal: 'right' }, '73,68 173,68 73,118', '.##'],
  [BOX, { diagonal: 'both' }, '73,68 173,68', '##'],
  [BOX, { diagonal: 'both', weight: 0 }, '70,65 120,90', '..'],
  [CIRCLE, {}, `${QUARTERS} 150,120`, '####.'],
  [CIRCLE, { quarters: [true, false, false, true] }, QUARTERS, '#..#'],
  [
    CIRCLE,
    { quarters: [false, true, false, false], fill: BLACK },
    `${QUARTERS} ${INSIDE}`,
    '.#...#..',
  ],
  [CIRCLE, { fill: BLACK }, INSIDE, '####'],
  [CIRCLE, { diagonal: 'left' }, '90,60 210,180 210,60 240,210', '##..'],
  [PATH, {}, '120,40 220,140 120,140 180,80', '##..'],
  [PATH, { closed: true }, '120,140 180,80', '#.'],
  [PATH, { closed: true, fill: BLACK }, '180,80 60,200', '#.'],
  [PATH, { fill: BLACK }, '180,80', '.'],
  [PATH, { closed: true, weight: 0, shade: { level: 100 } }, '180,80 60,200', '#.'],
];

test.each(SHAPES)('%s with %j', async (commands, changes, points, ink) => {
  expect(await inkAt(commands, changes, points, false)).toBe(ink);
  expect(await inkAt(commands, changes, points, true)).toBe(ink);
});
