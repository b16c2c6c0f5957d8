import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ebcdic, messagesOf, utf8 } from '../../../testing/designs';
import { lacks } from '../../../testing/shared';
import { codePage, EBCDIC_PAGE_IDS, isMixedPage } from '../../afp/code-pages';
import { bigEndian, concat, fromLatin1 } from '../../base/bytes';
import { Report } from '../../base/diagnostics';
import { readRecords } from './records';

const prefixed = (prefix) => (lines) =>
  concat(lines.flatMap((line) => [prefix(line.length), ebcdic(line)]));
const rdw = prefixed((length) => [...bigEndian(length + 4, 2), 0, 0]);
const FORMS = {
  'UTF-8 with LF': (lines) => utf8(`${lines.join('\n')}\n`),
  'UTF-8 with a mark and CR LF': (lines) => utf8(`\ufeff${lines.join('\r\n')}`),
  'Windows-1252': (lines) => fromLatin1(lines.join('\r\n')),
  'UTF-16 with a mark': (lines) => Buffer.from(`\ufeff${lines.join('\r\n')}`, 'utf16le'),
  'big-endian UTF-16 with none': (lines) => Buffer.from(lines.join('\n'), 'utf16le').swap16(),
  'EBCDIC with NL': (lines) => ebcdic(`${lines.join('\x85')}\x85`),
  'EBCDIC in fixed records': (lines) => ebcdic(lines.map((line) => line.padEnd(133)).join('')),
  RDW: rdw,
  BDW: (lines) => concat([bigEndian(rdw(lines).length + 4, 2), [0, 0], rdw(lines)]),
  'z/OSMF': prefixed((length) => bigEndian(length, 4)),
  'two-byte lengths': prefixed((length) => bigEndian(length, 2)),
  'two-byte lengths that count themselves': prefixed((length) => bigEndian(length + 2, 2)),
};

const line = fc
  .tuple(
    fc.constantFrom(...' 0-+'),
    fc.array(fc.constantFrom('Total', 'Zoë', '12.50', 'DUE', '[x]', 'account'), {
      minLength: 2,
      maxLength: 8,
    }),
  )
  .map(([control, words]) => control + words.join(' '));
const textsOf = (records) =>
  Array.from({ length: records.count }, (_, index) =>
    records.page.decode(records.at(index)).trimEnd(),
  );

test.each(Object.entries(FORMS))('%s is detected', (_, write) =>
  fc.assert(
    fc.property(fc.array(line, { minLength: 6, maxLength: 30 }), (body) => {
      const lines = ['1Heading of the page', ...body];
      const records = readRecords(write(lines), {}, '500', new Report());
      expect(textsOf(records)).toEqual(lines);
      expect(records.format.carriageControl).toBe('ansi');
    }),
  ),
);

test.each(['UTF-8 with LF', 'EBCDIC in fixed records', 'RDW', 'two-byte lengths'])(
  'a long file of %s is read in blocks, in any order',
  (form) => {
    const lines = Array.from({ length: 80_000 }, (_, index) =>
      ` Record ${index} ${'of the long file '.repeat(6)}${index > 79_000 ? 'é' : ''}`.trimEnd(),
    );
    const report = new Report();
    const records = readRecords(FORMS[form](lines), {}, '500', report);
    expect(records.isComplete).toBe(false);
    expect(records.has(80_000)).toBe(false);
    expect(textsOf(records)).toEqual(lines);
    expect([report.diagnostics, records.page.decode(records.at(3)).trimEnd()]).toEqual([
      [],
      lines[3],
    ]);
  },
);

test('a character that the host lacks is reported with its record', () => {
  const report = new Report();
  expect(textsOf(readRecords(utf8('one\n5 €\n'), {}, '500', report))).toEqual(['one', '5 ?']);
  expect(messagesOf(report)).toEqual([
    expect.stringContaining('record 2: Code page 500 has no "€"'),
  ]);
});

test('a file that is cut short names the byte', () => {
  const bytes = rdw(['1first', ' second', ' third', ' fourth']).slice(0, -2);
  expect(() => readRecords(bytes, {}, '500', new Report())).toThrow(
    expect.objectContaining({ diagnostic: expect.objectContaining({ place: { byte: 31 } }) }),
  );
});

test.skipIf(lacks('iconv')).each(EBCDIC_PAGE_IDS.filter((id) => !isMixedPage(id)))(
  "code page %s prints what iconv's does",
  (id) => {
    const input = Uint8Array.from({ length: 191 }, (_, index) => 0x40 + index);
    // The C library's 875 has misprints, so its 4971 stands for it, which only adds the euro.
    const { stdout } = spawnSync(
      'iconv',
      ['-c', '-f', `IBM${id === '875' ? 4971 : id}`, '-t', 'UTF-8'],
      {
        input,
        encoding: 'utf8',
      },
    );
    const expected = id === '875' ? stdout.replace('€', '') : stdout;
    // Its 285 alone has an overline where every other page has Latin-1's macron.
    expect(codePage(id).decode(input).replaceAll('\x1a', '')).toBe(
      expected.replace('‾', '¯').replaceAll('\x1a', ''),
    );
  },
);

test('the first bytes of records that have been reached are known without reading again', () => {
  const content = utf8('1TITLE\n\n detail line\n0total\n'.repeat(200_000));
  let reads = 0;
  const subarray = (start, end) => {
    reads++;
    return content.subarray(start, end);
  };
  const records = readRecords({ length: content.length, subarray }, {}, '500', new Report());
  expect(records.has(800_000)).toBe(false);
  reads = 0;
  const firstBytes = [0, 1, 2, 3, 400_000].map((index) => records.firstByteAt(index));
  expect(firstBytes).toEqual([0xf1, undefined, 0x40, 0xf0, 0xf1]);
  expect(reads).toBe(0);
  expect([records.textAt(2), records.textAt(799_999)]).toEqual([' detail line', '0total']);
  expect(reads).toBe(1);
});

// Line Data, chapter 2: machine codes, binary table reference characters and structured fields are
// not text. Each of these bytes would become another if it were translated.
test.each([
  ['a machine code', { carriageControl: 'machine' }, [0x09, 0x41], [0x09, 0xc1]],
  ['a binary TRC', { carriageControl: 'ansi', trc: true }, [0x20, 0x05, 0x41], [0x40, 0x05, 0xc1]],
  [
    'a structured field',
    { carriageControl: 'ansi' },
    [0x5a, 0x00, 0x09, 0xd3, 0xee, 0xee, 0x00, 0x00, 0x00, 0x41],
    [0x5a, 0x00, 0x09, 0xd3, 0xee, 0xee, 0x00, 0x00, 0x00, 0x41],
  ],
])('%s is not translated with the text around it', (_, settings, given, expected) => {
  const file = Uint8Array.of(...given, 0x0a, ...given, 0x0a);
  const format = { ...settings, encoding: 'windows-1252', framing: 'lf' };
  const records = readRecords(file, format, '500', new Report());
  expect([...records.at(1)]).toEqual(expected);
});
