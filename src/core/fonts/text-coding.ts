import { codePage, type CodePageId } from '../afp/code-pages';
import { characterOfId, idOfCharacter } from '../afp/foca/character-ids';
import { concat } from '../base/bytes';
import { InputError } from '../base/diagnostics';

/** How a font's bytes stand for characters. */
export interface TextCoding {
  decode(bytes: Uint8Array): string;
  encode(text: string): Uint8Array;
  /** IBM's graphic character id. */
  idOf(character: string): string | undefined;
}

const PRIVATE_USE = 0xe000;
const MOST_ARGUMENTS = 8192;

function singleByte(characters: string[]): TextCoding['decode'] {
  const codes = Uint16Array.from(characters, (character) =>
    /\p{Cc}/u.test(character) ? 0x20 : character.charCodeAt(0),
  );
  return (bytes) => {
    const units = new Array<number>(bytes.length);
    for (let at = 0; at < bytes.length; at++) units[at] = codes[bytes[at] as number] as number;
    if (units.length > MOST_ARGUMENTS) {
      return units.map((unit) => String.fromCharCode(unit)).join('');
    }
    return String.fromCharCode.apply(undefined, units);
  };
}

export function knownCoding(id: CodePageId): TextCoding {
  const page = codePage(id);
  return {
    decode: singleByte([...page.characters]),
    encode: (text) => page.encode(text),
    idOf: idOfCharacter,
  };
}

/**
 * From a code page object. A character whose id is unknown here gets a private-use code, and so
 * keeps its byte.
 */
export function libraryCoding(name: string, ids: Map<number, string>): TextCoding {
  const characters = Array.from({ length: 256 }, (_, byte) => {
    const id = ids.get(byte);
    return id === undefined ? '\0' : (characterOfId(id) ?? String.fromCharCode(PRIVATE_USE + byte));
  });
  const byteOf = (character: string): number => {
    const byte =
      character === ' ' && ids.get(0x40) === 'SP010000' ? 0x40 : characters.indexOf(character);
    if (byte < 0) {
      throw new InputError('missing-character', `Code page ${name} has no "${character}".`);
    }
    return byte;
  };
  return {
    decode: singleByte(characters),
    encode: (text) => Uint8Array.from(text.normalize('NFC'), byteOf),
    idOf: (character) => ids.get(characters.indexOf(character)) ?? idOfCharacter(character),
  };
}

export function unicodeCoding(encoding: 'utf-8' | 'utf-16'): TextCoding {
  const decoder = new TextDecoder(encoding === 'utf-8' ? 'utf-8' : 'utf-16be');
  const bigEndian = (text: string): Uint8Array =>
    concat(text.split('').map((unit) => [unit.charCodeAt(0) >> 8, unit.charCodeAt(0) & 0xff]));
  return {
    decode: (bytes) => decoder.decode(bytes).replace(/\p{Cc}/gu, ' '),
    encode: encoding === 'utf-8' ? (text) => new TextEncoder().encode(text) : bigEndian,
    idOf: idOfCharacter,
  };
}
