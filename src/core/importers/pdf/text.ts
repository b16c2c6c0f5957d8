import { add, addTurns, roundPoint, turnVector, type Point, type Turn } from '../../base/geometry';
import type { Fonts } from '../../fonts/fonts';
import { layOutText } from '../../lowering/text/layout';
import { ascentOfRuns, mergeRuns, widthOfRuns } from '../../lowering/text/runs';
import { newId } from '../../project/entities';
import type { ElementOf, Run } from '../../project/model';
import { hostFonts } from './host-fonts';
import type { Letter } from './interpret';
import { colorFor } from './shapes';

/** In pels: how far from its place in the PDF a word may start. */
const TOLERANCE = 2;

/** x, y is the start of its baseline, along the text's own axes. */
interface Word extends Point {
  turn: Turn;
  end: number;
  size: number;
  runs: Run[];
}

type Line = [Word, ...Word[]];
type Text = ElementOf<'text'>;

function linesOf(letters: readonly Letter[], fonts: Fonts, hasColor: boolean): Line[] {
  const lines = [] as Line[];
  const fontOf = hostFonts(letters, fonts);
  let isBroken = false;
  for (const letter of letters) {
    const { text, turn, size, advance } = letter;
    if (text === ' ') {
      isBroken = true;
      continue;
    }
    const at = turnVector(letter, addTurns(0, -turn));
    const line = lines.at(-1);
    const last = line?.at(-1);
    const gap =
      last?.turn === turn && Math.abs(last.y - at.y) < 0.6 ? (at.x - last.end) / size : Infinity;
    const run = { text, font: fontOf(letter), color: colorFor(letter.color, hasColor) };
    const word = { ...at, turn, size, end: at.x + advance, runs: [run] };
    if (last && !isBroken && Math.abs(gap) < 0.16) {
      Object.assign(last, { end: word.end, runs: mergeRuns([...last.runs, run]) });
    } else if (line && gap > -0.16 && gap < 1.5) {
      line.push(word);
    } else {
      lines.push([word]);
    }
    isBroken = false;
  }
  return lines;
}

function joinWords(words: readonly Word[], between: (next: Word) => string): Run[] {
  return mergeRuns(
    words.flatMap((word, index) => {
      if (!index) return word.runs;
      return [{ ...(words[index - 1]?.runs.at(-1) as Run), text: between(word) }, ...word.runs];
    }),
  );
}

/** Where each word of a text would start, from the block's corner. */
function wordStarts(text: Text, fonts: Fonts): Point[] {
  return layOutText(text, text.width, fonts).pieces.flatMap(({ x, y, runs }) => {
    const starts = [] as Point[];
    const baseline = y + ascentOfRuns(runs, fonts);
    let along = x;
    let before = ' ';
    for (const { text: own, font } of runs) {
      for (const character of own) {
        if (before === ' ' && character !== ' ') starts.push({ x: along, y: baseline });
        along = along + fonts.typeface(font).width(character);
        before = character;
      }
    }
    return starts;
  });
}

/** The lines as one text, if there is a way to set them that puts every word in its place. */
function blockOf(lines: readonly Line[], fonts: Fonts): Text | undefined {
  const words = lines.flat();
  const [first] = lines[0] as Line;
  const [last] = lines.at(-1) as Line;
  const left = Math.min(...lines.map(([{ x }]) => x));
  const right = Math.max(
    ...lines.map((line) => (line.at(-1)?.x ?? 0) + widthOfRuns(line.at(-1)?.runs ?? [], fonts)),
  );
  const lineSpacing =
    lines.length > 1 ? Math.round((last.y - first.y) / (lines.length - 1)) : undefined;
  if (
    lineSpacing !== undefined &&
    (lineSpacing < 0.8 * first.size || lineSpacing > 1.7 * first.size || last.turn !== first.turn)
  ) {
    return undefined;
  }
  const width = Math.ceil(right - left);
  const starts = new Set(lines.map(([word]) => word));
  const flowing = joinWords(words, () => ' ');
  const broken = joinWords(words, (next) => (starts.has(next) ? '\n' : ' '));
  const ways: Pick<Text, 'runs' | 'align' | 'width'>[] =
    lines.length > 1
      ? [
          ...(['left', 'justify', 'spread'] as const).map((align) => ({
            runs: flowing,
            align,
            width: width + Number(align === 'left'),
          })),
          ...(['left', 'center', 'right'] as const).map((align) => ({ runs: broken, align })),
        ]
      : [
          { runs: flowing, align: 'left' },
          { runs: flowing, align: 'spread', width },
        ];
  for (const way of ways) {
    const text: Text = {
      kind: 'text',
      id: newId(),
      x: 0,
      y: 0,
      turn: first.turn,
      lineSpacing,
      ...way,
    };
    const own = wordStarts(text, fonts);
    const corner = roundPoint({ x: first.x - (own[0]?.x ?? 0), y: first.y - (own[0]?.y ?? 0) });
    const fits = (word: Word, index: number): boolean => {
      const { x, y } = add(corner, own[index] ?? { x: Infinity, y: 0 });
      return Math.hypot(x - word.x, y - word.y) <= TOLERANCE;
    };
    if (words.every(fits)) return { ...text, ...turnVector(corner, first.turn) };
  }
  return undefined;
}

/** Takes items into groups, each as long as `joins` allows. */
function gathered<T>(items: readonly T[], joins: (group: [T, ...T[]]) => unknown): [T, ...T[]][] {
  const groups: [T, ...T[]][] = [];
  for (const item of items) {
    const last = groups.at(-1);
    if (last && joins([...last, item])) last.push(item);
    else groups.push([item]);
  }
  return groups;
}

/**
 * Paragraphs where the host's font keeps every word in its place; otherwise lines, or parts of
 * lines.
 */
export function textElements(letters: readonly Letter[], fonts: Fonts, hasColor: boolean): Text[] {
  const pieces = linesOf(letters, fonts, hasColor).flatMap((line) =>
    blockOf([line], fonts) ? [line] : gathered(line, (words) => blockOf([words], fonts)),
  );
  return gathered(pieces, (lines) => lines.length <= 40 && blockOf(lines, fonts)).flatMap(
    (lines) => blockOf(lines, fonts) ?? [],
  );
}
