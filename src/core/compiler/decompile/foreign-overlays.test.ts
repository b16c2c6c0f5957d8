import { produce } from 'immer';
import { expect, test } from 'vitest';
import { fieldsOf, hex } from '../../../testing/bytes';
import { built, importInto, messagesOf } from '../../../testing/designs';
import { field } from '../../../testing/formatted';
import { concat } from '../../base/bytes';
import { Report } from '../../base/diagnostics';
import { emptyProject } from '../../project/defaults';

// Overlays that Pelform would not write, put together by hand from MO:DCA, PTOCA and IOCA.

const within = (kind: string, ...fields: Uint8Array[]) =>
  concat([field(`A8${kind}`), ...fields, field(`A9${kind}`)]);
const two = (value: number) => value.toString(16).padStart(4, '0');
const PELS = '0960 0960';
const TWIPS = '3840 3840';

async function opened(content: Uint8Array, units = PELS) {
  const environment = within('C9', field('A6AF', `0000 ${units} 001770 002EE0 000000`));
  const bytes = concat([field('A8DF', '<A>'), environment, content, field('A9DF', '<A>')]);
  const report = new Report();
  const project = await importInto(emptyProject('A'), [{ name: 'O1A', bytes }], report);
  return { project, elements: project.overlays[0].elements, messages: messagesOf(report) };
}

const text = (controls: string) => within('9B', field('EE9B', `2BD3 ${controls} 02F8`));
const moved = (x: number, y: number) => `04C7 ${two(x)} 04D3 ${two(y)}`;
const across = (x: number, y: number, length: number, weight = 2) =>
  `${moved(x, y)} 07E5 ${two(length)} ${two(weight)} 00`;
const down = (x: number, y: number, length: number, weight = 2) =>
  `${moved(x, y)} 07E7 ${two(length)} ${two(weight)} 00`;
const RED = '0575 0002 00';

/** MO:DCA, appendix C, "IM Image Object": one cell at 3, 4 of an image at 16, 32. */
function imImage({
  tile = [8, 8],
  fill = [80, 40],
  data = 'AA55'.repeat(4),
  turn = '00002D00',
  ...rest
} = {}) {
  const { resolution = PELS, mapping = '03E8', color = 'FFFF' } = rest;
  return within(
    '7B',
    field('A77B', `000010 000020 ${turn} 00*8 ${mapping} ${mapping} FFFF`),
    field(
      'A67B',
      `0000 0960 0960 00*6 0000 ${resolution} 0100 0100 00*4 2D00 0008 0008 0001 ${color}`,
    ),
    field('AC7B', `0003 0004 ${[...tile, ...fill].map(two).join('')}`),
    field('EE7B', data),
  );
}

/** An uncompressed bilevel IOCA image at 16, 32. */
function image({ area = [8, 8], size = [8, 8], mapping = '10', resolution = PELS, ...rest } = {}) {
  const { data = 'F0'.repeat(size[1]), turn = '00002D00', color = '', units = PELS } = rest;
  const shape = `00 ${resolution} ${size.map(two).join('')}`;
  const environment = within(
    'C7',
    field('A66B', `034301 084B0000 ${units} 094C02 00${two(area[0])} 00${two(area[1])}`),
    field('AC6B', `01 17 000010 000020 ${turn} 00 000000 000000 00002D00 01`),
    field('ABFB', `0005 0304${mapping}`),
    field('A6FB', `${shape} ${color}`),
  );
  const content = `7000 9101FF 9409 ${shape} 9502 0301 9601 01 FE92 ${two(hex(data).length / 2)} ${data} 9300 7100`;
  return within('FB', environment, field('EEFB', content));
}

const CELL = { x: 19, y: 36 };
const HALF = 'AA55'.repeat(4);
const PATTERN = { kind: 'pattern' };
const KEPT = { kind: 'kept' };

test.each([
  [
    'a filled cell',
    imImage(),
    { kind: 'box', ...CELL, width: 80, height: 40, weight: 0, shade: { level: 50 } },
  ],
  ['a cell of the largest tile', imImage({ tile: [32, 8], data: 'F0*32' }), { kind: 'box' }],
  ['a cell of a larger tile', imImage({ tile: [40, 8], data: 'F0*40' }), PATTERN],
  ['a cell of two rows', imImage({ tile: [8, 2], data: 'F0 11' }), PATTERN],
  [
    'a cell that is not filled',
    imImage({ tile: [16, 16], fill: [16, 16], data: 'F1*32' }),
    PATTERN,
  ],
  ['a coloured cell', imImage({ color: '0002' }), { ...PATTERN, ...CELL, color: { name: 'red' } }],
  [
    'a thin cell of dashes',
    imImage({ fill: [78, 2], data: 'FC*8' }),
    { kind: 'rule', ...CELL, direction: 'across', length: 78, weight: 2, style: 'dashed' },
  ],
  [
    'a thin cell of dots',
    imImage({ fill: [4, 76], data: 'FF*4 00*4' }),
    { direction: 'down', style: 'dotted' },
  ],
  ['a cell that is too thin for a shade', imImage({ fill: [80, 12], data: 'F1*8' }), PATTERN],
  [
    'a turned IM image',
    imImage({ turn: '2D005A00' }),
    { ...KEPT, label: 'Image', x: 0, y: 0, width: 240 },
  ],
  ['a magnified IM image', imImage({ mapping: '07D0' }), KEPT],
  ['a finer IM image', imImage({ resolution: '0BB8 0BB8' }), KEPT],
  ['an image', image(), { ...PATTERN, x: 16, y: 32, mirror: false, negative: false }],
  ['dashes in an image', image({ area: [14, 2], size: [14, 2], data: 'FC*4' }), PATTERN],
  [
    'a repeated tile',
    image({ area: [90, 50], mapping: '50' }),
    { kind: 'box', width: 90, height: 50 },
  ],
  [
    'an area in other units',
    image({ area: [540, 300], units: TWIPS, mapping: '50' }),
    { width: 90, height: 50 },
  ],
  [
    'a repeated tile in colour',
    image({ area: [90, 50], mapping: '50', color: 'F604 0000 0002' }),
    KEPT,
  ],
  ['a large repeated tile', image({ area: [90, 50], size: [8, 33], mapping: '50' }), KEPT],
  ['a finer foreign tile', image({ area: [90, 50], mapping: '50', resolution: '0BB8 0BB8' }), KEPT],
  [
    'a wider area',
    image({ area: [9, 8], mapping: '20' }),
    { ...KEPT, x: 16, y: 32, width: 9, height: 8 },
  ],
  ['a higher area', image({ area: [8, 9], mapping: '20' }), KEPT],
  ['a finer image', image({ resolution: '0BB8 0BB8' }), KEPT],
  ['oblong dots', image({ resolution: '0960 0BB8', data: HALF }), KEPT],
  ['a turned image', image({ turn: '2D005A00' }), KEPT],
  [
    'an overlay',
    field('AFD8', '<O1B> 000010 000020'),
    { ...KEPT, label: 'overlay O1B', x: 16, y: 32 },
  ],
])('%s', async (_, content, element) =>
  expect(await opened(content)).toMatchObject({ elements: [element], messages: [] }),
);

