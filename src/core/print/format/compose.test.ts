import { describe, expect, test } from 'vitest';
import { fieldsOf } from '../../../testing/bytes';
import { ebcdic } from '../../../testing/designs';
import { controlled, formatted } from '../../../testing/formatted';
import { rewriteField } from '../../afp/structured-fields';
import { columnsOf } from './selected';

const LINE = 'PRINTLINE POSITION 10 100;';
const OBJECT = 'OBJECT PICTURE OBXNAME PIC OBTYPE IOCA;';

test.each([
  ['FIELD START 3 LENGTH 2 POSITION 100 0;', ' ABCDE', ['110,100 CD']],
  ["FIELD LENGTH 3; FIELD TEXT 'x';", ' A  ', ['10,100 A  ', '82,100 x']],
  ["FIELD LENGTH 3; FIELD TEXT 'x' POSITION 200 9;", ' A  ', ['10,100 A', '210,109 x']],
  ["FIELD LENGTH 1; FIELD START 9 LENGTH 1; FIELD TEXT 'x';", ' A', ['10,100 A', '34,100 x']],
  ['FIELD LENGTH 3;', '    ', []],
])('%s', async (fields, record, marks) =>
  expect((await formatted(LINE + fields, [record])).described).toEqual([marks]),
);

test('a field tells whether it follows on, and which record and descriptor it came from', async () => {
  const { marks } = await formatted(
    `${LINE} FIELD LENGTH 1; FIELD LENGTH 1; FIELD LENGTH 1 POSITION 99 0;`,
    [' ABC'],
  );
  expect(marks[0].map(({ follows }) => follows)).toEqual([false, true, false]);
  expect(marks[0][1].source).toEqual({ record: 0, descriptor: 2 });
});

test.each([
  ['SEGMENT LOGO 5 7', ' A', ['15,107 segment S1LOGO', '10,100 A']],
  ['OVERLAY FORM 5 7', ' A', ['15,107 overlay O1FORM', '10,100 A']],
  ['OBJECT PICTURE 5 7', ' A', ['15,107 object PIC', '10,100 A']],
  [
    'PRINTDATA NO SEGMENT VARIABLE START 2 LENGTH 9 5 7',
    ' AS1VARIED9',
    ['15,107 segment S1VARIED'],
  ],
  ['PRINTDATA NO SEGMENT VARIABLE START 2 LENGTH 8 5 7', ' A        ', []],
  [
    'PRINTDATA NO OBJECT PICTURE VARIABLE START 2 LENGTH 8 5 7',
    ' A OTHER',
    ['15,107 object OTHER'],
  ],
])('%s', async (include, record, marks) => {
  const commands = `${OBJECT} PAGEFORMAT P; OVERLAY FORM; PRINTLINE POSITION 10 100 ${include};`;
  expect(await formatted(commands, [record])).toMatchObject({ described: [marks], messages: [] });
});

test('an overlay has its own turn, and a segment that of its line', async () => {
  const { marks } = await formatted(
    'PRINTLINE PRINTDATA NO DIRECTION DOWN POSITION 50 50 OVERLAY A OVROTATE 180 SEGMENT B;',
    [' '],
  );
  expect(marks[0].map(({ turn }) => turn)).toEqual([180, 90]);
});

test('with carriage control, a form feed is a column like any other', async () =>
  expect(
    (
      await formatted(`${LINE} FIELD START 2 LENGTH 1;`, [controlled([0x0c, 0xf0], 'AB')], {
        trc: true,
      })
    ).story,
  ).toBe('B'));

test.each([
  ['none', '\fAB', 1],
  ['none', 'AB', 0],
  ['ansi', '\fAB', 1],
])(
  'the columns of a record with %s control start after its %j',
  async (carriageControl, text, start) => {
    const { pages } = await formatted(LINE, [' A']);
    const record = ebcdic(text);
    expect(
      columnsOf(record, { format: { carriageControl, trc: false } }, pages[0].dataMap),
    ).toEqual(record.subarray(start));
  },
);

