import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { built, ebcdic, textsOf, utf8 } from '../../testing/designs';
import { handMadeStatement } from '../../testing/hand-made';
import { folderWith, lacks } from '../../testing/shared';
import { Report } from '../base/diagnostics';
import { fileKind } from '../importers/file-kinds';
import { allOf } from '../project/entities';
import { TEMPLATES } from '../project/templates';
import { drawRecordLayout, writeCopybook } from './describe-records';
import { describedDefinition } from './described-definition';
import { readLayouts } from './read-layouts';

const BODY = [
  "*  PERMIT MASTER. IT'S ONE RECORD TO A PAGE.",
  ' 01  PERMIT-REC.',
  '     05  PR-CC             PIC X.',
  '     05  PR-KIND           PIC X(2).',
  "         88  PR-BOAT       VALUE 'B', 'BM'.",
  "         88  PR-FARM       VALUES ARE 'F1' THRU 'F9'.",
  '/',
  '     05  PR-NAME.',
  '         10  PR-FIRST      PICTURE IS A(10).',
  '         10  FILLER        PIC X.',
  '         10  PR-LAST-NA',
  "-    ME                    PIC X(60) VALUE 'A LITERAL. WITH A STOP",
  "-    ' AND MORE'.",
  '     05  PR-DATE           PIC 9(8).',
  '     05  PR-YMD REDEFINES PR-DATE.',
  '         10  PR-YEAR       PIC 9(4).',
  '             88  PR-OLD    VALUE ZERO 999.',
  '         10                PIC 9(4).',
  '     05  PR-FEE            PIC $$,$$9.99CR.',
  '     05  PR-SIGNED         PIC S9(3)V99 SIGN LEADING SEPARATE.',
  '     05  PR-ZONED          PIC S9(3)PP.',
  '     05  PR-PAID           PIC S9(7)V99 COMP-3.',
  '     05  PR-COUNTS USAGE COMPUTATIONAL.',
  '         10  PR-SMALL      PIC S9(4).',
  '         10  PR-LARGE      PIC 9(10).',
  '     05  PR-ITEM OCCURS 2 TIMES INDEXED BY PR-X.',
  '         10  PR-CODE       PIC ZZ9 OCCURS 2.',
  '         10  PR-RATE       COMP-2.',
  '     05  PR-ALIGNED        PIC S9(8) COMP SYNC.',
  '     05  PR-END            PIC XBX/X.',
];
const CARDS = BODY.map(
  (line, index) => `${String((index + 1) * 100).padStart(6, '0')}${line}`.padEnd(72) + 'PERMIT01',
);
const read = (bytes: Uint8Array, name = 'PERMIT') =>
  readLayouts({ name, bytes }, '500', new Report());
const [PERMIT] = read(utf8(CARDS.join('\n')));

test('every field has its place, length and kind', () => {
  expect(PERMIT.controlBytes).toBe(1);
  expect(
    PERMIT.fields
      .map(({ name, start, length, kind }) => `${name} ${start} ${length} ${kind}`)
      .join(', '),
  ).toBe(
    'PR-CC 1 1 text, PR-KIND 2 2 text, PR-NAME 4 71 group, PR-FIRST 4 10 text, PR-LAST-NAME 15 60 text, PR-DATE 75 8 number, PR-YMD 75 8 group, ' +
      'PR-YEAR 75 4 number, PR-FEE 83 11 text, PR-SIGNED 94 6 number, PR-ZONED 100 3 number, PR-PAID 103 5 packed, PR-COUNTS 108 10 group, ' +
      'PR-SMALL 108 2 binary, PR-LARGE 110 8 binary, PR-ITEM(1) 118 14 group, PR-CODE(1,1) 118 3 text, PR-CODE(1,2) 121 3 text, ' +
      'PR-RATE(1) 124 8 binary, PR-ITEM(2) 132 14 group, PR-CODE(2,1) 132 3 text, PR-CODE(2,2) 135 3 text, PR-RATE(2) 138 8 binary, ' +
      'PR-ALIGNED 149 4 binary, PR-END 153 5 text',
  );
});

test('level 88 values are spelled as the record has them', () => {
  expect(PERMIT.fields.flatMap(({ conditions = [] }) => conditions)).toEqual([
    { name: 'PR-BOAT', values: [{ from: 'B ' }, { from: 'BM' }] },
    { name: 'PR-FARM', values: [{ from: 'F1', to: 'F9' }] },
    { name: 'PR-OLD', values: [{ from: '0000' }, { from: '0999' }] },
  ]);
});

