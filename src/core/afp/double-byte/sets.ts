import { cached } from '../../base/collections';

// The two-byte halves of the Japanese, Chinese and Korean host code pages, by IBM's numbers. Each
// table has a row for every first byte from X'40', and in it a character for every second byte from
// X'40', with a blank where there is none. They are large, so one is fetched only when it is needed.

const TABLES = {
  300: () => import('./300.json'),
  834: () => import('./834.json'),
  835: () => import('./835.json'),
  837: () => import('./837.json'),
  16684: () => import('./16684.json'),
};
const FIRST_BYTE = 0x40;

export type SetId = keyof typeof TABLES;

const SET_IDS = Object.keys(TABLES).map(Number) as SetId[];

export const isDoubleByteSet = (number: number | undefined): number is SetId =>
  SET_IDS.some((id) => id === number);

export const WIDE_BLANK = 0x4040;

export interface DoubleByteSet {
  characters: ReadonlyMap<number, string>;
  codes: ReadonlyMap<string, number>;
}

function setOf(rows: readonly string[]): DoubleByteSet {
  const entries = rows.flatMap((row, first) =>
    [...row].flatMap((character, second): [number, string][] => {
      const code = (FIRST_BYTE + first) * 256 + FIRST_BYTE + second;
      return character === ' ' ? [] : [[code, character]];
    }),
  );
  return {
    characters: new Map(entries),
    codes: new Map(entries.map(([code, character]) => [character, code])),
  };
}

const tables = new Map<SetId, readonly string[]>();
const sets = new Map<SetId, DoubleByteSet>();

export async function loadSet(id: SetId): Promise<void> {
  if (!tables.has(id)) tables.set(id, (await TABLES[id]()).default);
}

/** For where a font, and not the host's code page, will say which is meant. */
export async function loadEverySet(): Promise<void> {
  await Promise.all(SET_IDS.map(loadSet));
}

export function loadedSet(id: SetId): DoubleByteSet | undefined {
  const rows = tables.get(id);
  return rows && cached(sets, id, () => setOf(rows));
}

/** Unicode's plane 15 is for private use, and has room for every code. */
const PRIVATE_PLANE = 0xf0000;

/** A code that the set does not know, such as a shop's own character, gets one that keeps it. */
export const characterOfCode = (code: number, set: DoubleByteSet | undefined): string =>
  set?.characters.get(code) ?? String.fromCodePoint(PRIVATE_PLANE + code);

export function codeOfCharacter(
  character: string,
  set: DoubleByteSet | undefined,
): number | undefined {
  const privateCode = (character.codePointAt(0) ?? 0) - PRIVATE_PLANE;
  return privateCode >= 0 && privateCode <= 0xffff ? privateCode : set?.codes.get(character);
}
