import type { PageDefinition } from '../project/model';
import { quote, type Cursor } from '../source/cursor';

// The names of XML elements and attributes in source. One between apostrophes keeps its letter
// case, and any other is put in capitals.

/** Line Data, XMD, "XML Name (X'8A') Triplet". */
const LONGEST_NAME = 250;

export function readXmlName(cursor: Cursor): string {
  const name = cursor.seesString ? cursor.string('a name') : cursor.name('a name', LONGEST_NAME);
  return name || cursor.refuse('A tag cannot be empty.');
}

/** After QTAG. */
export function readTags(cursor: Cursor): string[] {
  const tags = [readXmlName(cursor)];
  while (cursor.take(',')) tags.push(readXmlName(cursor));
  return tags;
}

/** After XLAYOUT. Nothing for DEFAULT. */
export function readElement(
  cursor: Cursor,
  { tagPaths = [] }: PageDefinition,
): string[] | undefined {
  const named = tagPaths.find(({ localName }) => localName === cursor.peek()?.text);
  if (!named && cursor.take('DEFAULT')) return undefined;
  if (!named && cursor.take('QTAG')) return readTags(cursor);
  const name = cursor.name('DEFAULT, QTAG or a name', 16);
  if (!named) cursor.refuse(`No DEFINE QTAG before this declares ${name}.`, 'undeclared');
  return [...named.tags];
}

export const tagWords = (tags: readonly string[]): string[] => [
  'QTAG',
  ...tags.map((tag, index) => quote(tag) + (index < tags.length - 1 ? ',' : '')),
];
