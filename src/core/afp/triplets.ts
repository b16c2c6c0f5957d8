import { bigEndian, concat, readUnsigned, type BytePart } from '../base/bytes';
import { keyFor, keysOf } from '../base/collections';
import { InputError } from '../base/diagnostics';
import { codePage, findCodePage, NAME_PAGE, type CodePage } from './code-pages';
import { choice, fixed, layout, readName, u32, u8, within, type Codec } from './layout';

// A triplet is an optional parameter at the end of a structured field: a length, a one-byte id, and
// its data (MO:DCA, "MO:DCA Triplets"). Code and references name each by its id, such as X'02'. The
// triplets of one field stand in that field's file; those that many fields share stand here.

export interface Triplet {
  id: number;
  data: Uint8Array;
}

export function readTriplets(bytes: Uint8Array, from = 0): Triplet[] {
  const triplets: Triplet[] = [];
  for (let at = from; at < bytes.length;) {
    const length = u8.read(bytes, at);
    // Older programs end a field with zeros where triplets were later allowed.
    if (!length && bytes.subarray(at).every((byte) => !byte)) break;
    if (length < 2 || at + length > bytes.length) {
      throw new InputError('afp-structure', `A triplet has the impossible length ${length}.`);
    }
    triplets.push({ id: u8.read(bytes, at + 1), data: bytes.subarray(at + 2, at + length) });
    at += length;
  }
  return triplets;
}

/** Line Data, Table 12, "Structured Field Triplet Syntax": the length counts itself and the id. */
const TRIPLET_LENGTH = within(u8, 'The length of a triplet', 2, 254);

export function writeTriplet(id: number, ...parts: BytePart[]): Uint8Array {
  const data = concat(parts);
  return concat([TRIPLET_LENGTH.write(data.length + 2), [id], data]);
}

export interface TripletKind<T> {
  id: number;
  codec: Codec<T>;
  all(triplets: readonly Triplet[]): T[];
  find(triplets: readonly Triplet[]): T | undefined;
  /** Nothing for an absent value. */
  write(value: T | undefined): BytePart;
}

export function tripletKind<T>(id: number, codec: Codec<T>): TripletKind<T> {
  const all = (triplets: readonly Triplet[]): T[] =>
    triplets.filter((triplet) => triplet.id === id).map((triplet) => codec.read(triplet.data));
  return {
    id,
    codec,
    all,
    find: (triplets) => all(triplets)[0],
    write: (value) => (value === undefined ? [] : writeTriplet(id, codec.write(value))),
  };
}

/** Groups of triplets, each behind a two-byte length that counts itself. */
export function readRepeatingGroups(bytes: Uint8Array): Triplet[][] {
  const groups: Triplet[][] = [];
  for (let at = 0; at < bytes.length;) {
    const length = readUnsigned(bytes, at, 2);
    if (length < 2 || at + length > bytes.length) {
      throw new InputError(
        'afp-structure',
        `A repeating group has the impossible length ${length}.`,
      );
    }
    groups.push(readTriplets(bytes.subarray(at + 2, at + length)));
    at += length;
  }
  return groups;
}

export function writeRepeatingGroup(...triplets: BytePart[]): Uint8Array {
  const data = concat(triplets);
  return concat([bigEndian(data.length + 2, 2), data]);
}

/** MO:DCA, Fully Qualified Name Triplet X'02'. */
const QUALIFIED_NAME = 0x02;
export const NAME_LENGTH = within(u8, 'The length of a name in bytes', 1, 250);
const NAME_TYPES = {
  replacement: 0x01,
  attribute: 0x0b,
  mediaType: 0x11,
  resource: 0x84,
  codePage: 0x85,
  characterSet: 0x86,
  codedFont: 0x8e,
  internal: 0xbe,
  otherObject: 0xce,
  external: 0xde,
} as const;
export type NameType = keyof typeof NAME_TYPES;
/** A name is characters, or an ASN.1 object identifier. */
const NAME_FORMATS = { text: 0x00, identifier: 0x10 } as const;

export const isName = (
  { id, data }: Triplet,
  type: NameType,
  format: keyof typeof NAME_FORMATS = 'text',
): boolean =>
  id === QUALIFIED_NAME && data[0] === NAME_TYPES[type] && data[1] === NAME_FORMATS[format];

export function findNameBytes(
  triplets: readonly Triplet[],
  type: NameType,
): Uint8Array | undefined {
  return triplets
    .find(({ id, data }) => id === QUALIFIED_NAME && data[0] === NAME_TYPES[type])
    ?.data.subarray(2);
}

