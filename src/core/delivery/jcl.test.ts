import fc from 'fast-check';
import { expect, test } from 'vitest';
import { USUAL_SHOP, usualPrintJob } from '../project/shop';
import { TEMPLATES } from '../project/templates';
import { printJcl } from './jcl';
import { readPrintJcl } from './read-jcl';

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

test('PRMODE is written, and read where it is about shift codes', () => {
  expect(jclOf({ shiftMode: 'sosi3' })).toContain('FORMDEF=YM03,PRMODE=SOSI3,DEST=U6');
  const read = (mode) => readPrintJcl(`//O OUTPUT PAGEDEF=A,PRMODE=${mode}`, USUAL_SHOP).job;
  expect(read('SOSI2')).toMatchObject({ shiftMode: 'sosi2', others: [] });
  expect(read('PAGE')).toMatchObject({ shiftMode: undefined, others: ['PRMODE=PAGE'] });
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
      expect(readPrintJcl(jcl, USUAL_SHOP).job).toEqual({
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
  const { job } = readPrintJcl(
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

const rewritten = (jcl: string) => printJcl(readPrintJcl(jcl, USUAL_SHOP).job, project, USUAL_SHOP);
const joined = (jcl: string) => jcl.replace(/,\n\/\/ +/g, ',').replace(/ +/g, ' ');

test.each([
  [
    '\n//SYSPRINT DD SYSOUT=*\n//LIST DD SYSOUT=(O,,STD3),OUTPUT=*.OUT1',
    '\n//LIST DD SYSOUT=(O,,STD3),OUTPUT=*.OUT1',
  ],
  [',NOTIFY=(USERA,USERB)'],
  [",ADDRESS=('LINE 1',,'LINE 3')"],
  [",ADDRESS=(,'LINE 2')"],
  ['\n//REPORT DD SYSOUT=P,COPIES=3,DEST=U1234,OUTPUT=*.OUT1'],
  [',NAME=&WHO'],
  [",TITLE='RUN &RUNDATE'"],
  [',FORMS=ACCT4010'],
  [',CLASS=&C\n//REPORT DD SYSOUT=(,),OUTPUT=*.OUT1'],
  ['\n//OUT2 OUTPUT DEST=U9\n//REPORT DD SYSOUT=(A,WTR),OUTPUT=(*.OUT1,*.OUT2)'],
])('pasted JCL with %j comes back with it', (pasted, expected = pasted) => {
  const start = '//OUT1 OUTPUT PAGEDEF=YM01,FORMDEF=YM01';
  expect(joined(rewritten(start + pasted))).toContain(start + expected);
});

test('what is left out of a pasted job is said, and data that looks like JCL is passed over', () => {
  const jcl =
    '//S EXEC PGM=A\n//IN DD DATA\n//X OUTPUT PAGEDEF=NO\n/*\n//Y OUTPUT PAGEDEF=&PD\n//SYSPRINT DD SYSOUT=*';
  expect(readPrintJcl(jcl, USUAL_SHOP)).toMatchObject({
    job: { outputName: 'Y', others: ['PAGEDEF=&PD'] },
    notes: [
      'No DD statement names Y, so one is added.',
      'These statements are no part of it: S EXEC, IN DD, SYSPRINT DD.',
    ],
  });
});

/** What JES would take from the two statements, worked out without the builder's reader. */
function meaningOf(jcl: string) {
  const statements = jcl
    .replace(/(?<=^.{71})(?<!,)\n\/\/ {13}/gm, '')
    .replace(/,\n\/\/ +/g, ',')
    .trim()
    .split('\n');
  const [output, dd] = statements.map((line) =>
    Object.fromEntries(
      [...line.matchAll(/(\w+)=((?:'[^']*'|\((?:'[^']*'|\([^)]*\)|[^)])*\)|[^,])*)/g)].map(
        ([, keyword, value]) => [
          keyword,
          value.replace(/^\(([^,]*)\)$/, '$1').replace(/'(\w+)'/g, '$1'),
        ],
      ),
    ),
  );
  const [ownClass, writer, form] = dd.SYSOUT.replace(/[()]/g, '').split(',');
  return {
    output: { ...output, CLASS: ownClass || output.CLASS, FORMS: form || output.FORMS },
    dd: { ...dd, SYSOUT: writer || undefined, name: statements[1].split(' ')[0] },
  };
}

test('reading and writing any job gives an equivalent one', () => {
  const parameters = (choices: Record<string, string[]>, requiredKeys: string[]) =>
    fc
      .record(
        Object.fromEntries(
          Object.entries(choices).map(([key, values]) => [key, fc.constantFrom(...values)]),
        ),
        { requiredKeys },
      )
      .map((chosen) =>
        Object.entries(chosen)
          .map((pair) => pair.join('='))
          .join(',\n//  '),
      );
  const texts = [
    'SMITH',
    '&WHO',
    "'A && B'",
    "'O''X, &Y.Z'",
    "'FORM=STD x'",
    "'FORM=ZY58'",
    "'FORM=STD '",
    "' a'",
    "''",
    `'${'&SYM. '.repeat(9)}'`,
  ];
  const output = parameters(
    {
      PAGEDEF: ['YM01', '&PD', 'A&B'],
      FORMDEF: ['(YM02)', '&FD'],
      CLASS: ['P', 'O', '*', '&C'],
      FORMS: ['ZY58', 'ACCT4010', '&F'],
      DEST: ['U6', 'N1.U2', "'IP:1.2.3.4'", '&D'],
      NOTIFY: ['&SYSUID', '(A,N.B)', '(&A,B)'],
      USERLIB: ['(A.B,C.D)', '&HLQ..LIB'],
      NAME: texts,
      DEPT: texts,
      TITLE: texts,
      ADDRESS: ["('a b',,'c d')", "(,,,'a b')", "('a b',&L2)", 'HERE'],
      COPIES: ['2', '(,(1,2))'],
      USERDATA: ["('a, b','c) d')"],
      DEFAULT: ['YES'],
      PRMODE: ['SOSI1', 'SOSI4', 'LINE', '&MODE'],
    },
    ['PAGEDEF'],
  );
  const dd = parameters(
    {
      SYSOUT: ['P', 'O', '*', '(,)', '(O,,STD3)', '(,,ZY58)', '(A,WTR)', '&C', '(A,,&F)'],
      OUTPUT: ['*.O', '(*.O)', '*.STEP.O', '(*.O,*.ELSE)'],
      COPIES: ['3', ''],
      DEST: ['U1234'],
      DCB: ['(RECFM=VBA,LRECL=137)'],
    },
    ['SYSOUT', 'OUTPUT'],
  );
  fc.assert(
    fc.property(output, dd, fc.constantFrom('LIST', 'STEP.LIST'), (ofOutput, ofDd, name) => {
      const jcl = `//O OUTPUT ${ofOutput}\n//${name} DD ${ofDd}\n`;
      const again = rewritten(jcl);
      for (const line of again.split('\n')) expect(line.length).toBeLessThan(72);
      expect(meaningOf(again)).toEqual(meaningOf(jcl));
    }),
    { numRuns: 500 },
  );
});
