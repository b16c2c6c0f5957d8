import { describe, expect, test } from 'vitest';
import { hex } from '../../../testing/bytes';
import {
  built,
  compiled,
  fromOgl,
  fromPpfa,
  imported,
  importInto,
  messagesOf,
} from '../../../testing/designs';
import { Report } from '../../base/diagnostics';
import { emptyProject } from '../../project/defaults';

/** What a project becomes by way of its compiled objects. */
const again = async (project) => imported((await built(project)).members);

describe('a form definition comes back as it was written', () => {
  const groupOf = async (source: string) =>
    (await again(await fromPpfa(`SETUNITS 1 PELS 1 PELS; FORMDEF A; ${source};`)))
      .formDefinitions[0].copyGroups[0];

  test.each([
    ['COPYGROUP G DUPLEX NORMAL CONSTANT FRONT', { constant: 'front' }],
    ['COPYGROUP G DUPLEX NORMAL CONSTANT BACK', { constant: 'back' }],
    ['COPYGROUP G DUPLEX NORMAL CONSTANT BOTH', { constant: 'both' }],
    [
      'COPYGROUP G DUPLEX NORMAL OFFSET 1 2 3 4',
      { offset: { x: 1, y: 2 }, backOffset: { x: 3, y: 4 } },
    ],
    ['COPYGROUP G QUALITY 7 ADJUST 5', { quality: 7, adjust: 5 }],
    ['COPYGROUP G PROCESSING CUT', { processing: { cut: true, perforate: false } }],
    ['COPYGROUP G', { processing: undefined, nUp: undefined, adjust: undefined }],
    [
      'COPYGROUP G BIN 2 OUTBIN 3',
      { bin: 2, outputBin: 3, subgroups: [{ bin: undefined, outputBin: undefined }] },
    ],
    [
      'COPYGROUP G; SUBGROUP OUTBIN 3; SUBGROUP BIN 2 OUTBIN 4',
      { outputBin: undefined, subgroups: [{ outputBin: 3 }, { bin: 2, outputBin: 4 }] },
    ],
    [
      'COPYGROUP G; OVERLAY USED; OVERLAY SPARE; SUBGROUP OVERLAY USED',
      { declarations: [{ name: 'O1SPARE' }], subgroups: [{ front: { overlays: ['O1USED'] } }] },
    ],
    [
      'COPYGROUP G N_UP 2 OVERLAY B 1 2',
      { nUp: { count: 2, places: [], overlays: [{ name: 'O1B', x: 1, y: 2 }] } },
    ],
  ])('%s', async (source, group) => expect(await groupOf(source)).toMatchObject(group));
});

