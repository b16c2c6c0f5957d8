import {
  BARCODE_TYPES,
  mostMatrixColumns,
  plainMatrix,
  usualModifier,
  type BarcodeStyle,
  type MatrixOptions,
} from '../afp/bcoca/symbol';
import { BARCODE } from '../project/subcommands/common';
import type { Cursor } from './cursor';
import { allPhrasesOf, readersOf, readValue } from './subcommands';
import type { Phrase } from './writer';

const { '2DMATRIX': DATA_MATRIX, '2DPDF417': PDF417, '2DQRCODE': QR_CODE } = BARCODE_TYPES;
const QR_LEVELS = ['L', 'M', 'Q', 'H'];

function readMatrixOptions(cursor: Cursor, type: number, matrix: MatrixOptions): void {
  const unsupported = (feature: string) => (): never =>
    cursor.unsupported(`${feature} in a bar code`);
  const count = (least: number, most: number): number =>
    cursor.take('MIN', 'UNSPECIFIED') ? 0 : cursor.integer('a size', least, most);
  cursor.options({
    ESC: () => {
      matrix.escapes = true;
    },
    NOESC: () => {
      matrix.escapes = false;
    },
    E2A: () => {
      matrix.toAscii = true;
      if (cursor.take('CP500', 'CP290', 'CP1027')?.endsWith('500') === false) {
        cursor.unsupported('Japanese code pages');
      }
    },
    NOE2A: () => {
      matrix.toAscii = false;
    },
    SIZE: () => {
      matrix.columns = count(1, mostMatrixColumns(type));
      if (type !== QR_CODE && (cursor.take('BY') || cursor.seesNumber)) {
        matrix.rows = count(type === PDF417 ? 3 : 1, type === PDF417 ? 90 : 144);
      }
    },
    SECLEV: () => {
      if (type !== PDF417) {
        cursor.refuse('SECLEV belongs to PDF417. A QR Code has the level ECLEV L, M, Q or H.');
      }
      matrix.level = cursor.integer('a security level', 0, 8);
    },
    ECLEV: () => {
      if (type !== QR_CODE) {
        cursor.refuse('ECLEV belongs to a QR Code. PDF417 has the level SECLEV 0 to 8.');
      }
      matrix.level = QR_LEVELS.indexOf(cursor.expect(...QR_LEVELS));
    },
    USERDEF: () => {
      matrix.gs1 = false;
    },
    FNC1UCC: () => {
      matrix.gs1 = true;
    },
    FNC1IND: unsupported('FNC1IND'),
    SEQUENCE: unsupported('structured append (SEQUENCE)'),
    MACRO: unsupported('Macro PDF417'),
  });
}

/**
 * The handlers for the options of a bar code, which PPFA and OGL spell alike. They fill in `style`.
 */
export function barcodeOptions(
  cursor: Cursor,
  style: BarcodeStyle,
  length: (axis: 'x' | 'y') => number,
): Record<string, () => unknown> {
  return {
    TYPE: () => {
      const type = cursor.seesNumber
        ? cursor.integer('a bar code type', 1, 255)
        : cursor.pick(BARCODE_TYPES);
      Object.assign(style, {
        type,
        modifier: style.modifier || usualModifier(type),
        matrix: plainMatrix(type),
      });
    },
    MOD: () => {
      style.modifier = cursor.integer('a modifier', 0, 255);
    },
    HRI: () => {
      style.text = cursor.take('on', 'below', 'above', 'off', 'only') ?? 'on';
    },
    SSASTERISK: () => {
      style.asterisks = cursor.expect('ON', 'OFF') === 'ON';
    },
    HEIGHT: () => {
      style.height = length('y') || undefined;
    },
    WIDTH: () => {
      style.width = length('x') || undefined;
    },
    ...readersOf(BARCODE, cursor, style),
    MODWIDTH: () => {
      const word = cursor.take('OPTIMAL', 'SMALL');
      style.moduleWidth = word
        ? { OPTIMAL: undefined, SMALL: 1 }[word]
        : readValue(cursor, BARCODE.moduleWidth);
    },
    BCXPARMS: () => {
      if (style.matrix) {
        readMatrixOptions(cursor, style.type, style.matrix);
        return;
      }
      return cursor.unsupported('BCXPARMS for this bar code type');
    },
  };
}

function matrixWords(
  type: number,
  { toAscii, escapes, columns, rows, level, gs1 }: MatrixOptions,
): string[] {
  const size =
    type === QR_CODE ? `SIZE ${columns || 'MIN'}` : `SIZE ${columns || 'MIN'} BY ${rows || 'MIN'}`;
  const words = ['BCXPARMS', escapes ? 'ESC' : 'NOESC'];
  if (toAscii) words.push(type === QR_CODE ? 'E2A CP500' : 'E2A');
  if (type !== DATA_MATRIX || columns || rows) words.push(size);
  if (type === PDF417) words.push(`SECLEV ${level}`);
  if (type === QR_CODE) words.push(`ECLEV ${QR_LEVELS[level] ?? 'L'}`);
  if (gs1 && type !== PDF417) words.push('FNC1UCC');
  return words;
}

/** `afterText` goes straight after HRI, where the font of the readable text belongs. */
export function barcodePhrases(
  style: BarcodeStyle,
  length: (units: number) => string,
  afterText: Phrase,
): Phrase[] {
  const { type, modifier, text, height, width, matrix } = style;
  return [
    `TYPE ${type}`,
    `MOD ${modifier}`,
    `HRI ${text.toUpperCase()}`,
    afterText,
    style.asterisks && 'SSASTERISK ON',
    height ? `HEIGHT ${length(height)}` : undefined,
    width ? `WIDTH ${length(width)}` : undefined,
    ...allPhrasesOf(BARCODE, style),
    matrix && matrixWords(type, matrix),
  ];
}
