import { codePage, isAsciiPage, type CodePageId } from '../afp/code-pages';
import { describeCharacter, wholeCharacters, type FontEncoding } from '../afp/code-page';
import {
  characterOfId,
  idOfCharacter,
  LAST_CODE_POINT,
  registeredIdOf,
} from '../afp/foca/character-ids';
import { BLANK_ID, type CodePoint } from '../afp/foca/font-objects';
import { chunks } from '../base/bytes';
import { InputError } from '../base/diagnostics';

/** How a font's bytes stand for characters. */
export interface TextCoding {
  encoding?: FontEncoding;
  /** Of each byte, if each is a character. */
  characters?: readonly string[];
  decode(bytes: Uint8Array): string;
  encode(text: string): Uint8Array;
  /** IBM's graphic character id. */
  idOf(character: string): string;
  /** The first byte of a double-byte character. */
  sectionOf?(character: string): number;
  /** While the table that names its characters is on its way. */
  loading?: Promise<unknown>;
}

const usualIdOf = (character: string): string =>
  registeredIdOf(character) ?? idOfCharacter(character);

const PRIVATE_USE = 0xe000;
const LONGEST_AT_ONCE = 255;
const FIRST_BEYOND_ASCII = 0x80;
/** The platform's decoder is slow to start, and then the quickest way to a string. */
const WORTH_DECODER = 24;
const decoder = new TextDecoder();
/** One of each length, used again and again. */
const spares = new Array<Uint8Array | undefined>(LONGEST_AT_ONCE + 1);

function asciiTextOf(bytes: Uint8Array, codes: Uint16Array): string | undefined {
  const ascii = spares[bytes.length] ?? new Uint8Array(bytes.length);
  spares[bytes.length] = ascii;
  let all = 0;
  for (let at = 0; at < ascii.length; at++) {
    const code = codes[bytes[at] as number] as number;
    ascii[at] = code;
    all |= code;
  }
  return all < FIRST_BEYOND_ASCII ? decoder.decode(ascii) : undefined;
}

function textOf(bytes: Uint8Array, codes: Uint16Array): string {
  const ascii = bytes.length < WORTH_DECODER ? undefined : asciiTextOf(bytes, codes);
  if (ascii !== undefined) return ascii;
  const units = new Array<number>(bytes.length);
  for (let at = 0; at < units.length; at++) units[at] = codes[bytes[at] as number] as number;
  return String.fromCharCode.apply(undefined, units);
}

function singleByte(characters: string[]): TextCoding['decode'] {
  if (characters.some(({ length }) => length > 1)) {
    return (bytes) => Array.from(bytes, (byte) => characters[byte]?.replace('\0', ' ')).join('');
  }
  const codes = Uint16Array.from(characters, (character) =>
    /\p{Cc}/u.test(character) ? 0x20 : character.charCodeAt(0),
  );
  return (bytes) => {
    if (bytes.length <= LONGEST_AT_ONCE) return textOf(bytes, codes);
    return chunks(bytes, LONGEST_AT_ONCE)
      .map((piece) => textOf(piece, codes))
      .join('');
  };
}

export function knownCoding(id: CodePageId): TextCoding {
  const page = codePage(id);
  return {
    encoding: isAsciiPage(id) ? 'ascii' : undefined,
    characters: [...page.characters],
    decode: singleByte([...page.characters]),
    encode: (text) => page.encode(text),
    idOf: usualIdOf,
  };
}

/**
 * From a code page object, which may be one that is `known` by its number. A character whose id
 * means nothing here gets a private-use code, and so keeps its byte.
 */
export function libraryCoding(
  name: string,
  points: Map<number, CodePoint>,
  known?: CodePageId,
): TextCoding {
  const characters = Array.from({ length: 256 }, (_, byte) => {
    const { id, unicode = Infinity } = points.get(byte) ?? {};
    if (id === undefined) return '\0';
    if (unicode <= LAST_CODE_POINT) return String.fromCodePoint(unicode);
    const byNumber = known && codePage(known).characters.charAt(byte);
    if (byNumber && registeredIdOf(byNumber) === id) return byNumber;
    const unregistered = byNumber && !registeredIdOf(byNumber) && /\P{Cc}/u.test(byNumber);
    return characterOfId(id) ?? (unregistered ? byNumber : String.fromCharCode(PRIVATE_USE + byte));
  });
  const byteOf = (character: string): number => {
    const isBlank = character === ' ' && points.get(0x40)?.id === BLANK_ID;
    const byte = isBlank ? 0x40 : characters.indexOf(character);
    if (byte >= 0) return byte;
    const message = `Code page ${name} has no ${describeCharacter(character)}.`;
    throw new InputError('missing-character', message);
  };
  return {
    encoding: points.get(0x20)?.id === BLANK_ID ? 'ascii' : undefined,
    characters,
    decode: singleByte(characters),
    encode: (text) => Uint8Array.from(text.normalize('NFC'), byteOf),
    idOf: (character) => points.get(characters.indexOf(character))?.id ?? usualIdOf(character),
  };
}

/** A host font for Unicode has a code page too, which gives its characters their ids. */
export function unicodeCoding(
  encoding: 'utf-8' | 'utf-16',
  points?: Map<number, CodePoint>,
): TextCoding {
  const page = codePage(encoding);
  return {
    encoding,
    // Controls print as blanks, and a byte order mark as nothing.
    decode: (bytes) =>
      page
        .decode(wholeCharacters(bytes, encoding))
        .replace(/\p{Cc}/gu, ' ')
        .replace(/^\ufeff/, ''),
    encode: (text) => page.encode(text),
    idOf: (character) => points?.get(character.codePointAt(0) ?? 0)?.id ?? usualIdOf(character),
  };
}
