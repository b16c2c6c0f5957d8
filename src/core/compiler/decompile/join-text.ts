import type { Point } from '../../base/geometry';
import { addTurns, turnVector } from '../../base/geometry';
import { Fonts } from '../../fonts/fonts';
import { ascentOfRuns, mergeRuns, textOfRuns, widthOfRuns } from '../../lowering/text/runs';
import type { ElementOf, OverlayElement } from '../../project/model';

// Some programs place every letter or word by itself. Those that stand on one baseline are joined
// again, with blanks in the gaps, for as long as each stays close to where it was.

/** In pels: how far a piece may move by being joined. */
const TOLERANCE = 2;
/** In blanks. A wider gap is between columns. */
const WIDEST_GAP = 2;

type Text = ElementOf<'text'>;

/** Where its baseline starts, along its own axes. */
function startOf(text: Text, fonts: Fonts): Point {
  const { x, y } = turnVector(text, addTurns(0, -text.turn));
  return { x, y: y + ascentOfRuns(text.runs, fonts) };
}

function joined(line: Text, next: Text, fonts: Fonts): Text | undefined {
  const last = line.runs.at(-1);
  const start = startOf(line, fonts);
  const own = startOf(next, fonts);
  if (!last || line.turn !== next.turn || start.y !== own.y) return undefined;
  const typeface = fonts.typeface(last.font);
  const gap = own.x - start.x - widthOfRuns(line.runs, fonts);
  const blank = typeface.has(' ') ? typeface.width(' ') : 0;
  const isWordGap = blank > 0 && gap > blank / 2 && gap <= WIDEST_GAP * blank;
  if (!isWordGap && Math.abs(gap) > TOLERANCE) return undefined;
  const wordSpacing = Math.abs(gap - blank) > TOLERANCE ? Math.round(gap - blank) : undefined;
  const runs = mergeRuns([
    ...line.runs,
    { ...last, text: isWordGap ? ' ' : '', wordSpacing },
    ...next.runs,
  ]);
  const corner = { x: start.x, y: start.y - ascentOfRuns(runs, fonts) };
  return { ...line, ...turnVector(corner, line.turn), runs };
}

/** An overlay whose texts are whole words already is left as it is, and so compiles as it came. */
export function joinLetters(elements: readonly OverlayElement[], fonts: Fonts): OverlayElement[] {
  const texts = elements.filter((element) => element.kind === 'text');
  const letters = texts.filter(({ runs }) => textOfRuns(runs).trim().length <= 2);
  if (letters.length < 20 || letters.length < texts.length / 2) return [...elements];
  const result: OverlayElement[] = [];
  for (const element of elements) {
    const last = result.at(-1);
    const line = last?.kind === 'text' && element.kind === 'text' && joined(last, element, fonts);
    if (line) result.pop();
    result.push(line || element);
  }
  return result;
}