describe('a page definition comes back as it was written', () => {
  const START = 'SETUNITS 1 PELS 1 PELS LINESP 40; PAGEDEF A; FONT GT10; FONT GT12;';
  const formatOf = async (source: string) => {
    const project = await fromPpfa(`${START} ${source};`);
    const back = await again(project);
    expect(await compiled(back)).toEqual(await compiled(project));
    return back.pageDefinitions[0].pageFormats[0];
  };
  const LINE = 'PRINTLINE POSITION 10 20';
  const LAYOUT = "LAYOUT 'R' POSITION 10 20";

  test.each([
    [
      'SETUNITS LINESP 33; PRINTLINE REPEAT 5 POSITION 10 20',
      [{ repeat: 5, spacing: 33, x: 10, y: 20 }],
    ],
    ['PRINTLINE REPEAT 3 DIRECTION DOWN POSITION 900 20', [{ repeat: 3, spacing: 40 }]],
    [
      `${LINE}; PRINTLINE REPEAT 3 POSITION 10 RELATIVE 40`,
      [{ repeat: 1 }, { repeat: 3, relative: true }],
    ],
    [`${LINE}; PRINTLINE POSITION 10 10`, [{ repeat: 1 }, { repeat: 1, spacing: 40 }]],
    [`${LINE}; ${LINE}`, [{ repeat: 1 }, { repeat: 1 }]],
    [
      `${LINE} REPEAT 2; ENDSUBPAGE; PRINTLINE`,
      [{ repeat: 2, endsSubpage: true }, { endsSubpage: false }],
    ],
    [`${LINE} REPEAT 3 CHANNEL 2`, [{ repeat: 3, channel: 2 }]],
    [`${LINE} PRINTDATA NO`, [{ printData: false, fields: [] }]],
    [`${LINE} FONT GT12; FIELD LENGTH 2`, [{ font: 'GT12', fields: [{ font: undefined }] }]],
    [
      `${LINE}; FIELD LENGTH 2 FONT GT12`,
      [{ fields: [{ content: { kind: 'data', start: 1, length: 2 } }] }],
    ],
    [
      `${LINE}; FIELD TEXT 'Ab' POSITION 5 6`,
      [{ fields: [{ x: 5, y: 6, content: { value: { text: 'Ab' } } }] }],
    ],
    [`${LINE}; FIELD TEXT X'01'`, [{ fields: [{ content: { value: { hex: '01' } } }] }]],
    [
      `${LINE}; FIELD LENGTH 2; FIELD LENGTH 1`,
      [{ fields: [{ follows: undefined }, { follows: true }] }],
    ],
    [`${LINE} SEGMENT LOGO 5 6`, [{ includes: [{ kind: 'segment', name: 'S1LOGO', x: 5, y: 6 }] }]],
    [
      `${LINE} SEGMENT VARIABLE START 2 LENGTH 8`,
      [{ includes: [{ name: '', variable: { start: 2, length: 8 } }] }],
    ],
    [
      `OBJECT P OBXNAME PIC OBTYPE IOCA; ${LINE} OBJECT P 5 6 OBSIZE 70 80 OBMAP TRIM OBCHPOS 1 OBCVPOS 2`,
      [
        {
          includes: [
            { name: 'PIC', x: 5, size: { width: 70, height: 80 }, contentOffset: { x: 1, y: 2 } },
          ],
        },
      ],
    ],
    [
      `${LINE}; CONDITION C START 2 LENGTH 1 WHEN EQ 'A' WHEN CHANGE OTHERWISE`,
      [
        {
          conditions: [
            {
              start: 2,
              tests: [{ value: { text: 'A' } }, { value: undefined }, { value: undefined }],
            },
          ],
        },
      ],
    ],
    [
      `${LAYOUT} DELIMITER ','; FIELD FLDNUM 2`,
      [{ layout: { recordId: { text: 'R         ' }, delimiter: { text: ',' } } }],
    ],
    [
      `${LAYOUT}; ENDGRAPHIC GRAPHID 7 LPOS`,
      [{ fields: [{ content: { kind: 'endGraphic', pairId: 7 } }] }],
    ],
    [
      `${LAYOUT}; FIELD PAGENUM NOPRINT RESET 4`,
      [{ fields: [{ content: { kind: 'pageNumber', reset: 4 } }] }],
    ],
    ...Object.entries({
      'LINE ACROSS 70': { kind: 'line', width: 70, height: 0 },
      'LINE DOWN': { kind: 'line', width: 0, height: undefined },
      'BOX BOXSIZE 300 200 ROUNDED MEDIUM': {
        kind: 'box',
        width: 300,
        height: 200,
        rounded: 'medium',
      },
      'CIRCLE RADIUS 9': { kind: 'ellipse' },
    }).map(([shape, outline]) => [
      `${LAYOUT}; DRAWGRAPHIC ${shape}`,
      [{ fields: [{ content: { outline } }] }],
    ]),
  ])('%s', async (source, lines) => expect((await formatOf(source)).lines).toMatchObject(lines));

  test.each([
    [`${LINE} FONT GT12`, []],
    [`TRCREF 0 FONT GT12; TRCREF 1 FONT GT10; ${LINE}`, ['GT12', 'GT10']],
    [`TRCREF 0 FONT GT12; ${LINE} FONT GT10`, ['GT12']],
  ])('%s', async (source, fonts) =>
    expect((await formatOf(source)).trcFonts.map(({ font }) => font)).toEqual(fonts),
  );
});

