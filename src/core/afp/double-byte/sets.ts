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

const loaded = new Map<SetId, DoubleByteSet>();

export async function loadSet(id: SetId): Promise<void> {
  const table = await TABLES[id]();
  cached(loaded, id, () => setOf(table.default));
}

export const loadedSet = (id: SetId): DoubleByteSet | undefined => loaded.get(id);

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
