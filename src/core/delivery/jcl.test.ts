import fc from 'fast-check';
import { expect, test } from 'vitest';
import { USUAL_SHOP, usualPrintJob } from '../project/shop';
import { TEMPLATES } from '../project/templates';
import { printJcl, readPrintJcl } from './jcl';

const project = TEMPLATES.letter.create();
const jclOf = (job, shop = USUAL_SHOP) =>
  printJcl({ ...usualPrintJob(shop), ...job }, project, shop);

test('return to sender, on plain paper', () => {
  const sender = {
    room: '12',
    building: '',
    department: 'Parks & Trails',
    address: ['3 Lantern Way', 'Oakmere'],
  };
  expect(
    jclOf({ name: "Pat O'Example", sender, notify: '&SYSUID', userLibraries: ['MY.LIB'] }),
  ).toBe(
    `//OUT1     OUTPUT PAGEDEF=YM03,FORMDEF=YM03,DEST=U6,NOTIFY=&SYSUID,
//             USERLIB=MY.LIB,
//             NAME='Pat O''Example',
//             ROOM='12',
//             DEPT='Parks && Trails',
//             ADDRESS=('3 Lantern Way',
//             'Oakmere')
//REPORT   DD SYSOUT=P,OUTPUT=*.OUT1
`,
  );
});

test('print to mail, on a paper that the operator loads', () => {
  expect(jclOf({ routing: 'mail', paper: 'STD3', title: 'Renewals' })).toContain(
    "DEPT='Inserting and mailing',\n//             TITLE='FORM=STD3 Renewals'\n//REPORT   DD SYSOUT=(O,,STD3),OUTPUT=*.OUT1",
  );
});

test('under a procedure, the class moves to the OUTPUT statement', () => {
  expect(jclOf({ procedureStep: 'MARK4', ddName: 'M4LIST' })).toBe(
    '//OUT1     OUTPUT PAGEDEF=YM03,FORMDEF=YM03,CLASS=P,DEST=U6\n//MARK4.M4LIST DD SYSOUT=(,),OUTPUT=(*.OUT1)\n',
  );
});

test('a long text runs to column 71 and goes on in column 16', () => {
  expect(
    jclOf({ title: 'x'.repeat(60) })
      .split('\n')
      .slice(1, 3),
  ).toEqual([`// TITLE='${'x'.repeat(60)}'`, '//REPORT   DD SYSOUT=P,OUTPUT=*.OUT1']);
  expect(
    jclOf({ title: `${'x'.repeat(50)}${'&'.repeat(10)}` })
      .split('\n')
      .slice(1, 3),
  ).toEqual([`//  TITLE='${'x'.repeat(50)}${'&'.repeat(10)}`, `//             ${'&'.repeat(10)}'`]);
});

test('any texts stay within column 71, and are read back as they were', () => {
  const text = fc.string({
    unit: fc.constantFrom(...`ab '&&'',()=/*`),
    minLength: 1,
    maxLength: 60,
    size: 'max',
  });
  const sender = fc.record({
    room: text,
    building: text,
    department: text,
    address: fc.array(text, { maxLength: 4 }),
  });
  const job = fc.record({
    name: text,
    title: text,
    sender,
    paper: fc.constantFrom('', 'ZY58'),
    procedureStep: fc.constantFrom('', 'MARK4'),
  });
  fc.assert(
    fc.property(job, (own) => {
      const jcl = jclOf(own);
      for (const line of jcl.trimEnd().split('\n')) expect(line).toMatch(/^\/\/[^*].{0,68}$/);
      expect(readPrintJcl(jcl, USUAL_SHOP)).toEqual({
        ...usualPrintJob(USUAL_SHOP),
        ...own,
        pageDefinition: 'YM03',
        formDefinition: 'YM03',
      });
    }),
    { numRuns: 500 },
  );
});

test.each([
  [{ title: 'x'.repeat(61) }, /61 characters/],
  [{ name: 'a\n//EVIL EXEC' }, /NAME cannot hold/],
  [{ destination: 'U6,COPIES=9' }, /cannot be DEST/],
  [
    { sender: { room: '', building: '', department: '', address: [...'abcde'] } },
    /4 address lines/,
  ],
  [{ userLibraries: [...'ABCDEFGHI'] }, /8 user libraries/],
])('%o is refused', (job, message) => expect(() => jclOf(job)).toThrow(message));

test('a statement is read as it is pasted, with comments, sequence numbers and parameters of its own', () => {
  const lines = [
    '//STEP1 EXEC PGM=PAYROLL',
    '//PAY output pagedef=pay1,  the definitions',
    '//* a remark',
    "//   FORMDEF=PAY2,COPIES=2,DEPT='A, B'",
  ];
  const job = readPrintJcl(
    lines.map((line, index) => `${line.padEnd(72)}0000${index}000`).join('\r\n'),
    USUAL_SHOP,
  );
  expect(job).toMatchObject({
    outputName: 'PAY',
    pageDefinition: 'PAY1',
    formDefinition: 'PAY2',
    others: ['COPIES=2'],
    sender: { department: 'A, B' },
  });
  expect(() => readPrintJcl('//A OUTPUT DEST=U6,', USUAL_SHOP)).toThrow(/ends in a comma/);
});
