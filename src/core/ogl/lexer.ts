import type { Report } from '../base/diagnostics';
import { ASSUMED } from '../lowering/unconfirmed';
import {
  splitCommands,
  tidyComment,
  tokenize,
  unquote,
  type Command,
  type TokenRule,
} from '../source/tokens';

const plain = (inner: string | undefined): string =>
  unquote(inner).replaceAll(ASSUMED.semicolon.written, ASSUMED.semicolon.printed);

const RULES: TokenRule[] = [
  [/\s+/y, () => undefined],
  // A hyphen makes a comment of the quoted text, or the one word, that follows it.
  [
    /-[ \t]*'((?:[^']|'')*)'(?!')/y,
    (match) => ({ kind: 'comment', text: tidyComment(plain(match[1])) }),
  ],
  [/-[ \t]*'[^]*/y, () => 'This comment is never closed: expected an apostrophe.'],
  [/-([^\s;']*)/y, (match) => (match[1] ? { kind: 'comment', text: match[1] } : undefined)],
  [/'((?:[^'\n]|'')*)'(?!')/y, (match) => ({ kind: 'string', text: plain(match[1]) })],
  [/'[^\n;]*/y, () => 'This text is not closed on its line: expected an apostrophe.'],
  [/[\w#@$\\.&][\w#@$\\.-]*/y, (match) => ({ kind: 'word', text: match[0].toUpperCase() })],
  [/[;()]/y, (match) => ({ kind: 'mark', text: match[0] })],
  [/\/\*.*/y, () => "OGL has no /* */ comments: expected -'text'."],
  [/[^]/uy, (match) => `"${match[0]}" can stand only in a comment or between plain apostrophes.`],
];

export function lexOgl(
  lines: readonly string[],
  file: string,
  report: Report,
): { commands: Command[]; loose: string[] } {
  return splitCommands(tokenize(lines, RULES, file, report), file, report);
}
