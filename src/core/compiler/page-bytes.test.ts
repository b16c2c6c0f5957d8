import { describe, expect, test } from 'vitest';
import { fieldCases, fieldsOf } from '../../testing/bytes';
import { built, fromPpfa } from '../../testing/designs';
import { lnd, rcd, TURNED } from '../../testing/descriptors';
import { LAYOUT, LINE, OBJECT, pageSource } from '../../testing/page-sources';

// Every expected byte is worked out from the Line Data reference, chapter 5, and from MO:DCA and
// BCOCA where it defers to them. Lengths are in pels, on a page of 2000 by 2500.

const NO_DATA = '00000000 0000';
const withField = (field: string, changes) => [
  `${LINE}; FIELD ${field}`,
  'LND',
  lnd({ flags: 'F240', ifReusing: '0002', data: NO_DATA }),
  lnd({ data: '00000000 0005', ...changes }),
];
const withRecordField = (command: string, changes) => [
  `${LAYOUT}; ${command}`,
  'RCD',
  rcd({ field: '0002', data: command.startsWith('FIELD') ? NO_DATA : '00000000 FFFF' }),
  rcd({ id: '00*10', flags: '320000', data: NO_DATA, ...changes }),
];

function holds(table) {
  test.each(fieldCases(table))('%s: %s', async (source, name, fields) => {
    const { members } = await built(await fromPpfa(pageSource(source)));
    expect(fieldsOf(members[0].bytes, name)).toEqual(fields);
  });
}

const margins = (values = '0000 0020 0000 0000', turn = TURNED.ACROSS) => `0E7F ${turn} ${values}`;

describe('PAGEDEF and PAGEFORMAT', () =>
  holds([
    [LINE, 'BPM', '<P1A>'],
    [LINE, 'PGD', '0000 0960 0960 0007D0 0009C4 000000'],
    [LINE, 'PTD', '0000 0960 0960 0007D0 0009C4 0000'],
    [`DIRECTION DOWN${LINE}`, 'PGD', '0000 0960 0960 0009C4 0007D0 000000'],
    [
      `; PAGEFORMAT B PELSPERINCH 600 WIDTH 1 IN${LINE}`,
      'PGD',
      '0000 1770 1770 000258 0009C4 000000',
    ],
    [`COMMENT 'HELLO'${LINE}`, 'NOP', "'HELLO'"],
    [`; PAGEFORMAT B${LINE}; PAGEFORMAT C${LINE}`, 'BDM', '<B>', '<C>'],
    [`UDTYPE EBCDIC${LINE}`, 'BDM', '<P1A> 00 0650 0000 6100'],
    [`UDTYPE ASCII${LINE}`, 'BDM', '<P1A> 00 0650 0000 2100'],
    [LAYOUT, 'BDM', `<P1A> 01 ${margins()}`],
    [
      `LEFTMARGIN 1 TOPMARGIN 2 RIGHTMARGIN 3 BOTMARGIN 4${LAYOUT}`,
      'BDM',
      `<P1A> 01 ${margins('0001 0002 0003 0004')}`,
    ],
    [`DIRECTION UP${LAYOUT}`, 'BDM', `<P1A> 01 ${margins(undefined, TURNED.UP)}`],
    ...Object.entries({
      STOP: '0001 00 00 00',
      'RESUME 7': '0007 00 01 00',
      'CONTINUE CMP': '0001 00 02 80',
      'RESET 300 CCP': '012C 00 03 40',
    }).map(([words, bytes]) => [
      `; PAGEFORMAT B PAGECOUNT ${words}${LAYOUT}`,
      'BDM',
      `<B> 01 077C ${bytes} ${margins()}`,
    ]),
    ['LINEONE 10 20; PRINTLINE POSITION MARGIN TOP', 'LND', lnd()],
    [`RECIDLEN 2${LAYOUT}`, 'RCD', rcd({ id: 'FF*10', triplets: "06 02 01 00 'R '" })],
    [`; SEGMENT C; SEGMENT B${LINE}`, 'MPS', '0C000000 00000000 <S1B> 00000000 <S1C>'],
    [
      `; OVERLAY C${LINE} OVERLAY B`,
      'MPO',
      '0012 0C028400 <O1B> 04240201 0012 0C028400 <O1C> 04240202',
    ],
  ]));

