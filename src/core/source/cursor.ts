import { keysOf } from '../base/collections';
import { InputError, type Place } from '../base/diagnostics';
import { TURNS, type Turn } from '../base/geometry';
import { Fraction } from '../base/lengths';
import type { Command, Token } from './tokens';

/** A keyword may be cut short, down to this many letters, while it stays unambiguous. */
const SHORTEST_ABBREVIATION = 3;
/** Where a name could stand as well, only a longer piece counts as the keyword. */
const SHORTEST_BESIDE_NAMES = 5;
const MOST_LISTED = 12;

export function keywordFor<Word extends string>(
  text: string,
  words: readonly Word[],
  shortest = SHORTEST_ABBREVIATION,
): Word | undefined {
  const exact = words.find((word) => word.toUpperCase() === text);
  const longer =
    text.length < shortest ? [] : words.filter((word) => word.toUpperCase().startsWith(text));
  return exact ?? (longer.length === 1 ? longer[0] : undefined);
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (const letter of a) {
    const next = [(row[0] ?? 0) + 1];
    [...b].forEach((other, at) =>
      next.push(
        Math.min(
          (row[at] ?? 0) + Number(letter !== other),
          (row[at + 1] ?? 0) + 1,
          (next[at] ?? 0) + 1,
        ),
      ),
    );
    row = next;
  }
  return row[b.length] ?? 0;
}

function listed(words: readonly string[]): string {
  const shown = words.slice(0, MOST_LISTED).map((word) => word.toUpperCase());
  if (words.length > MOST_LISTED) return `${shown.join(', ')} or another keyword`;
  return shown.join(', ').replace(/, (?=[^,]*$)/, ' or ');
}

export const quote = (text: string): string => `'${text.replaceAll("'", "''")}'`;

function describeToken(token: Token | undefined): string {
  if (!token) return 'the end of the command';
  return token.kind === 'string' ? quote(token.text) : `"${token.text}"`;
}

/**
 * Reads along one command. Whatever it cannot read, it throws with the place and what was expected.
 */
export class Cursor {
  at = 0;

  constructor(
    readonly command: Command,
    /** The language's commands, to tell when a semicolon is missing. */
    private readonly commandWords: readonly string[],
  ) {}

  peek(ahead = 0): Token | undefined {
    return this.command.tokens[this.at + ahead];
  }

  get atEnd(): boolean {
    return !this.peek();
  }

  placeOf(token: Token | undefined): Place {
    if (!token) return this.command.end;
    return { file: this.command.end.file, line: token.line, column: token.column };
  }

  get place(): Place {
    return this.placeOf(this.peek());
  }

  /** A fault in what was just read. */
  refuse(message: string, code = 'syntax'): never {
    throw new InputError(code, message, this.placeOf(this.peek(-1)));
  }

  unsupported(feature: string): never {
    this.refuse(`Pelform does not support ${feature}.`, 'unsupported');
  }

  fail(expected: string, words: readonly string[] = []): never {
    const token = this.peek();
    const found = describeToken(token);
    const word = token?.kind === 'word' && token.text.length < 30 ? token.text : '';
    const near =
      word.length > 3 &&
      words.find(
        (candidate) => editDistance(word, candidate.toUpperCase()) <= (word.length > 5 ? 2 : 1),
      );
    const isNextCommand = this.at > 0 && this.commandWords.includes(word);
    let hint = '';
    if (isNextCommand) hint = ' Is a semicolon missing before it?';
    else if (near) hint = ` Did you mean ${near.toUpperCase()}?`;
    throw new InputError('syntax', `Expected ${expected}, but found ${found}.${hint}`, this.place);
  }

  sees<Word extends string>(words: readonly Word[], shortest?: number): Word | undefined {
    const token = this.peek();
    return token && token.kind !== 'string' ? keywordFor(token.text, words, shortest) : undefined;
  }

  /** Whether a name comes next, rather than one of these keywords. */
  seesName(keywords: readonly string[]): boolean {
    return this.peek()?.kind === 'word' && !this.sees(keywords, SHORTEST_BESIDE_NAMES);
  }

  /** Takes one of these keywords if it comes next, and gives it as it is spelled here. */
  take<Word extends string>(...words: Word[]): Word | undefined {
    const word = this.sees(words);
    if (word) this.at++;
    return word;
  }

  expect<Word extends string>(...words: Word[]): Word {
    return this.take(...words) ?? this.fail(listed(words), words);
  }

  pick<T>(table: Record<string, T>): T {
    return table[this.expect(...keysOf(table))] as T;
  }

  yes(): boolean {
    return this.expect('YES', 'NO') === 'YES';
  }

  /** Runs the handler of each keyword that comes, and stops at anything else. */
  options(handlers: Record<string, () => unknown>): void {
    for (let word = this.take(...keysOf(handlers)); word; word = this.take(...keysOf(handlers))) {
      handlers[word]?.();
    }
  }

  /** Like `options`, but they must reach to the end of the command. */
  subcommands(handlers: Record<string, () => unknown>): void {
    this.options(handlers);
    if (!this.atEnd) this.fail(`a semicolon or ${listed(keysOf(handlers))}`, keysOf(handlers));
  }

  finish(): void {
    if (!this.atEnd) this.fail('a semicolon');
  }

  get seesNumber(): boolean {
    const token = this.peek();
    return token?.kind === 'word' && Fraction.parse(token.text) !== undefined;
  }

  get seesString(): boolean {
    return this.peek()?.kind === 'string';
  }

  number(what: string): Fraction {
    const token = this.peek();
    const value =
      token?.kind === 'word' && token.text.length < 16 ? Fraction.parse(token.text) : undefined;
    if (!value) this.fail(what);
    this.at++;
    return value;
  }

  integer(what: string, least: number, most: number): number {
    const from = this.at;
    const sign = least < 0 && this.take('-') ? -1 : 1;
    const token = this.peek();
    const value =
      token?.kind === 'word' && /^\d+$/.test(token.text) ? sign * Number(token.text) : NaN;
    if (!(value >= least && value <= most)) {
      this.at = from;
      this.fail(`${what} from ${least} to ${most}`);
    }
    this.at++;
    return value || 0;
  }

  turn(): Turn {
    return Number(this.expect(...TURNS.map(String))) as Turn;
  }

  name(what: string, longest: number): string {
    const token = this.peek();
    if (token?.kind !== 'word' || token.text.length > longest || token.text.includes('.')) {
      this.fail(`${what} of 1 to ${longest} characters`);
    }
    this.at++;
    return token.text;
  }

  string(what: string): string {
    const token = this.peek();
    if (token?.kind !== 'string') this.fail(`${what} between apostrophes`);
    this.at++;
    return token.text;
  }

  hex(): string {
    const digits = this.string('hex digits').toUpperCase();
    if (/^([0-9A-F]{2})*$/.test(digits)) return digits;
    return this.refuse(`Expected pairs of hex digits, but found '${digits}'.`);
  }

  /** What has been read since the token at `from`, as source. */
  since(from: number): string {
    return this.command.tokens
      .slice(from, this.at)
      .map(({ kind, text }) => (kind === 'string' ? quote(text) : text))
      .join(' ');
  }

  /** Passes over all up to the next of these keywords. */
  skipTo(keywords: readonly string[]): void {
    while (!this.atEnd && !this.sees(keywords, SHORTEST_BESIDE_NAMES)) this.at++;
  }
}