test.each([
  ['', 0xf1],
  ['TYPE ASCII', 0x31],
])('a page number has the digits of its font %s', async (type, digit) => {
  const { marks } = await formatted(
    `FONT N GT12 ${type}; LAYOUT 's' POSITION 10 40; FIELD PAGENUM PRINT FONT N;`,
    [' s'],
  );
  expect([...marks[0][0].bytes]).toEqual([digit]);
});

describe('table reference characters (Line Data, chapter 2)', () => {
  const NAMES = ['GT10', 'GT12', 'GT15', 'GT20', 'GB10'];
  const fontsOf = async (commands, codes, options = {}) => {
    const data = codes.map((code) => controlled([0x40, code], 'A'));
    const fonts = NAMES.map((name) => `FONT ${name};`).join('');
    const { marks, story } = await formatted(`${commands} PRINTLINE REPEAT 9;`, data, {
      fonts,
      trc: true,
      ...options,
    });
    expect(story).toMatch(/^A( A)*$/);
    return marks[0].map(({ font }) => font.codedFont.slice(2)).join(' ');
  };
  const table = (count) =>
    NAMES.slice(0, count)
      .map((name, code) => `TRCREF ${code} FONT ${name};`)
      .join('');

  test('up to four fonts are picked by the low half of the byte', async () =>
    expect(await fontsOf(table(4), [0xf0, 0xf1, 0x03, 0xf4])).toBe('GT10 GT12 GT20 GT10'));
  test('more are picked by the whole byte', async () =>
    expect(await fontsOf(table(5), [0x04, 0xf1, 0x01])).toBe('GB10 GT10 GT12'));
  test("where the page format has no font, they pick among the job's", async () => {
    const chars = [{ codedFont: 'X0GT15' }, { codedFont: 'X0GT20' }];
    expect(await fontsOf('', [0xf1, 0xf2], { fonts: '', chars })).toBe('GT20 GT15');
  });
});

describe('bar codes', () => {
  const symbolsOf = async (style: string, data: string[], fields = 'LENGTH 40') =>
    (
      await formatted(
        `PRINTLINE REPEAT 9 POSITION 10 100; FIELD START 1 ${fields} BARCODE ${style};`,
        data,
      )
    ).described[0];

  // Line Data, "Bar Code Symbol Descriptor (X'69') Triplet", and the types and modifiers of BCOCA,
  // Tables 9 and 10.
  test.each(
    Object.entries({
      EAN13: { 2: '22.0', 5: '23.0', 7: '8.0', 12: '9.0', 14: '22.1', 17: '23.1', 3: '9.0' },
      UPCA: {
        2: '6.0',
        5: '7.0',
        10: '5.0',
        11: '3.0',
        12: '6.2',
        13: '6.1',
        15: '7.2',
        16: '7.1',
      },
      POSTNET: { 5: '24.0', 9: '24.1', 11: '24.2', 7: '24.3' },
      'POSTNET MOD 4': { 11: '24.4', 9: '24.1' },
      US4STATE: { 20: '34.0', 25: '34.1', 29: '34.2', 31: '34.3' },
      'CODE39 MOD 2': { 5: '1.2' },
    }).flatMap(([type, lengths]) => Object.entries(lengths).map((entry) => [type, ...entry])),
  )('%s with SUPPBLANKS and %s digits is type %s', async (type, length, expected) => {
    const digits = '1'.repeat(Number(length));
    expect(await symbolsOf(`TYPE ${type} SUPPBLANKS`, [` ${digits}  `])).toEqual([
      `10,100 type ${expected} ${digits}`,
    ]);
  });

  test('without SUPPBLANKS the data and the type stay as they are', async () =>
    expect(await symbolsOf('TYPE POSTNET MOD 0', [' 1234567  '])).toEqual([
      '10,100 type 24.0 1234567  ',
    ]));

  test('blank data gives no symbol, and of overprinted symbols only the last prints', async () =>
    expect(await symbolsOf('TYPE CODE39 SUPPBLANKS', ['   ', ' A', '+B'])).toEqual([
      '10,140 type 1.1 B',
    ]));

  test.each([
    ['', ['50,40 type 17.2 BDAC']],
    ['BCDNEW', ['50,40 type 17.2 BA', '50,80 type 17.2 DC']],
  ])('fields are joined in their order %s', async (starts, symbols) => {
    const commands = `PAGEFORMAT P TOPMARGIN 0; LAYOUT 'r' POSITION 10 40;
      FIELD START 1 LENGTH 1 POSITION 0 0 BARCODE M TYPE CODE128 MOD 2 BCDSYMB S BCDSEQ 2 ${starts};
      FIELD START 2 LENGTH 1 POSITION 40 0 BARCODE M BCDSYMB S BCDSEQ 1;`;
    expect((await formatted(commands, [' r         AB', ' r         CD'])).described).toEqual([
      symbols,
    ]);
  });
});

