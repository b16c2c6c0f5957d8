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

/** Adds what a command has named to the definition's list of such things. */
export function declare<T extends { localName: string; comment?: string }>(
  list: T[],
  declaration: T,
  cursor: Cursor,
  { comments }: Context,
): void {
  if (list.some(({ localName }) => localName === declaration.localName)) {
    cursor.at = 2;
    cursor.refuse(`${declaration.localName} is declared twice.`, 'duplicate-name');
  }
  list.push(comments.claim(declaration, cursor));
}
