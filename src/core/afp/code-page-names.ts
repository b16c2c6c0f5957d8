import { keysOf } from '../base/collections';
import { MIXED_PAGES } from './code-page-tables';
import { findCodePage, isAsciiPage, type CodePageId } from './code-pages';
import { isDoubleByteSet, type SetId } from './double-byte/sets';

// The names of IBM's code page members (InfoPrint Font Collection, Font Summary, "Code pages").

/** The later Japanese set, of which the earlier is a part, has no number of its own in a name. */
const EXTENDED_JAPANESE = 16684;

/** T1V10037 for the older EBCDIC pages, T10300 for double bytes, and T1001140 for the rest. */
export function codePageMember(number: number): string {
  if (number === EXTENDED_JAPANESE) return 'T1K300';
  if (isDoubleByteSet(number)) return `T10${number}`;
  const isOlder = number <= 500 && !isAsciiPage(String(number));
  const digits = String(number);
  return isOlder ? `T1V1${digits.padStart(4, '0')}` : `T1${digits.padStart(6, '0')}`;
}

/** The single bytes that a member such as T1V10037 or T1001140 holds. */
export function codePageOfName(name: string | undefined): CodePageId | undefined {
  const mixed = keysOf(MIXED_PAGES).find((id) => MIXED_PAGES[id].members[0] === name);
  if (mixed) return mixed;
  const number = /^T1(?:V1|00)(\d{4})$/.exec(name ?? '')?.[1] ?? '';
  return findCodePage(number);
}

/** The double bytes that a member such as T10300 or T1K834 holds. */
export function setOfName(name: string | undefined): SetId | undefined {
  if (name === codePageMember(EXTENDED_JAPANESE)) return EXTENDED_JAPANESE;
  const number = Number(/^T1(?:[0IJK]|000)(\d{3})$/.exec(name ?? '')?.[1]);
  return isDoubleByteSet(number) ? number : undefined;
}

/** Code page 1200 is UTF-16. */
export const isUnicodeName = (name: string | undefined): boolean =>
  ['T11200', 'T1120000', 'T1001200'].includes(name ?? '');
