import { toLatin1 } from '../base/bytes';
import { cached, keysOf } from '../base/collections';
import { InputError } from '../base/diagnostics';
import { ASCII_UPPER_HALVES, CODE_PAGE_500, DEPARTURES, OTHER_SCRIPTS } from './code-page-tables';

export type EbcdicPageId = '500' | keyof typeof DEPARTURES | keyof typeof OTHER_SCRIPTS;
/** 819 is Latin-1, for page definitions and fonts that declare ASCII and name no other. */
export type AsciiPageId = '819' | keyof typeof ASCII_UPPER_HALVES;
export type CodePageId = EbcdicPageId | AsciiPageId;

export const EBCDIC_PAGE_IDS = (
  ['500', ...keysOf(DEPARTURES), ...keysOf(OTHER_SCRIPTS)] satisfies EbcdicPageId[]
).sort((a, b) => +a - +b);
const ASCII_PAGE_IDS = ['819', ...keysOf(ASCII_UPPER_HALVES)] satisfies AsciiPageId[];

export const isAsciiPage = (id: string): id is AsciiPageId =>
  (ASCII_PAGE_IDS as string[]).includes(id);

/** Reads `37`, `037`, `cp037` or `IBM-037`. */
export function findCodePage(name: string): CodePageId | undefined {
  const number = Number(/^(?:cp|ibm|ebcdic|ccsid)?[-_ ]?(\d+)$/i.exec(name)?.[1]);
  return [...EBCDIC_PAGE_IDS, ...ASCII_PAGE_IDS].find((id) => Number(id) === number);
}

export function findEbcdicPage(name: string): EbcdicPageId | undefined {
  const id = findCodePage(name);
  return id && !isAsciiPage(id) ? id : undefined;
}

/** As a message gives it: "é" (U+00E9). */
export function describeCharacter(character: string): string {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  return `"${character}" (U+${code})`;
}

export class CodePage {
  readonly blank: number;
  private readonly bytes = new Map<string, number>();

  constructor(
    readonly id: CodePageId,
    readonly characters: string,
  ) {
    for (const character of characters) this.bytes.set(character, characters.indexOf(character));
    this.blank = characters.indexOf(' ');
  }

  byteOf(character: string): number | undefined {
    return this.bytes.get(character);
  }

  decode(bytes: Uint8Array): string {
    let text = '';
    for (const byte of bytes) text += this.characters.charAt(byte);
    return text;
  }

  encode(text: string): Uint8Array {
    return Uint8Array.from(text.normalize('NFC'), (character) => {
      const byte = this.bytes.get(character);
      if (byte === undefined) throw new InputError('missing-character', this.lacks(character));
      return byte;
    });
  }

  lacks(character: string): string {
    return `Code page ${this.id} has no ${describeCharacter(character)}.`;
  }
}

const isOfOtherScript = (id: string): id is keyof typeof OTHER_SCRIPTS => id in OTHER_SCRIPTS;

function charactersOf(id: CodePageId): string {
  const latin1 = toLatin1(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  if (id === '819') return latin1;
  if (isAsciiPage(id)) return latin1.slice(0, 0x80) + ASCII_UPPER_HALVES[id];
  if (isOfOtherScript(id)) return CODE_PAGE_500.slice(0, 0x40) + OTHER_SCRIPTS[id];
  const characters = [...CODE_PAGE_500];
  const pairs = id === '500' ? '' : DEPARTURES[id];
  for (let at = 0; at < pairs.length; at += 2) {
    characters[CODE_PAGE_500.indexOf(pairs.charAt(at))] = pairs.charAt(at + 1);
  }
  return characters.join('');
}

const pages = new Map<CodePageId, CodePage>();

export const codePage = (id: CodePageId): CodePage =>
  cached(pages, id, () => new CodePage(id, charactersOf(id)));

/** AFP names are in code page 500, whatever the data is in. */
export const NAME_PAGE = codePage('500');

/** Characters with the same byte in every EBCDIC page here, so that no upload can change them. */
export const isInvariant = (text: string): boolean =>
  /^[A-Za-z0-9 +<=>%&*"'(),_\-./:;?]*$/.test(text);

export const isPrintable = (text: string): boolean => !/\p{Cc}/u.test(text);