const mapped = (name: string, id: string, rotation = '0000') =>
  `0016 0C028E00 <${name}> 042405${id} 0426${rotation}`;
const font = (declaration: string, name: string, bytes: string) => [
  `; ${declaration}${LINE} FONT F`,
  name,
  bytes,
];
/** "Ab" in UTF-16, its class as a TrueType font, its local id, and its descriptor. */
const trueType = (descriptor = '00 20 00C8 0000 0000') =>
  `06010000 04B0 0802DE00 00410062 1810 0041 0000 A800 06072B120004010133 00*7 0502BE0001 108B ${descriptor} 0003 0001 0000`;

describe('FONT, DOFONT and TRCREF', () =>
  holds([
    font('FONT F GT10', 'MCF', mapped('X0GT10', '01')),
    font("FONT F 'XYZ' ROTATION 90", 'MCF', mapped('XYZ', '01', '2D00')),
    font('FONT F XZH210', 'MCF', mapped('XZH210', '01')),
    font(
      'FONT F CS H20000 CP V10500',
      'MCF',
      '0022 0C028500 <T1V10500> 0C028600 <C0H20000> 04240501 04260000',
    ),
    font(
      "FONT F GRID X'0102030405060708'",
      'MCF',
      '0016 0C028400 0102030405060708 04240501 04260000',
    ),
    font(
      'FONT F GT10 HEIGHT 12 RATIO 50',
      'MCF',
      '002E 0C028E00 <X0GT10> 141F 0000 00F0 00*14 04240501 04260000 045D0078',
    ),
    font('FONT F GT10 TYPE ASCII', 'MCF', '001A 0C028E00 <X0GT10> 04240501 04260000 04502100'),
    font(
      'FONT F GT10 RESOLUTION 240 METTECH FIXED',
      'MCF',
      '001C 0C028E00 <X0GT10> 04240501 04260000 0684 01 00 0960',
    ),
    font(
      'FONT F GT10 RESOLUTION 300 METTECH RELATIVE',
      'MCF',
      '001C 0C028E00 <X0GT10> 04240501 04260000 0684 02 00 0BB8',
    ),
    font("DOFONT F 'Ab'", 'MDR', `004D 0C028500 <T1V10500> 04506100 ${trueType()}`),
    font("DOFONT F 'Ab' UDTYPE ASCII", 'MDR', `004D 0C028500 <T1000819> 04502100 ${trueType()}`),
    font(
      "DOFONT F 'Ab' CP V10037 HEIGHT 12 RATIO 50 ROTATION 270 MICR",
      'MDR',
      `004D 0C028500 <T1V10037> 04506100 ${trueType('80 20 00F0 0078 8700')}`,
    ),
    [
      `; FONT GT10; FONT GT12; TRCREF 2 FONT GT10 ROTATION 90; TRCREF 0 FONT GT12${LINE}`,
      'MCF',
      mapped('X0GT12', '01') + mapped('X0GT12', '02') + mapped('X0GT10', '03', '2D00'),
    ],
    [`; FONT GT10; TRCREF 3 FONT GT10${LINE}`, 'LND', lnd()],
    [`; FONT GT10; TRCREF 0 FONT GT10; TRCREF 4 FONT GT10${LINE}`, 'LND', lnd({ flags: 'F000' })],
  ]));

const colored = (words: string, color: string, triplets = '') => [
  `${LINE} ${words}`,
  'LND',
  lnd({ flags: 'F060', color, triplets }),
];
const OCA_COLORS =
  'BLUE RED MAGENTA GREEN CYAN YELLOW - BLACK DARKBLUE ORANGE PURPLE DARKGREEN DARKTURQ MUSTARD GRAY BROWN'.split(
    ' ',
  );
const iob = (type: string, rest = '', area = '000000 000000 00002D00 FFFFFF FFFFFF') =>
  `<B> 00 ${type} ${area} 00 ${rest}`;
const LOCAL_ID = '0722 30 00000001';
const UNITS = '084B 0000 0960 0960';

