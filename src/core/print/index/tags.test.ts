import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hex, hexOf } from '../../../testing/bytes';
import { field } from '../../../testing/formatted';
import { codePage } from '../../afp/code-pages';
import { readField } from '../../afp/read-fields';
import { numberedGroup, readTag, readTagIn, writeGroupStart, writeTag } from '../../afp/modca/tags';

const tle = (data: string) => field('A090', data);

// MO:DCA: a TLE is X'D3A090', with triplet X'02' of type X'0B' and triplet X'36'.
test.each([
  ['KEY', 'A1', "07 02 0B 00 'KEY'  06 36 0000 'A1'"],
  ['KEY', '', "07 02 0B 00 'KEY'  04 36 0000"],
  ['KEY', '東', "07 02 0B 00 'KEY'  06 01 0000 04B0  06 36 0000 6771"],
  ['東', 'A', "06 01 0000 04B0  06 02 0B 00 6771  06 01 FFFF 01F4  05 36 0000 'A'"],
])('the tag %s with the value "%s"', (name, value, data) =>
  expect(hexOf(writeTag({ name, value }))).toBe(hexOf(tle(data))),
);

test('a group has its number as its short name and at the end of its long one', () => {
  const start = (title: string, isUnique: boolean) =>
    hexOf(writeGroupStart(numberedGroup(14, { title, tags: [] }, isUnique)));
  expect(start('AB', true)).toBe(hexOf(field('A8AD', "'00000014' 0E 02 01 00 'AB00000014'")));
  expect(start('AB', false)).toBe(hexOf(field('A8AD', "'00000014' 06 02 01 00 'AB'")));
  expect(start('A'.repeat(250), true)).toContain(hex("FE 02 01 00 C1*242 '00000014'"));
});

test('a tag is read in its document’s code page, or as ASCII where it plainly is that', () => {
  expect(readTagIn(readField(tle("05020B00 'A' 05360000 5A"), 1), codePage('037')).value).toBe('!');
  expect(readTag(readField(tle("05020B00 'A' 05360000 5A"), 1)).value).toBe(']');
  expect(readTag(readField(tle('07020B00 4B6579 05360000 2E'), 1))).toMatchObject({
    name: 'Key',
    value: '.',
  });
});

test('any tag is read as it was written, and a long one is cut between characters', () => {
  const value = fc
    .string({ unit: 'binary', maxLength: 200 })
    .filter((own) => !own.includes('\ufeff'));
  fc.assert(
    fc.property(fc.constantFrom('Account', 'Größe', '口座', '#'), value, (name, text) => {
      const read = readTag(readField(writeTag({ name, value: text }), 1));
      expect(read.name).toBe(name);
      expect(text.startsWith(read.value)).toBe(true);
      expect(read.value.length).toBeGreaterThanOrEqual(Math.min(text.length, 124));
    }),
  );
});
