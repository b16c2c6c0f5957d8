import { isInvariant } from '../afp/code-pages';
import { quote } from './cursor';
import { LAST_COLUMN } from './text';

/**
 * A keyword with its operands, kept on one line where it fits. Given as a list, it may break
 * between the items.
 */
export type Phrase = string | readonly string[] | false | undefined;

const CONTINUATION = 4;
/** Short enough to fit a line at any indentation, with every apostrophe doubled. */
const LONGEST_PIECE = 48;

/** Cuts a text into quoted pieces that each fit a line, after a blank where it can. */
export function quotedPieces(text: string, double: (piece: string) => string = quote): string[] {
  const pieces: string[] = [];
  for (let rest = text; rest || !pieces.length;) {
    let end = Math.min(rest.length, LONGEST_PIECE);
    while (double(rest.slice(0, end)).length > LONGEST_PIECE + 2) end--;
    const blank = rest.lastIndexOf(' ', end - 1);
    if (end < rest.length && blank > end / 2) end = blank + 1;
    pieces.push(double(rest.slice(0, end)));
    rest = rest.slice(end);
  }
  return pieces;
}

export const hexPieces = (hex: string): string[] =>
  (hex.match(/.{1,48}/g) ?? ['']).map((piece) => `'${piece}'`);

/** Splits a text into pieces that survive any upload and pieces that must be written in hex. */
export function byInvariance(text: string, alsoVariant = ''): { text: string; isSafe: boolean }[] {
  const parts: { text: string; isSafe: boolean }[] = [];
  for (const character of text) {
    const isSafe = isInvariant(character) && !alsoVariant.includes(character);
    const last = parts.at(-1);
    if (last?.isSafe === isSafe) last.text += character;
    else parts.push({ text: character, isSafe });
  }
  return parts;
}

/** Lays out commands within column 72. */
export class SourceWriter {
  private readonly lines: string[] = [];

  constructor(private readonly asComment: (line: string) => string) {}

  blankLine(): void {
    if (this.lines.at(-1)) this.lines.push('');
  }

  /** Never in column 1, where a slash and an asterisk would end the input of a job. */
  comment(depth: number, text: string | undefined): void {
    const indent = ' '.repeat(Math.max(1, depth * 2));
    const fits = (line: string): boolean =>
      indent.length + this.asComment(line).length <= LAST_COLUMN;
    for (const paragraph of text ? text.split(/\r?\n/) : []) {
      let rest = paragraph.replace(/[\p{Cc}\u2028\u2029]/gu, ' ').trim();
      do {
        let end = Math.min(rest.length, LAST_COLUMN);
        while (!fits(rest.slice(0, end))) end--;
        if (end < rest.length && rest.lastIndexOf(' ', end) > 0) end = rest.lastIndexOf(' ', end);
        this.lines.push(indent + this.asComment(rest.slice(0, end)));
        rest = rest.slice(end).trim();
      } while (rest);
    }
  }

  /** Each further list of phrases starts a line of its own. */
  command(depth: number, ...clauses: (readonly Phrase[])[]): void {
    const first = ' '.repeat(depth * 2);
    const later = ' '.repeat(depth * 2 + CONTINUATION);
    const start = this.lines.length;
    for (const clause of clauses) {
      const items = clause.flatMap((phrase) => {
        const whole = typeof phrase === 'object' ? phrase.join(' ') : phrase;
        if (!whole) return [];
        if (later.length + whole.length < LAST_COLUMN || typeof phrase !== 'object') return [whole];
        return phrase;
      });
      items.forEach((item, index) => {
        const line = this.lines.at(-1) ?? '';
        if (index && line.length + item.length + 1 < LAST_COLUMN) {
          this.lines[this.lines.length - 1] = `${line} ${item}`;
        } else {
          this.lines.push((this.lines.length === start ? first : later) + item);
        }
      });
    }
    this.lines.push(`${this.lines.pop() ?? ''};`);
  }

  get lineCount(): number {
    return this.lines.length;
  }

  get text(): string {
    return this.lines.map((line) => `${line}\n`).join('');
  }
}
