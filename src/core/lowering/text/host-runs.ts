import type { FontReference } from '../../afp/modca/font-map';
import { isUnicodeFont } from '../../fonts/font-encodings';
import type { Fonts } from '../../fonts/fonts';
import { isSimple } from '../../fonts/scripts';
import type { Run } from '../../project/model';

// From the font that the user picked to the host fonts that have each character.

/** IBM's Latin-1 sets of Helvetica and Times have these, but the usual code pages do not. */
const PUNCTUATION = '‘’“”‚„‹›–—•…™Œœ€';
/** IBM ships it, and it has a byte for each of them. */
const PUNCTUATION_PAGE = 'T1001252';
const LATIN_1_SET = /^C[0Z][HN][2-5]0/;
/** Tabs and line ends are for the layout, and never print. */
const LAYOUT_CHARACTERS = '\t\r\n\u2028';

/** The same character set with a code page that reaches its punctuation. */
function punctuationFont(font: FontReference, fonts: Fonts): FontReference | undefined {
  const { characterSet = '' } = fonts.typeface(font).traits;
  if (!LATIN_1_SET.test(characterSet)) return undefined;
  const { codedFont: _codedFont, ...rest } = font;
  return { ...rest, characterSet, codePage: PUNCTUATION_PAGE };
}

/** The font that prints a character of a run. Nothing if none does. */
export function fontOfCharacter(
  character: string,
  font: FontReference,
  fonts: Fonts,
): FontReference | undefined {
  if (LAYOUT_CHARACTERS.includes(character)) return font;
  // Text that came in a Unicode font is as its maker shaped it.
  if (character > '\xff' && !isSimple(character) && !isUnicodeFont(font)) return undefined;
  if (fonts.typeface(font).has(character)) return font;
  const other = PUNCTUATION.includes(character) ? punctuationFont(font, fonts) : undefined;
  return other && fonts.typeface(other).has(character) ? other : undefined;
}

function splitByFont(
  run: Run,
  choose: (character: string, before?: FontReference) => [FontReference, string],
): Run[] {
  const runs: Run[] = [];
  for (const character of run.text) {
    const last = runs.at(-1);
    const [font, text] = choose(character, last?.font);
    const isSame = last?.font.codedFont === font.codedFont && last?.font.codePage === font.codePage;
    if (last && isSame) last.text += text;
    else runs.push({ ...run, text, font });
  }
  return runs.length ? runs : [run];
}

/** What cannot print becomes a question mark, so that the text keeps its length. */
export function printableRuns(run: Run, fonts: Fonts): Run[] {
  const mark = fonts.typeface(run.font).has('?') ? '?' : ' ';
  return splitByFont(run, (character) => {
    const font = fontOfCharacter(character, run.font, fonts);
    return font ? [font, character] : [run.font, mark.repeat(character.length)];
  });
}

/** With the raster fonts that were made in the place of a TrueType font. */
export function madeRuns(run: Run, { made }: Fonts): Run[] {
  if (!made?.sizeOf(run.font)) return [run];
  return splitByFont(run, (character, before) => [
    made.fontFor(run.font, character, before),
    character,
  ]);
}