describe('PRINTLINE', () =>
  holds([
    [LINE, 'LND', lnd()],
    [`${LINE} REPEAT 3`, 'LNC', '0003'],
    [
      `${LINE} REPEAT 2 CHANNEL 12`,
      'LND',
      lnd({ flags: 'B040', channel: '0C', ifSpacing: '0002' }),
      lnd({ position: '000A 003C' }),
    ],
    [
      `${LINE}; PRINTLINE POSITION SAME NEXT; PRINTLINE CHANNEL 2 POSITION 30 SAME`,
      'LND',
      lnd({ flags: '3040', ifSkipping: '0003', ifSpacing: '0002' }),
      lnd({ flags: '3040', position: '000A 003C', ifSkipping: '0003', ifSpacing: '0003' }),
      lnd({ position: '001E 003C', channel: '02' }),
    ],
    ['; PRINTLINE POSITION 10 RELATIVE -20', 'LND', lnd({ flags: 'F044', position: '000A FFEC' })],
    [
      `${LINE}; ENDSUBPAGE${LINE}`,
      'LND',
      lnd({ flags: 'B040', ifSpacing: '0002' }),
      lnd({ subpage: '01' }),
    ],
    [`${LINE} DIRECTION DOWN`, 'LND', lnd({ position: '0014 07C6', orientation: TURNED.DOWN })],
    [`${LINE} DIRECTION BACK`, 'LND', lnd({ position: '07C6 09B0', orientation: TURNED.BACK })],
    [`${LINE} DIRECTION UP`, 'LND', lnd({ position: '09B0 000A', orientation: TURNED.UP })],
    [`DIRECTION DOWN${LINE}`, 'LND', lnd({ orientation: TURNED.DOWN })],
    [`${LINE} PRINTDATA NO`, 'LND', lnd({ data: NO_DATA })],
    [`; FONT GT10${LINE} FONT GT10`, 'LND', lnd({ flags: 'F840', font: '01' })],
    ...OCA_COLORS.flatMap((name, index) =>
      name === '-'
        ? []
        : [colored(`COLOR ${name}`, (index + 1).toString(16).toUpperCase().padStart(4, '0'))],
    ),
    colored('COLOR NONE', 'FF08'),
    [`${LINE} COLOR DEFAULT`, 'LND', lnd()],
    colored('RGB 100 20 0', 'FF07', '0F4E 00 01 00000000 08080800 FF3300'),
    colored('CMYK 0 20 40 100', 'FF07', '104E 00 04 00000000 08080808 003366FF'),
    colored(
      'HIGHLIGHT 258 COVERAGE 70 BLACK 30',
      'FF07',
      '104E 00 06 00000000 10080800 0102 46 1E',
    ),
    colored('CIELAB 100 -127 127', 'FF07', '0F4E 00 08 00000000 08080800 FF 81 7F'),
    [
      `; DEFINE SEA COLOR RGB 0 0 100${LINE} COLOR SEA`,
      'LND',
      lnd({ flags: 'F060', triplets: '0F4E 00 01 00000000 08080800 0000FF' }),
    ],
    [
      `${LINE} OVERLAY B 1 -2 OVROTATE 90`,
      'LND',
      lnd({ flags: 'F048', triplets: '136C DF <O1B> 000001 FFFFFE 2D00' }),
    ],
    [
      `${LINE} SEGMENT B 3 4`,
      'LND',
      lnd({ flags: 'F048', triplets: '136C 5F <S1B> 000003 000004 0000' }),
    ],
    [
      `${LINE} SEGMENT VARIABLE START 2 LENGTH 8`,
      'LND',
      lnd({ flags: 'F240', ifReusing: '0002' }),
      lnd({
        flags: 'F048',
        data: '00000001 0008',
        triplets: '0489 00 80 136C 5F 00*8 000000 000000 0000',
      }),
    ],
    [`${OBJECT} IOCA${LINE} OBJECT O`, 'LND', lnd({ triplets: LOCAL_ID })],
    ...Object.entries({ PSEG: '5F', IOCA: 'FB', GOCA: 'BB', BCOCA: 'EB', PTOCA: '9B' }).map(
      ([type, code]) => [`${OBJECT} ${type}${LINE} OBJECT O`, 'IOB', iob(code, LOCAL_ID)],
    ),
    [
      `${OBJECT} OTHER OBID JFIF${LINE} OBJECT O`,
      'IOB',
      iob('92', `1810 0001 0000 A800 06072B120004010117 00*7 ${LOCAL_ID}`),
    ],
    [
      `; OBJECT O OBXNAME LONGERNAME OBTYPE IOCA${LINE} OBJECT O`,
      'IOB',
      `<LONGERNA> 00 FB 000000 000000 00002D00 FFFFFF FFFFFF 00 0E020100 'LONGERNAME' ${LOCAL_ID}`,
    ],
    ...Object.entries({ TRIM: '10', FIT: '20', CENTER: '30', REPEAT: '50', FILL: '60' }).map(
      ([word, code]) => [
        `${OBJECT} IOCA${LINE} OBJECT O OBMAP ${word}`,
        'IOB',
        iob('FB', `0304${code} ${LOCAL_ID}`),
      ],
    ),
    [`${OBJECT} BCOCA${LINE} OBJECT O OBMAP LEFT`, 'IOB', iob('EB', `030400 ${LOCAL_ID}`)],
    [
      `${OBJECT} IOCA${LINE} OBJECT O 1 2 OBROTATE 90 OBSIZE 3 4`,
      'IOB',
      iob(
        'FB',
        `${LOCAL_ID} ${UNITS} 094C 02 000003 000004`,
        '000001 000002 2D005A00 FFFFFF FFFFFF',
      ),
    ],
    [
      `${OBJECT} IOCA${LINE} OBJECT O OBCHPOS 5 OBCVPOS 6`,
      'IOB',
      iob('FB', `${LOCAL_ID} ${UNITS}`, '000000 000000 00002D00 000005 000006'),
    ],
    [
      `${OBJECT} IOCA${LINE} OBJECT O OBCOLOR RED`,
      'IOB',
      iob('FB', `${LOCAL_ID} 0E4E 00 40 00000000 10000000 0002`),
    ],
  ]));

