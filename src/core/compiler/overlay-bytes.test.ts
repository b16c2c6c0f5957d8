import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { fieldCases, fieldsOf, hex } from '../../testing/bytes';
import { built, fromOgl, problemsOf } from '../../testing/designs';
import { emptyProject } from '../project/defaults';

// Every expected byte is worked out from MO:DCA, PTOCA, IOCA, GOCA and BCOCA. Lengths are in pels.

const START =
  'SETUNITS 1 PELS 1 PELS; OVERLAY A SIZE 1000 2000 OFFSET 0 0; FONT F GT10; DEFINE RED COLOR OCA RED; POSITION 16 32';
const sourceOf = (commands: string) => `${START}; ${commands};`.replaceAll('; ', ';\n');

async function compile(commands: string, change = () => undefined) {
  const project = produce(await fromOgl(sourceOf(commands)), (draft) => {
    change(draft);
  });
  return (await built(project)).members[0].bytes;
}

function holds(table, change?) {
  test.each(fieldCases(table))('%s: %s', async (commands, name, fields) =>
    expect(fieldsOf(await compile(commands, change), name)).toEqual(fields),
  );
}

// PTOCA's control sequences, chained: each has its length, and its type with the lowest bit set.
const two = (value: number) => value.toString(16).toUpperCase().padStart(4, '0');
const STO = (axes = '00002D00') => `06F7 ${axes}`;
const AMI = (x: number) => `04C7 ${two(x)}`;
const AMB = (y: number) => `04D3 ${two(y)}`;
const DIR = (length: number, width: number) => `07E5 ${two(length)} ${two(width)} 00`;
const DBR = (length: number, width: number) => `07E7 ${two(length)} ${two(width)} 00`;
const SCFL = (id: number) => `03F1 0${id}`;
const TRN = (text: string) => `0${text.length + 2}DB '${text}'`;
const at = (x: number, y: number) => AMI(x) + AMB(y);
const text = (commands: string, ...controls: string[]) => [
  commands,
  'PTX',
  `2BD3 ${controls.join(' ')} 02F8`,
];
const fromStart = (commands: string, ...controls: string[]) =>
  text(commands, STO(), at(16, 32), ...controls);

describe('OVERLAY, FONT and SEGMENT', () =>
  holds([
    ['DRAWRULE 9', 'BMO', '<A>'],
    ['DRAWRULE 9', 'PGD', '0000 0960 0960 0003E8 0007D0 000000'],
    ["SETTEXT LINE F 'A'", 'MCF', '0016 0C028E00 <X0GT10> 04240501 04260000'],
    [
      "FONT G CHARSET CZH200 CODEPAGE V10500 HEIGHT 14 SCALE 50; SETTEXT LINE G 'A'",
      'MCF',
      '003A 0C028500 <T1V10500> 0C028600 <CZH200> 141F 0000 0118 00*14 04240501 04260000 045D008C',
    ],
    ["FONT G XZH210; SETTEXT LINE G 'A'", 'MCF', '0016 0C028E00 <XZH210> 04240501 04260000'],
    ['SEGMENT S LOGO; PLACE SEGID S', 'IPS', '<S1LOGO> 000010 000020'],
  ]));

describe('POSITION, DRAWRULE, DRAWBOX and groups', () =>
  holds([
    fromStart('DRAWRULE ACROSS 100 3', DIR(100, 3)),
    fromStart('DRAWRULE DOWN 1 IN BOLD', DBR(240, 6)),
    text('POSITION RIGHT 4 DOWN 8; DRAWRULE 100 LIGHT', STO(), at(20, 40), DIR(100, 2)),
    fromStart('DRAWRULE ACROSS 23 2 DASHED', DIR(6, 2), AMI(25), DIR(6, 2), AMI(33), DIR(6, 2)),
    fromStart('DRAWRULE DOWN 6 2 DOTTED', DIR(2, 2), at(16, 36), DIR(2, 2)),
    fromStart(
      'DRAWRULE ACROSS 100 3 REPEAT DOWN 1 SPACED 50',
      DIR(100, 3),
      at(16, 82),
      DIR(100, 3),
    ),
    fromStart('DRAWRULE ACROSS 100 3 REPEAT LOCATION 5 6', DIR(100, 3), at(5, 6), DIR(100, 3)),
    fromStart('DRAWRULE ACROSS 100 3 COLOR RED', '0475 0002', DIR(100, 3)),
    fromStart(
      'DEFINE SEA COLOR RGB 0 20 100; DRAWRULE ACROSS 100 3 COLOR SEA',
      '0F81 00 01 00000000 08080800 0033FF',
      DIR(100, 3),
    ),
    // The subsets stop at 32 pels.
    fromStart(
      'DRAWRULE ACROSS 100 70',
      DIR(100, 32),
      at(16, 64),
      DIR(100, 32),
      at(16, 96),
      DIR(100, 6),
    ),
    fromStart('DRAWRULE DOWN 100 33', DBR(100, 32), AMI(48), DBR(100, 1)),
    fromStart(
      'DRAWBOX 100 50 2',
      DIR(102, 2),
      at(16, 82),
      DIR(102, 2),
      at(16, 32),
      DBR(52, 2),
      AMI(116),
      DBR(52, 2),
    ),
    fromStart('DRAWBOX 100 20 0 COLOR RED', '0475 0002', DIR(100, 20)),
    text(
      'DEFINE G GROUP; POSITION 1 2; DRAWRULE ACROSS 100 3; ENDDEF; POSITION 16 32; PLACE GROUP G',
      STO(),
      at(17, 34),
      DIR(100, 3),
    ),
  ]));

