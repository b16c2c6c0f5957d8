import { toLatin1 } from '../base/bytes';
import { cached, keysOf } from '../base/collections';
import { InputError } from '../base/diagnostics';
import { CODE_PAGE_500, DEPARTURES } from './code-page-tables';

export type EbcdicPageId = '500' | keyof typeof DEPARTURES;
/** 819 is Latin-1, for page definitions and fonts that declare ASCII. */
export type CodePageId = EbcdicPageId | '819';

export const EBCDIC_PAGE_IDS = (['500', ...keysOf(DEPARTURES)] satisfies EbcdicPageId[]).sort(
  (a, b) => +a - +b,
);

/** Reads `37`, `037`, `cp037` or `IBM-037`. */
export function findEbcdicPage(name: string): EbcdicPageId | undefined {
  const number = Number(/^(?:cp|ibm|ebcdic|ccsid)?[-_ ]?(\d+)$/i.exec(name)?.[1]);
  return EBCDIC_PAGE_IDS.find((id) => Number(id) === number);
}

export class CodePage {
  readonly blank: number;
  private readonly bytes = new Map<string, number>();

  constructor(
    readonly id: CodePageId,
    readonly characters: string,
  ) {
    [...characters].forEach((character, byte) => this.bytes.set(character, byte));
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
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    return `Code page ${this.id} has no "${character}" (U+${code}).`;
  }
}

function charactersOf(id: CodePageId): string {
  if (id === '819') return toLatin1(Uint8Array.from({ length: 256 }, (_, byte) => byte));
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
