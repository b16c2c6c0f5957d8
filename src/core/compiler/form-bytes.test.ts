import { expect, test } from 'vitest';
import { fieldCases, fieldsOf } from '../../testing/bytes';
import { built, fromPpfa, problemsOf } from '../../testing/designs';

// Every expected byte is worked out from MO:DCA, chapters 5 and 6. A form map has one PGP and one
// MDD of its own before those of its copy groups.

/**
 * An MMC: its id, X'FF', and keywords in ascending order. These are the ones that PPFA always
 * writes.
 */
function mmc(keywords: Record<string, string> = {}, id = '01') {
  const all = { '0E': '00', D1: '00', E1: '01', F1: '00', F4: '01', F8: 'FF', ...keywords };
  const pairs = Object.keys(all)
    .sort()
    .flatMap((key) => all[key].split(' ').map((value) => key + value));
  return `${id} FF ${pairs.join(' ')}`;
}

const FORMS_PGP = '01 0A 000000 000000 0000 00';
const mdd = (orientation: string, flags = '00', extent = '0960 0960 000000 000000') =>
  `0000 ${extent} ${flags} 0368${orientation}`;
const twice = (field: string) => [field, field];
const finishing = (operation: string, rest = 'FF 00 FFFF') => `0985 ${operation} 0000 ${rest}`;
const OPERATIONS = {
  CORNER: '01',
  SADDLE: '02',
  SADDLEOUT: '02',
  EDGE: '03',
  FOLD: '04',
  CUT: '05',
  PERFORATE: '06',
  ZFOLD: '07',
  CFOLDIN: '08',
  PUNCH: '0A',
  PERFECTBIND: '0C',
  RINGBIND: '0D',
  SADDLEIN: '12',
};
const EDGES = {
  BOTTOM: '00',
  BOTRIGHT: '00',
  RIGHT: '01',
  TOPRIGHT: '01',
  TOP: '02',
  TOPLEFT: '02',
  LEFT: '03',
  BOTLEFT: '03',
  DEFAULT: 'FF',
};

