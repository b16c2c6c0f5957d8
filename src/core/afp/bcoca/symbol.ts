import type { LUnits } from '../../base/lengths';
import { codePage, type CodePage } from '../code-pages';
import { flags, layout, u16, u8, within, type ValueOf } from '../layout';

import {
  QR_CONVERSIONS,
  readMatrix,
  writeMatrix,
  type MatrixKind,
  type MatrixOptions,
} from './matrix';

// The parameters of a bar code symbol, which a BCOCA object and a page definition's triplet X'69'
// have in the same form. A two-dimensional symbol has special-function parameters as well.

/** BCOCA's type codes, under the names that PPFA gives them. */
// prettier-ignore
export const BARCODE_TYPES = {
  CODE39: 1, MSI: 2, UPCA: 3, UPCE: 5, UPC2SUPP: 6, UPC5SUPP: 7, EAN8: 8, EAN13: 9, IND2OF5: 10,
  MAT2OF5: 11, ITL2OF5: 12, CDB2OF7: 13, CODE128: 17, EAN2SUP: 22, EAN5SUP: 23, POSTNET: 24,
  RM4SCC: 26, JPOSTAL: 27, '2DMATRIX': 28, '2DMAXI': 29, '2DPDF417': 30, APOSTAL: 31,
  '2DQRCODE': 32, CODE93: 33, US4STATE: 34, REDTAG: 35, DATABAR: 36,
} as const;

const MATRIX_KINDS: Record<number, MatrixKind | undefined> = {
  [BARCODE_TYPES['2DMATRIX']]: 'dataMatrix',
  [BARCODE_TYPES['2DMAXI']]: 'maxiCode',
  [BARCODE_TYPES['2DPDF417']]: 'pdf417',
  [BARCODE_TYPES['2DQRCODE']]: 'qrCode',
};

/** Nothing for a symbol of bars. */
export const matrixKindOf = (type: number): MatrixKind | undefined => MATRIX_KINDS[type];

const numbers = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

/** BCOCA, Table 10, as far as PPFA has words for it. Any other type has only modifier 0. */
// prettier-ignore
const MODIFIERS: Record<number, readonly number[]> = {
  1: [1, 2], 2: numbers(1, 9), 6: [0, 1, 2], 7: [0, 1, 2], 10: [1, 2], 11: [1, 2],
  12: [1, 2, 3, 4], 13: [1, 2], 17: [2, 3, 4, 5], 22: [0, 1], 23: [0, 1], 24: numbers(0, 4),
  26: [0, 1], 27: [0, 1], 30: [0, 1], 31: numbers(1, 8), 32: [2], 34: [0, 1, 2, 3],
  36: [...numbers(0, 4), ...numbers(17, 27)],
};

export const modifiersOf = (type: number): readonly number[] => MODIFIERS[type] ?? [0];
export const usualModifier = (type: number): number => modifiersOf(type)[0] ?? 0;

const SQUARE_SIDES = [
  10, 12, 14, 16, 18, 20, 22, 24, 26, 32, 36, 40, 44, 48, 52, 64, 72, 80, 88, 96, 104, 120, 132,
  144,
];

/** BCOCA, Table 24: the modules in a row, and the rows. */
// prettier-ignore
export const DATA_MATRIX_SIZES: readonly (readonly [number, number])[] = [
  ...SQUARE_SIDES.map((side) => [side, side] as const),
  [18, 8], [32, 8], [26, 12], [36, 12], [36, 16], [48, 16],
];

/** How a symbol looks. What is absent is left to the printer. */
export interface BarcodeStyle {
  type: number;
  modifier: number;
  /** The human-readable interpretation. */
  text: 'on' | 'below' | 'above' | 'off' | 'only';
  asterisks: boolean;
  suppressBlanks: boolean;
  height?: LUnits;
  width?: LUnits;
  /** Thousandths of an inch. */
  moduleWidth?: number;
  /** Wide to narrow, times 100. */
  ratio?: number;
  matrix?: MatrixOptions;
}

/**
 * What a symbol's data is written in. Code 128's own code page, 1303, has its characters where 037
 * has them.
 */
export function barcodeCodePage({ type, matrix }: BarcodeStyle): CodePage {
  if (matrixKindOf(type) && !matrix?.toAscii) return codePage('819');
  if (matrix?.conversion) return codePage(QR_CONVERSIONS[matrix.conversion].page);
  return codePage(type === BARCODE_TYPES.CODE128 ? '037' : '500');
}