const FREE = BODY.filter((line) => line[0] === ' ').map((line) =>
  line.slice(1).replace('PR-LAST-NA', 'PR-LAST-NAME PIC X(60). *> a remark'),
);
test.each(
  Object.entries({
    'EBCDIC cards': ebcdic(CARDS.join('')),
    'UTF-16 with CR LF': Buffer.from(`\ufeff${CARDS.join('\r\n')}`, 'utf16le'),
    'no sequence numbers': utf8(BODY.map((line) => `      ${line}`).join('\n')),
    'free format': utf8(FREE.join('\n')),
    'free format with tabs, in small letters': utf8(
      FREE.join('\n')
        .replaceAll('    ', '\t')
        .replace(/^[^']*$/gm, (line) => line.toLowerCase()),
    ),
  }),
)('%s gives the same layout', (_, bytes) => expect(read(bytes)).toEqual([PERMIT]));

test.each([
  ['01 A.\n 05 B PIC X\n 05 C PIC X.', 2, /full stop after the entry for B/],
  ['01 A.\n 05 B PIC X.\n 05 C PIC X(Q).', 3, /X\(Q\) is not a picture/],
  ['01 A.\n 05 B PIC X.\n 05 C REDEFINES D PIC X.', 3, /redefines D/],
  ['01 A.\n 05 B PIC X(9999) OCCURS 9999.', 2, /longer than/],
])('%j is refused at its line', (text, line, message) => {
  expect(() => read(utf8(text))).toThrow(
    expect.objectContaining({
      message: expect.stringMatching(message),
      diagnostic: expect.objectContaining({ place: { line } }),
    }),
  );
});

describe.skipIf(lacks('cobc'))('GnuCOBOL', () => {
  /** Where the compiler puts each field, and how long it makes it. */
  function offsetsOf(copybook: string, fields: { record: string; name: string }[]): string[] {
    const steps = fields.flatMap(({ record, name }) => [
      `SET P TO ADDRESS OF ${record}`,
      `SET Q TO ADDRESS OF ${name}`,
      'COMPUTE D = M - N + 1',
      `MOVE FUNCTION LENGTH(${name}) TO L`,
      "DISPLAY D ' ' L",
    ]);
    const program = [
      'IDENTIFICATION DIVISION. PROGRAM-ID. T.',
      'DATA DIVISION. WORKING-STORAGE SECTION.',
      'COPY "BOOK".',
      '01 P POINTER. 01 N REDEFINES P BINARY-DOUBLE.',
      '01 Q POINTER. 01 M REDEFINES Q BINARY-DOUBLE.',
      '01 D PIC 9(5). 01 L PIC 9(5).',
      'PROCEDURE DIVISION.',
      ...steps.map((step) => `    ${step}`),
      '    STOP RUN.',
    ];
    const cwd = folderWith({
      'BOOK.cpy': copybook,
      't.cob': program.map((line) => `       ${line}\n`).join(''),
    });
    execFileSync('cobc', ['-x', '-fbinary-size=2-4-8', 't.cob'], { cwd, stdio: 'pipe' });
    return execFileSync(join(cwd, 't'), { encoding: 'utf8' })
      .trim()
      .split('\n')
      .map((line) => line.split(' ').map(Number).join(' '));
  }
  const agree = (copybook: string) => {
    const fields = read(utf8(copybook)).flatMap((layout) =>
      layout.fields.map((field) => ({ ...field, record: layout.name })),
    );
    expect(offsetsOf(copybook, fields)).toEqual(
      fields.map(({ start, length }) => `${start} ${length}`),
    );
  };

  test('puts every field where Pelform does', () => agree(`${CARDS.join('\n')}\n`));
  test("compiles Pelform's own copybook", () =>
    agree(writeCopybook(handMadeStatement().pageDefinitions[0])));
});

test.each(Object.entries(TEMPLATES))(
  "the %s template's copybook has each of its fields, after the carriage control",
  (_, { create }) => {
    const project = create();
    const copybook = writeCopybook(describedDefinition(project));
    const contents = allOf(project, 'field').map(({ entity }) => entity.content);
    const fields = [...contents, ...allOf(project, 'recordField').map(({ entity }) => entity)];
    const places = read(utf8(copybook)).flatMap(({ fields, controlBytes }) =>
      fields.map(({ start, length }) => `${start - controlBytes} ${length}`),
    );
    expect(copybook).not.toMatch(/^.{73}/m);
    expect(places).toEqual(
      expect.arrayContaining(
        fields.flatMap(({ start, length }) => (start ? `${start} ${length}` : [])),
      ),
    );
  },
);

test('the record layout lists the fields on one page', async () => {
  const { project, setting } = await built(TEMPLATES.statement.create());
  expect(
    textsOf(drawRecordLayout(project.pageDefinitions[0], '', setting.fonts))
      .map((text) => text.replace(/^\S+ /, ''))
      .join('|'),
  ).toContain('|Amount|51|62|12|');
});

test.each([
  'Account,1,9\r\n"Name, full",10,30\r\n',
  'Layout of the file\n\nStart;End;Field name\n1;9;Account\n10;39;Name, full\n',
  'name\toffset\tlength\nAccount\t0\t9\nName, full\t9\t30',
  'Name,Start,Length\nAccount,1.0E+00,9\n"Name, full",1e1,30',
  'Account     1   9\nName, full  10  30',
])('the list %j is read', (text) => {
  expect(read(utf8(text))[0].fields).toMatchObject([
    { name: 'Account', start: 1, length: 9 },
    { name: 'Name, full', start: 10, length: 30 },
  ]);
});

test('files are told apart by their content', () => {
  const kindOf = (text: string, name = 'a') => fileKind({ name, bytes: utf8(text) });
  expect([
    kindOf(CARDS.join('\n')),
    kindOf('Name,Start,Length\nA,1,2'),
    kindOf('A,1,2\nB,3,4', 'a.csv'),
    kindOf('1Picture sales\n 05 PIC frames 12.50\n'),
  ]).toEqual(['copybook', 'fields', 'fields', 'data']);
});