test.each(
  fieldCases([
    ['', 'BFM', '<F1A>'],
    ["COMMENT 'TWO ' 'PARTS'", 'NOP', "'TWO PARTS'"],
    ['; COPYGROUP B; COPYGROUP C', 'BMM', '<B>', '<C>'],
    ['INVOKE SHEET', 'BMM', '<F1A>'],
    ['INVOKE NEXT', 'BMM', '<F1A> 04450002'],
    ['INVOKE FRONT', 'BMM', '<F1A> 04450003'],
    ['INVOKE BACK', 'BMM', '<F1A> 04450004'],

    ['', 'PGP', FORMS_PGP, '01 0A 000018 000018 0000 00'],
    ['OFFSET 1 IN -2 IN', 'PGP', FORMS_PGP, '01 0A 0000F0 FFFE20 0000 00'],
    ['OFFSET 10 MM 1 CM', 'PGP', FORMS_PGP, '01 0A 00005E 00005E 0000 00'],
    ['OFFSET 72 POINTS 7 PELS', 'PGP', FORMS_PGP, '01 0A 0000F0 000007 0000 00'],
    [
      'DUPLEX NORMAL OFFSET 0 0 1 2',
      'PGP',
      FORMS_PGP,
      '01 0A 000000 000000 0000 00 0A 0000F0 0001E0 0000 01',
    ],
    ['PELSPERINCH 600 OFFSET 1 1', 'PGP', FORMS_PGP, '01 0A 000258 000258 0000 00'],
    [
      'N_UP 2 PLACE 2 OFFSET 1 0 ROTATION 90 PLACE 1 OFFSET 0 0',
      'PGP',
      FORMS_PGP,
      '01 0A 0000F0 000000 2D00 20 0A 000000 000000 0000 10',
    ],
    [
      'DUPLEX NORMAL N_UP 1 PLACE 1 BACK CONSTANT PLACE 1 FRONT',
      'PGP',
      FORMS_PGP,
      '01 0C 000018 000018 0000 11 80 01 0C 000018 000018 0000 10 00 02',
    ],
    ['N_UP 1 PLACE 1 VIEW NO', 'PGP', FORMS_PGP, '01 0C 000018 000018 0000 10 10 01'],
    ['N_UP 2 OVERLAY B PARTITION', 'PGP', FORMS_PGP, '01 0C 000018 000018 0000 00 20 01'],
    ['N_UP 2 OVERLAY B 1 2 OVROTATE 180', 'PMC', '01 00 136C DF <O1B> 0000F0 0001E0 5A00'],
    ['N_UP 2 PLACE 1 PLACE 2 OVERLAY B', 'PMC', '02 00 136C DF <O1B> 000000 000000 0000'],
    ['N_UP 2 OVERLAY B', 'MPO', '0012 0C028400 <O1B> 04240201'],

    ['', 'MDD', ...twice(mdd('00'))],
    ['PRESENT LANDSCAPE DIRECTION ACROSS', 'MDD', ...twice(mdd('01'))],
    ['PRESENT PORTRAIT DIRECTION REVERSE', 'MDD', ...twice(mdd('02'))],
    ['PRESENT LANDSCAPE DIRECTION REVERSE', 'MDD', ...twice(mdd('03'))],
    ['PRESENT PORTRAIT DIRECTION DOWN', 'MDD', ...twice(mdd('04'))],
    ['PRESENT LANDSCAPE DIRECTION DOWN', 'MDD', ...twice(mdd('05'))],
    ['CUTSHEET YES', 'MDD', ...twice(mdd('00', '80'))],
    ['PELSP 600 XMSIZE 8.5 YMSIZE 11', 'MDD', ...twice(mdd('00', '00', '1770 1770 0013EC 0019C8'))],

    ['', 'MMC', mmc()],
    ['ADJUST 20', 'MMC', mmc({ '0E': '14' })],
    ['OUTBIN 258', 'MMC', mmc({ 90: '01', 91: '02' })],
    ['PROCESSING MEDIA_INFO 3 255 PERFORATE CUT', 'MMC', mmc({ A0: '03 FF', A1: '00', A2: '00' })],
    ['JOG YES', 'MMC', mmc({ D1: '01' })],
    ['BIN 4', 'MMC', mmc({ E1: '04' })],
    ['BIN 5', 'MMC', mmc({ E0: '02', E1: '05' })],
    ['BIN ENVELOPE', 'MMC', mmc({ E1: '41' })],
    ['BIN MANUAL', 'MMC', mmc({ E1: '64' })],
    ['QUALITY 1', 'MMC', mmc({ F8: '0F' })],
    ['QUALITY 10', 'MMC', mmc({ F8: 'F0' })],
    ['N_UP 3', 'MMC', mmc({ FC: '03' })],
    ...Object.entries({ NORMAL: '02', TUMBLE: '03', RNORMAL: '03', RTUMBLE: '02' }).map(
      ([word, F4]) => [`DUPLEX ${word}`, 'MMC', mmc({ F4 }), mmc({ F4 }, '02')],
    ),
    ['CONSTANT FRONT', 'MMC', mmc({ F9: '01' })],
    ['DUPLEX NORMAL CONSTANT BACK', 'MMC', mmc({ F4: '02' }), mmc({ F4: '02', F9: '01' }, '02')],
    [
      'DUPLEX NORMAL CONSTANT BOTH',
      'MMC',
      mmc({ F4: '02', F9: '01' }),
      mmc({ F4: '02', F9: '01' }, '02'),
    ],
    ['CONSTANT FRONT N_UP 1 PLACE 1', 'MMC', mmc({ FC: '01' })],
    [
      'BIN 2; SUBGROUP BIN 3 OUTBIN 1 FLASH YES; SUBGROUP',
      'MMC',
      mmc({ 90: '00', 91: '01', E1: '03', F1: '01' }),
      mmc({ E1: '02' }, '02'),
    ],
    ['JOG YES; COPYGROUP B JOG NO; COPYGROUP C', 'MMC', mmc(), mmc({ D1: '01' })],

    ['; SUPPRESSION X; SUPPRESSION Y', 'MSU', '<X> 00 01 <Y> 00 02'],
    ['; SUPPRESSION X; SUPPRESSION Y; SUBGROUP SUPPRESSION Y', 'MMC', mmc({ F3: '02' })],
    ['; OVERLAY C; OVERLAY LOCAL B RASTER', 'MMO', '0C000000 01 80 0000 <O1B> 02 00 0000 <O1C>'],
    [
      'DUPLEX NORMAL; OVERLAY B; OVERLAY C; SUBGROUP FRONT OVERLAY C B; SUBGROUP BACK OVERLAY C',
      'MMC',
      mmc({ F2: '02 01', F4: '02' }),
      mmc({ F2: '02', F4: '02' }, '02'),
    ],
    ['; SUBGROUP COPIES 3; SUBGROUP COPIES 255', 'MCC', '0001 0003 00 01 0004 0102 00 02'],
    ['DUPLEX NORMAL; SUBGROUP BOTH COPIES 2', 'MCC', '0001 0002 00 01 0003 0004 00 02'],

    ...Object.entries(OPERATIONS).map(([word, code]) => [
      `FINISH OPERATION ${word}`,
      'MFC',
      `80 00 00 02 ${finishing(code)}`,
    ]),
    ...Object.entries(EDGES).map(([word, code]) => [
      `FINISH OPERATION CORNER REFERENCE ${word}`,
      'MFC',
      `80 00 00 02 ${finishing('01', `${code} 00 FFFF`)}`,
    ]),
    [
      'FINISH SCOPE PRINTFILE OPERATION EDGE OPCOUNT 2 OPOFFSET 6',
      'MFC',
      `80 00 00 01 ${finishing('03', 'FF 02 0006')}`,
    ],
    ['FINISH SCOPE 3 OPERATION CUT', 'MFC', `80 00 00 03 085A A8 00 00000002 ${finishing('05')}`],
    [
      'FINISH OPERATION PUNCH OPCOUNT 2 OPPOS 10 300',
      'MFC',
      '80 00 00 02 0D85 0A 0000 FF 02 FFFF 000A 012C',
    ],
    ['; COPYGROUP B FINISH', 'MFC', `80 00 00 04 ${finishing('07')}`],
    [
      '; COPYGROUP B FINISH SCOPE BEGCOLL OPERATION FOLD OPERATION CUT',
      'MFC',
      `80 00 01 05 ${finishing('04')} ${finishing('05')}`,
    ],
    ['; COPYGROUP B FINISH SCOPE CONTCOLL OPERATION FOLD', 'MFC', `80 00 02 05 ${finishing('04')}`],
  ]),
)('FORMDEF A %s: %s', async (source, name, fields) => {
  const { members } = await built(await fromPpfa(`FORMDEF A ${source};`));
  expect(fieldsOf(members[0].bytes, name)).toEqual(fields);
});

