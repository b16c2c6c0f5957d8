import { InputError, Report } from '../base/diagnostics';
import type { CobolWord } from './cobol-words';

// One entry of a data description.
// Every later offset depends on it, so a word that is not known here is an error.

type Usage = 'display' | 'binary' | 'packed' | 'unsigned' | 'national' | 4 | 8;
// prettier-ignore
const USAGES: Record<string, Usage | undefined> = {
  DISPLAY: 'display', BINARY: 'binary', COMP: 'binary', 'COMP-4': 'binary', 'COMP-5': 'binary',
  'COMP-3': 'packed', 'PACKED-DECIMAL': 'packed', 'COMP-6': 'unsigned', 'COMP-1': 4, 'COMP-2': 8, POINTER: 4, INDEX: 4,
  NATIONAL: 'national', 'DISPLAY-1': 'national',
};
const usageOf = (word: string): Usage | undefined => USAGES[word.replace('COMPUTATIONAL', 'COMP')];
export interface Item {
  level: number;
  name: string;
  line: number;
  picture?: string;
  usage?: Usage;
  occurs?: number;
  redefines?: string;
  hasSeparateSign?: boolean;
  isAligned?: boolean;
  values?: CobolWord[];
  conditions: { name: string; values?: CobolWord[] }[];
  children: Item[];
}

const VALUE_WORD =
  /^([-+]?[\d.,]+(E[-+]?\d+)?|X['"].*|[NGZ]|NX|SPACES?|ZERO(E?S)?|QUOTES?|(LOW|HIGH)-VALUES?|NULLS?|ALL|THRU|THROUGH|WHEN|SET|TO|FALSE|IS)$/;

class Entry {
  private at = 0;

  constructor(private readonly words: readonly CobolWord[]) {}

  get next(): CobolWord | undefined {
    return this.words[this.at];
  }

  /** Passes each of these words that comes next, in this order. True if any did. */
  skip(...optional: string[]): boolean {
    const from = this.at;
    for (const word of optional) if (this.next?.text === word && !this.next.isLiteral) this.at++;
    return this.at > from;
  }

  take(expected: string, pattern = /./): string {
    const word = this.next;
    if (!word || word.isLiteral || !pattern.test(word.text)) throw this.fault(expected);
    this.at++;
    return word.text;
  }

  takeWhile(fits: (word: CobolWord) => boolean): CobolWord[] {
    const from = this.at;
    while (this.next && fits(this.next)) this.at++;
    return this.words.slice(from, this.at);
  }

  fault(expected: string): InputError {
    const { line } = this.next ?? this.words.at(-1) ?? {};
    return new InputError(
      'copybook',
      `Expected ${expected}, but found ${this.next?.text ?? 'a full stop'}.`,
      { line },
    );
  }
}

const isName = ({ text, isLiteral }: CobolWord): boolean =>
  !isLiteral &&
  /[A-Z]/.test(text) &&
  !Object.hasOwn(CLAUSES, text) &&
  !usageOf(text) &&
  !/^COMP(UTATIONAL)?-\w$/.test(text);

function takeNames(entry: Entry): void {
  if (!entry.takeWhile(isName).length) throw entry.fault('a name');
}

const missingStop = ({ name, line }: Item): InputError =>
  new InputError('copybook', `Expected a full stop after the entry for ${name}.`, { line });

type Clause = (entry: Entry, item: Item, report: Report) => unknown;

const picture: Clause = (entry, item) => {
  if (item.picture) throw missingStop(item);
  entry.skip('IS');
  item.picture = entry.take('a picture');
};
const value: Clause = (entry, item) => {
  entry.skip('IS', 'ARE');
  // Only a condition has several values. A second number would be the next entry's level.
  let left = item.level === 88 ? Infinity : 1;
  item.values = entry.takeWhile(({ text, isLiteral }) => {
    const isPrefix = !isLiteral && /^(ALL|[NGZ]|NX)$/.test(text);
    return (isLiteral || VALUE_WORD.test(text)) && (isPrefix || left-- > 0);
  });
  if (!item.values.length) throw entry.fault('a value');
};
const sign: Clause = (entry, item) => {
  entry.skip('IS', 'LEADING', 'TRAILING');
  item.hasSeparateSign = entry.skip('SEPARATE', 'CHARACTER');
};
const aligned: Clause = (entry, item) => {
  entry.skip('LEFT', 'RIGHT');
  item.isAligned = true;
};
const key: Clause = (entry) => {
  entry.skip('KEY', 'IS');
  takeNames(entry);
};
const justified: Clause = (entry) => entry.skip('RIGHT');
const nothing: Clause = () => undefined;

/** By the first word of each clause, what reads the rest of it. */
const CLAUSES: Record<string, Clause> = {
  PIC: picture,
  PICTURE: picture,
  VALUE: value,
  VALUES: value,
  SIGN: sign,
  LEADING: sign,
  TRAILING: sign,
  SYNC: aligned,
  SYNCHRONIZED: aligned,
  JUST: justified,
  JUSTIFIED: justified,
  ASCENDING: key,
  DESCENDING: key,
  IS: nothing,
  EXTERNAL: nothing,
  GLOBAL: nothing,
  VOLATILE: nothing,
  USAGE: (entry) => entry.skip('IS'),
  BLANK: (entry) => entry.skip('WHEN', 'ZERO', 'ZEROS', 'ZEROES'),
  REDEFINES(entry, item) {
    item.redefines = entry.take('a name');
  },
  RENAMES: takeNames,
  OCCURS(entry, item) {
    const least = entry.take('a number after OCCURS', /^\d+$/);
    item.occurs = Number(entry.skip('TO') ? entry.take('a number after TO', /^\d+$/) : least);
    if (!item.occurs) {
      throw new InputError('copybook', `Expected a number after OCCURS, but found ${least}.`, {
        line: item.line,
      });
    }
    entry.skip('TIMES');
  },
  DEPENDING(entry, { name, line }, report) {
    takeNames(entry);
    report.warn(
      'copybook',
      `${name} varies in length. What follows it is placed as if it were at its longest.`,
      { line },
    );
  },
  INDEXED: takeNames,
};

export function readItem(words: readonly CobolWord[], report: Report): Item {
  const entry = new Entry(words);
  const line = entry.next?.line ?? 1;
  if (entry.skip('COPY')) {
    throw new InputError(
      'copybook',
      'This copybook includes another. Put that one’s text in place of the COPY.',
      { line },
    );
  }
  const level = Number(entry.take('a level number', /^(0?[1-9]|[1-4]\d|66|77|88)$/));
  const name = entry.next && isName(entry.next) ? entry.take('a name') : 'FILLER';
  const item: Item = { level, name, line, conditions: [], children: [] };
  for (let word = entry.next; word; word = entry.next) {
    const usage = usageOf(word.text);
    const clause = Object.hasOwn(CLAUSES, word.text) ? CLAUSES[word.text] : undefined;
    if (!usage && !clause) {
      if (/^\d\d?$/.test(word.text)) throw missingStop(item);
      throw entry.fault(`a clause that Pelform knows in the entry for ${name}`);
    }
    entry.take('a clause');
    item.usage = usage ?? item.usage;
    clause?.(entry, item, report);
  }
  return item;
}