export function plainMatrix(type: number): MatrixOptions | undefined {
  if (!matrixKindOf(type)) return undefined;
  return {
    toAscii: false,
    escapes: false,
    columns: matrixKindOf(type) === 'pdf417' ? 10 : 0,
    rows: 0,
    level: 0,
    gs1: false,
  };
}

/** BCOCA, Table 20, byte 0. */
export const SYMBOL_FLAGS = flags(u8, {
  noText: 0,
  above: 1,
  below: 2,
  asterisks: 3,
  noSymbol: 5,
  suppressBlanks: 6,
});

const DEFAULT_BYTE = 0xff;
const DEFAULT_TWO_BYTES = 0xffff;

/**
 * BCOCA, Table 8, bytes 10 to 22, which a page definition's triplet X'69' repeats. All ones is the
 * printer's default.
 */
export const SYMBOL_DESCRIPTOR = layout({
  width: within(u16, "A bar code's width", 0, 32767),
  type: within(u8, 'A bar code type', 0x01, 0x27),
  modifier: u8,
  font: u8,
  color: u16,
  moduleWidth: within(u8, "A bar code's module width", 1, 254, DEFAULT_BYTE),
  height: within(u16, "A bar code's height", 1, 32767, DEFAULT_TWO_BYTES),
  multiplier: within(u8, "A bar code's height multiplier", 1, 255),
  ratio: within(u16, "A bar code's ratio", 0, 32767, DEFAULT_TWO_BYTES),
});
type SymbolDescriptor = ValueOf<typeof SYMBOL_DESCRIPTOR>;

export function flagsOf({
  text,
  asterisks,
  suppressBlanks,
}: BarcodeStyle): ValueOf<typeof SYMBOL_FLAGS> {
  return {
    noText: text === 'off',
    above: text === 'above',
    below: text === 'below',
    noSymbol: text === 'only',
    asterisks,
    suppressBlanks,
  };
}

export function descriptorOf(style: BarcodeStyle, font: number, color: number): SymbolDescriptor {
  const {
    type,
    modifier,
    width = 0,
    moduleWidth = DEFAULT_BYTE,
    height = DEFAULT_TWO_BYTES,
    ratio = DEFAULT_TWO_BYTES,
  } = style;
  return { type, modifier, width, moduleWidth, height, ratio, font, color, multiplier: 1 };
}

/** BCOCA, Bar Code Symbol Data: where the flags put the human-readable interpretation (HRI). */
function textPlaceOf(use: ValueOf<typeof SYMBOL_FLAGS>): BarcodeStyle['text'] {
  if (use.noText) return 'off';
  if (use.noSymbol) return 'only';
  if (use.above) return 'above';
  return use.below ? 'below' : 'on';
}

export function styleOf(
  descriptor: SymbolDescriptor,
  use: ValueOf<typeof SYMBOL_FLAGS>,
  parameters: Uint8Array,
): BarcodeStyle {
  const { type, modifier, width, moduleWidth, height, multiplier, ratio } = descriptor;
  const kind = matrixKindOf(type);
  return {
    type,
    modifier,
    text: textPlaceOf(use),
    asterisks: use.asterisks === true,
    suppressBlanks: use.suppressBlanks === true,
    height: height === DEFAULT_TWO_BYTES ? undefined : height * (multiplier || 1) || undefined,
    width: width || undefined,
    moduleWidth: moduleWidth % DEFAULT_BYTE || undefined,
    // The decimal point follows the first digit: 2, 25 and 250 are 2.0, 2.5 and 2.50.
    ratio:
      ratio % DEFAULT_TWO_BYTES ? Math.round(ratio * 10 ** (3 - String(ratio).length)) : undefined,
    matrix: kind && parameters.length ? readMatrix(kind, parameters) : plainMatrix(type),
  };
}

/** The special-function parameters, which come before a two-dimensional symbol's data. */
export function matrixParameters({ type, matrix = plainMatrix(type) }: BarcodeStyle): Uint8Array {
  const kind = matrixKindOf(type);
  return kind && matrix ? writeMatrix(kind, matrix) : new Uint8Array();
}

export function newBarcodeStyle(type: number): BarcodeStyle {
  return {
    type,
    modifier: usualModifier(type),
    text: 'on',
    asterisks: false,
    suppressBlanks: false,
    matrix: plainMatrix(type),
  };
}

/** For a QR Code it is the highest version. */
export function mostMatrixColumns(type: number): number {
  if (type === BARCODE_TYPES['2DQRCODE']) return 40;
  return type === BARCODE_TYPES['2DPDF417'] ? 30 : 144;
}
