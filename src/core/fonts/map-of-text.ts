import { type CodePage } from '../afp/code-pages';
import { describeCharacter } from '../afp/code-page';
import { unique } from '../base/collections';
import { InputError } from '../base/diagnostics';
import { mapCharacters, type CharacterMap } from './raster-font';
import { isSimple, whyNotSimple } from './scripts';
import type { TrueTypeFont } from './truetype';

/** Controls, and the marks that only steer an editor, such as a byte order mark. */
const UNPRINTED = /[\p{Cc}\u200b\u2028\u2029\u2060\ufeff]/gu;

/** One code page with every character of a text, or an error that says which it cannot have. */
export function mapOfText(
  lines: readonly string[],
  face: TrueTypeFont,
  host: CodePage,
): CharacterMap {
  const printed = lines.map((line) => line.normalize('NFC').replace(UNPRINTED, ''));
  for (const [index, line] of printed.entries()) {
    const characters = [...line];
    const at = characters.findIndex((own) => !isSimple(own) || !face.glyph(own));
    const character = characters[at];
    if (character === undefined) continue;
    const place = { line: index + 1, column: at + 1 };
    if (!isSimple(character)) {
      throw new InputError(
        'complex-script',
        `${whyNotSimple(character)}, which AFP text cannot do.`,
        place,
      );
    }
    const message = `The font ${face.fullName} has no ${describeCharacter(character)}.`;
    throw new InputError('missing-character', message, place, { characters: character });
  }
  const characters = unique(` ${printed.join('')}`);
  const [map, ...more] = mapCharacters(characters, host);
  if (map && !more.length) return map;
  const message =
    `The text has ${characters.length} different characters, and a code page holds 254. ` +
    'Make a font for each language.';
  throw new InputError('out-of-range', message);
}
