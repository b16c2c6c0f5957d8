import type { Color } from '../afp/color';
import type { FontReference } from '../afp/modca/font-map';
import type { Report } from '../base/diagnostics';
import type { Point } from '../base/geometry';
import { Fraction, INCHES_PER_UNIT, MAX_COORDINATE, PELS_PER_INCH } from '../base/lengths';
import type { Fonts } from '../fonts/fonts';
import { ASSUMED } from '../lowering/unconfirmed';
import type { ElementOf, OverlayElement, Shade, Stroke } from '../project/model';
import { SHADE_NAMES } from '../project/schema/overlay';
import type { Cursor } from '../source/cursor';
import { withPrefix } from '../source/member-names';

/**
 * In pels. Fractions are kept while lengths add up, and each finished edge is then cut to a whole
 * pel.
 */
export interface Exact {
  x: Fraction;
  y: Fraction;
}

export const ZERO = Fraction.of(0);
export const EXACT_ORIGIN: Exact = { x: ZERO, y: ZERO };
export const plus = (a: Exact, b: Exact): Exact => ({ x: a.x.plus(b.x), y: a.y.plus(b.y) });
export const cut = ({ x, y }: Exact): Point => ({ x: x.truncate(), y: y.truncate() });

/** What a drawing command makes, once it is known where its group is placed. */
export type Drawn = (origin: Exact) => OverlayElement[];

export interface Settings {
  unit: Exact;
  lineSpacing?: Fraction;
  cornerLength: Fraction | 'HALF' | 'MAX';
  centred: boolean;
}

export interface State {
  settings: Settings;
  position: Exact;
  fonts: Map<string, { font: FontReference; color?: Color }>;
  segments: Map<string, string>;
  colors: Map<string, Color>;
  patterns: Map<string, string[]>;
  barcodes: Map<string, Pick<ElementOf<'barcode'>, 'style' | 'font' | 'color'>>;
  typefaces: Fonts;
  report: Report;
}

export const FIRST_SETTINGS: Settings = {
  unit: { x: Fraction.of(1), y: Fraction.of(1) },
  cornerLength: Fraction.of(ASSUMED.cornerLengths.MEDIUM),
  centred: false,
};

/** A bare number is a multiple of the current unit of its axis. */
export function readLength(cursor: Cursor, bare: Fraction): Fraction {
  const amount = cursor.number('a length');
  const unit = cursor.take('IN', 'MM', 'PELS', 'POINTS', 'CPI', 'LPI');
  if ((unit === 'CPI' || unit === 'LPI') && amount.isZero) cursor.refuse('A unit cannot be zero.');
  let inches: Fraction | undefined;
  if (unit === 'CPI' || unit === 'LPI') inches = amount.inverse();
  else if (unit && unit !== 'PELS') inches = amount.times(INCHES_PER_UNIT[unit]);
  const length = inches?.times(PELS_PER_INCH) ?? (unit ? amount : amount.times(bare));
  if (length.truncate() > MAX_COORDINATE) {
    cursor.refuse(
      `This length is ${length.truncate()} pels, and AFP holds at most ${MAX_COORDINATE}.`,
      'out-of-range',
    );
  }
  return length;
}

export const readPair = (cursor: Cursor, { settings }: State): Exact => ({
  x: readLength(cursor, settings.unit.x),
  y: readLength(cursor, settings.unit.y),
});

/** Each axis is absolute, or a move from `from`. */
export function readPosition(cursor: Cursor, { settings }: State, from: Exact): Exact {
  const axis = (name: 'x' | 'y', back: string, on: string): Fraction => {
    const mode = cursor.take('ABSOLUTE', back, on);
    const length = readLength(cursor, settings.unit[name]);
    if (mode === back) return from[name].plus(length.times(-1));
    if (mode !== on) return length;
    return from[name].plus(length);
  };
  return { x: axis('x', 'LEFT', 'RIGHT'), y: axis('y', 'UP', 'DOWN') };
}

export function lookUp<T>(cursor: Cursor, table: ReadonlyMap<string, T>, what: string): T {
  const name = cursor.name(`the name of ${what}`, 16);
  return (
    table.get(name) ?? cursor.refuse(`${name} is not defined as ${what} before this.`, 'undeclared')
  );
}

export function readStroke(cursor: Cursor): Stroke {
  const named = cursor.take('LIGHT', 'MEDIUM', 'BOLD');
  let weight: number = ASSUMED.weights[named ?? 'MEDIUM'];
  if (!named && cursor.seesNumber) weight = cursor.integer('a thickness', 0, MAX_COORDINATE);
  if (!named) cursor.take('PELS');
  return { weight, style: cursor.take('solid', 'dashed', 'dotted') ?? 'solid' };
}

export function readShade(cursor: Cursor): Shade {
  const screen = cursor.take('STANDARD', 'SCREEN') === 'SCREEN' || undefined;
  return {
    level: cursor.seesNumber
      ? cursor.integer('a percentage', 0, 100)
      : (cursor.take(...SHADE_NAMES) ?? 'medium'),
    screen,
  };
}

export function readMemberName(cursor: Cursor, prefix: string, what: string): string {
  const name = cursor.name(what, 8);
  return name.length > 6 ? name : withPrefix(name, prefix);
}
