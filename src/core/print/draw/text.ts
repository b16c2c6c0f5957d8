import type { Rgb } from '../../afp/color';
import { add, addTurns, isSideways, turnVector, type Point, type Turn } from '../../base/geometry';
import { advanceOf, type Typeface } from '../../fonts/typeface';
import type { TextItem } from '../display-list';

/**
 * Characters that are turned within their line are placed one by one, so that painters need not
 * know of it.
 */
export function drawText(
  text: string,
  start: Point,
  turn: Turn,
  typeface: Typeface,
  color: Rgb,
  rotation: Turn = 0,
): TextItem[] {
  const { ascent, descent } = typeface;
  const font = typeface.drawnFor(text);
  if (!rotation) {
    return [{ kind: 'text', x: start.x, y: start.y, turn, text, font, color, source: undefined }];
  }
  let along = 0;
  return [...text].map((character) => {
    const width = advanceOf(font, character);
    // A character on its side is centred on the baseline; one upside down fills its usual cell.
    const origins = {
      90: { x: descent, y: -width / 2 },
      180: { x: width, y: descent - ascent },
      270: { x: ascent, y: width / 2 },
    };
    const origin = add(start, turnVector(add({ x: along, y: 0 }, origins[rotation]), turn));
    along += isSideways(rotation) ? ascent + descent : width;
    return {
      kind: 'text',
      ...origin,
      turn: addTurns(turn, rotation),
      text: character,
      font,
      color,
    };
  });
}
