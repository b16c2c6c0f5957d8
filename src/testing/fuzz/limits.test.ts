import { encode as encodePng } from 'fast-png';
import { crc32, deflateSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { u32 } from '../../core/afp/layout';
import { readPageMap, writePageMap } from '../../core/afp/linedata/page-map';
import { writeContent } from '../../core/afp/modca/content';
import { readObject, scanFields } from '../../core/afp/read-fields';
import { writeField } from '../../core/afp/structured-fields';
import { concat } from '../../core/base/bytes';
import { emptyProject, newOverlay } from '../../core/project/defaults';
import { writeProject } from '../../core/project/file';
import { built, fromPpfa, utf8 } from '../designs';
import { plainTiff } from '../tiffs';
import { cappedReader } from './capped';

const reader = await cappedReader('limits');
afterAll(reader.close);

const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));
const OVERLAY = 'OVERLAY A SIZE 8 IN 10 IN OFFSET 0 0;\n';

function overlayOf(name: string, includes: string[]) {
  const marks = includes.map((included) => ({
    kind: 'overlay',
    name: included,
    x: 0,
    y: 0,
    turn: 0,
  }));
  return writeContent('BMO', name, { unitsPerInch: 240, width: 2040, height: 2640, marks });
}
const nestedOverlays = (depth: number, each: number) =>
  concat(
    times(depth + 1, (level) =>
      overlayOf(`O1L${level}`, level < depth ? times(each, () => `O1L${level + 1}`) : []),
    ),
  );

/** A project whose overlay places group 0 a number of times. */
function withGroups(groups: object[][], placements = 1) {
  let id = 0;
  const withIds = (elements) => elements.map((element) => ({ id: `e${id++}`, ...element }));
  const overlay = {
    ...newOverlay('A', { width: 2040, height: 2640 }),
    groups: groups.map((elements, index) => ({
      id: `g${index}`,
      name: `G${index}`,
      elements: withIds(elements),
    })),
    elements: withIds(times(placements, () => placing(0))),
  };
  return utf8(writeProject({ ...emptyProject('A'), overlays: [overlay] }));
}
const repeated = (count: number) => ({ x: 0, y: 0, repeat: { count, direction: 'down', step: 0 } });
const placing = (group: number, count = 1) => ({
  kind: 'group',
  name: `G${group}`,
  ...repeated(count),
});
const rules = (count: number) => ({
  kind: 'rule',
  direction: 'across',
  length: 9,
  weight: 1,
  style: 'solid',
  ...repeated(count),
});

async function pageDefinitionWith(spoil) {
  const source =
    "PAGEDEF A; PRINTLINE; FIELD START 1 LENGTH 1;\nFIELD START 2 LENGTH 1;\nCONDITION C START 1 LENGTH 1 WHEN EQ 'A' NEWSIDE;";
  const pageMap = readPageMap(readObject((await built(await fromPpfa(source))).members[0].bytes));
  spoil(pageMap.dataMaps[0].descriptors, pageMap.conditions);
  return writePageMap('P1A', pageMap);
}

function png(width: number, height: number, points: Uint8Array) {
  const chunk = (type: string, data: Uint8Array) =>
    concat([
      u32.write(data.length),
      utf8(type),
      data,
      u32.write(crc32(concat([utf8(type), data]))),
    ]);
  const whole = encodePng({ width: 1, height: 1, data: new Uint8Array(4) });
  const header = concat([u32.write(width), u32.write(height), [8, 0, 0, 0, 0]]);
  return concat([
    whole.subarray(0, 8),
    chunk('IHDR', header),
    chunk('IDAT', points),
    whole.subarray(-12),
  ]);
}

const tiff = (width: number, strip: Uint8Array) =>
  plainTiff(width, width, strip, { compression: 8, bits: 8 });
const zeros = (count: number) => deflateSync(new Uint8Array(count));

