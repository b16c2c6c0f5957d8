import type { z } from 'zod';
import { keyFor, unique } from '../base/collections';
import type {
  Operand,
  Option,
  Subcommand,
  Subcommands,
  ValuesOf,
} from '../project/subcommands/declare';
import { Cursor, quote } from './cursor';
import type { Phrase } from './writer';

// Reads and writes the subcommands that are declared in project/subcommands.

/** What to do when each keyword has been read. */
export type Readers = Record<string, () => unknown>;

type LengthReader = { size(axis: 'x' | 'y'): number };

function readText(cursor: Cursor, { noun, longest }: { noun: string; longest: number }): string {
  const text = cursor.seesString ? cursor.string(noun) : cursor.name(noun, longest);
  if (text && text.length <= longest) return text;
  return cursor.refuse(`Expected ${noun} of 1 to ${longest} characters.`, 'out-of-range');
}

/** Some options are two words. Where the second is left out, the first option that fits is meant. */
function readChoice(cursor: Cursor, options: readonly Option[]): Option['value'] | undefined {
  const wordAt = (index: number) => (option: Option) => option.word.split(' ')[index] ?? '';
  const first = cursor.expect(...unique(options.map(wordAt(0))));
  const fitting = options.filter((option) => wordAt(0)(option) === first);
  const second = cursor.take(...fitting.map(wordAt(1)).filter(Boolean));
  return (fitting.find((option) => wordAt(1)(option) === second) ?? fitting[0])?.value;
}

function readOperand(cursor: Cursor, operand: Operand, lengths?: LengthReader): unknown {
  switch (operand.kind) {
    case 'number':
      if (operand.names && !cursor.seesNumber) return cursor.pick(operand.names);
      return cursor.integer(operand.noun, operand.least, operand.most);
    case 'numbers': {
      const numbers: number[] = [];
      do numbers.push(cursor.integer(operand.noun, operand.least, operand.most));
      while (cursor.seesNumber);
      return numbers;
    }
    case 'text':
      return readText(cursor, operand);
    case 'choice':
      return readChoice(cursor, operand.options);
    case 'length':
      if (!lengths) throw new Error('A length needs the units that are in force.');
      return lengths.size(operand.axis);
    case 'yesNo':
      return cursor.yes();
    case 'none':
      return true;
  }
}

/**
 * Reads what follows a subcommand's keyword. An optional one with its usual value counts as left
 * out.
 */
export function readValue<Schema extends z.ZodType>(
  cursor: Cursor,
  { operand, usual, blank }: Subcommand<Schema>,
  lengths?: LengthReader,
): z.infer<Schema> {
  const value = readOperand(cursor, operand, lengths);
  const isLeftOut = blank !== undefined && value === usual;
  return (isLeftOut ? undefined : value) as z.infer<Schema>;
}

/** For each subcommand of a table, a reader that sets its property of `part`. */
export function readersOf<Table extends Subcommands>(
  table: Table,
  cursor: Cursor,
  part: Partial<ValuesOf<Table>>,
  lengths?: LengthReader,
): Readers {
  const readers: Readers = {};
  for (const [key, subcommand] of Object.entries(table)) {
    readers[subcommand.keyword] = () =>
      Object.assign(part, { [key]: readValue(cursor, subcommand, lengths) });
  }
  return readers;
}

type LengthWriter = (length: number) => string;

function operandWords(operand: Operand, value: unknown, length?: LengthWriter): string {
  switch (operand.kind) {
    case 'number':
      return keyFor(operand.names ?? {}, value) ?? String(value);
    case 'numbers':
      return (value as number[]).join(' ');
    case 'text':
      return quote(String(value));
    case 'choice':
      return operand.options.find((option) => option.value === value)?.word ?? '';
    case 'length':
      if (!length) throw new Error('A length needs the units of its resource.');
      return length(Number(value));
    case 'yesNo':
      return value ? 'YES' : 'NO';
    case 'none':
      return '';
  }
}

/** A subcommand as source, or nothing where it need not be said. */
export function phraseOf(
  { keyword, operand, usual, isAlwaysWritten }: Subcommand,
  value: unknown,
  length?: LengthWriter,
): string | undefined {
  if (value === undefined || (value === usual && !isAlwaysWritten)) return undefined;
  return `${keyword} ${operandWords(operand, value, length)}`.trimEnd();
}

/** The phrase of each subcommand of a table, by its property. */
export function phrasesOf<Table extends Subcommands>(
  table: Table,
  part: ValuesOf<Table>,
  length?: LengthWriter,
): Record<keyof Table, Phrase> {
  const values = part as Record<string, unknown>;
  const entries = Object.entries(table).map(([key, subcommand]) => [
    key,
    phraseOf(subcommand, values[key], length),
  ]);
  return Object.fromEntries(entries) as Record<keyof Table, Phrase>;
}

/** The phrases of a table in its order. */
export function allPhrasesOf<Table extends Subcommands>(
  table: Table,
  part: ValuesOf<Table>,
  length?: LengthWriter,
): Phrase[] {
  return Object.values(phrasesOf(table, part, length));
}
