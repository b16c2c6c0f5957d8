import { expect } from 'vitest';
import { add, addTurns, applyFrame, IDENTITY, turnVector } from '../../core/base/geometry';
import { advanceOf } from '../../core/fonts/typeface';
import { group } from '../../core/print/display-list';
import { visitItems } from '../../core/print/draw/visit';
import { pictureOf, scanAt } from '../pictures';

/**
 * Every word of a side, where its baseline starts on the unturned sheet. Texts that touch make one
 * word.
 */
function wordsOf({ items }, page: number) {
  const words = [];
  let end;
  visitItems(items, (item, frame) => {
    let along = 0;
    for (const character of item.kind === 'text' ? item.text : '') {
      const pointAt = (x: number) =>
        applyFrame(frame, add(item, turnVector({ x, y: 0 }, item.turn)));
      const start = pointAt(along);
      along += advanceOf(item.font, character);
      const goesOn = end && Math.hypot(start.x - end.x, start.y - end.y) < item.font.size / 4;
      end = character === ' ' ? undefined : pointAt(along);
      if (end && goesOn) {
        words.at(-1).text += character;
      } else if (end) {
        words.push({ page, ...start, angle: addTurns(frame.turn, item.turn), text: character });
      }
    }
  });
  return words;
}

async function darknessOf(drawing, [x, y, width, height]: number[]) {
  const items = [group({ ...IDENTITY, x: -x, y: -y }, drawing.items)];
  const { greys } = await pictureOf({ width, height, items, readingTurn: 0 });
  return 1 - greys.reduce((sum, grey) => sum + grey, 0) / (255 * greys.length);
}

const DARKNESSES = { black: [0.9, 1], white: [0, 0.01], inked: [0.01, 0.9] };

/** Holds the sides of a job to the lines of a case's `expect` part, which README.md describes. */
export async function judge(drawings, expectations: string[][]) {
  const words = drawings.flatMap((drawing, index) => wordsOf(drawing, index + 1));
  const unlisted = new Set(words);
  for (const [kind, ...values] of expectations) {
    const [page, ...numbers] = values.map(Number);
    if (kind === 'pages') expect(drawings).toHaveLength(page);
    if (kind === 'word') {
      const [x, y, , angle = 0] = numbers;
      const wanted = {
        page,
        x: expect.closeTo(x, 0),
        y: expect.closeTo(y, 0),
        angle,
        text: values[3],
      };
      const same = [...unlisted].filter(({ text }) => text === wanted.text);
      expect(same).toContainEqual(wanted);
      unlisted.delete(
        same.find((word) => word.page === page && Math.hypot(word.x - x, word.y - y) < 1),
      );
    }
    if (kind === 'somewhere') {
      expect(words).toContainEqual(
        expect.objectContaining({ page, text: expect.stringContaining(values[1]) }),
      );
    }
    if (kind === 'barcode') {
      expect(
        (await scanAt(240, drawings[page - 1], 'zbarimg', '-q', '--raw')).split('\n'),
      ).toContain(values[1]);
    }
    if (kind in DARKNESSES) {
      const darkness = await darknessOf(drawings[page - 1], numbers);
      expect(darkness, `${kind} ${values.join(' ')}`).toBeGreaterThanOrEqual(DARKNESSES[kind][0]);
      expect(darkness, `${kind} ${values.join(' ')}`).toBeLessThanOrEqual(DARKNESSES[kind][1]);
    }
  }
  if (!expectations.some(([kind]) => kind === 'more-words')) expect([...unlisted]).toEqual([]);
}
