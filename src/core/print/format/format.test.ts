import { expect, test } from 'vitest';
import { fromPpfa, messagesOf, printed, textsOf } from '../../../testing/designs';
import { Report } from '../../base/diagnostics';
import { boundsOfItems } from '../../scene/item-bounds';

const FORM = 'FORMDEF A OFFSET 0 0;';
const PAGE = 'SETUNITS 1 PELS 1 PELS LINESP 40;\nPAGEDEF A WIDTH 2040 HEIGHT 2640; FONT GT10;';
const pagesOf = async (lines: string, data: string[], form = FORM, report = new Report()) =>
  (await printed(await fromPpfa([form, PAGE, lines].join('\n')), data.join('\n'), report)).map(
    textsOf,
  );

test.each([
  [
    'spacing',
    'PRINTLINE CHANNEL 1 REPEAT 9 POSITION 10 100;',
    ['1A', ' B', '0C', '-D', '+E'],
    [['10,100 A', '10,140 B', '10,220 C', '10,340 D', '10,340 E']],
  ],
  [
    'spacing past the last line',
    'PRINTLINE CHANNEL 1 REPEAT 2 POSITION 10 100;',
    ['1A', ' B', '-C'],
    [['10,100 A', '10,140 B'], ['10,100 C']],
  ],
  [
    'channels',
    'PRINTLINE CHANNEL 1 POSITION 10 100;\nPRINTLINE CHANNEL 2 POSITION 50 900;',
    ['1A', '2B', '2C'],
    [['10,100 A', '50,900 B'], ['50,900 C']],
  ],
  [
    'fields and fixed text',
    "PRINTLINE POSITION 10 100;\nFIELD START 3 LENGTH 2 POSITION 100 0;\nFIELD TEXT 'x';",
    [' ABCDE'],
    [['110,100 CD', '158,100 x']],
  ],
  [
    'a line that runs down',
    'PAGEFORMAT B DIRECTION DOWN WIDTH 2640 HEIGHT 2040;\nPRINTLINE POSITION 10 100;',
    [' A'],
    [['1940,10 A']],
  ],
  [
    'a change of key',
    'PRINTLINE REPEAT 9 POSITION 10 100;\nCONDITION K START 1 LENGTH 1 WHEN CHANGE BEFORE LINE NEWFORM;',
    [' A1', ' A2', ' B1'],
    [['10,100 A1', '10,140 A2'], ['10,100 B1']],
  ],
  [
    'a subpage that is formatted again',
    "PAGEFORMAT ONE;\nPRINTLINE POSITION 10 100;\nPRINTLINE;\nCONDITION K START 1 LENGTH 1\nWHEN EQ 'X' NULL PAGEFORMAT TWO;\nPAGEFORMAT TWO;\nPRINTLINE REPEAT 2 POSITION 500 100;",
    [' A', ' X'],
    [['500,100 A', '500,140 X']],
  ],
  [
    'delimited fields of a record format',
    "PAGEFORMAT B TOPMARGIN 100;\nLAYOUT 'ROW' DELIMITER ',' POSITION 10 ABSOLUTE 300;\nFIELD FLDNUM 2 POSITION 240 0 ALIGN RIGHT;",
    [' ROW       a,12,c'],
    [['202,300 12']],
  ],
])('%s', async (_, lines, data, pages) => expect(await pagesOf(lines, data)).toEqual(pages));

const ONE_LINE = 'PRINTLINE POSITION 10 100;';

test.each([
  [
    'duplex fills the last back',
    'FORMDEF A OFFSET 0 0 1 1 DUPLEX NORMAL;',
    [['10,100 A'], ['250,340 B'], ['10,100 C'], []],
  ],
  [
    'a constant back takes no data',
    'FORMDEF A OFFSET 0 0 DUPLEX NORMAL CONSTANT BACK;',
    [['10,100 A'], [], ['10,100 B'], [], ['10,100 C'], []],
  ],
  ['two up', 'FORMDEF A OFFSET 0 0 N_UP 2;', [['100,2630 A', '100,1310 B'], ['100,2630 C']]],
  [
    'copies',
    `${FORM} COPYGROUP B; SUBGROUP COPIES 2;`,
    ['A', 'A', 'B', 'B', 'C', 'C'].map((text) => [`10,100 ${text}`]),
  ],
])('%s', async (_, form, pages) =>
  expect(await pagesOf(ONE_LINE, [' A', ' B', ' C'], form)).toEqual(pages),
);

test('a drawn box lies where its layout puts it', async () => {
  const source =
    "PAGEDEF A; LAYOUT 'ROW' POSITION 1 ABSOLUTE 2;\nDRAWGRAPHIC BOX BOXSIZE 2 .5 POSITION LPOS 1 LPOS 0 ROUNDED SMALL;";
  const [{ items }] = await printed(await fromPpfa(FORM + source), ' ROW       ');
  expect(boundsOfItems(items)).toEqual({ x: 480, y: 480, width: 480, height: 120 });
});

test.each([
  [85, []],
  [86, [expect.stringMatching(/warning text-off-sheet: record 1: /)]],
])('drawing %d characters of 10 pitch across a letter sheet', async (count, messages) => {
  const report = new Report();
  await pagesOf('PRINTLINE POSITION 0 100;', [` ${'X'.repeat(count)}`, ''], FORM, report);
  expect(messagesOf(report)).toEqual(messages);
});
