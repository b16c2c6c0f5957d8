import { Fonts } from '../../fonts/fonts';
import { mergeRuns, widthOfRun, widthOfRuns } from '../../lowering/text/runs';
import type { Run } from '../../project/model';
import { smaller } from './faces';
import type { Line, Word } from './words';
import { isMarker } from './words';

// The host's font is a little wider or narrower than the PDF's. A line keeps its length by the width
// of its blanks, and a gap that is unlike the others becomes a tab.

/** In pels: how far along its line a word may be from its place in the PDF. */
export const TOLERANCE = 8;
/** Any less is not worth spacing the words for. */
const UNNOTICED = 4;
const MOST_STEPS_DOWN = 6;
/** How much of its width a blank may lose. */
const MOST_CLOSING = 0.35;

export interface FittedLine extends Line {
  runs: Run[];
  /** Where each tab leads, along the text's axes. */
  stops: number[];
  /** Where its words end in the host's font. */
  end: number;
}

const styleOf = ({ runs }: Word): Run => runs.at(-1) as Run;

/** Nothing if no spacing puts every word near its place. */
function spaced(words: readonly Word[], fonts: Fonts): Run[] | undefined {
  const [first] = words;
  const last = words.at(-1);
  if (!first || !last) return undefined;
  const blanks = words.slice(0, -1).map((word) => blankAfter(word));
  let along = first.x;
  const errors = words.map((word, index) => {
    const error = word.x - along;
    along += widthOfRuns([...word.runs, ...blanks.slice(index, index + 1)], fonts);
    return error;
  });
  const worst = (spacing: number): number =>
    Math.max(...errors.map((error, index) => Math.abs(error - index * spacing)));
  // The spacing that least squares gives, and the one that puts the line's end in its place.
  const sum = (term: (error: number, index: number) => number): number =>
    errors.reduce((total, error, index) => total + term(error, index), 0);
  const candidates = [
    (last.end - along) / blanks.length,
    sum((error, index) => error * index) / sum((_, index) => index * index),
  ];
  const least = -MOST_CLOSING * Math.min(...blanks.map((blank) => widthOfRun(blank, fonts)));
  const isClose = !blanks.length || Math.max(worst(0), along - last.end) <= UNNOTICED;
  const wordSpacing = isClose
    ? 0
    : candidates
        .map((own) => Math.max(least, Math.round(own * 8) / 8))
        .find((own) => worst(own) <= TOLERANCE);
  if (wordSpacing === undefined) return undefined;
  const runs = words.flatMap((word, index) => [...word.runs, ...blanks.slice(index, index + 1)]);
  return mergeRuns(runs.map((run) => ({ ...run, wordSpacing: wordSpacing || undefined })));
}

export const blankAfter = (word: Word, text = ' '): Run => ({ ...styleOf(word), text });

/** The words in parts that each can be spaced, cut at the widest gaps. */
function partsOf(words: readonly Word[], fonts: Fonts): { words: readonly Word[]; runs: Run[] }[] {
  const gaps = words.slice(1).map((word, index) => word.x - (words[index]?.end ?? 0));
  const [first] = words;
  const hangs =
    first && isMarker(first) && (gaps[0] ?? 0) > Math.max(0.45 * first.size, 1.3 * (gaps[1] ?? 0));
  const runs = hangs ? undefined : spaced(words, fonts);
  if (runs) return [{ words, runs }];
  const widest = Math.max(...gaps);
  const isEven = widest < 1.3 * Math.min(...gaps);
  const cut = isEven ? words.length >> 1 : gaps.indexOf(widest) + 1;
  return [words.slice(0, hangs ? 1 : cut), words.slice(hangs ? 1 : cut)].flatMap((part) =>
    partsOf(part, fonts),
  );
}

function setLine(line: Line, fonts: Fonts): FittedLine {
  const runs: Run[] = [];
  const stops: number[] = [];
  let end = 0;
  let before: Word | undefined;
  for (const part of partsOf(line.words, fonts)) {
    let start = part.words[0]?.x ?? 0;
    if (before) {
      // Words must not touch where the host's letters are the wider.
      start = Math.max(start, end + 0.2 * before.size);
      runs.push(blankAfter(before, '\t'));
      stops.push(start);
    }
    runs.push(...part.runs);
    end = start + widthOfRuns(part.runs, fonts);
    before = part.words.at(-1);
  }
  return { ...line, runs, stops, end };
}

/** A line that is too long even with its blanks closed up is set smaller, or it would run into the next. */
export function fitLine(given: Line, fonts: Fonts): FittedLine {
  const { end } = given.words.at(-1) ?? given.words[0];
  let line = setLine(given, fonts);
  for (let step = 0; step < MOST_STEPS_DOWN && line.end > end + 2 * TOLERANCE; step++) {
    const words = line.words.map((word) => ({
      ...word,
      runs: word.runs.map((run) => ({ ...run, font: smaller(run.font) })),
    }));
    line = setLine({ ...given, words: words as Line['words'] }, fonts);
  }
  return line;
}
