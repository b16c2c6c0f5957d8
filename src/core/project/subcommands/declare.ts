import { z } from 'zod';
import { keysOf } from '../../base/collections';
import { TURNS, type Turn } from '../../base/geometry';
import { between, extent } from './numbers';

// A PPFA subcommand that sets one property is declared once, in a table whose keys are the
// properties. The project's schema and defaults, the parser, the printer, the panel's input and the
// editor's help are all made from that.

export interface Range {
  least: number;
  most: number;
}

export interface Option {
  value: string | number;
  word: string;
  label: string;
}

/** What follows the keyword. */
export type Operand =
  | (Range & { kind: 'number'; noun: string; names?: Record<string, number>; suffix?: string })
  | { kind: 'choice'; options: Option[] }
  | (Range & { kind: 'numbers'; noun: string })
  | { kind: 'text'; noun: string; longest: number }
  | { kind: 'length'; axis: 'x' | 'y' }
  | { kind: 'yesNo' }
  | { kind: 'none' };

interface About {
  keyword: string;
  /** In plain words, for the panel. */
  label: string;
  /** For the source editor, which adds the range. */
  help: string;
  /**
   * Exported source has it even with its usual value, so that it does not rest on a host compiler's
   * default.
   */
  isAlwaysWritten?: boolean;
}

export interface Subcommand<Schema extends z.ZodType = z.ZodType> extends About {
  operand: Operand;
  schema: Schema;
  usual?: z.infer<Schema>;
  /** What it means to leave it out. Only an optional subcommand has this. */
  blank?: string;
}

export type Subcommands = Record<string, Subcommand>;
type Schemas<Table extends Subcommands> = { [Key in keyof Table]: Table[Key]['schema'] };
export type ValuesOf<Table extends Subcommands> = z.infer<z.ZodObject<Schemas<Table>>>;

type NumberAbout = About & Omit<Extract<Operand, { kind: 'number' }>, 'kind' | keyof Range>;

/** A whole number. Where AFP has a range of its own for it, pass that. */
export function whole(
  { least, most }: Range,
  { noun, names, suffix, ...about }: NumberAbout & { usual?: number },
): Subcommand<z.ZodInt> {
  const operand: Operand = { kind: 'number', least, most, noun, names, suffix };
  return { ...about, operand, schema: between(least, most) };
}

/** One whole number or more. */
export function wholes(
  { least, most }: Range,
  { noun, ...about }: About & { noun: string },
): Subcommand<z.ZodArray<z.ZodInt>> {
  const schema = z.array(between(least, most)).min(1);
  return { ...about, operand: { kind: 'numbers', least, most, noun }, schema };
}

/** Characters between apostrophes. */
export function quoted(
  longest: number,
  { noun, ...about }: About & { noun: string },
): Subcommand<z.ZodString> {
  return {
    ...about,
    operand: { kind: 'text', noun, longest },
    schema: z.string().min(1).max(longest),
  };
}

/** One of some words. The keys of `labels` are those words in small letters, unless `words` has others. */
export function word<Value extends string>(
  labels: Record<Value, string>,
  {
    words,
    ...about
  }: About & { usual?: NoInfer<Value>; words?: Partial<Record<NoInfer<Value>, string>> },
): Subcommand<z.ZodEnum<{ [Key in Value]: Key }>> {
  const values = keysOf(labels);
  const options = values.map((value) => ({
    value,
    word: words?.[value] ?? value.toUpperCase(),
    label: labels[value],
  }));
  const schema = z.enum(values) as z.ZodEnum<{ [Key in Value]: Key }>;
  return { ...about, operand: { kind: 'choice', options }, schema } as Subcommand<typeof schema>;
}

function turning(options: Option[], about: About): Subcommand<z.ZodLiteral<Turn>> {
  return { ...about, usual: 0, operand: { kind: 'choice', options }, schema: z.literal(TURNS) };
}

const DIRECTION_LABELS = { 0: 'Across', 90: 'Down', 180: 'Back', 270: 'Up' };

/** ACROSS, DOWN, BACK or UP, kept as degrees clockwise. */
export function direction(about: About): Subcommand<z.ZodLiteral<Turn>> {
  const options = TURNS.map((value) => ({
    value,
    word: DIRECTION_LABELS[value].toUpperCase(),
    label: DIRECTION_LABELS[value],
  }));
  return turning(options, about);
}

export function rotation(about: About): Subcommand<z.ZodLiteral<Turn>> {
  return turning(
    TURNS.map((value) => ({ value, word: String(value), label: `${value}°` })),
    about,
  );
}

/** A length across (x) or down (y), in the units of its resource. */
export function distance(axis: 'x' | 'y', about: About): Subcommand<z.ZodInt> {
  return { ...about, usual: 0, operand: { kind: 'length', axis }, schema: extent };
}

export function yesNo(about: About & { usual: boolean }): Subcommand<z.ZodBoolean> {
  return { ...about, operand: { kind: 'yesNo' }, schema: z.boolean() };
}

/** A keyword that says yes by standing there. */
export function bare(about: About): Subcommand<z.ZodBoolean> {
  return { ...about, usual: false, operand: { kind: 'none' }, schema: z.boolean() };
}

/**
 * A new subcommand must be optional, so that stored projects still open. `blank` says what its
 * absence means.
 */
export function optional<Schema extends z.ZodType>(
  subcommand: Subcommand<Schema>,
  blank: string,
): Subcommand<z.ZodOptional<Schema>> {
  return { ...subcommand, blank, schema: subcommand.schema.optional() };
}

export function schemasOf<Table extends Subcommands>(table: Table): Schemas<Table> {
  const entries = Object.entries(table).map(([key, { schema }]) => [key, schema]);
  return Object.fromEntries(entries) as Schemas<Table>;
}

/** What a new part starts with. */
export function usualValues<Table extends Subcommands>(table: Table): ValuesOf<Table> {
  const needed = Object.entries(table).filter(([, { blank }]) => blank === undefined);
  return Object.fromEntries(needed.map(([key, { usual }]) => [key, usual])) as ValuesOf<Table>;
}

export function rangeOf({ keyword, operand }: Subcommand): Range {
  if (operand.kind !== 'number') throw new Error(`${keyword} takes no number.`);
  return operand;
}

/** The number that a subcommand can say which is nearest to this one. */
export function nearestValue(subcommand: Subcommand, value: number): number {
  const { least, most } = rangeOf(subcommand);
  return Math.min(most, Math.max(least, Math.round(value)));
}