test('ORIENT turns the design on its sheet', async () => {
  const source =
    'SETUNITS 1 PELS 1 PELS; OVERLAY A SIZE 1000 2000 OFFSET 0 0;\nORIENT 90; POSITION 16 32; DRAWRULE ACROSS 100 3;';
  const [{ bytes }] = (await built(await fromOgl(source))).members;
  expect(fieldsOf(bytes, 'PTX')).toEqual([hex(`2BD3 ${STO()} ${at(965, 16)} ${DBR(100, 3)} 02F8`)]);
});

// GT10 advances 24 pels, and reaches 30 above its baseline and 10 below.
describe('SETTEXT and WITHTEXT', () =>
  holds([
    text("SETTEXT LINE F 'AB'", STO(), at(16, 62), SCFL(1), TRN('AB')),
    text("SETTEXT LINE F HEX 'C1'", STO(), at(16, 62), SCFL(1), TRN('A')),
    text(
      "FONT G GT12; SETTEXT LINE F 'A' G 'B'",
      STO(),
      at(16, 62),
      SCFL(1),
      TRN('A'),
      SCFL(2),
      TRN('B'),
    ),
    text(
      "SETTEXT RIGHT SPACED 50 LINE F 'AB' LINE F 'C'",
      STO(),
      at(16, 62),
      SCFL(1),
      TRN('AB'),
      at(40, 112),
      TRN('C'),
    ),
    text(
      "SETTEXT LINE F UNDERLINE 'AB'",
      STO(),
      at(16, 62),
      SCFL(1),
      TRN('AB'),
      at(16, 66),
      DIR(48, 2),
    ),
    text("POSITION 500 32; SETTEXT 90 LINE F 'A'", STO('2D005A00'), at(32, 530), SCFL(1), TRN('A')),
    text("DRAWBOX 100 60 0 WITHTEXT LINE F 'AB'", STO(), at(42, 72), SCFL(1), TRN('AB')),
  ]));

const area = (width: number, height: number) =>
  `034301 084B 0000 0960 0960 094C02 00${two(width)} 00${two(height)}`;
const placed = (x: number, y: number, axes = '00002D00') =>
  `01 17 00${two(x)} 00${two(y)} ${axes} 00 000000 000000 00002D00 01`;
const imageSize = (width: number, height: number, units = '0960') =>
  `00 ${units} ${units} ${two(width)} ${two(height)}`;
const FS10 = 'F702 01 0A';
const uncompressed = (size: string, data: string) => [
  `7000 9101FF 9409 ${size} 9502 03 01 9601 01`,
  `FE92 ${two(hex(data).length / 2)} ${data}`,
  '9300 7100',
];
/** Every other point, in a chequer. */
const HALF = 'AA*4 55*4 '.repeat(4);

