import {
  BARCODE_TYPES,
  DATA_MATRIX_SIZES,
  modifiersOf,
  plainMatrix,
  type BarcodeStyle,
} from '../afp/bcoca/symbol';
import type { MatrixOptions } from '../afp/bcoca/matrix';
import { keyFor } from '../base/collections';
import { InputError } from '../base/diagnostics';

export const BARCODE_AT_EDGE =
  'A bar code cannot start on the very edge of its page, so this one is moved in by one unit.';

const refusal = (message: string): InputError => new InputError('barcode-style', message);

/** BCOCA, Table 24 and exception EC-0F00. A size of 0 is left to the printer. */
function checkDataMatrixSize({ columns, rows }: MatrixOptions): void {
  const exists = DATA_MATRIX_SIZES.some(
    ([wide, high]) => [0, wide].includes(columns) && [0, high].includes(rows),
  );
  if (exists) return;
  const squares = DATA_MATRIX_SIZES.filter(([wide, high]) => wide === high).map(([side]) => side);
  const oblongs = DATA_MATRIX_SIZES.filter(([wide, high]) => wide !== high).map((size) =>
    size.join(' by '),
  );
  throw refusal(
    `Data Matrix has no size ${columns || 'MIN'} by ${rows || 'MIN'}. ` +
      `Its squares are ${squares.join(', ')}; its oblongs are ${oblongs.join(', ')}.`,
  );
}

/** BCOCA, exceptions EC-0F01 and EC-0F0A. */
function checkSequence({ sequence, special }: MatrixOptions): void {
  if (!sequence) return;
  if (sequence.number < 1 || sequence.number > sequence.total) {
    throw refusal(`A sequence of ${sequence.total} symbols has no symbol ${sequence.number}.`);
  }
  if (special && special !== 'fnc1ind') {
    throw refusal(`A symbol with ${special.toUpperCase()} cannot be part of a SEQUENCE.`);
  }
}

/** BCOCA, Tables 9 and 10, and exceptions EC-0300 and EC-0B00. */
export function checkBarcodeStyle(style: BarcodeStyle): BarcodeStyle {
  const { type, modifier } = style;
  if (!keyFor(BARCODE_TYPES, type)) {
    throw refusal(`There is no bar code type ${type} that Pelform can write.`);
  }
  const modifiers = modifiersOf(type);
  if (!modifiers.includes(modifier)) {
    throw refusal(`Bar code type ${type} takes MOD ${modifiers.join(', ')}, not ${modifier}.`);
  }
  const plain = plainMatrix(type);
  const matrix = plain && (style.matrix ?? plain);
  if (matrix && type === BARCODE_TYPES['2DMATRIX']) checkDataMatrixSize(matrix);
  if (matrix) checkSequence(matrix);
  return { ...style, matrix };
}
