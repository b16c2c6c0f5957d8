import type { CodePage } from '../../afp/code-pages';

// Positions count bytes, never characters (Line Data, LND, DataStrt).

/** A character that takes more than one column. Columns count from 1. */
export interface WideCharacter {
  start: number;
  length: number;
  character: string;
}

export function wideCharactersIn(bytes: Uint8Array, page: CodePage): WideCharacter[] {
  if (!page.isMultiByte) return [];
  let next = 1;
  return page.spell(bytes).flatMap(({ character, size }) => {
    const start = next;
    next += size;
    return size > 1 ? { start, length: size, character } : [];
  });
}

/** A text with one character for each column. One that takes several stands in each of them. */
export function columnText(bytes: Uint8Array, page: CodePage): string {
  if (!page.isMultiByte) return page.decode(bytes);
  const columns = page.spell(bytes).map(({ character, size }) => character.padEnd(size, character));
  return columns.join('');
}