/** MO:DCA, Coded Graphic Character Set Global Identifier Triplet X'01'. It holds for what follows it. */
const CHARACTER_SET = 0x01;
const CCSIDS = { ascii: 819, 'utf-8': 1208, 'utf-16': 1200 } as const;
const OLD_UTF_16 = 13488;

/** What a name is in, where that is not code page 500. */
export type NameCoding = keyof typeof CCSIDS;

export const pageOfNames = (coding: NameCoding | undefined): CodePage =>
  codePage(coding === 'ascii' ? '819' : (coding ?? '500'));

export const writeCoding = (coding: NameCoding | undefined): Uint8Array =>
  writeTriplet(CHARACTER_SET, coding ? bigEndian(CCSIDS[coding], 4) : [0xff, 0xff, 0x01, 0xf4]);

/** The code page that earlier triplets have set for the one at an index, if any has. */
export function pageAt(triplets: readonly Triplet[], index: number): CodePage | undefined {
  const stated = triplets.slice(0, index).findLast(({ id }) => id === CHARACTER_SET);
  if (!stated) return undefined;
  const number = readUnsigned(stated.data, 2, 2);
  const coding = number === OLD_UTF_16 ? 'utf-16' : keyFor(CCSIDS, number);
  const id = findCodePage(String(number));
  return coding ? pageOfNames(coding) : id && codePage(id);
}

/** The name in the triplet at an index. */
export function nameAt(
  triplets: readonly Triplet[],
  index: number,
): { name: string; coding?: NameCoding } {
  const bytes = triplets[index]?.data.subarray(2) ?? new Uint8Array();
  const page = pageAt(triplets, index);
  const coding = keysOf(CCSIDS).find((own) => pageOfNames(own) === page);
  return { name: coding ? pageOfNames(coding).decode(bytes).trimEnd() : readName(bytes), coding };
}

export function findCodedName(
  triplets: readonly Triplet[],
  type: NameType,
): ReturnType<typeof nameAt> | undefined {
  const index = triplets.findIndex((triplet) => isName(triplet, type));
  return index < 0 ? undefined : nameAt(triplets, index);
}

export const findName = (triplets: readonly Triplet[], type: NameType): string | undefined =>
  findCodedName(triplets, type)?.name;

/** With the triplet that says its coding, where it has one. */
export function writeCodedName(
  type: NameType,
  name: string,
  coding: NameCoding | undefined,
): Uint8Array {
  if (!coding) return writeName(type, name);
  return concat([writeCoding(coding), writeName(type, pageOfNames(coding).encode(name))]);
}

/** For text that may have any character: nothing where code page 500 will do. */
export const codingFor = (text: string): NameCoding | undefined =>
  [...text].every((character) => NAME_PAGE.has(character)) ? undefined : 'utf-16';

export const writeIdentifier = (type: NameType, identifier: BytePart): Uint8Array =>
  writeTriplet(QUALIFIED_NAME, [NAME_TYPES[type], NAME_FORMATS.identifier], identifier);

export function writeName(type: NameType, name: string | BytePart): Uint8Array {
  const bytes = typeof name === 'string' ? NAME_PAGE.encode(name.padEnd(8)) : name;
  NAME_LENGTH.write(bytes.length);
  return writeTriplet(QUALIFIED_NAME, [NAME_TYPES[type], 0], bytes);
}

/** MO:DCA, Resource Local Identifier Triplet X'24'. An MCF and an MPO both number from 1. */
export const LOCAL_ID = tripletKind(
  0x24,
  layout({ type: choice({ other: 0, overlay: 2, font: 5 }), id: within(u8, 'A local id', 1, 254) }),
);
/** Line Data, LND, "Extended Resource Local Identifier (X'22') Triplet". */
export const EXTENDED_LOCAL_ID = tripletKind(
  0x22,
  layout({ type: choice({ object: 0x30, mediaType: 0x40 }), id: u32 }),
);
/** MO:DCA, Object Offset Triplet X'5A': how many documents come before the one that is meant. */
export const DOCUMENT_OFFSET = tripletKind(0x5a, layout({ type: fixed(0xa8, 0), preceding: u32 }));

export const writeDocumentNumber = (document: number | undefined): BytePart =>
  DOCUMENT_OFFSET.write(document === undefined ? undefined : { preceding: document - 1 });

/** Counted from 1. */
export function findDocumentNumber(triplets: readonly Triplet[]): number | undefined {
  const offset = DOCUMENT_OFFSET.find(triplets);
  return offset && offset.preceding + 1;
}
