import { toLatin1 } from '../base/bytes';
import { cached, keysOf } from '../base/collections';
import { MixedPage, SingleBytePage, UnicodePage } from './code-page';
import {
  ASCII_UPPER_HALVES,
  CODE_PAGE_500,
  DEPARTURES,
  MIXED_PAGES,
  OTHER_SCRIPTS,
} from './code-page-tables';
import { loadSet } from './double-byte/sets';

type MixedPageId = keyof typeof MIXED_PAGES;
export type EbcdicPageId =
  '500' | MixedPageId | keyof typeof DEPARTURES | keyof typeof OTHER_SCRIPTS;
/** 819 is Latin-1, for page definitions and fonts that declare ASCII and name no other. */
export type AsciiPageId = '819' | keyof typeof ASCII_UPPER_HALVES;
export type CodePageId = EbcdicPageId | AsciiPageId;
/** What line data can be in. */
export type DataPageId = CodePageId | 'utf-8' | 'utf-16';
export type CodePage = SingleBytePage<DataPageId>;

export const EBCDIC_PAGE_IDS = (
  [
    '500',
    ...keysOf(DEPARTURES),
    ...keysOf(OTHER_SCRIPTS),
    ...keysOf(MIXED_PAGES),
  ] satisfies EbcdicPageId[]
).sort((a, b) => +a - +b);
const ASCII_PAGE_IDS = ['819', ...keysOf(ASCII_UPPER_HALVES)] satisfies AsciiPageId[];

export const isAsciiPage = (id: string): id is AsciiPageId =>
  (ASCII_PAGE_IDS as string[]).includes(id);

export const isMixedPage = (id: string): id is MixedPageId => Object.hasOwn(MIXED_PAGES, id);
export const isUnicode = (id: string | undefined): id is 'utf-8' | 'utf-16' =>
  id === 'utf-8' || id === 'utf-16';

export const hostPageLabel = (id: EbcdicPageId): string =>
  isMixedPage(id) ? `${id} (${MIXED_PAGES[id].language})` : id;

/** Reads `37`, `037`, `cp037` or `IBM-037`. */
export function findCodePage(name: string): CodePageId | undefined {
  const number = Number(/^(?:cp|ibm|ebcdic|ccsid)?[-_ ]?(\d+)$/i.exec(name)?.[1]);
  return [...EBCDIC_PAGE_IDS, ...ASCII_PAGE_IDS].find((id) => Number(id) === number);
}

export function findEbcdicPage(name: string): EbcdicPageId | undefined {
  const id = findCodePage(name);
  return id && !isAsciiPage(id) ? id : undefined;
}

const isOfOtherScript = (id: string): id is keyof typeof OTHER_SCRIPTS => id in OTHER_SCRIPTS;

function charactersOf(id: CodePageId): string {
  const latin1 = toLatin1(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  if (id === '819') return latin1;
  if (isAsciiPage(id)) return latin1.slice(0, 0x80) + ASCII_UPPER_HALVES[id];
  if (isMixedPage(id)) return CODE_PAGE_500.slice(0, 0x40) + MIXED_PAGES[id].single;
  if (isOfOtherScript(id)) return CODE_PAGE_500.slice(0, 0x40) + OTHER_SCRIPTS[id];
  const characters = [...CODE_PAGE_500];
  const pairs = id === '500' ? '' : DEPARTURES[id];
  for (let at = 0; at < pairs.length; at += 2) {
    characters[CODE_PAGE_500.indexOf(pairs.charAt(at))] = pairs.charAt(at + 1);
  }
  return characters.join('');
}

function newPage(id: DataPageId): CodePage {
  if (isUnicode(id)) return new UnicodePage(id);
  if (isMixedPage(id)) return new MixedPage(id, charactersOf(id), MIXED_PAGES[id].double);
  return new SingleBytePage(id, charactersOf(id));
}

const pages = new Map<DataPageId, CodePage>();

export const codePage = (id: DataPageId): CodePage => cached(pages, id, () => newPage(id));

/** Fetches the double-byte sets of those that are mixed pages. */
export async function loadCodePages(...ids: (string | undefined)[]): Promise<void> {
  for (const id of ids) if (id && isMixedPage(id)) await loadSet(MIXED_PAGES[id].double);
}

/** AFP names are in code page 500, whatever the data is in. */
export const NAME_PAGE = codePage('500');

/**
 * Characters with the same byte in every EBCDIC page here, so that no upload can change them. Only
 * the Katakana pages move the small letters.
 */
export const isInvariant = (text: string): boolean =>
  /^[A-Za-z0-9 +<=>%&*"'(),_\-./:;?]*$/.test(text);

export const isPrintable = (text: string): boolean => !/\p{Cc}/u.test(text);