describe('shades and patterns', () =>
  holds([
    ['DRAWBOX 900 50 0 SHADE 50', 'MIO', '0005 030450'],
    ['DRAWBOX 900 50 2 SHADE 50', 'OBD', area(902, 52)],
    ['DRAWBOX 900 50 0 SHADE 50', 'OBP', placed(16, 32)],
    ['DRAWBOX 900 50 0 SHADE 50', 'IDD', `${imageSize(32, 8)} ${FS10}`],
    ['DRAWBOX 900 50 0 SHADE 50', 'IPD', ...uncompressed(imageSize(32, 8), HALF)],
    // The dots keep their places on the page.
    [
      'POSITION 17 32; DRAWBOX 900 50 0 SHADE 50',
      'IPD',
      ...uncompressed(imageSize(32, 8), '55*4 AA*4 '.repeat(4)),
    ],
    ['DRAWBOX 900 50 0 SHADE 0', 'IPD'],
    [
      'DEFINE P PATTERN PELS (1 0 1) (0 1 1); PLACE PATTERN P',
      'IPD',
      ...uncompressed(imageSize(3, 2), 'A0 60'),
    ],
    [
      'DEFINE P PATTERN ENCODED (0 1 1 1) (1 2); PLACE PATTERN P MIRROR NEGATIVE',
      'IPD',
      ...uncompressed(imageSize(3, 2), '40 20'),
    ],
    [
      'DEFINE P PATTERN PELS (1 0 1); PLACE PATTERN P COLOR RED',
      'IDD',
      `${imageSize(3, 1)} F604 0000 0002 ${FS10}`,
    ],
    ['DEFINE P PATTERN PELS (1 0 1); PLACE PATTERN P', 'MIO', '0005 030410'],
  ]));

describe('curves as images', () =>
  holds([
    ['POSITION 100 200; DRAWCIRCLE 50 4', 'OBD', area(104, 104)],
    ['POSITION 100 200; DRAWCIRCLE 50 4', 'OBP', placed(48, 148)],
    ['DRAWPATH 4 TO 116 32', 'OBP', placed(16, 30)],
    // ITU-T T.6 at the padded width of 104. Row 1: horizontal mode, no white, 64 + 36 black, and
    // the white to the end. Then three rows of three vertical modes, and two line ends.
    [
      'DRAWPATH 4 TO 116 32',
      'IPD',
      `7000 9101FF 9409 ${imageSize(100, 4)} 9502 82 01 9601 01`,
      // T.6: H, white 0, black 64 + 36, V0; then V0 V0 V0 for each of three rows; then EOFB.
      'FE92 0009 26 A0 78 6A 7F E0 02 00 20',
      '9300 7100',
    ],
    ['DRAWBOX 100 50 2 ROUNDED TOPRIGHT', 'OBP', placed(98, 32)],
    ['DRAWBOX 100 50 2 DIAGONAL LEFT', 'OBP', placed(17, 32)],
  ]));

describe("at a printer's 600 dots", () =>
  holds(
    [
      ['DRAWBOX 900 50 0 SHADE 50', 'IDD', `${imageSize(32, 8, '1770')} ${FS10}`],
      ['DRAWBOX 900 50 0 SHADE 50', 'OBD', area(900, 50)],
      ['POSITION 100 200; DRAWCIRCLE 50 4', 'IDD', `${imageSize(260, 260, '1770')} ${FS10}`],
    ],
    (project) => {
      project.printer.resolution = 600;
    },
  ));

// Six units to a pel, and Y runs up from the bottom: 12000 - 6 * 32 is X'2E20'.
const line = (style: string) =>
  `700C 00000001 00 00 ${two(hex(style).length / 2 + 10)} 00000000 ${style} C108 0060 2E20 02B8 2CF4`;

describe('curves as GOCA', () =>
  holds(
    [
      ['DRAWPATH 4 TO 116 82', 'GDD', 'F612 40 00 00 00 3840 3840 0000 0000 1770 0000 2EE0'],
      ['DRAWPATH 4 TO 116 82', 'MGO', '0005 030410'],
      ['DRAWPATH 4 TO 116 82', 'GAD', line('2602FF07 1807 1902')],
      ['DRAWPATH 3 DASHED TO 116 82', 'GAD', line('2602FF07 1802 11020180')],
      ['DRAWPATH 4 DOTTED TO 116 82', 'GAD', line('2602FF07 1801 1902')],
    ],
    (project) => {
      project.printer.goca = true;
    },
  ));

const CODE39 = 'DEFINE B BARCODE TYPE CODE39 HRI OFF HEIGHT 120 MODWIDTH 15';

