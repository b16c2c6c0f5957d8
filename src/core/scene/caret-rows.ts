import type { Pels } from '../base/lengths';
import type { Fonts } from '../fonts/fonts';
import type { TextLayout } from '../lowering/text/layout';
import { textOfRuns, widthOfRun } from '../lowering/text/runs';
import type { Run } from '../project/model';

/**
 * One line of a text. `start` is its offset in the text, and `stops` has the x before each
 * character and after the last.
 */
export interface CaretRow {
  start: number;
  top: Pels;
  bottom: Pels;
  /** Of its column, where there are several. */
  left?: Pels;
  stops: Pels[];
}

/** The x before each UTF-16 unit of a text. */
export function caretStops(text: string, widthOf: (character: string) => Pels, left: Pels): Pels[] {
  let x = left;
  return [...text].flatMap((character) => {
    const stops = Array<Pels>(character.length).fill(x);
    x += widthOf(character);
    return stops;
  });
}

export function caretRows({ rows }: TextLayout, fonts: Fonts): CaretRow[] {
  let next = 0;
  return rows.map(({ parts, typed, paragraph: { style }, top, bottom, left, endsParagraph }) => {
    const start = next;
    const stops = [] as Pels[];
    let x = 0;
    function pass(run: Run): void {
      const widthOf = (text: string): Pels => widthOfRun({ ...run, text }, fonts);
      for (const stop of caretStops(run.text, widthOf, x)) stops.push(stop);
      x += widthOfRun(run, fonts);
    }
    for (const part of parts) {
      x = part.x;
      part.runs.forEach(pass);
    }
    const { length } = textOfRuns(typed);
    pass({ ...(typed.at(-1) ?? style), text: ' '.repeat(length - stops.length) });
    next += length + Number(endsParagraph);
    return { start, top, bottom, left, stops: [...stops, x] };
  });
}