test.each([
  ['a long source file', 'ppfa', () => utf8('FORMDEF A;\n'.repeat(1_600_000)), /16 MB/],
  ['a long record', 'lineData', () => utf8(`1A\n ${'B'.repeat(200_000)}\n`), /record 2: .*32767/],
  ['a PNG of many points', 'pictures', () => png(60_000, 60_000, zeros(9)), /80 million/],
  ['a TIFF of many points', 'pictures', () => tiff(60_000, zeros(9)), /80 million/],
  [
    'a PNG that unpacks to too much',
    'pictures',
    () => png(9, 9, zeros(1 << 27)),
    /unpacks to more/,
  ],
  ['a TIFF that unpacks to too much', 'pictures', () => tiff(9, zeros(1 << 27)), /unpacks to more/],
  [
    'objects within objects',
    'resources',
    () => concat(times(99_999, () => writeField('BNG', new Uint8Array(8)))),
    /64/,
  ],
  ['overlays within overlays', 'resources', () => nestedOverlays(20, 1), /more than 8 deep/],
  ['overlays that multiply', 'resources', () => nestedOverlays(7, 200), /1000000 things/],
  [
    'overlays that include each other',
    'resources',
    () => concat([overlayOf('O1A', ['O1B']), overlayOf('O1B', ['O1A'])]),
    /without end: .*O1B/,
  ],
  [
    'groups within groups',
    'projects',
    () => withGroups(times(5000, (level) => [placing(level + 1)])),
    /64 deep/,
  ],
  [
    'groups that place each other',
    'projects',
    () => withGroups([[placing(1)], [placing(0)]]),
    /G0 places itself/,
  ],
  [
    'a group that places itself',
    'ogl',
    () => utf8(`${OVERLAY}DEFINE G GROUP BEGIN; PLACE GROUP G; DEFINE GROUP END;\nPLACE GROUP G;`),
    /error .*\bG\b/,
  ],
  [
    'repeats of repeats',
    'projects',
    () => withGroups([[placing(1, 2000)], [placing(2, 2000)], [rules(2000)]]),
    /250000 parts/,
  ],
  [
    'many elements of many parts',
    'projects',
    () => withGroups([[placing(1, 40)], [rules(2000)]], 5000),
    /250000 parts/,
  ],
  [
    'a rule of many dots',
    'projects',
    () => withGroups([[{ ...rules(1), style: 'dotted', length: 9e15 }]]),
    /32767 pels/,
  ],
  [
    'a repeated box',
    'ogl',
    () => utf8(`${OVERLAY}DRAWBOX 1 IN 1 IN REPEAT DOWN 99999999 SPACED 0;`),
    /2000|1999/,
  ],
  [
    'repeated lines',
    'ppfa',
    () => utf8(`PAGEDEF A;\n${'PRINTLINE REPEAT 60000 POSITION 1 SAME;\n'.repeat(5000)}`),
    /65535/,
  ],
  [
    'many copies',
    'ppfa',
    () => utf8(`FORMDEF A; COPYGROUP A;\n${'SUBGROUP COPIES 255;\n'.repeat(100)}`),
    /25500 sides/,
  ],
  [
    'a table of tables',
    'copybooks',
    () => utf8('01 A.\n 05 B OCCURS 30000.\n  10 C PIC X OCCURS 30000.\n'),
    /32767|20000/,
  ],
  [
    'a thirteenth channel',
    'resources',
    async () => {
      // No writer takes it, so the byte is changed afterwards. It is byte 11 of the first LND's
      // data.
      const bytes = await pageDefinitionWith(() => undefined);
      bytes[[...scanFields(bytes)].find(({ name }) => name === 'LND').offset + 9 + 11] = 13;
      return bytes;
    },
    /out of range at .*channel/,
  ],
  [
    'entities that multiply',
    'xml',
    () => {
      const entities = times(12, (at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`);
      return utf8(`<?xml version="1.0"?><!DOCTYPE a [${entities.join('')}]><a>&e12;</a>`);
    },
    /no other is resolved/,
  ],
  ['elements without end', 'xml', () => utf8('<a>'.repeat(1e6)), /64 deep/],
  ['endless content', 'xml', () => utf8(`<a>${'x'.repeat(2e7)}</a>`), /more than 16 MB/],
  [
    'fields that lead back',
    'resources',
    () =>
      pageDefinitionWith((descriptors) => {
        descriptors[1].nextField = 2;
      }),
    /descriptor 2 .* never ends/,
  ],
  [
    'tests that lead back',
    'resources',
    () =>
      pageDefinitionWith((all) => {
        all.at(-1).nextCondition = all.length;
      }),
    /never ends/,
  ],
  [
    'conditions that lead back',
    'resources',
    () =>
      pageDefinitionWith((_, [control]) => {
        control.next = control.id;
      }),
    /condition \d+ .* never ends/,
  ],
])('%s: a message, within the caps on time and memory', async (_, kind, make, message) => {
  const { fault, messages } = await reader.read(kind, await make());
  expect(fault).toBeUndefined();
  expect(messages).toContainEqual(expect.stringMatching(message));
});