describe('an overlay comes back as it was drawn', () => {
  const START =
    'SETUNITS 1 PELS 1 PELS; OVERLAY A SIZE 2000 2500 OFFSET 0 0; FONT F GT10; FONT G GT12; POSITION 100 200;';
  const elementsOf = async (commands: string) =>
    (await again(await fromOgl(START + commands))).overlays[0].elements;
  const BOX = { kind: 'box', x: 100, y: 200, width: 300, height: 150 };

  test.each([
    [
      'DRAWRULE ACROSS 300 3;',
      [{ kind: 'rule', direction: 'across', length: 300, weight: 3, style: 'solid' }],
    ],
    ['DRAWRULE DOWN 300 2 DASHED;', [{ direction: 'down', style: 'dashed' }]],
    ['DRAWRULE ACROSS 300 2 DOTTED;', [{ direction: 'across', style: 'dotted' }]],
    ['DRAWRULE ACROSS 300 2 REPEAT DOWN 1 SPACED 50;', [{ y: 200 }, { y: 250 }]],
    [
      'DRAWRULE ACROSS 300 2 REPEAT DOWN 2 SPACED 50;',
      [{ repeat: { count: 3, direction: 'down', step: 50 } }],
    ],
    [
      'DRAWRULE DOWN 300 2 REPEAT ACROSS 3 SPACED 40;',
      [{ repeat: { count: 4, direction: 'across', step: 40 } }],
    ],
    ['DRAWBOX 300 150 4;', [{ ...BOX, weight: 4 }]],
    ['DRAWBOX 300 150 2; POSITION 100 200; DRAWBOX 300 90 2;', [BOX, { ...BOX, height: 90 }]],
    [
      'DRAWBOX 300 150 0 SHADE STANDARD 30;',
      [{ ...BOX, weight: 0, shade: { level: expect.closeTo(30, -0.7) } }],
    ],
    [
      'DRAWBOX 300 150 2 SHADE SCREEN 50;',
      [{ ...BOX, weight: 2, shade: { level: 50, screen: true } }],
    ],
    [
      'DEFINE P PATTERN ENCODED (0 3) (1 2); PLACE PATTERN P;',
      [{ kind: 'pattern', x: 100, y: 200 }],
    ],
    ['SEGMENT S LOGO; PLACE SEGID S;', [{ kind: 'segment', x: 100, y: 200, name: 'S1LOGO' }]],
    [
      "SETTEXT LINE F 'Ab' G 'Cd';",
      [{ kind: 'text', x: 100, runs: [{ text: 'Ab' }, { text: 'Cd' }] }],
    ],
    ["SETTEXT 90 LINE F 'Ab' LINE F 'Cd';", [{ turn: 90 }, { turn: 90 }]],
    ["SETTEXT LINE F '  ';", []],
  ])('%s', async (commands, elements) =>
    expect(await elementsOf(commands)).toMatchObject(elements),
  );
});

describe('what PPFA cannot say is reported', () => {
  /** Decompiles an object in which some bytes have been replaced. */
  async function warningsOf(source: string, from: string, to: string) {
    const [[name, bytes]] = Object.entries(await compiled(await fromPpfa(source)));
    expect(bytes).toContain(hex(from));
    const report = new Report();
    const changed = new Uint8Array(Buffer.from(bytes.replace(hex(from), hex(to)), 'hex'));
    await importInto(emptyProject('TEST'), [{ name, bytes: changed }], report);
    return messagesOf(report);
  }

  test.each([
    ['FORMDEF A QUALITY 1;', 'F8 0F', 'F8 10', /F1A has a print quality/],
    [
      'FORMDEF A OFFSET 1 PELS 2 PELS;',
      '000001 000002 0000',
      '000001 000002 2D00',
      /F1A has a page rotation/,
    ],
    [
      'PAGEDEF A; PRINTLINE POSITION 1 PELS 2 PELS; PRINTLINE CHANNEL 2;',
      '3040 0001 0002',
      '7040 0001 0002',
      /P1A has lines that only a skip/,
    ],
  ])('%s', async (source, from, to, message) =>
    expect(await warningsOf(source, from, to)).toEqual([expect.stringMatching(message)]),
  );
});

test('a preloaded resource that cannot be tied to an object again is reported', async () => {
  const source = `PAGEDEF A; OBJECT O OBXNAME B OBTYPE OTHER OBID 25
    OB2RESOURCE I OB2XNAME S OB2ID 26 PRELOAD; PRINTLINE;`;
  const report = new Report();
  await importInto(emptyProject('A'), (await built(await fromPpfa(source))).members, report);
  expect(messagesOf(report)).toEqual([expect.stringMatching(/not-decompiled: .*preloaded/)]);
});
