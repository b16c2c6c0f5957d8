import { bigEndian, concat, readUnsigned, type BytePart } from '../base/bytes';
import { InputError } from '../base/diagnostics';
import { NAME_PAGE } from './code-pages';
import { choice, layout, readName, u32, u8, within, type Codec } from './layout';
import { decodeText } from './text-encodings';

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
  resource: 0x84,
  codePage: 0x85,
  characterSet: 0x86,
  codedFont: 0x8e,
  internal: 0xbe,
  external: 0xde,
} as const;
type NameType = keyof typeof NAME_TYPES;

export function findNameBytes(
  triplets: readonly Triplet[],
  type: NameType,
): Uint8Array | undefined {
  return triplets
    .find(({ id, data }) => id === QUALIFIED_NAME && data[0] === NAME_TYPES[type])
    ?.data.subarray(2);
}

const UTF_16_CCSIDS = [1200, 13488];

export function findName(triplets: readonly Triplet[], type: NameType): string | undefined {
  const bytes = findNameBytes(triplets, type);
  if (!bytes) return undefined;
  // MO:DCA, Coded Graphic Character Set Global Identifier Triplet X'01': it holds for what follows it.
  const at = triplets.findIndex(
    ({ id, data }) => id === QUALIFIED_NAME && data[0] === NAME_TYPES[type],
  );
  const encoding = triplets.slice(0, at).findLast(({ id }) => id === 0x01);
  const isUtf16 = encoding && UTF_16_CCSIDS.includes(readUnsigned(encoding.data, 0, 4));
  return isUtf16 ? decodeText(bytes, 'utf-16be').trimEnd() : readName(bytes);
}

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
  layout({ type: choice({ object: 0x30 }), id: u32 }),
);
