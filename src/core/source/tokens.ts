import type { Place, Report } from '../base/diagnostics';

export interface Token {
  kind: 'word' | 'string' | 'mark' | 'comment';
  /** A word in capitals; a string or a comment without its delimiters. */
  text: string;
  line: number;
  column: number;
  /** The comment that comes straight after it. */
  remark?: string;
}

/** The tokens up to a semicolon, and the comments before, among and beside them. */
export interface Command {
  tokens: Token[];
  comments: string[];
  /** Its semicolon, or where that is missing. */
  end: Place;
}

export type TokenRule = [
  RegExp,
  (match: RegExpExecArray) => Pick<Token, 'kind' | 'text'> | string | undefined,
];

export const unquote = (inner = ''): string => inner.replaceAll("''", "'");

export function tidyComment(text: string): string {
  return text
    .split('\n')
    .map((line) => line.trim())
    .join('\n')
    .trim();
}

/**
 * The first rule that matches wins. A rule gives a token, nothing, or a message saying what is
 * wrong.
 */
export function tokenize(
  lines: readonly string[],
  rules: readonly TokenRule[],
  file: string,
  report: Report,
): Token[] {
  const text = lines.join('\n');
  const tokens: Token[] = [];
  let line = 1;
  let lineStart = 0;
  for (let at = 0; at < text.length;) {
    let length = 1;
    for (const [pattern, make] of rules) {
      pattern.lastIndex = at;
      const match = pattern.exec(text);
      if (!match) continue;
      const made = make(match);
      const place = { line, column: at - lineStart + 1 };
      if (typeof made === 'string') report.error('syntax', made, { file, ...place });
      else if (made) tokens.push({ ...made, ...place });
      length = match[0].length;
      break;
    }
    for (const end = at + length; at < end; at++) {
      if (text[at] === '\n') {
        line = line + 1;
        lineStart = at + 1;
      }
    }
  }
  return tokens;
}

/** Comments after the last command come back as `loose`. */
export function splitCommands(
  tokens: readonly Token[],
  file: string,
  report: Report,
): { commands: Command[]; loose: string[] } {
  const commands: Command[] = [];
  let current: Omit<Command, 'end'> = { tokens: [], comments: [] };
  for (const token of tokens) {
    const last = commands.at(-1);
    const previous = current.tokens.at(-1);
    if (token.kind === 'comment') {
      if (previous) previous.remark ??= token.text;
      (!previous && last?.end.line === token.line ? last : current).comments.push(token.text);
    } else if (token.kind !== 'mark' || token.text !== ';') {
      current.tokens.push(token);
    } else if (previous) {
      commands.push({ ...current, end: { file, line: token.line, column: token.column } });
      current = { tokens: [], comments: [] };
    }
  }
  const last = current.tokens.at(-1);
  if (!last) return { commands, loose: current.comments };
  const end = { file, line: last.line, column: last.column + last.text.length };
  report.error('syntax', 'Expected a semicolon to end the last command.', end);
  return { commands: [...commands, { ...current, end }], loose: [] };
}
