import { concat, NO_BYTES, type BytePart } from '../../base/bytes';
import { codePage, NAME_PAGE, type CodePage } from '../code-pages';
import { childrenNamed, writeField, type Field } from '../structured-fields';
import { isAscii, looksLikeEbcdic } from '../text-encodings';
import {
  codingFor,
  isName,
  NAME_LENGTH,
  pageAt,
  pageOfNames,
  readTriplets,
  writeCoding,
  writeName,
  writeTriplet,
  type NameCoding,
  type Triplet,
} from '../triplets';

// A Tag Logical Element (TLE) gives a page, or the Named Page Group (BNG) that it stands in, a
// named value by which an archive finds it. It prints nothing. MO:DCA, chapter 5.

export interface Tag {
  name: string;
  value: string;
  /** The Attribute Qualifier of a tag that was read, which tells it from others of its name. */
  qualifier?: Uint8Array;
}

/** The pages of one document among many, as an index knows them. */
export interface PageGroup {
  /** Its short name, of eight bytes. */
  token: Uint8Array;
  /** Its long name, which may be empty. */
  title: string;
  /** What ends the long name, even if the title must be cut for it. */
  suffix?: string;
  tags: Tag[];
}

/** MO:DCA, Attribute Value Triplet X'36'. Two reserved bytes come first. */
const ATTRIBUTE_VALUE = 0x36;
/** MO:DCA, Attribute Qualifier Triplet X'80'. */
const ATTRIBUTE_QUALIFIER = 0x80;
const TOKEN_SIZE = 8;
/** Where the triplets of a BDT start. */
const DOCUMENT_TRIPLETS_AT = 10;

/** The code page of the names and tags in a document or an index, if its Begin field says. */
export function pageOfDocument({ name, data }: Field): CodePage | undefined {
  const triplets = readTriplets(data, name === 'BDT' ? DOCUMENT_TRIPLETS_AT : TOKEN_SIZE);
  return pageAt(triplets, triplets.length);
}

/** Programs on other platforms write ASCII without saying so, and even where they say EBCDIC. */
function decodeUnsure(bytes: Uint8Array, inherited: CodePage = NAME_PAGE): string {
  const isAsciiText = isAscii(bytes) && bytes.every((byte) => byte >= 0x20);
  const hasAsciiWords = /[\da-z]/i.test(codePage('819').decode(bytes));
  const isMisdeclared = isAsciiText && hasAsciiWords && !looksLikeEbcdic(bytes);
  return (isMisdeclared ? codePage('819') : inherited).decode(bytes);
}

const textBytes = (triplet: Triplet | undefined): Uint8Array =>
  triplet?.data.subarray(2) ?? NO_BYTES;

export function readTagIn({ data }: Field, inherited: CodePage = NAME_PAGE): Tag {
  const triplets = readTriplets(data);
  const nameAt = triplets.findIndex((triplet) => isName(triplet, 'attribute'));
  const valueAt = triplets.findIndex(({ id }) => id === ATTRIBUTE_VALUE);
  const nameBytes = textBytes(triplets[nameAt]);
  // A value such as "." is too short to tell its code page by, so it follows its name.
  const isMisdeclared = decodeUnsure(nameBytes, inherited) !== inherited.decode(nameBytes);
  const usual = isMisdeclared ? codePage('819') : inherited;
  return {
    name: (pageAt(triplets, nameAt) ?? usual).decode(nameBytes).trimEnd(),
    value: (pageAt(triplets, valueAt) ?? usual).decode(textBytes(triplets[valueAt])),
    qualifier: triplets.find(({ id }) => id === ATTRIBUTE_QUALIFIER)?.data,
  };
}

export const readTag = (field: Field): Tag => readTagIn(field);

export const readTags = (owner: Field, inherited?: CodePage): Tag[] =>
  childrenNamed(owner, 'TLE').map((field) => readTagIn(field, inherited));

export function readGroup(group: Field, inherited?: CodePage): PageGroup {
  const triplets = readTriplets(group.data, TOKEN_SIZE);
  const at = triplets.findIndex((triplet) => isName(triplet, 'replacement'));
  const bytes = textBytes(triplets[at]);
  return {
    token: NAME_PAGE.pad(group.data, TOKEN_SIZE),
    title: pageAt(triplets, at)?.decode(bytes) ?? decodeUnsure(bytes, inherited),
    tags: readTags(group, inherited),
  };
}

/** A triplet holds 250 bytes, which in UTF-16 are half as many characters. */
function fitted(text: string, coding: NameCoding | undefined, suffix = ''): Uint8Array {
  const page = pageOfNames(coding);
  const room = NAME_LENGTH.most / (coding ? 2 : 1) - suffix.length;
  const start = text.slice(0, room).replace(/[\ud800-\udbff]$/, '');
  return page.encode(start + suffix);
}

/** In the code page of the document, which is 500, or else in UTF-16. */
export function writeTag({ name, value, qualifier }: Tag): Uint8Array {
  const nameCoding = codingFor(name);
  const valueCoding = codingFor(value);
  return writeField(
    'TLE',
    nameCoding ? writeCoding(nameCoding) : [],
    writeName('attribute', fitted(name || ' ', nameCoding)),
    valueCoding === nameCoding ? [] : writeCoding(valueCoding),
    writeTriplet(ATTRIBUTE_VALUE, [0, 0], fitted(value, valueCoding)),
    qualifier ? writeTriplet(ATTRIBUTE_QUALIFIER, qualifier) : [],
  );
}

/** As ACIF names a group: its number is its short name, and may follow the title in the long one. */
export function numberedGroup(
  number: number,
  { title, tags }: Pick<PageGroup, 'title' | 'tags'>,
  isUnique: boolean,
): PageGroup {
  const digits = String(number).padStart(TOKEN_SIZE, '0');
  return { token: NAME_PAGE.encode(digits), title, suffix: isUnique ? digits : '', tags };
}

export function writeGroupStart({ token, title, suffix, tags }: PageGroup): Uint8Array {
  const coding = codingFor(title);
  const bytes = fitted(title, coding, suffix);
  const longName: BytePart[] = bytes.length
    ? [coding ? writeCoding(coding) : [], writeName('replacement', bytes)]
    : [];
  return concat([writeField('BNG', token, ...longName), ...tags.map(writeTag)]);
}

/** Their values on one line, as a bookmark has them. */
export const labelOf = (tags: readonly Tag[]): string =>
  tags
    .map(({ value }) => value.replace(/[\s\p{Cc}]+/gu, ' ').trim())
    .filter(Boolean)
    .join(' · ');
