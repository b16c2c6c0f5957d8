import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteTable } from './byte-table';

const LACKING = 7;
const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

test('bytes are translated up to the first that is lacking, before and after many have been', () => {
  const table = new ByteTable(
    Int16Array.from({ length: 256 }, (_, byte) => (byte === LACKING ? -1 : 255 - byte)),
  );
  const byte = fc.oneof({ arbitrary: fc.nat(255), weight: 20 }, fc.constant(LACKING));
  const property = fc.property(fc.array(byte, { maxLength: 40 }), fc.nat(3), (given, start) => {
    const from = Uint8Array.of(...new Array(start).fill(LACKING), ...given, 0);
    const to = new Uint8Array(given.length + 2);
    const count = [...given, LACKING].indexOf(LACKING);
    expect(table.copy(viewOf(from), start, start + given.length, viewOf(to), 1)).toBe(
      start + count,
    );
    expect([...to]).toEqual([0, ...given.map((own, at) => (at < count ? 255 - own : 0)), 0]);
  });
  fc.assert(property);
  const many = viewOf(new Uint8Array(1 << 21));
  table.copy(many, 0, many.byteLength, many, 0);
  fc.assert(property);
});
