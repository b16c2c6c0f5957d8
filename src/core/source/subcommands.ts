import type { z } from 'zod';
import { keyFor } from '../base/collections';
import type { Operand, Subcommand, Subcommands, ValuesOf } from '../project/subcommands/declare';
import { Cursor } from './cursor';
import type { Phrase } from './writer';

// Reads and writes the subcommands that are declared in project/subcommands.

/** What to do when each keyword has been read. */
export type Readers = Record<string, () => unknown>;

type LengthReader = { size(axis: 'x' | 'y'): number };

function readOperand(cursor: Cursor, operand: Operand, lengths?: LengthReader): unknown {
  switch (operand.kind) {
    case 'number':
      if (operand.names && !cursor.seesNumber) return cursor.pick(operand.names);
      return cursor.integer(operand.noun, operand.least, operand.most);
    case 'choice':
      return cursor.pick(
        Object.fromEntries(operand.options.map(({ word, value }) => [word, value])),
      );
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
