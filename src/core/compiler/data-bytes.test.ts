import { describe } from 'vitest';
import { lnd, rcd, TURNED, xmd } from '../../testing/descriptors';
import { LAYOUT, LINE, pageSource } from '../../testing/page-sources';
import { holdsEveryWay } from '../../testing/round-trips';

// XML, Unicode and double-byte data. Every expected byte is worked out from the Line Data reference,
// chapters 3 and 5, and from MO:DCA's MCF and MDR.

const holds = (table) => holdsEveryWay(pageSource, table);

const NO_DATA = '00000000 0000';
const MARGINS = `0E7F ${TURNED.ACROSS} 0000 0020 0000 0000`;
const XML = '; FONT F GT10 TYPE EBCDIC';
const AT = 'POSITION ABSOLUTE 10 ABSOLUTE 20';
const ELEMENT = `${XML}; XLAYOUT QTAG 'R' ${AT}`;
const element = (words: string, changes) => [`${XML}; XLAYOUT ${words}`, 'XMD', xmd(changes)];
const withField = (field: string, changes) => [
  `${ELEMENT}; FIELD ${field}`,
  'XMD',
  xmd({ field: '0002', data: NO_DATA }),
  xmd({ flags: '3A0000', triplets: '', ...changes }),
];
const secondField = (position: string, changes) => [
  `${ELEMENT}; FIELD LENGTH 1; FIELD LENGTH 2 ${position}`,
  'XMD',
  xmd({ field: '0002', data: NO_DATA }),
  xmd({ flags: '3A0000', field: '0003', data: '00000000 0001', triplets: '' }),
  xmd({ flags: '3A0000', data: '00000001 0002', triplets: '', ...changes }),
];

describe('XLAYOUT', () =>
  holds([
    [ELEMENT, 'BDM', `<P1A> 02 0650 0000 6100 ${MARGINS}`],
    [ELEMENT, 'XMD', xmd()],
    element(`QTAG a, 'b' ${AT}`, { triplets: '058A 0000 C1 058A 0000 82' }),
    [`${XML}; DEFINE N QTAG 'R'; XLAYOUT N ${AT}`, 'XMD', xmd()],
    element(`DEFAULT PAGETRAILER ${AT}`, { type: '02', triplets: '' }),
    element(`QTAG 'R' PAGEHEADER CONTINUE ${AT}`, { type: '01', flags: '380001' }),
    element(`QTAG 'R' GRPHEADER XSPACE 7 ${AT}`, { type: '03', increment: '0007' }),
    element(`QTAG 'R' BODY GROUP NEWPAGE ENDSPACE 9 ${AT}`, { flags: '380090', endSpace: '0009' }),
    element(`QTAG 'R' DELIMITER ',' ${AT}`, { delimiter: '006B' }),
    element(`QTAG 'R' FONT F ${AT}`, {}),
    element("QTAG 'R' POSITION 10 20", { flags: '380400' }),
    element("QTAG 'R' POSITION RELATIVE -2 SAME", { flags: '380C00', position: 'FFFE 0000' }),
    element("QTAG 'R' POSITION RELATIVE +2 NEXT", { flags: '380C00', position: '0002 0028' }),
    element("QTAG 'R' POSITION ABSOLUTE +10 ABSOLUTE +20", {}),
    element("QTAG 'R' POSITION -2 20", { flags: '380C00', position: 'FFFE 0014' }),
    element("QTAG 'R'", { flags: '380C00', position: '0000 0028' }),
    withField("ATTR 'a'", { flags: '3A2000', triplets: '058A 0000 81' }),
    withField('ATTR a START 2 LENGTH 3', {
      flags: '3A2000',
      data: '00000001 0003',
      triplets: '058A 0000 C1',
    }),
    withField('STAG', { flags: '3A0004' }),
    withField('START 3 LENGTH * ALIGN RIGHT', { data: '00000002 FFFF', align: '01' }),
    withField("TEXT 'AB' POSITION LPOS 5 LPOS 6", {
      flags: '3B0000',
      position: '000F 001A',
      data: '00000000 0002',
    }),
    secondField('', { flags: '1A0000', position: '0000 0014' }),
    secondField('POSITION CPOS 5 *', { flags: '3A0800', position: '0005 0014' }),
    secondField('POSITION APOS 300 NEXT', { position: '012C 003C' }),
    [
      `${ELEMENT}; CONDITION C START 1 LENGTH 2 WHEN CHANGE`,
      'XMD',
      xmd({ ifCondition: '0002' }),
      xmd({
        flags: '001000',
        font: 'FF',
        position: '0000 0000',
        data: '00000000 0002',
        condition: '0001',
        triplets: '',
      }),
    ],
  ]));