describe('graphics', () => {
  const END = "LAYOUT 'e' POSITION 10 40; ENDGRAPHIC GRAPHID 1 LPOS;";
  /**
   * The points of each graphic's last line or box order, which are its last eight bytes. GOCA's y
   * runs upward.
   */
  async function drawn(graphics: string, ids: string) {
    const commands = `PAGEFORMAT P TOPMARGIN 100 BOTMARGIN 200; LAYOUT 's' POSITION 10 40; ${graphics} ${END}`;
    const { marks } = await formatted(
      commands,
      [...ids].map((id) => ` ${id}`),
    );
    return marks[0].map(({ object }) => {
      const data = Buffer.from(fieldsOf(rewriteField(object), 'GAD').join(''), 'hex');
      const [x, y, toX, toY] = [8, 6, 4, 2].map((back) => data.readInt16BE(data.length - back));
      return `${Math.abs(toX - x)} by ${Math.abs(toY - y)}`;
    });
  }

  test.each([
    ['DRAWGRAPHIC LINE ACROSS 70;', 's', ['70 by 0']],
    ['DRAWGRAPHIC LINE DOWN 70;', 's', ['0 by 70']],
    ['DRAWGRAPHIC LINE TO 70 30;', 's', ['70 by 30']],
    ['DRAWGRAPHIC BOX BOXSIZE 70 30;', 's', ['70 by 30']],
    ['DRAWGRAPHIC LINE GRAPHID 1 POSITION LPOS LPOS DOWN;', 'se', ['0 by 40']],
    ['DRAWGRAPHIC BOX GRAPHID 1 POSITION LPOS LPOS BOXSIZE 70;', 'ssee', ['70 by 80', '70 by 40']],
    ['DRAWGRAPHIC BOX GRAPHID 2 POSITION LPOS LPOS BOXSIZE 70;', 'se', ['70 by 660']],
  ])('%s with records %s', async (graphics, ids, sizes) =>
    expect(await drawn(graphics, ids)).toEqual(sizes),
  );

  test('a circle is a Full Arc order', async () => {
    const { marks } = await formatted("LAYOUT 's' POSITION 10 40; DRAWGRAPHIC CIRCLE RADIUS 9;", [
      ' s',
    ]);
    expect(fieldsOf(rewriteField(marks[0][0].object), 'GAD')[0]).toMatch(
      /22080009FFF700000000C706\w{8}0100$/,
    );
  });

  test('they lie under the text of the page', async () => {
    const commands = "LAYOUT 's' POSITION 10 40; FIELD TEXT 'A'; DRAWGRAPHIC CIRCLE RADIUS 9;";
    expect((await formatted(commands, [' s', ' s'])).story).toBe('BGR BGR A A');
  });
});
