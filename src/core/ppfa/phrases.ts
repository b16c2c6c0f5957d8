import type { Turn } from '../base/geometry';
import { PAGE_FORMAT } from '../project/subcommands/page-definition';
import { quote } from '../source/cursor';
import { withPrefix } from '../source/member-names';
import { phraseOf } from '../source/subcommands';
import { keptWords } from './literals';
import { quotedPieces, type Phrase } from '../source/writer';

/** It is said even where it is ACROSS. */
export const directionWords = (turn: Turn): Phrase => phraseOf(PAGE_FORMAT.direction, turn);

/** Without its prefix where PPFA would put that back, and otherwise quoted. */
export function memberWord(name: string, prefix: string): string {
  const short = name.slice(2);
  if (/^[A-Z0-9#@$]{1,6}$/.test(short) && withPrefix(short, prefix) === name) return short;
  return quote(name);
}

export const notePhrase = (note: string | undefined): Phrase =>
  note ? ['COMMENT', ...quotedPieces(note.replace(/\p{Cc}/gu, ' '))] : undefined;

export const keptPhrases = (kept: readonly string[] = []): Phrase[] => kept.map(keptWords);