const coded = (name: string, id: string, scheme: string) =>
  `001A 0C028E00 <${name}> 042405${id} 04260000 0450${scheme}`;
const trueType = (flags = '00') =>
  '06010000 04B0 0802DE00 00410062 1810 0041 0000 A800 06072B120004010133 00*7 0502BE0001 ' +
  `108B ${flags} 20 00C8 0000 0000 0003 0001 0000`;
const UTF8 = "UDTYPE UTF8; DOFONT F 'Ab'";
const UTF16 = "UDTYPE UTF16; DOFONT F 'Ab'";

describe('UDTYPE', () =>
  holds([
    [UTF8 + LINE, 'BDM', '<P1A> 00 0650 0000 7807'],
    [UTF16 + LINE, 'BDM', '<P1A> 00 0650 0000 7200'],
    [`${UTF8}${LINE} FONT F`, 'MDR', `0043 0650 0000 7807 ${trueType()}`],
    [`${UTF16}${LINE} FONT F`, 'MDR', `003D ${trueType()}`],
    [`${UTF16} INLINE${LINE} FONT F`, 'MDR', `003D ${trueType('40')}`],
    [`${UTF16}; XLAYOUT QTAG 'R' FONT F`, 'MDR', `0043 0650 0000 7200 ${trueType()}`],
    [`${ELEMENT} FONT F`, 'MCF', coded('X0GT10', '01', '6100')],
    [`UDTYPE UTF8; FONT F GT10 TYPE ASCII${LINE} FONT F`, 'MCF', coded('X0GT10', '01', '2100')],
    [`UDTYPE UTF16; FONT F GT10 TYPE UNICODE${LINE} FONT F`, 'MCF', coded('X0GT10', '01', '8200')],
    [`${UTF8}${LINE} FONT F; FIELD TEXT 'é€'`, 'FDX', 'C3A9 E282AC'],
    [`${UTF16}${LINE} FONT F; FIELD TEXT 'é€'`, 'FDX', '00E9 20AC'],
    [`${UTF8}; XLAYOUT QTAG 'é' ${AT}`, 'XMD', xmd({ triplets: '068A 0000 C3A9' })],
    [
      `${UTF16}; XLAYOUT QTAG 'a' DELIMITER ',' ${AT}`,
      'XMD',
      xmd({ flags: '380008', delimiter: '002C', triplets: '068A 0000 0061' }),
    ],
    [
      `; FONT F GT10 TYPE ASCII; XLAYOUT QTAG 'a' ${AT} FONT F`,
      'BDM',
      `<P1A> 02 0650 0000 2100 ${MARGINS}`,
    ],
    [
      `${UTF16}; LAYOUT U16'AB' POSITION 10 ABSOLUTE 20`,
      'RCD',
      rcd({ id: '0041 0042 0020 0020 0020' }),
    ],
    [`${UTF8}; LAYOUT U8'é' POSITION 10 ABSOLUTE 20`, 'RCD', rcd({ id: 'C3A9 20*8' })],
  ]));

const PAIR = '; FONT S GT10; FONT D M40F DBCS';
const plain = (name: string, id: string) => `0016 0C028E00 <${name}> 042405${id} 04260000`;

describe('double-byte fonts', () =>
  holds([
    [`${PAIR}${LINE} FONT S, D`, 'LND', lnd({ flags: 'F840', font: '01', shiftOut: '02' })],
    [`${PAIR}${LAYOUT} FONT S, D`, 'RCD', rcd({ flags: '380000', font: '01', shiftOut: '02' })],
    [`${PAIR}${LINE}; FIELD TEXT G'日本' FONT D`, 'FDX', '4562 4566'],
    [`${PAIR}${LINE} FONT S, D`, 'MCF', plain('X0GT10', '01') + coded('X0M40F', '02', '6200')],
    [
      `${PAIR}${LINE} FONT S, D; FIELD LENGTH 2`,
      'LND',
      lnd({ flags: 'FA40', font: '01', shiftOut: '02', ifReusing: '0002', data: NO_DATA }),
      lnd({ flags: 'F840', font: '01', shiftOut: '02', data: '00000000 0002' }),
    ],
    [
      `SOSIFONTS S, D${PAIR}; FONT GT12${LINE} FONT GT12`,
      'MCF',
      plain('X0GT10', '01') + coded('X0M40F', '02', '6200') + plain('X0GT12', '03'),
    ],
    [
      `; DOFONT F 'Ab' UDTYPE EBCDIC2 CP 'T10300'${LINE} FONT F`,
      'MDR',
      `004D 0C028500 <T10300> 04506200 ${trueType()}`,
    ],
  ]));