const named = (command: string, count: number) =>
  Array.from({ length: count }, (_, index) => `${command} N${index};`).join('\n');
const names = (count: number) => Array.from({ length: count }, (_, index) => `N${index}`).join(' ');

test.each([
  ['ADJUST 21', /^1:18: error syntax: .*0 to 20/],
  ['PELS 600', /^1:11: error syntax: .*PELSPERINCH/],
  ['BIN ENVELOPE N_UP 2', /^1:1: error n-up: .*ENVELOPE/],
  ['N_UP 2;\nCOPYGROUP B;\nSUBGROUP;\nSUBGROUP BIN ENVELOPE', /^2:1: error n-up: .*ENVELOPE/],
  [
    'FINISH OPERATION PUNCH OPCOUNT 3 OPPOS 10 20',
    /^1:1: error finishing: OPCOUNT is 3, but OPPOS gives 2/,
  ],
  [';\nCOPYGROUP B FINISH OPERATION PUNCH OPCOUNT 1 OPPOS 10 20', /^2:1: error finishing/],
  ['DUPLEX NORMAL;\nSUBGROUP FRONT BIN 1;\nSUBGROUP BACK BIN 2', /^3:1: warning sides-differ/],
  ['DUPLEX NORMAL;\nSUBGROUP FRONT;\nSUBGROUP BACK OUTBIN 2', /^3:1: warning sides-differ/],
  ['CONSTANT FRONT N_UP 1 PLACE 1', /^1:1: warning not-compiled: .*CONSTANT/],
  ['FINISH OPERATION UP3I XTYPE 5', /^1:1: warning not-compiled: .*UP3I XTYPE 5 stays/],
  ['CONSTANT BACK', /^1:1: error needs-duplex: CONSTANT BACK/],
  ['CONSTANT BOTH', /^1:1: error needs-duplex: CONSTANT BOTH/],
  ['N_UP 1 PLACE 1 BACK', /^1:1: error needs-duplex: A place on the back/],
  ['N_UP 2 PLACE 1', /^1:1: error n-up: N_UP 2 without duplex needs 2 PLACE clauses, not 1/],
  ['DUPLEX NORMAL N_UP 2 PLACE 1', /^1:1: error n-up: N_UP 2 with duplex needs 4/],
  ['N_UP 1 OVERLAY B PLACE 1', /^1:1: error n-up: With PLACE, an overlay/],
  ['XMSIZE 8', /^1:1: error medium-size/],
  [';\nCOPYGROUP B;\nCOPYGROUP B', /^3:1: error duplicate-name: Two copy groups are named B/],
  ['; SUPPRESSION B; SUPPRESSION B', /error duplicate-name: Two suppressions are named B/],
  [
    `;\n${named('OVERLAY', 9)}\nSUBGROUP OVERLAY ${names(9)}`,
    /error too-many: There are 9 overlays on one side, and AFP allows 8/,
  ],
  [
    `;\n${named('SUPPRESSION', 9)}\nSUBGROUP SUPPRESSION ${names(9)}`,
    /error too-many: There are 9 suppressions on one side/,
  ],
  [
    `;\n${named('OVERLAY', 128)}\nSUBGROUP`,
    /error too-many: There are 128 overlays in the copy group/,
  ],
  [`;\n${named('SUPPRESSION', 128)}\nSUBGROUP`, /error too-many: There are 128 suppressions,/],
  [`DUPLEX NORMAL${';\nSUBGROUP'.repeat(64)}`, /error too-many: There are 128 subgroup sides/],
])('FORMDEF A %s is reported', async (source, problem) =>
  expect(await problemsOf('a.ppfa', `FORMDEF A ${source};`)).toEqual([
    expect.stringMatching(problem),
  ]),
);

test.each([
  'BIN ENVELOPE N_UP 1',
  'DUPLEX NORMAL BIN 2; SUBGROUP FRONT; SUBGROUP BACK BIN 2',
  `;\n${named('OVERLAY', 8)}\nSUBGROUP OVERLAY ${names(8)}`,
])('FORMDEF A %s is right', async (source) =>
  expect(await problemsOf('a.ppfa', `FORMDEF A ${source};`)).toEqual([]),
);
