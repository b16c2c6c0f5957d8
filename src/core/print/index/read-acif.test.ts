import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ebcdic, messagesOf, utf8 } from '../../../testing/designs';
import { InputError, Report } from '../../base/diagnostics';
import { readAcifParameters } from './read-acif';

const read = (content: string | Uint8Array, report = new Report()) =>
  readAcifParameters(
    { name: 'a.txt', bytes: typeof content === 'string' ? utf8(content) : content },
    '500',
    report,
  );
function faultOf(text: string) {
  const report = new Report();
  report.attempt(() => read(text));
  return messagesOf(report).join();
}

const LINES = [
  '/* STATEMENTS */',
  'CC=YES',
  'FDEFLIB=A.LIB,',
  '  B.LIB   /* TWO LIBRARIES',
  "TRIGGER1 = *, 1, X'F1'  /* IT'S CHANNEL 1",
  "TRIGGER2=2,5:9,'O''B /* A',(TYPE=GROUP)",
  'FIELD1=-1,2,10',
  "FIELD2='-'",
  "FIELD3=0,4,3,(TRIGGER=2,BASE=TRIGGER,DEFAULT=X'F0')",
  "INDEX2='Branch',FIELD3,(TYPE=GROUP,BREAK=NO)",
  "INDEX1='Account',FIELD1,",
  '  FIELD2',
  'INDEXSTARTBY=1',
  'INDEXSTARTBY=3',
  'INDEXOBJ=ALL',
  'GROUPNAME=INDEX2',
  'UNIQUEBNGS=NO',
  'CPGID=037',
];

test('a parameter file gives its indexing parameters, and a note of the others', () => {
  const report = new Report();
  const account = { number: 1, trigger: 0, record: -1, column: 2, length: 10, isRelative: false };
  const branch = { number: 3, trigger: 1, record: 0, column: 4, length: 3, isRelative: true };
  expect(read(LINES.join('\n'), report)).toEqual({
    triggers: [
      { record: 0, from: 1, to: 1, value: { hex: 'F1' } },
      { record: 2, from: 5, to: 9, value: { text: "O'B /* A" } },
    ],
    indexes: [
      {
        name: { text: 'Account' },
        fields: [account, { number: 2, constant: { text: '-' } }],
        breaks: true,
      },
      { name: { text: 'Branch' }, fields: [{ ...branch, fallback: { hex: 'F0' } }], breaks: false },
    ],
    titleIndex: 1,
    isUnique: false,
    startsBy: 3,
    codePage: '037',
  });
  expect(messagesOf(report).join()).toContain('passed over: CC, FDEFLIB, INDEXOBJ.');
});

const cards = LINES.map((line, at) => line.padEnd(72) + String(at * 10).padStart(8, '0'));
test.each([
  ['numbered cards', cards.join('\r\n')],
  ['EBCDIC cards', ebcdic(cards.join(''))],
  [
    'small letters, as on AIX',
    LINES.map((line) => line.replace(/^[^']*/, (start) => start.toLowerCase())).join('\n'),
  ],
  ['UTF-16', Buffer.from(`\ufeff${LINES.join('\r\n')}`, 'utf16le')],
  ['a job', ['//A JOB', '//S EXEC PGM=APKACIF', '//SYSIN DD *', ...LINES, '/*', '//'].join('\n')],
])('as %s it reads the same', (_, content) =>
  expect(read(content)).toEqual(read(LINES.join('\n'))),
);

const GOOD = "TRIGGER1=*,1,'1'\nFIELD1=0,2,5\nINDEX1='A',FIELD1\n";
test.each([
  ["TRIGGER1=0,1,'1'", 'TRIGGER1: Its record must be *.'],
  ["TRIGGER2=*,1,'1'", 'TRIGGER2: Only TRIGGER1 can have * as its record.'],
  ["TRIGGER2=*,1,'1',(TYPE=FLOAT)", "TRIGGER2: FLOAT is part of ACIF's enhanced indexing"],
  ["TRIGGER2=1,1,REGEX='a+'", "TRIGGER2: REGEX is part of ACIF's enhanced indexing"],
  ["TRIGGER2=1,1,X'F'", "TRIGGER2: Expected pairs of hex digits, but found X'F'."],
  ["TRIGGER2=1,1,'open", 'TRIGGER2: Expected the value to look for between apostrophes'],
  ['FIELD1=0,2,251', 'FIELD1: Expected a length from 1 to 250, but found 251.'],
  ['FIELD1=0,0,5', 'FIELD1: Its column must be 1 or more.'],
  ['FIELD1=0,2,5 FIELD2=0,2,5', 'FIELD1: Expected the end of the parameter, but found FIELD2.'],
  ["INDEX2='B',FIELD7", 'INDEX2: FIELD7 is not defined.'],
  ['GROUPNAME=INDEX4', 'GROUPNAME: INDEX4 is not defined.'],
  ['stray words', 'Expected a parameter such as INDEX1='],
])('%s is refused at its line', (line, message) =>
  expect(faultOf(GOOD + line)).toContain(`a.txt:4: error acif: ${message}`),
);

test('a file with no index is refused', () =>
  expect(faultOf('CC=YES')).toContain('There is no INDEX1 parameter'));

test('a damaged file is read or refused, and nothing else', () => {
  const text = LINES.join('\n');
  const place = fc.nat(text.length);
  fc.assert(
    fc.property(place, fc.nat(9), fc.string({ maxLength: 3 }), (at, cut, added) => {
      try {
        expect(read(text.slice(0, at) + added + text.slice(at + cut)).indexes).not.toEqual([]);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
  );
});
