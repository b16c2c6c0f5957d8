import { keyFor } from '../base/collections';
import type { Turn } from '../base/geometry';
import { quote } from '../source/cursor';
import { withPrefix } from '../source/member-names';
import { quotedPieces, type Phrase } from '../source/writer';
import { DIRECTIONS } from './context';

export const yesNo = (value: boolean): string => (value ? 'YES' : 'NO');
export const directionWords = (turn: Turn): string => `DIRECTION ${keyFor(DIRECTIONS, turn) ?? 'ACROSS'}`;

/** Without its prefix where PPFA would put that back, and otherwise quoted. */
export function memberWord(name: string, prefix: string): string {
  const short = name.slice(2);
  return /^[A-Z0-9#@$]{1,6}$/.test(short) && withPrefix(short, prefix) === name ? short : quote(name);
}

export const notePhrase = (note: string | undefined): Phrase =>
  note ? ['COMMENT', ...quotedPieces(note.replace(/\p{Cc}/gu, ' '))] : undefined;

/** Kept subcommands are stored as source already. They may break between tokens. */
export const keptPhrases = (kept: readonly string[] = []): Phrase[] =>
  kept.map((text) => text.match(/'(?:[^'\n]|'')*'|[\w#@$.,+()-]+/g) ?? []);