/**
 * Triplet X'69': flags, width, type, modifier, font, colour, module width, height, multiplier and
 * ratio.
 */
const symbol = (options: string, descriptor: string, more = '', changes = {}) =>
  withField(`LENGTH 5 BARCODE ${options}`, {
    triplets: `1269 0001 ${descriptor} ${more}`,
    ...changes,
  });
const plain = (typeAndModifier: string, flags = '00') =>
  `${flags} 0000 ${typeAndModifier} FF FF07 FF FFFF 01 FFFF`;

describe('FIELD', () =>
  holds([
    withField('START 3 LENGTH 300', { data: '00000002 012C' }),
    withField('LENGTH 5 POSITION 5 -3', { position: '000F 0011' }),
    withField('LENGTH 5 POSITION 0 NEXT', { position: '000A 003C' }),
    withField('LENGTH 5 DIRECTION DOWN', { position: '0014 07C6', orientation: TURNED.DOWN }),
    withField('LENGTH 5 SUPPRESSION PRICE', { flags: 'F440', suppression: '<PRICE>' }),
    withField('LENGTH 5 COLOR RED', { flags: 'F060', color: '0002' }),
    withField("TEXT 'AB'", { flags: 'F140', data: '00000000 0002' }),
    [
      `${LINE}; FIELD LENGTH 5; FIELD START *+2 LENGTH 1 POSITION CURRENT CURRENT`,
      'LND',
      lnd({ flags: 'F240', ifReusing: '0002', data: NO_DATA }),
      lnd({ flags: 'F240', ifReusing: '0003', data: '00000000 0005' }),
      lnd({ flags: 'D040', position: '0000 0014', data: '00000007 0001' }),
    ],
    [
      `${LINE}; FIELD TEXT 2 'AB' L(3) 'C' X'01'; FIELD TEXT 'D'; FIELD TEXT 'D'`,
      'FDX',
      "'ABABC  ' 01 'D'",
    ],
    [`${LINE}; FIELD TEXT 'AB'; FIELD TEXT 'C'`, 'FDS', '0003'],
    [`UDTYPE ASCII${LINE}; FIELD TEXT 'AB'`, 'FDX', '4142'],
    symbol('TYPE CODE39', plain('01 01')),
    symbol('TYPE 36 MOD 17', plain('24 11')),
    ...Object.entries({
      'HRI OFF': '80',
      'HRI ABOVE': '40',
      'HRI BELOW': '20',
      'HRI ONLY': '04',
      'SSASTERISK ON': '10',
      SUPPBLANKS: '02',
    }).map(([words, flags]) => symbol(`TYPE 1 ${words}`, plain('01 01', flags))),
    symbol(
      'TYPE 1 WIDTH 300 MODWIDTH 15 HEIGHT 120 RATIO 250',
      '00 012C 01 01 FF FF07 0F 0078 01 00FA',
    ),
    symbol('TYPE 1 BCOLOR BLUE', '00 0000 01 01 FF 0001 FF FFFF 01 FFFF', '', {
      flags: 'F060',
      color: '0001',
    }),
    symbol('N TYPE 1 BCDSYMB S BCDSEQ 7 BCDNEW', plain('01 01'), '0793 80 0001 0007'),
    symbol(
      'TYPE 28 BCXPARMS E2A ESC SIZE 18 BY 8 FNC1UCC',
      plain('1C 00'),
      '0D7B 00 80 0012 0008 00 00 01 01 80',
    ),
    symbol('TYPE 30 BCXPARMS SIZE 5 BY 9 SECLEV 8', plain('1E 00'), '097B 00 40 05 09 08 0000'),
    ...Object.entries({
      'SEQUENCE 2 OF 3 ID 4 5': '02 03 04 05 00',
      FNC1IND: '00 00 01 01 40',
      RDRPROG: '00 00 01 01 20',
      MAC5: '00 00 01 01 08',
      MAC6: '00 00 01 01 10',
    }).map(([words, bytes]) =>
      symbol(`TYPE 28 BCXPARMS ${words}`, plain('1C 00'), `0D7B 00 40 0000 0000 ${bytes}`),
    ),
    symbol('TYPE 29', plain('1D 00'), '087B 00 40 04 00 00 00'),
    symbol(
      'TYPE 29 BCXPARMS MODE 2 SEQUENCE 1 OF 8 ZIPPER',
      plain('1D 00'),
      '087B 00 40 02 01 08 80',
    ),
    symbol("TYPE 30 BCXPARMS E2A MACRO 'AB' '1'", plain('1E 00'), "0C7B 00 C0 0A FF 00 0003 'AB1'"),
    symbol("TYPE 30 BCXPARMS MACRO 'AB'", plain('1E 00'), '0B7B 00 40 0A FF 00 0002 4142'),
    ...Object.entries({
      'E2A CP290': 'C0 02 00 00 000000 00 00',
      'E2A CP1027': 'C0 03 00 00 000000 00 00',
      'E2A CS1399C': 'C0 09 00 00 000000 00 00',
      "SEQUENCE 3 OF 16 PARITY X'7F'": '40 00 00 00 03107F 00 00',
      "FNC1IND AI '37'": '40 00 00 00 000000 40 25',
      "FNC1IND AI 'a'": '40 00 00 00 000000 40 C5',
    }).map(([words, bytes]) =>
      symbol(`TYPE 32 BCXPARMS ${words}`, plain('20 02'), `0C7B 00 ${bytes}`),
    ),
    symbol('TYPE 30', plain('1E 00'), '097B 00 40 0A FF 00 0000'),
    symbol(
      'TYPE 32 BCXPARMS E2A CP500 SIZE 40 ECLEV H',
      plain('20 02'),
      '0C7B 00 C0 01 28 03 000000 00 00',
    ),
  ]));

