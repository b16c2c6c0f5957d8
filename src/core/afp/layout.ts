import {
  bigEndian,
  concat,
  NO_BYTES,
  padBytes,
  readSigned,
  readUnsigned,
  type BytePart,
} from '../base/bytes';
import { keysOf } from '../base/collections';
import { InputError } from '../base/diagnostics';
import { addTurns, TURNS, type Turn } from '../base/geometry';
import { MAX_COORDINATE, PELS_PER_INCH } from '../base/lengths';
import { NAME_PAGE } from './code-pages';

// The building blocks that a structured field's layout is declared with. All numbers in AFP are
// big-endian, and bits are numbered from the most significant. Reading is generous: bytes past the
// end of a short field read as zero. Writing is strict: a value outside its range is an error.

/**
 * A fixed-size value in a structured field. One declaration gives both its reader and its writer.
 */
export interface Codec<T> {
  size: number;
  read(bytes: Uint8Array, at?: number): T;
  write(value: T): BytePart;
}

export type ValueOf<C> = C extends Codec<infer T> ? T : never;

/**
 * A number, with the values that its reference allows. Any value is read, but only those are
 * written.
 */
export interface Ranged extends Codec<number> {
  least: number;
  most: number;
}

/**
 * Narrows a number to the range that the reference gives one parameter. `what` names the parameter
 * to the user, and `special` holds the values outside the range that have a meaning of their own,
 * such as X'FF' for a default.
 */
export function within(
  codec: Codec<number>,
  what: string,
  least: number,
  most: number,
  ...special: number[]
): Ranged {
  return {
    ...codec,
    least,
    most,
    write(value) {
      if ((value >= least && value <= most) || special.includes(value)) return codec.write(value);
      throw new InputError(
        'out-of-range',
        `${what} is ${value}, outside AFP's range of ${least} to ${most}.`,
        {},
        { value, least, most },
      );
    },
  };
}

function integer(size: number, read: typeof readUnsigned, least: number): Ranged {
  const codec: Codec<number> = {
    size,
    read: (bytes, at = 0) => read(bytes, at, size),
    write: (value) => bigEndian(value, size),
  };
  return within(codec, 'A value', least, least + 256 ** size - 1);
}

export const u8 = integer(1, readUnsigned, 0);
export const u16 = integer(2, readUnsigned, 0);
export const u24 = integer(3, readUnsigned, 0);
export const u32 = integer(4, readUnsigned, 0);
export const s8 = integer(1, readSigned, -(2 ** 7));
export const s16 = integer(2, readSigned, -(2 ** 15));
const s24 = integer(3, readSigned, -(2 ** 23));

/** MO:DCA gives every offset three bytes, but only the range of two. */
export const offset24 = within(s24, 'An offset', -MAX_COORDINATE - 1, MAX_COORDINATE);

export function mapped<A, B>(
  codec: Codec<A>,
  read: (raw: A) => B,
  write: (value: B) => A,
): Codec<B> {
  return {
    size: codec.size,
    read: (bytes, at) => read(codec.read(bytes, at)),
    write: (value) => codec.write(write(value)),
  };
}

export function raw(size: number): Codec<Uint8Array> {
  return {
    size,
    read: (bytes, at = 0) => padBytes(bytes.subarray(at, at + size), size, 0),
    write: (value) => padBytes(value, size, 0),
  };
}

/** Reserved or constant bytes: written, never read. */
export const fixed = (...bytes: number[]): Codec<undefined> => ({
  size: bytes.length,
  read: () => undefined,
  write: () => bytes,
});
export const reserved = (size: number): Codec<undefined> =>
  fixed(...new Array<number>(size).fill(0));

export const readName = (bytes: Uint8Array): string =>
  NAME_PAGE.decode(bytes).replace(/[ \0]+$/, '');

/** Eight characters, padded with blanks. No name is all zeros, as IBM's compilers write it. */
export const name8 = mapped(raw(8), readName, (name) =>
  name ? NAME_PAGE.encode(name.padEnd(8)) : NO_BYTES,
);

/** Whole degrees are in the top nine bits. */
export const turn = mapped<number, Turn>(
  u16,
  (code) => TURNS.find((degrees) => degrees === code >> 7) ?? 0,
  (degrees) => degrees << 7,
);

/** A pair of axes, the second always 90 degrees past the first. */
export const axes: Codec<Turn> = {
  size: 4,
  read: turn.read,
  write: (degrees) => concat([turn.write(degrees), turn.write(addTurns(degrees, 90))]),
};

/**
 * Units to a unit base of ten inches, in every architecture (MO:DCA, Measurement Units Triplet
 * X'4B').
 */
export const unitsPerBase = within(u16, 'The number of units to ten inches', 1, 32767);

/** The unit base that is not ten inches. */
const TEN_CENTIMETRES = 1;

/** A field that gives no units is taken to count in pels. */
export function unitsToTheInch(base: number, units: number): number {
  const perTenInches = base === TEN_CENTIMETRES ? units * 2.54 : units;
  return perTenInches / 10 || PELS_PER_INCH;
}

/** Two unit bases (ten inches or ten centimetres), then the units per base for x and for y. */
export const unitsPerInch: Codec<number> = {
  size: 6,
  read: (bytes, at = 0) => unitsToTheInch(u8.read(bytes, at), u16.read(bytes, at + 2)),
  write(units) {
    const perBase = unitsPerBase.write(Math.round(units * 10));
    return concat([[0, 0], perBase, perBase]);
  },
};

/** A one-byte code. An undefined code reads as the table's first entry. */
export function choice<T extends Record<string, number>>(codes: T): Codec<keyof T & string> {
  const names = keysOf(codes);
  return mapped(
    u8,
    (code) => (names.find((name) => codes[name] === code) ?? names[0]) as keyof T & string,
    (name) => codes[name] as number,
  );
}

/** Named bits, numbered from the most significant as the references do. */
export function flags<Name extends string>(
  base: Codec<number>,
  bits: Record<Name, number>,
): Codec<Partial<Record<Name, boolean>>> {
  const names = keysOf(bits);
  const mask = (name: Name): number => 1 << (base.size * 8 - 1 - bits[name]);
  function read(word: number): Partial<Record<Name, boolean>> {
    const set: Partial<Record<Name, boolean>> = {};
    for (const name of names) set[name] = (word & mask(name)) !== 0;
    return set;
  }
  return mapped(base, read, (set) =>
    names.reduce((word, name) => word | (set[name] ? mask(name) : 0), 0),
  );
}

type Parts = Record<string, Codec<unknown>>;
type Values<P extends Parts> = {
  [K in keyof P as ValueOf<P[K]> extends undefined ? never : K]: ValueOf<P[K]>;
};

/** Values that follow one another, in the order they are declared. */
export function layout<P extends Parts>(parts: P): Codec<Values<P>> {
  const entries = Object.entries(parts);
  return {
    size: entries.reduce((size, [, codec]) => size + codec.size, 0),
    read(bytes, at = 0) {
      const values: Record<string, unknown> = {};
      for (const [key, codec] of entries) {
        const value = codec.read(bytes, at);
        if (value !== undefined) values[key] = value;
        at += codec.size;
      }
      return values as Values<P>;
    },
    write: (values) =>
      concat(entries.map(([key, codec]) => codec.write((values as Record<string, unknown>)[key]))),
  };
}
