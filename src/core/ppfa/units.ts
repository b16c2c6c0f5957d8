import {
  Fraction,
  INCHES_PER_UNIT,
  MAX_COORDINATE,
  PELS_PER_INCH,
  type LUnits,
} from '../base/lengths';
import { UNITS_PER_INCH } from '../project/subcommands/common';
import type { Cursor } from '../source/cursor';
import { readValue } from '../source/subcommands';

// SETUNITS gives the unit of plain numbers, across and down, and the line spacing. A length stays
// an exact fraction until it is cut to the units of its resource.

/** A length as written. What it comes to depends on the units to the inch. */
type Quantity = (unitsPerInch: number) => Fraction;

/** What SETUNITS has set. */
export interface Units {
  x: Quantity;
  y: Quantity;
  lineSpacing: Quantity;
}

const ONE_INCH: Quantity = (unitsPerInch) => Fraction.of(unitsPerInch);
export const FIRST_UNITS: Units = {
  x: ONE_INCH,
  y: ONE_INCH,
  lineSpacing: (unitsPerInch) => Fraction.of(unitsPerInch, 6),
};

const UNIT_WORDS = ['IN', 'MM', 'CM', 'POINTS', 'PELS'] as const;

function quantity(amount: Fraction, unit: (typeof UNIT_WORDS)[number]): Quantity {
  return (unitsPerInch) =>
    unit === 'PELS' ? amount : amount.times(INCHES_PER_UNIT[unit]).times(unitsPerInch);
}

function readSetting(cursor: Cursor, perInch: 'CPI' | 'LPI', bare: Quantity): Quantity {
  const amount = cursor.number('a number');
  if (amount.isZero) cursor.refuse('A unit cannot be zero.');
  const unit = cursor.take(...UNIT_WORDS, perInch);
  if (unit === 'CPI' || unit === 'LPI') return quantity(amount.inverse(), 'IN');
  return unit ? quantity(amount, unit) : (unitsPerInch) => bare(unitsPerInch).times(amount);
}

export function readSetUnits(cursor: Cursor, before: Units): Units {
  const units = { ...before };
  if (cursor.seesNumber) units.x = readSetting(cursor, 'CPI', ONE_INCH);
  if (cursor.seesNumber) units.y = readSetting(cursor, 'LPI', ONE_INCH);
  cursor.subcommands({
    LINESP: () => {
      units.lineSpacing = readSetting(cursor, 'LPI', units.y);
    },
  });
  return units;
}

/** Reads lengths. Each is cut to whole units as PPFA does, never rounded. */
export class Lengths {
  constructor(
    private readonly cursor: Cursor,
    private readonly units: Units,
    readonly unitsPerInch: number,
  ) {}

  get lineSpacing(): LUnits {
    return this.units.lineSpacing(this.unitsPerInch).truncate();
  }

  /** How much of LINESP is cut off on every line. */
  get spacingLoss(): number {
    return (
      this.units.lineSpacing(this.unitsPerInch).times(1000).truncate() / 1000 - this.lineSpacing
    );
  }

  get seesOne(): boolean {
    return this.cursor.seesNumber || this.cursor.sees(['-', '+']) !== undefined;
  }

  size(axis: 'x' | 'y', what = 'a length'): LUnits {
    const amount = this.cursor.number(what);
    const unit = this.cursor.take(...UNIT_WORDS);
    const length = (
      unit
        ? quantity(amount, unit)(this.unitsPerInch)
        : amount.times(this.units[axis](this.unitsPerInch))
    ).truncate();
    if (length > MAX_COORDINATE) {
      this.cursor.refuse(
        `This length is ${length} units, and AFP holds at most ${MAX_COORDINATE}.`,
        'out-of-range',
      );
    }
    return length;
  }

  offset(axis: 'x' | 'y', what?: string): LUnits {
    return this.cursor.take('-', '+') === '-' ? 0 - this.size(axis, what) : this.size(axis, what);
  }

  point(): { x: LUnits; y: LUnits } {
    return { x: this.offset('x'), y: this.offset('y') };
  }
}

const UNITS_KEYWORD = UNITS_PER_INCH.keyword;

/** PELSPERINCH governs the lengths before it in its command too, so it is looked for first. */
export function unitsPerInchOf(cursor: Cursor, otherwise = PELS_PER_INCH): number {
  const { tokens } = cursor.command;
  const at = tokens.findLastIndex(
    ({ kind, text }, index) => index > 1 && kind === 'word' && isUnitsKeyword(text),
  );
  return (at >= 0 && Math.floor(Number(tokens[at + 1]?.text))) || otherwise;
}

/** PELS alone is the unit of the length before it, so the keyword needs at least five letters. */
const isUnitsKeyword = (text: string): boolean =>
  text.length > 'PELS'.length && UNITS_KEYWORD.startsWith(text);

/**
 * Passes over the value of a PELSPERINCH whose keyword has just been taken; `unitsPerInchOf` has
 * applied it.
 */
export function skipUnitsPerInch(cursor: Cursor): void {
  if (!isUnitsKeyword(cursor.peek(-1)?.text ?? '')) {
    cursor.refuse(
      'PELS is a unit, and follows a number. For the units to the inch, write PELSPERINCH.',
    );
  }
  readValue(cursor, UNITS_PER_INCH);
}

/**
 * In inches where three decimal places say it exactly, and otherwise in the resource's own units.
 */
export function lengthWords(length: LUnits, unitsPerInch: number): string {
  if ((length * 1000) % unitsPerInch !== 0) return `${length} PELS`;
  return `${(length * 1000) / unitsPerInch / 1000} IN`;
}

export function spacingWords(spacing: LUnits, unitsPerInch: number): string {
  if (spacing > 0 && unitsPerInch % spacing === 0) return `${unitsPerInch / spacing} LPI`;
  return `${spacing} PELS`;
}