/**
 * A CCP with one test of two bytes: timing, medium map action and name, data map action and name,
 * comparison.
 */
const ccp = (words: string, group: string, flags = '00') => [
  `${LINE}; CONDITION C START 3 LENGTH 2 ${words}`,
  'CCP',
  `0001 0000 ${flags} 00 0001 0016 0002 ${group}`,
];
const acting = (words: string, medium: string, data: string) =>
  ccp(`WHEN EQ 'AB' BEFORE LINE ${words}`, `01 ${medium} ${data} 01 'AB'`);
const NAMELESS = '00*8';
const NEW_FORM = `01 ${NAMELESS} 00 ${NAMELESS}`;

describe('CONDITION', () =>
  holds([
    [
      `${LINE}; CONDITION C START 3 LENGTH 2 WHEN CHANGE`,
      'LND',
      lnd({ ifCondition: '0002' }),
      lnd({ flags: 'C050', position: '0000 0000', data: '00000002 0002', condition: '0001' }),
    ],
    ...['EQ', 'LT', 'LE', 'GT', 'GE', 'NE'].map((word, index) =>
      ccp(`WHEN ${word} 'AB' BEFORE LINE NEWFORM`, `01 ${NEW_FORM} 0${index + 1} 'AB'`),
    ),
    ccp('WHEN CHANGE BEFORE LINE NEWFORM', `01 ${NEW_FORM} 00 0000`),
    ccp('OTHERWISE BEFORE LINE NEWFORM', `01 ${NEW_FORM} 07 0000`),
    ccp("WHEN EQ X'0102' BEFORE SUBPAGE NEWFORM", `02 ${NEW_FORM} 01 0102`, '80'),
    ccp("WHEN EQ X'0102' AFTER LINE NEWFORM", `81 ${NEW_FORM} 01 0102`),
    ccp("WHEN EQ X'0102' AFTER SUBPAGE NEWFORM", `82 ${NEW_FORM} 01 0102`, '40'),
    ccp("SPACE_THEN_PRINT NO WHEN EQ X'0102' BEFORE LINE NEWFORM", `01 ${NEW_FORM} 01 0102`, '20'),
    acting('NEWSIDE', `00 ${NAMELESS}`, `01 ${NAMELESS}`),
    acting('NULL NULL', `00 ${NAMELESS}`, `00 ${NAMELESS}`),
    acting('CURRENT CURRENT', `01 ${NAMELESS}`, `01 ${NAMELESS}`),
    acting('COPYGROUP G PAGEFORMAT P1A', '02 <G>', '02 <P1A>'),
    acting('FIRST NEXT', `03 ${NAMELESS}`, `04 ${NAMELESS}`),
    acting('NEXT FIRST', `04 ${NAMELESS}`, `03 ${NAMELESS}`),
  ]));

