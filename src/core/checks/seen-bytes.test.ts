import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SeenBytes, SeenColumns } from './seen-bytes';

const BLANK = 0x40;
const LETTER = 0xc1;
const DIGIT = 0xf1;
const STRANGER = 0x07;

test('a text fits if it has no new byte, no ink in a new column, and is no longer', () => {
  const bytes = new SeenBytes();
  for (const byte of [LETTER, BLANK, DIGIT]) bytes.add(byte, byte !== BLANK);
  const place = fc.record({
    byte: fc.constantFrom(BLANK, BLANK, BLANK, BLANK, LETTER, DIGIT),
    hadInk: fc.constantFrom(true, true, true, false),
  });
  const property = fc.property(fc.array(place, { maxLength: 14 }), fc.nat(3), (places, start) => {
    const columns = new SeenColumns();
    columns.reach(places.length);
    places.forEach(({ hadInk }, column) => hadInk && columns.ink(column));
    const own = places.map(({ byte }) => byte);
    const fits = (text) =>
      bytes.fit(
        {
          bytes: Uint8Array.of(0, ...new Array(start).fill(STRANGER), ...text, STRANGER).subarray(
            1,
          ),
          start,
          end: start + text.length,
        },
        columns,
      );
    expect(fits(own)).toBe(places.every(({ byte, hadInk }) => hadInk || byte === BLANK));
    expect(fits([...own, BLANK])).toBe(false);
    for (const column of own.keys()) expect(fits(own.with(column, STRANGER))).toBe(false);
  });
  fc.assert(property);
});