describe('bar codes', () =>
  holds([
    [
      `${CODE39}; PLACE BARCODE B 'A1'`,
      'BDD',
      '0000 0960 0960 03E8 07D0 0000 01 01 FF FF07 0F 0078 01 FFFF',
    ],
    [`${CODE39}; PLACE BARCODE B 'A1'`, 'BDA', "80 0010 0020 'A1'"],
    [`${CODE39}; PLACE BARCODE B 'A1'`, 'MBC', '0005 030400'],
    [
      `${CODE39} HRIFONT F COLOR RED; PLACE BARCODE B 'A1'`,
      'BDD',
      '0000 0960 0960 03E8 07D0 0000 01 01 01 0002 0F 0078 01 FFFF',
    ],
    [`${CODE39}; PLACE BARCODE B 90 'A1'`, 'OBP', placed(1000, 0, '2D005A00')],
    [`${CODE39}; PLACE BARCODE B 90 'A1'`, 'BDA', "80 0020 03D8 'A1'"],
    [`${CODE39}; POSITION 0 0; PLACE BARCODE B 'A1'`, 'BDA', "80 0001 0001 'A1'"],
    [
      "DEFINE B BARCODE TYPE 2DQRCODE; PLACE BARCODE B 'A1'",
      'BDA',
      '00 0010 0020 40 00 00 00 000000 00 00 4131',
    ],
  ]));

describe('a TrueType font', () => {
  const named =
    '06010000 04B0 0802DE00 00410062 1810 0041 0000 A800 06072B120004010133 00*7 0502BE0001 108B 00 20 00C8 0000 0000 0003 0001 0000';
  test.each([
    [{}, `003D ${named}`, '06DB 0048 00E9'],
    [{ encoding: 'utf-16' }, `003D ${named}`, '06DB 0048 00E9'],
    [{ encoding: 'utf-8' }, `0043 0650 0000 7807 ${named}`, '05DB 48 C3A9'],
    [{ codePage: 'T1V10500' }, `004D 0C028500 <T1V10500> 04506100 ${named}`, '04DB C8 51'],
  ])('with %j is mapped, and its text encoded, to match', async (more, map, characters) => {
    const bytes = await compile("SETTEXT LINE F 'Hé'", ({ overlays }) => {
      overlays[0].elements[0].runs[0].font = { trueType: 'Ab', height: 10, ...more };
    });
    expect(fieldsOf(bytes, 'MDR')).toEqual([hex(map)]);
    expect(fieldsOf(bytes, 'PTX')[0]).toContain(hex(characters));
  });
});

const COLORED = { ...emptyProject('A'), printer: { ...emptyProject('A').printer, color: true } };

test.each([
  [`${CODE39}; POSITION 0 9; PLACE BARCODE B 'A1'`, /^8:1: warning barcode-at-edge/],
  [`${CODE39}; POSITION 9 0; PLACE BARCODE B 'A1'`, /^8:1: warning barcode-at-edge/],
  [
    "DEFINE B BARCODE TYPE 4; PLACE BARCODE B 'A1'",
    /^7:1: error barcode-style: There is no bar code type 4/,
  ],
  [
    "FONT G XZH210 HEIGHT 2000; SETTEXT LINE G 'A'",
    /^7:\d+: error (out-of-range: A font's height|off-page)/,
  ],
  ['POSITION 1001 0; DRAWRULE 9', /^7:1: error off-page: This rule starts outside overlay O1A/],
  ["POSITION 0 1990; SETTEXT LINE F 'A'", /^7:\d+: error off-page: This text starts outside/],
  ['DRAWRULE 1000', /^6:1: warning off-page: This rule reaches past the edge of overlay O1A/],
  ['DRAWCIRCLE 50', /^6:1: warning off-page: This circle reaches/],
  ["FONT G NOSUCH; SETTEXT LINE G 'A'", /warning unknown-font/],
])('%s is reported', async (commands, problem) =>
  expect(await problemsOf('a.ogl', sourceOf(commands), COLORED)).toEqual([
    expect.stringMatching(problem),
  ]),
);

test.each([
  ['DRAWRULE 9 COLOR RED', /warning printer-profile: This rule has a colour/],
  ['DRAWBOX 9 9 COLOR RED', /warning printer-profile: This box has a colour/],
  [
    "FONT G GT12 COLOR RED; SETTEXT LINE F 'A' G 'B'",
    /warning printer-profile: This text has a colour/,
  ],
  [`${CODE39}; PLACE BARCODE B 'A1'`, /error printer-profile: This needs bar codes/],
])('%s needs more than the plainest printer', async (commands, problem) => {
  const plain = { ...COLORED, printer: { ...COLORED.printer, color: false, bcoca: false } };
  expect(await problemsOf('a.ogl', sourceOf(commands), plain)).toEqual([
    expect.stringMatching(problem),
  ]);
});