/**
 * Triplet X'7E': part, id, primitive, flags, end, corners, scale, descriptor id, mix, line,
 * pattern, axes.
 */
function graphic(command: string, changes = {}, colors = '') {
  const parameters = {
    part: '01',
    id: '0000',
    primitive: '05',
    reserved: '00',
    flags: '20',
    end: '006E 0046',
    corners: '0000 0000',
    scale: '0100',
    descriptor: '0001',
    mix: '02 00',
    line: '07 02 00',
    pattern: '00 0F',
    axes: '0000 0000 0000 0000',
  };
  const source = command.startsWith('END')
    ? command
    : `DRAWGRAPHIC ${command.replace(' ', ' POSITION LPOS LPOS ')}`;
  return withRecordField(source, {
    triplets: `${colors} 237E ${Object.values({ ...parameters, ...changes }).join(' ')}`,
  });
}
const oca = (code: string) => `0E4E 00 40 00000000 10000000 ${code}`;
const BOX = 'BOX BOXSIZE 100 50';

describe('LAYOUT', () =>
  holds([
    [LAYOUT, 'RCD', rcd()],
    ["; LAYOUT 'R' POSITION 10 20", 'RCD', rcd({ flags: '300400' })],
    ["LEFTMARGIN 10 TOPMARGIN 20; LAYOUT 'R' POSITION LEFTMARGIN TOPMARGIN", 'RCD', rcd()],
    ...['BODY', 'PAGEHEADER', 'PAGETRAILER', 'GRPHEADER'].map((word, code) => [
      `${LAYOUT} ${word}`,
      'RCD',
      rcd({ type: `0${code}` }),
    ]),
    [
      '; LAYOUT DEFAULT PAGEHEADER POSITION 10 ABSOLUTE 20',
      'RCD',
      rcd({ id: '00*10', type: '01' }),
    ],
    [`${LAYOUT} NEWPAGE`, 'RCD', rcd({ flags: '300080' })],
    [
      `${LAYOUT} BODY GROUP XSPACE 7 ENDSPACE 9`,
      'RCD',
      rcd({ flags: '300010', endSpace: '0009', increment: '0007' }),
    ],
    [`${LAYOUT} DELIMITER 'A'`, 'RCD', rcd({ delimiter: '00C1' })],
    [`${LAYOUT} DELIMITER X'00C1'`, 'RCD', rcd({ flags: '300008', delimiter: '00C1' })],
    [`${LAYOUT} COLOR RED`, 'RCD', rcd({ triplets: oca('0002') })],
    [
      `${LAYOUT} DELIMITER 'A'; FIELD FLDNUM 3`,
      'RCD',
      rcd({ field: '0002', data: NO_DATA, delimiter: '00C1' }),
      rcd({ id: '00*10', flags: '320000', fieldNumber: '0003' }),
    ],
    [
      `${LAYOUT}; CONDITION C START 1 LENGTH 1 WHEN CHANGE`,
      'RCD',
      rcd({ ifCondition: '0002' }),
      rcd({
        id: '00*10',
        flags: '001000',
        position: '0000 0000',
        data: '00000000 0001',
        condition: '0001',
      }),
    ],
    [
      "; LAYOUT 'R' POSITION 10 20; FIELD LENGTH 1 POSITION 0 5; FIELD LENGTH 1 POSITION 0 7",
      'RCD',
      rcd({ flags: '300400', field: '0002', data: NO_DATA }),
      rcd({
        id: '00*10',
        flags: '320400',
        position: '000A 0005',
        field: '0003',
        data: '00000000 0001',
      }),
      rcd({ id: '00*10', flags: '320400', position: '000A 0002', data: '00000001 0001' }),
    ],
    withRecordField('FIELD RECID START 2 LENGTH 3', { flags: '320004', data: '00000001 0003' }),
    withRecordField('FIELD START 1 LENGTH 3 ALIGN RIGHT', { data: '00000000 0003', align: '01' }),
    withRecordField('FIELD PAGENUM PRINT', { flags: '320040' }),
    withRecordField('FIELD PAGENUM NOPRINT RESET 5', { flags: '320020', pageNumber: '0005' }),
    graphic(BOX),
    graphic('BOX GRAPHID 7 BOXSIZE 100', { part: '02', id: '0007', end: '006E 0014' }),
    ...Object.entries({ SMALL: '0014', MEDIUM: '0028', LARGE: '003C', MAX: '0032' }).map(
      ([word, axis]) => graphic(`${BOX} ROUNDED ${word}`, { corners: axis + axis }),
    ),
    ...['DOTTED', 'SHORTDASH', 'DASHDOT', 'DBLDOT', 'LONGDASH', 'DSHDBLDOT'].map((word, index) =>
      graphic(`${BOX} LINEWT BOLD LINETYPE ${word}`, { line: `0${index + 1} 03 00` }),
    ),
    graphic(`${BOX} LINEWT 0 FILL DOT03`, { flags: '40', line: '07 00 00', pattern: '00 03' }),
    graphic(`${BOX} FILL NOFILL`),
    graphic(`${BOX} COLOR RED`, {}, oca('0002')),
    graphic(
      `${BOX} FILL SOLID COLOR BLUE`,
      { flags: '60', pattern: '00 10' },
      oca('0001') + oca('FF07'),
    ),
    graphic('LINE ACROSS 100', { primitive: '01', end: '006E 0014' }),
    graphic('LINE DOWN 50 LINEWT 0', { primitive: '02', end: '000A 0046', line: '07 01 00' }),
    graphic('LINE DOWN', { part: '02', primitive: '02', end: '000A 0014' }),
    graphic('LINE TO 100 50', { primitive: '03' }),
    graphic('CIRCLE RADIUS 9', { primitive: '04', end: '0000 0000', axes: '0009 0009 0000 0000' }),
    graphic('ELLIPSE AXIS1 1 2 AXIS2 3 4', {
      primitive: '04',
      end: '0000 0000',
      axes: '0001 0004 0003 0002',
    }),
    graphic('ENDGRAPHIC GRAPHID 7 LPOS', {
      part: '03',
      id: '0007',
      flags: '00',
      end: '0000 0000',
      line: '07 00 00',
    }),
    [`${LAYOUT}; DRAWGRAPHIC ${BOX} COPY DOWN 2 SPACED 5`, 'LNC', '0004'],
  ]));
