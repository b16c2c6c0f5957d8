import { PELS_PER_INCH } from './lengths';

/** How many of each make an inch. */
export const UNITS = { in: 1, mm: 25.4, cm: 2.54, pt: 72, pels: PELS_PER_INCH } as const;
export type Unit = keyof typeof UNITS;

const ALIASES: Record<string, Unit | undefined> = {
  '"': 'in',
  inch: 'in',
  pel: 'pels',
  points: 'pt',
};

/** With just enough places to tell one of the resource's units from the next. */
export function formatLength(value: number, unit: Unit, unitsPerInch = PELS_PER_INCH): string {
  const places = Math.max(0, Math.ceil(Math.log10(unitsPerInch / UNITS[unit])));
  return String(Number(((value * UNITS[unit]) / unitsPerInch).toFixed(places)));
}

/**
 * Reads a sum such as `8.5in - 12mm` or `(1 + 1/8) * 2`, to the nearest whole unit of the resource.
 */
export function parseLength(
  text: string,
  unit: Unit,
  unitsPerInch = PELS_PER_INCH,
): number | undefined {
  const tokens =
    text
      .toLowerCase()
      .replaceAll(',', '.')
      .match(/\d*\.\d+|\d+\.?|[a-z]+|\S/g) ?? [];
  let at = 0;
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;

  function factor(): number {
    if (take('-')) return -factor();
    if (!take('(')) return Number(tokens[at++]);
    const inner = sum();
    return take(')') ? inner : NaN;
  }

  /** A unit belongs to the whole product that it stands in, so `1/8in` is an eighth of an inch. */
  function product(): number {
    let value = factor();
    let own = unit;
    for (;;) {
      const word = tokens[at] ?? '';
      const alias = Object.hasOwn(ALIASES, word) ? ALIASES[word] : undefined;
      const named = Object.hasOwn(UNITS, word) ? (word as Unit) : alias;
      if (named && take(word)) own = named;
      else if (take('*')) value *= factor();
      else if (take('/')) value /= factor();
      else return (value * UNITS[unit]) / UNITS[own];
    }
  }

  function sum(): number {
    let value = product();
    while (tokens[at] === '+' || tokens[at] === '-') {
      value += (tokens[at++] === '+' ? 1 : -1) * product();
    }
    return value;
  }

  const value = Math.round((sum() * unitsPerInch) / UNITS[unit]) + 0;
  return at === tokens.length && Number.isFinite(value) ? value : undefined;
}

/** As a person would say it, with no more than two decimals: "8.5 × 11 in". */
export function describeLengths(lengths: readonly number[], unit: Unit): string {
  const rounded = lengths.map((length) => Number(Number(formatLength(length, unit)).toFixed(2)));
  return `${rounded.join(' × ')} ${unit}`;
}
