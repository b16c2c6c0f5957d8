import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeEdits } from './merge-edits';

/** "a1 b2" is two parts, each with its id and its x. */
const parts = (text: string) => ({
  parts: text
    .split(' ')
    .filter(Boolean)
    .map(([id, x]) => ({ id, x })),
});

test.each([
  ['a1 b1', 'a2 b1', 'a1 b2', 'a2 b2', []],
  ['a1 b1', 'a1 c1 b1', 'a1 b1 d1', 'a1 c1 b1 d1', []],
  ['a1 b1', 'b1', 'a1 b2', 'b2', []],
  ['a1 b1', 'a2 b1', 'b1 a1', 'b1 a2', []],
  ['a1 b1', 'b1 a1', 'a1 b1 c1', 'b1 c1 a1', []],
  ['a1', 'a2', 'a2', 'a2', []],
  ['a1', 'a2', 'a3', 'a2', ['a']],
  ['a1 b1', 'b1', 'a2 b1', 'b1', ['a']],
  ['a1 b1', 'a2 b1', 'b1', 'a2 b1', ['a']],
])('%s, edited to %s and to %s, is %s', (base, winner, other, merged, conflicts) => {
  expect(mergeEdits(parts(base), parts(winner), parts(other))).toEqual({
    value: parts(merged),
    conflicts,
  });
});

test('a font is one choice, and is never made of two', () => {
  const [base, winner, other] = [{ codedFont: 'A' }, { codedFont: 'B' }, { trueType: 'C' }].map(
    (font) => ({ id: 'a', font }),
  );
  expect(mergeEdits(base, winner, other)).toEqual({ value: winner, conflicts: ['a'] });
});

test('no edit is lost without a conflict that names it', () => {
  const list = fc.uniqueArray(fc.record({ id: fc.constantFrom(...'abcd'), x: fc.nat(2) }), {
    selector: ({ id }) => id,
  });
  fc.assert(
    fc.property(list, list, list, (base, winner, other) => {
      const { value, conflicts } = mergeEdits(base, winner, other);
      for (const id of 'abcd') {
        const [old, won, lost, now] = [base, winner, other, value].map(
          (own) => own.find((part) => part.id === id)?.x,
        );
        expect(now).toBe(won === old ? lost : won);
        if (lost !== old && lost !== now) expect(conflicts).toContain(id);
      }
    }),
  );
});
