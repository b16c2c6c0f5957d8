import { InputError, type Place } from '../../base/diagnostics';
import type { Literal } from '../../project/model';

// ACIF User's Guide, "Syntax rules for ACIF": one parameter to a record, which goes on after a
// comma at the record's end. Blanks mean nothing, and a slash and a star start a comment.

/** A comment, a value in quotes that may lack its end, a word, or a sign. */
const TOKEN = /\/\*.*|X?'(?:[^']|'')*'?|[+-]?[\w.$#@]+|\S/gi;
const QUOTED = /^(X?)'((?:[^']|'')*)'$/i;
/** Words of the enhanced indexing that Pelform does not do. */
const ENHANCED =
  /^(REGEX|FLOAT|RECORDRANGE|GROUPRANGE|PAGE|PAGERANGE|MASK|OFFSET|ORDER|ALLOWMULTIPLEVALUES)$/i;

/** One parameter, and a cursor over its values. */
export class AcifStatement {
  private at = 0;

  constructor(
    readonly keyword: string,
    readonly tokens: string[],
    private readonly place: Place,
  ) {}

  fail(cause: string): never {
    throw new InputError('acif', `${this.keyword}: ${cause}`, this.place);
  }

  private get next(): string {
    return this.tokens[this.at] ?? '';
  }

  private refuse(expected: string): never {
    const enhanced = this.tokens.find((token) => ENHANCED.test(token));
    if (enhanced) {
      this.fail(
        `${enhanced.toUpperCase()} is part of ACIF's enhanced indexing, which Pelform does not do.`,
      );
    }
    return this.fail(`Expected ${expected}, but found ${this.next || 'nothing'}.`);
  }

  takes(token: string): boolean {
    const isThere = this.next.toUpperCase() === token;
    if (isThere) this.at++;
    return isThere;
  }

  expect(sign: string): void {
    if (!this.takes(sign)) this.refuse(`"${sign}"`);
  }

  oneOf(...words: string[]): string {
    return words.find((word) => this.takes(word)) ?? this.refuse(words.join(' or '));
  }

  number(what: string, least: number, most: number): number {
    if (!/^[+-]?\d+$/.test(this.next)) this.refuse(what);
    const value = Number(this.next);
    if (value < least || value > most) this.refuse(`${what} from ${least} to ${most}`);
    this.at++;
    return value;
  }

  /** The n of a word such as FIELDn. */
  numbered(word: string): number {
    const [, own = '', digits] = /^(\D+)(\d+)$/.exec(this.next) ?? [];
    if (own.toUpperCase() !== word) this.refuse(`${word}n`);
    this.at++;
    return Number(digits);
  }

  /** Whether a comma comes, and then a word that starts so. */
  continuesWith(word: string): boolean {
    return this.next === ',' && (this.tokens[this.at + 1] ?? '').toUpperCase().startsWith(word);
  }

  get hasLiteral(): boolean {
    return /^X?'/i.test(this.next);
  }

  literal(what: string): Literal {
    const [, isHex, content] = QUOTED.exec(this.next) ?? [];
    if (!content) this.refuse(`${what} between apostrophes`);
    if (isHex && !/^([\da-f]{2})+$/i.test(content)) this.refuse('pairs of hex digits');
    this.at++;
    return isHex ? { hex: content.toUpperCase() } : { text: content.replaceAll("''", "'") };
  }

  /** Reads all that remains: nothing, or options in parentheses such as (TYPE=GROUP). */
  options(readers: Record<string, () => unknown>): void {
    const names = Object.keys(readers);
    if (names.length && this.takes(',')) {
      this.expect('(');
      do {
        const read = readers[this.oneOf(...names)];
        this.expect('=');
        read?.();
      } while (this.takes(','));
      this.expect(')');
    }
    if (this.next) this.refuse('the end of the parameter');
  }
}

export function statementsOf(lines: readonly string[], file: string): AcifStatement[] {
  const statements: AcifStatement[] = [];
  lines.forEach((text, index) => {
    const tokens = (text.match(TOKEN) ?? []).filter((token) => !token.startsWith('/*'));
    const [keyword, sign, ...values] = tokens;
    const open = statements.at(-1)?.tokens;
    if (keyword === undefined) return;
    const place = { file, line: index + 1 };
    if (open?.at(-1) === ',') {
      for (const token of tokens) open.push(token);
    } else if (sign === '=') {
      // FIELD01 is FIELD1.
      const plain = keyword.toUpperCase().replace(/(?<=[A-Z])0+(?=\d+$)/, '');
      statements.push(new AcifStatement(plain, values, place));
    } else {
      throw new InputError(
        'acif',
        'Expected a parameter such as INDEX1=, or a comment after /*.',
        place,
      );
    }
  });
  return statements;
}
