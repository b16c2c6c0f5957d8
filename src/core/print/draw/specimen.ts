import { NAME_PAGE } from '../../afp/code-pages';
import type { FontReference } from '../../afp/modca/font-map';
import { chunks } from '../../base/bytes';
import type { Fonts } from '../../fonts/fonts';
import { BLACK, type Drawing } from '../display-list';
import { drawText } from './text';

const MARGIN = 60;

/** Lines of text in one font, on a sheet that just holds them. */
export function drawSpecimen(
  font: FontReference,
  lines: readonly string[],
  fonts: Fonts,
  margin = MARGIN,
): Drawing {
  const typeface = fonts.typeface(font);
  const width = Math.max(...lines.map((line) => typeface.width(line)));
  const items = lines.flatMap((line, index) =>
    drawText(
      line,
      { x: margin, y: margin + typeface.ascent + index * typeface.lineHeight },
      0,
      typeface,
      BLACK,
    ),
  );
  return {
    width: width + 2 * margin,
    height: lines.length * typeface.lineHeight + 2 * margin,
    items,
    readingTurn: 0,
  };
}

/** Every printable character of code page 500, 32 to a line. */
export const ALL_CHARACTERS = chunks(
  Uint8Array.from({ length: 191 }, (_, index) => 0x40 + index),
  32,
).map((row) => NAME_PAGE.decode(row));
