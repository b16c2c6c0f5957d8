import type { Report } from '../base/diagnostics';
import {
  splitCommands,
  tidyComment,
  tokenize,
  unquote,
  type Command,
  type TokenRule,
} from '../source/tokens';

// PPFA is commands that end with a semicolon, in any letter case. Comments stand between /* and */,
// and texts between apostrophes, which are doubled inside.

const RULES: TokenRule[] = [
  [/\s+/y, () => undefined],
  [/\/\*([^]*?)\*\//y, (match) => ({ kind: 'comment', text: tidyComment(match[1] ?? '') })],
  [/\/\*[^]*/y, () => 'This comment is never closed: expected */.'],
  [/'((?:[^'\n]|'')*)'(?!')/y, (match) => ({ kind: 'string', text: unquote(match[1]) })],
  [/'[^\n;]*/y, () => 'This text is not closed on its line: expected an apostrophe.'],
  // The repetition factor of a text may touch its type letter, as in 3X'40'.
  [
    /\d+(?=[CXGKL]\s*['(])|[\w#@$.]+/iy,
    (match) => ({ kind: 'word', text: match[0].toUpperCase() }),
  ],
  [/[;(),+*\-=/]/y, (match) => ({ kind: 'mark', text: match[0] })],
  [/[^]/uy, (match) => `"${match[0]}" can stand only in a comment or between plain apostrophes.`],
];

export function lexPpfa(
  lines: readonly string[],
  file: string,
  report: Report,
): { commands: Command[]; loose: string[] } {
  return splitCommands(tokenize(lines, RULES, file, report), file, report);
}
