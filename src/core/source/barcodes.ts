import { BARCODE_TYPES, plainMatrix, usualModifier, type BarcodeStyle } from '../afp/bcoca/symbol';
import { BARCODE } from '../project/subcommands/common';
import type { Cursor } from './cursor';
import { matrixWords, readMatrixOptions } from './matrix-options';
import { allPhrasesOf, readersOf, readValue } from './subcommands';
import type { Phrase } from './writer';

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
      if (!style.matrix) cursor.refuse('BCXPARMS belongs to a two-dimensional bar code.');
      readMatrixOptions(cursor, style.type, style.matrix);
    },
  };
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
