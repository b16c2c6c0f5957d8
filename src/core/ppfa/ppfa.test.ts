import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyFormDefinition, anyPageDefinition } from '../../testing/any-definitions';
import {
  compiled,
  ebcdic,
  fromPpfa,
  imported,
  importInto,
  messagesOf,
  utf8,
  withoutIds,
} from '../../testing/designs';
import { codePage } from '../afp/code-pages';
import { Report } from '../base/diagnostics';
import { emptyProject } from '../project/defaults';
import { printPpfa } from './print';

const anyDesign = fc.record({
  formDefinitions: fc.tuple(anyFormDefinition),
  pageDefinitions: fc.tuple(anyPageDefinition),
});
const print = (design) => printPpfa(design, codePage('500'));

test('printing and then parsing gives the same definitions', () =>
  fc.assert(
    fc.asyncProperty(anyDesign, async (design) => {
      const { formDefinitions, pageDefinitions } = await fromPpfa(print(design));
      expect(withoutIds({ formDefinitions, pageDefinitions })).toEqual(withoutIds(design));
    }),
  ));

test('source stays within column 72, and no upload can change what it compiles to', () =>
  fc.assert(
    fc.property(anyDesign, (design) => {
      const source = print(design);
      expect(source.split('\n').filter((line) => line.length > 72 || line.startsWith('/'))).toEqual(
        [],
      );
      // PPFA has no hex for a member's name, an XML name or a name in ASCII.
      const rest = source.replace(/\/\*.*?\*\/|##2UP|'x:prénom'|A'Café'/g, '');
      expect(rest).not.toMatch(/[$#@[\]!|éÄ]/);
    }),
  ));

describe('source as it comes', () => {
  const lines = [
    'FORMDEF JOB01 DUPLEX NORMAL;',
    'PAGEDEF JOB01;',
    'FONT GT12;',
    'PRINTLINE CHANNEL 1 REPEAT 50',
    '  POSITION 1.15 IN 1 IN FONT GT12;',
  ];
  const cards = lines.map(
    (line, index) => line.padEnd(72) + String((index + 1) * 100).padStart(8, '0'),
  );
  test.each(
    Object.entries({
      'in small letters': utf8(lines.join('\n').toLowerCase()),
      'with CR LF and a byte order mark': utf8(`\ufeff${lines.join('\r\n')}\r\n`),
      'in UTF-16': Buffer.from(`\ufeff${lines.join('\r\n')}`, 'utf16le'),
      'with sequence numbers': utf8(cards.join('\n')),
      'with short keywords': utf8(
        lines
          .join('\n')
          .replace('PRINTLINE', 'PRINT')
          .replace('POSITION', 'POSIT')
          .replace('CHANNEL', 'CHANN'),
      ),
      'in EBCDIC cards': ebcdic(cards.join('')),
    }),
  )('%s', async (_, bytes) => {
    expect(await compiled(await imported([{ name: 'MEMBER', bytes }]))).toEqual(
      await compiled(await fromPpfa(lines.join('\n'))),
    );
  });
});

test.each([
  ['1.15 IN', 276],
  ['10 MM', 94],
  ['1 CM', 94],
  ['10 POINTS', 33],
  ['7 PELS', 7],
  ['.004', 0],
])('%s is cut to %i pels', async (length, pels) => {
  const { pageDefinitions } = await fromPpfa(`PAGEDEF A; PRINTLINE POSITION ${length} 1;`);
  expect(pageDefinitions[0].pageFormats[0].lines[0].x).toBe(pels);
});

async function faultsOf(text: string) {
  const report = new Report();
  await importInto(emptyProject('A'), [{ name: 'a.ppfa', text }], report);
  return messagesOf(report);
}

test('every fault is reported, with its place and what was expected', async () => {
  expect(
    await faultsOf(
      'FORMDEF A;\nCOPYGROUP B DUPLEX SIDEWAYS;\nPAGEDEF A;\nPRINTLINE FONT NONE;\nPRINTLINE CHANNEL 13;',
    ),
  ).toEqual([
    expect.stringMatching(/^a.ppfa:2:20: error .*Expected .*TUMBLE/),
    expect.stringMatching(/^a.ppfa:4:16: error undeclared: .*NONE/),
    expect.stringMatching(/^a.ppfa:5:19: error .*12/),
  ]);
});

test.each([
  ["PAGEDEF A; FONT GT10; XLAYOUT QTAG 'a'; PRINTLINE;", /XLAYOUT cannot be mixed/],
  ['PAGEDEF A; FONT GT10; XLAYOUT NAME;', /No DEFINE QTAG before this declares NAME/],
  ["PAGEDEF A; FONT GT10; XLAYOUT QTAG 'a' BODY CONTINUE;", /CONTINUE follows PAGEHEADER/],
  ["FORMDEF A; DEFINE C CMRNAME 'x';", /has 73 characters, and this has 1/],
  ['FORMDEF A; CMR C AUDIT;', /No DEFINE CMRNAME before this declares C/],
  ['FORMDEF A; OVERLAY B; OVERLAY C; SUBGROUP OVERLAY B PFO C PFO;', /only one preprinted/],
])('%s is refused with its cause', async (source, message) =>
  expect((await faultsOf(source))[0]).toMatch(message),
);