const IOB = (place: string) =>
  `<PIC> 00 FB ${place} 00002D00 FFFFFF FFFFFF 01 084B0000 ${TWIPS} 094C02 000258 00012C`;

test.each([
  ['IPO', field('AFD8', '<O1B> 000010 000020'), '<O1B> 00001A 000020'],
  ['IOB', field('AFC3', IOB('000010 000020')), '<PIC> 00 FB 00001A 000020'],
  ['OBP', image({ area: [9, 8] }), '01 17 00001A 000020'],
])('a kept %s is written where it has been moved to', async (name, content, start) => {
  const project = produce((await opened(content)).project, (draft) => {
    draft.overlays[0].elements[0].x += 10;
  });
  const [written] = fieldsOf((await built(project)).members[0].bytes, name);
  expect(written.slice(0, hex(start).length)).toBe(hex(start));
});

test('an included object has its size in pels, and with no place stands at the corner', async () =>
  expect((await opened(field('AFC3', IOB('FFFFFF FFFFFF')))).elements).toMatchObject([
    { kind: 'kept', label: 'object PIC', x: 0, y: 0, width: 100, height: 50 },
  ]));

test.each([
  [text(across(60, 120, 603, 2)), [{ x: 10, y: 20, length: 101, weight: 1 }], 1],
  [text(`${moved(60, 1200)} 03DB C1`), [{ kind: 'text', x: 10 }], 1],
  [field('AF5F', '<S1B> 00003C 000078'), [{ kind: 'segment', x: 10, y: 20 }], 0],
])('other units are rounded to pels %#', async (content, elements, warnings) => {
  const result = await opened(content, TWIPS);
  expect(result.project.overlays[0]).toMatchObject({ width: 1000, height: 2000, elements });
  expect(result.messages).toEqual(
    Array(warnings).fill(expect.stringMatching(/warning rounded: O1A has 1440/)),
  );
});

const TOP = across(10, 20, 102);
const BOTTOM = across(10, 70, 102);
const LEFT = down(10, 20, 52);
const RIGHT = down(110, 20, 52);
const OTHER = across(500, 500, 90);
const dashes = (...places: number[][]) => places.map(([x, y]) => across(x, y, 6)).join('');

test.each([
  ['sides in any order', [RIGHT, BOTTOM, OTHER, LEFT, TOP], 'rule box'],
  ['two boxes in one place', [TOP, BOTTOM, LEFT, RIGHT, TOP, BOTTOM, LEFT, RIGHT], 'box box'],
  ['three sides', [TOP, LEFT, RIGHT], 'rule rule rule'],
  ['a thicker side', [TOP, BOTTOM, LEFT, down(110, 20, 52, 3)], 'rule rule rule rule'],
  ['a side in another colour', [TOP, BOTTOM, LEFT, RED, RIGHT], 'rule rule rule rule'],
  ['coloured sides together', [RED, TOP, BOTTOM, LEFT, RIGHT], 'box'],
  ['coloured sides apart', [RED, TOP, BOTTOM, LEFT, OTHER, RIGHT], 'rule rule rule rule rule'],
  ['dashes', [dashes([10, 20], [18, 20], [26, 20]), OTHER], 'rule rule'],
  ['a dash that is out of step', [dashes([10, 20], [18, 20], [27, 20])], 'rule rule'],
  ['dashes in two colours', [dashes([10, 20], [18, 20]), RED, dashes([26, 20])], 'rule rule'],
  [
    'rules that step aside',
    [across(10, 20, 90), across(20, 30, 90), across(30, 40, 90)],
    'rule rule rule',
  ],
  [
    'rules that step up',
    [across(10, 60, 90), across(10, 40, 90), across(10, 20, 90)],
    'rule rule rule',
  ],
  ['text that follows on', [moved(10, 90), '03DB C1 03DB C2'], 'text'],
  ['text that is moved', [moved(10, 90), '03DB C1', moved(99, 90), '03DB C2'], 'text text'],
  ['text that is lowered', [moved(10, 90), '03DB C1 04D5 0009 03DB C2'], 'text text'],
])('%s', async (_, controls, kinds) =>
  expect((await opened(text(controls.join('')))).elements.map(({ kind }) => kind).join(' ')).toBe(
    kinds,
  ),
);
