import type { Design } from '../project/model';
import type { Cursor } from '../source/cursor';
import { withPrefix } from '../source/member-names';
import type { CommentKeeper, ParseSetting } from '../source/parsed';
import type { Units } from './units';

export interface Context extends ParseSetting {
  design: Design;
  units: Units;
  comments: CommentKeeper;
}

/** Reads the commands of one definition. */
export interface DefinitionParser {
  commands: Record<string, ((cursor: Cursor) => void) | undefined>;
  finish(): void;
}

/** A member's name: as written if quoted, and otherwise behind its prefix. */
export function readMember(cursor: Cursor, prefix: string, what: string): string {
  if (!cursor.seesString) return withPrefix(cursor.name(what, 6), prefix);
  const name = cursor.string(what);
  if (name.length >= 1 && name.length <= 8) return name;
  return cursor.refuse(`A quoted name has 1 to 8 characters.`);
}

export function readNote(cursor: Cursor): string {
  let note = cursor.string('a comment');
  while (cursor.seesString) note += cursor.string('a comment');
  return note;
}

/**
 * Handlers for subcommands that are kept as source and not compiled. Each reaches to the next
 * keyword.
 */
function keeping(
  words: readonly string[],
  others: readonly string[],
  owner: { kept?: string[] },
  cursor: Cursor,
): Record<string, () => void> {
  const keep = (word: string) => (): void => {
    const from = cursor.at;
    cursor.skipTo([...words, ...others]);
    owner.kept = [...(owner.kept ?? []), `${word} ${cursor.since(from)}`.trim()];
  };
  return Object.fromEntries(words.map((word) => [word, keep(word)]));
}

/** Runs a command's subcommands, keeping those of `keptWords` as source. */
export function readKeeping(
  cursor: Cursor,
  handlers: Record<string, () => unknown>,
  keptWords: readonly string[],
  owner: { kept?: string[] },
): void {
  cursor.subcommands({ ...handlers, ...keeping(keptWords, Object.keys(handlers), owner, cursor) });
}
