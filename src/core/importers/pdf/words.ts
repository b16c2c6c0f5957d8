import type { Point, Turn } from '../../base/geometry';
import { addTurns, turnVector } from '../../base/geometry';
import { mergeRuns, textOfRuns } from '../../lowering/text/runs';
import type { Run } from '../../project/model';
import type { Letter } from './interpret';

// A PDF has only letters at places. These are gathered into words, and the words into lines.

/** A letter that becomes text, in the font and the colour that it will have. */
export interface SetLetter extends Letter {
  style: Pick<Run, 'font' | 'color'>;
}

/** x, y is the start of its baseline, along the text's own axes. */
export interface Word extends Point {
  turn: Turn;
  end: number;
  size: number;
  runs: Run[];
}

export interface Line {
  words: [Word, ...Word[]];
  /** Dots that lead on from the last word: where the last of them ends, and their pitch. */
  leader?: { end: number; pitch: number };
}

/** In ems. A narrower gap is within a word, and a wider one between columns. */
const LEAST_BLANK = 0.14;
const WIDEST_BLANK = 1.1;
/** From the number of an item to its text, and from one dot of a leader to the next. */
const WIDEST_HANG = 2.6;
const SAME_BASELINE = 0.8;

const textOf = ({ runs }: Word): string => textOfRuns(runs);

/** Such as 7, 7a, b, (c), 1. or a bullet. */
export const isMarker = (word: Word): boolean =>
  /^(\(?(\d{1,2}[a-z]?|[a-z]|[ivx]{1,4})[.)]?|[•·–*-])$/.test(textOf(word));

function wordsOf(letters: readonly SetLetter[]): Word[] {
  const words: Word[] = [];
  let isBroken = false;
  for (const letter of letters) {
    const { text, turn, size, advance, style } = letter;
    const at = turnVector(letter, addTurns(0, -turn));
    const last = words.at(-1);
    const isOnLine = last?.turn === turn && Math.abs(last.y - at.y) < SAME_BASELINE;
    if (text === ' ') {
      isBroken = true;
    } else if (last && isOnLine && !isBroken && Math.abs(at.x - last.end) < LEAST_BLANK * size) {
      Object.assign(last, {
        end: at.x + advance,
        runs: mergeRuns([...last.runs, { text, ...style }]),
      });
    } else {
      words.push({ ...at, turn, size, end: at.x + advance, runs: [{ text, ...style }] });
      isBroken = false;
    }
  }
  return words;
}

/** Words that share a baseline, from left to right. One that is printed twice to look bold counts once. */
function rowsOf(words: readonly Word[]): Word[][] {
  const rows: Word[][] = [];
  for (const word of words.toSorted((a, b) => a.turn - b.turn || a.y - b.y)) {
    const [first] = rows.at(-1) ?? [];
    if (first?.turn !== word.turn || word.y - first.y > SAME_BASELINE) rows.push([]);
    const row = rows.at(-1) ?? [];
    if (!row.some((other) => Math.abs(other.x - word.x) < 2 && textOf(other) === textOf(word))) {
      row.push(word);
    }
  }
  return rows.map((row) => row.sort((a, b) => a.x - b.x));
}

/** Takes a line's last words for its leader, if they are dots at even steps. */
function withLeader(words: Line['words']): Line {
  const from = words.findLastIndex((word) => !/^\.+$/.test(textOf(word))) + 1;
  const dots = words.slice(from);
  const [first] = dots;
  const last = dots.at(-1);
  const count = dots.map(textOf).join('').length;
  if (!from || !first || !last || count < 3) return { words };
  const lastDot = (last.end - last.x) / textOf(last).length;
  // The first dot may be set closer to the words than the rest are to each other.
  const second = dots.length > 2 ? dots[1] : undefined;
  const pitch = second
    ? (last.x - second.x) / (count - textOf(first).length - textOf(last).length)
    : (last.end - lastDot - first.x) / (count - 1);
  return {
    words: words.slice(0, from) as Line['words'],
    leader: { end: last.end, pitch: Math.round(pitch * 100) / 100 },
  };
}

/** `isDivided` tells whether a rule runs between two points of the page. */
export function linesOf(
  letters: readonly SetLetter[],
  isDivided: (from: Point, to: Point) => boolean,
): Line[] {
  const lines: Line['words'][] = [];
  for (const row of rowsOf(wordsOf(letters))) {
    let line: Line['words'] | undefined;
    for (const word of row) {
      const last = line?.at(-1);
      const hangs =
        /^\.+$/.test(textOf(word)) ||
        (line?.length === 1 && isMarker(line[0]) && textOf(word).length > 1);
      const gap = last ? (word.x - last.end) / Math.min(word.size, last.size) : Infinity;
      const middle = (x: number): Point => turnVector({ x, y: word.y - word.size / 3 }, word.turn);
      const isNear = gap > -0.3 && gap < (hangs ? WIDEST_HANG : WIDEST_BLANK);
      if (line && last && isNear && !isDivided(middle(last.end), middle(word.x))) {
        line.push(word);
      } else {
        line = [word];
        lines.push(line);
      }
    }
  }
  return lines.map(withLeader);
}
