import fc from 'fast-check';
import { expect, test } from 'vitest';
import { messagesOf } from '../../testing/designs';
import { bigEndian, concat } from '../base/bytes';
import { Report } from '../base/diagnostics';
import { readFields } from './read-fields';
import { writeEnd, writeField } from './structured-fields';

const WRAPPINGS = {
  'a plain stream': (field) => [field],
  "no X'5A'": (field) => [field.subarray(1)],
  'record descriptor words': (field) => [bigEndian(field.length + 4, 2), [0, 0], field],
  'two-byte lengths': (field) => [bigEndian(field.length, 2), field],
  'line ends': (field) => [field, [0x0d, 0x0a]],
  padding: (field) => [field, new Uint8Array(256 - field.length)],
};

test.each(Object.entries(WRAPPINGS))('fields are read from %s', (_, wrap) =>
  fc.assert(
    fc.property(fc.array(fc.uint8Array({ maxLength: 200, size: 'max' })), (contents) => {
      const fields = [
        writeField('BPG'),
        ...contents.map((data) => writeField('NOP', data)),
        writeEnd('BPG'),
      ];
      expect(readFields(concat(fields.flatMap(wrap)))[0].children.map(({ data }) => data)).toEqual(
        contents,
      );
    }),
  ),
);

test('a segmented field is joined', () => {
  const first = writeField('NOP', [1, 2]);
  first[6] = 0x20;
  expect(readFields(concat([first, writeField('NOP', [3])])).map(({ data }) => [...data])).toEqual([
    [1, 2, 3],
  ]);
});

test('a damaged file gives what it can, and the byte and the field where it went wrong', () => {
  const report = new Report();
  const [page] = readFields(
    concat([
      writeField('BPG'),
      writeField('NOP', [7]),
      writeField('PTX', new Uint8Array(50)),
    ]).slice(0, -10),
    report,
  );
  expect(page.children.map(({ name }) => name)).toEqual(['NOP']);
  expect(messagesOf(report)[0]).toContain('byte 19: The PTX here needs 10 more bytes');
});

test.each([
  [5, 'The structured field here needs 4 more'],
  [6, 'The PTX here needs 3 more'],
])('a field that is cut after %d bytes is named only if its id is whole', (size, message) => {
  const report = new Report();
  readFields(concat([writeField('BPG'), writeField('PTX').subarray(0, size)]), report);
  expect(messagesOf(report)[0]).toContain(`byte 9: ${message}`);
});
