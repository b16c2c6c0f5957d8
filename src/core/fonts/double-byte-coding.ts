import { describeCharacter } from '../afp/code-page';
import {
  characterOfCode,
  codeOfCharacter,
  loadedSet,
  loadSet,
  WIDE_BLANK,
  type SetId,
} from '../afp/double-byte/sets';
import { characterOfId, idOfCharacter, LAST_CODE_POINT } from '../afp/foca/character-ids';
import type { CodePoint } from '../afp/foca/font-objects';
import { bigEndian, concat, readUnsigned } from '../base/bytes';
import { cached } from '../base/collections';
import { InputError } from '../base/diagnostics';
import type { TextCoding } from './text-coding';

export const WIDE_SPACE = '\u3000';
/** From ASCII to the full-width forms of the same characters. */
const TO_FULL_WIDTH = 0xff01 - 0x21;

/** A double-byte font has only the wide forms of Latin letters, digits and signs. */
function widened(character: string): string {
  if (character === ' ') return WIDE_SPACE;
  if (!/[!-~]/.test(character)) return character;
  return String.fromCharCode(character.charCodeAt(0) + TO_FULL_WIDTH);
}

function statedCharacter({ id, unicode = Infinity }: CodePoint): string | undefined {
  if (unicode <= LAST_CODE_POINT) return String.fromCodePoint(unicode);
  return id.startsWith('U') ? characterOfId(id) : undefined;
}

/**
 * Codes of two bytes in EBCDIC. What they mean is told by the font's code page, where that gives
 * Unicode values, and otherwise by IBM's set. No two codes get the same character, so each keeps
 * its own glyph.
 */
export function doubleByteCoding(
  setId: SetId | undefined,
  pointOf: (code: number) => CodePoint | undefined,
): TextCoding {
  const characters = new Map([[WIDE_BLANK, WIDE_SPACE]]);
  const codes = new Map([[WIDE_SPACE, WIDE_BLANK]]);
  const isWaiting = (): boolean => setId !== undefined && !loadedSet(setId);
  const codeOf = (character: string): number | undefined =>
    codes.get(character) ?? codeOfCharacter(character, setId && loadedSet(setId));

  function nameCode(code: number): string {
    const point = pointOf(code);
    const usual =
      (point && statedCharacter(point)) ?? characterOfCode(code, setId && loadedSet(setId));
    const character = codes.has(usual) ? characterOfCode(code, undefined) : usual;
    codes.set(character, code);
    return character;
  }

  function characterOf(code: number): string {
    // Until the set comes, a text can be measured by its codes.
    if (isWaiting()) return characters.get(code) ?? characterOfCode(code, undefined);
    return cached(characters, code, () => nameCode(code));
  }

  function bytesOf(character: string): number[] {
    const code = codeOf(character) ?? codeOf(widened(character));
    if (code !== undefined) return bigEndian(code, 2);
    const message = setId
      ? `The double-byte code page ${setId} has no ${describeCharacter(character)}.`
      : `The code of ${describeCharacter(character)} in this double-byte font is not known. ` +
        "Set the host's code page to a Japanese, Chinese or Korean one.";
    throw new InputError('missing-character', message);
  }

  return {
    encoding: 'double-byte',
    decode(bytes) {
      let text = '';
      for (let at = 0; at + 1 < bytes.length; at += 2) {
        text += characterOf(readUnsigned(bytes, at, 2));
      }
      return text;
    },
    encode: (text) => concat(Array.from(text, bytesOf)),
    idOf: (character) => pointOf(codeOf(character) ?? 0)?.id ?? idOfCharacter(character),
    sectionOf: (character) => (codeOf(character) ?? 0) >> 8,
    loading: setId && isWaiting() ? loadSet(setId) : undefined,
  };
}
