import { expect, test } from 'vitest';
import { built, fromPpfa, imported } from '../../../testing/designs';

/** The first line of a page definition, after it has been compiled and read back. */
async function lineOf(commands: string) {
  const { members } = await built(
    await fromPpfa(
      `SETUNITS 1 PELS 1 PELS LINESP 40 PELS; PAGEDEF A; FONT F GT10; FONT G GT12; ${commands};`,
    ),
  );
  return (await imported(members)).pageDefinitions[0].pageFormats[0].lines[0];
}

const LINE = 'PRINTLINE POSITION 100 200 FONT F';
const LAYOUT = "LAYOUT 'A' POSITION 100 ABSOLUTE 200 FONT F";

test.each([
  [LINE, { printData: true, fields: [], relative: false }],
  [`${LINE} PRINTDATA NO`, { printData: false, fields: [] }],
  [
    `${LINE}; FIELD START 3 LENGTH 2 POSITION 10 20`,
    {
      fields: [
        { content: { start: 3, length: 2 }, x: 10, y: 20, follows: undefined, font: undefined },
      ],
    },
  ],
  [
    `${LINE}; FIELD START 1 LENGTH 2; FIELD TEXT 'ab' FONT G`,
    {
      fields: [
        { follows: undefined },
        { content: { value: { text: 'ab' } }, follows: true, font: expect.any(String) },
      ],
    },
  ],
  [
    `${LINE}; FIELD TEXT X'0102' DIRECTION DOWN`,
    { fields: [{ content: { value: { hex: '0102' } }, direction: 90 }] },
  ],
  [
    `${LAYOUT}; FIELD START 1 LENGTH 4 ALIGN RIGHT; FIELD START 5 LENGTH 1`,
    { fields: [{ alignRight: true }, { alignRight: undefined }] },
  ],
  [
    `${LAYOUT}; FIELD PAGENUM PRINT RESET 3`,
    { fields: [{ content: { kind: 'pageNumber', print: true, reset: 3 } }] },
  ],
  [
    `${LAYOUT}; FIELD PAGENUM NOPRINT RESET 3`,
    { fields: [{ content: { kind: 'pageNumber', print: false, reset: 3 } }] },
  ],
  [`${LAYOUT}; FIELD RECID START 1 LENGTH 4`, { fields: [{ content: { fromRecordId: true } }] }],
  [
    "LAYOUT 'A' DELIMITER ';' FONT F; FIELD FLDNUM 2",
    { layout: { delimiter: { text: ';' } }, fields: [{ content: { fieldNumber: 2 } }] },
  ],
  [
    `${LAYOUT}; DRAWGRAPHIC BOX BOXSIZE 300 100 ROUNDED MEDIUM`,
    {
      fields: [
        { content: { outline: { kind: 'box', width: 300, height: 100, rounded: 'medium' } } },
      ],
    },
  ],
  [
    `${LAYOUT}; DRAWGRAPHIC LINE ACROSS 300`,
    { fields: [{ content: { outline: { kind: 'line', width: 300, height: 0 } } }] },
  ],
  [
    `${LAYOUT}; DRAWGRAPHIC LINE DOWN 300`,
    { fields: [{ content: { outline: { kind: 'line', width: 0, height: 300 } } }] },
  ],
  [`${LINE} SEGMENT LOGO 10 20`, { includes: [{ kind: 'segment', name: 'S1LOGO', x: 10, y: 20 }] }],
  [
    `${LINE}; CONDITION C START 2 LENGTH 1 WHEN CHANGE NEWFORM WHEN EQ 'X' NEWSIDE OTHERWISE NULL`,
    {
      conditions: [
        {
          start: 2,
          length: 1,
          tests: [{ value: undefined }, { value: { text: 'X' } }, { value: undefined }],
        },
      ],
    },
  ],
])('%s is read back as it was written', async (commands, line) => {
  expect(await lineOf(commands)).toMatchObject(line);
});
