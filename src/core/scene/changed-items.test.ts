import { expect, test } from 'vitest';
import { textsOf } from '../../testing/designs';
import { IDENTITY } from '../base/geometry';
import { group } from '../print/display-list';
import { movedSince } from './changed-items';

const text = (x: number, words: string) => ({ kind: 'text', x, y: 0, turn: 0, text: words });
const at = (y: number, ...items) => group({ ...IDENTITY, y }, items);

test.each([
  ['a part of a group', [at(5, text(1, 'A'), text(3, 'B')), at(9, text(0, 'C'))], ['3,5 B']],
  ['a whole group', [at(5, text(1, 'A'), text(2, 'B')), at(8, text(0, 'C'))], ['0,8 C']],
  [
    'a copy that lies on its original',
    [at(5, text(1, 'A'), text(1, 'A'), text(2, 'B')), at(9, text(0, 'C'))],
    ['1,5 A'],
  ],
])('%s is told from what stayed', (_, items, expected) => {
  const before = { items: [at(5, text(1, 'A'), text(2, 'B')), at(9, text(0, 'C'))] };
  const { still, moved } = movedSince(before, { items });
  expect(textsOf(moved)).toEqual(expected);
  expect([...textsOf(still), ...expected].sort()).toEqual(textsOf({ items }).sort());
});
