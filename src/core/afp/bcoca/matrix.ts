import { concat, fromHex, toHex } from '../../base/bytes';
import { keysOf } from '../../base/collections';
import { flags, layout, u16, u8, within } from '../layout';

// The special-function parameters of the two-dimensional symbols: BCOCA, chapter 4.

export type MatrixKind = 'dataMatrix' | 'maxiCode' | 'pdf417' | 'qrCode';

/**
 * BCOCA, Table 31, byte 6: what a QR Code's data is converted from, where that is not code page 500.
 * Those with a letter take shift codes, and give CCSID 943, 932 and 942 in turn.
 */
export const QR_CONVERSIONS = {
  cp290: { code: 2, page: '930' },
  cp1027: { code: 3, page: '939' },
  cs1390a: { code: 4, page: '1390' },
  cs1399a: { code: 5, page: '1399' },
  cs1390b: { code: 6, page: '1390' },
  cs1399b: { code: 7, page: '1399' },
  cs1390c: { code: 8, page: '1390' },
  cs1399c: { code: 9, page: '1399' },
} as const;
const FROM_500 = 1;

/** BCOCA, Table 23, byte 14, bits 1 to 4. A QR Code has only the first. */
export const SPECIAL_FUNCTIONS = { fnc1ind: 0x40, rdrprog: 0x20, mac5: 0x08, mac6: 0x10 } as const;
const GS1 = 0x80;

export interface MatrixOptions {
  toAscii: boolean;
  escapes: boolean;
  /**
   * Data Matrix: modules a row. PDF417: data columns. QR Code: version. 0 leaves it to the printer.
   */
  columns: number;
  rows: number;
  /** PDF417: security level, 0 to 8. QR Code: 0 to 3 for L, M, Q and H. */
  level: number;
  gs1: boolean;
  conversion?: keyof typeof QR_CONVERSIONS;
  special?: keyof typeof SPECIAL_FUNCTIONS;
  /** Of a QR Code for an industry: 0 to 99, or a letter's ASCII code and 100. */
  application?: number;
  /** Its place among symbols that are read as one. Data Matrix has a file id, and QR Code a parity. */
  sequence?: { number: number; total: number; fileId?: [number, number]; parity?: number };
  /** PDF417's macro control block, in hex. */
  macro?: string;
  /** Of MaxiCode, from 2 to 6. */
  mode?: number;
  zipper?: boolean;
}

export const mostInSequence = (kind: MatrixKind): number => (kind === 'maxiCode' ? 8 : 16);

const CONVERSION = flags(u8, { toAscii: 0, ignoreEscapes: 1 });
const sequenceOf = (most: number): Record<'number' | 'total', typeof u8> => ({
  number: within(u8, "A symbol's place in its sequence", 0, most),
  total: within(u8, 'The number of symbols in a sequence', 2, most, 0),
});
const FILE_ID = within(u8, "A sequence's id", 1, 254);
/** BCOCA, Table 23. A symbol that is no part of a sequence must still have a file id. */
const DATA_MATRIX = layout({
  use: CONVERSION,
  columns: u16,
  rows: u16,
  ...sequenceOf(16),
  idHigh: FILE_ID,
  idLow: FILE_ID,
  functions: u8,
});
export const USUAL_MAXICODE_MODE = 4;
/** BCOCA, Table 29. */
const MAXICODE = layout({
  use: CONVERSION,
  mode: within(u8, "A MaxiCode's mode", 2, 6),
  ...sequenceOf(8),
  functions: flags(u8, { zipper: 0 }),
});
const FEWEST_ROWS = 0xff;
/** BCOCA, Table 30. The macro follows. */
const PDF417 = layout({
  use: CONVERSION,
  columns: within(u8, "The number of a PDF417 symbol's columns", 1, 30),
  rows: within(u8, "The number of a PDF417 symbol's rows", 3, 90, FEWEST_ROWS),
  level: within(u8, "A PDF417 symbol's security level", 0, 8),
  macroLength: within(u16, 'The length of a macro', 0, 0x7fed),
});
/** BCOCA, Table 31. */
const QR_CODE = layout({
  use: CONVERSION,
  from: u8,
  columns: within(u8, "A QR Code's version", 0, 40),
  level: within(u8, "A QR Code's error correction level", 0, 3),
  ...sequenceOf(16),
  parity: u8,
  functions: u8,
  application: u8,
});

/** How many bytes of special-function parameters come before the data. */
export function matrixSize(kind: MatrixKind, bytes: Uint8Array): number {
  if (kind === 'pdf417') return PDF417.size + PDF417.read(bytes).macroLength;
  return { dataMatrix: DATA_MATRIX, maxiCode: MAXICODE, qrCode: QR_CODE }[kind].size;
}

function readFunctions(bits: number): Pick<MatrixOptions, 'gs1' | 'special'> {
  const special = keysOf(SPECIAL_FUNCTIONS).find((name) => bits & SPECIAL_FUNCTIONS[name]);
  return { gs1: (bits & GS1) !== 0, special };
}

function readOwn(kind: MatrixKind, bytes: Uint8Array): Partial<MatrixOptions> {
  switch (kind) {
    case 'dataMatrix': {
      const { columns, rows, number, total, idHigh, idLow, functions } = DATA_MATRIX.read(bytes);
      const sequence = number
        ? { number, total, fileId: [idHigh, idLow] as [number, number] }
        : undefined;
      return { columns, rows, sequence, ...readFunctions(functions) };
    }
    case 'maxiCode': {
      const { mode, number, total, functions } = MAXICODE.read(bytes);
      return {
        mode: mode === USUAL_MAXICODE_MODE ? undefined : mode,
        sequence: number ? { number, total } : undefined,
        zipper: functions.zipper || undefined,
      };
    }
    case 'pdf417': {
      const { columns, rows, level, macroLength } = PDF417.read(bytes);
      const macro = toHex(bytes.subarray(PDF417.size, PDF417.size + macroLength));
      return { columns, rows: rows % FEWEST_ROWS, level, macro: macro || undefined };
    }
    case 'qrCode': {
      const { from, columns, level, number, total, parity, functions, application } =
        QR_CODE.read(bytes);
      return {
        columns,
        level,
        conversion: keysOf(QR_CONVERSIONS).find((name) => QR_CONVERSIONS[name].code === from),
        sequence: number ? { number, total, parity } : undefined,
        application: application || undefined,
        ...readFunctions(functions),
      };
    }
  }
}

export function readMatrix(kind: MatrixKind, bytes: Uint8Array): MatrixOptions {
  const use = CONVERSION.read(bytes);
  const plain = { columns: 0, rows: 0, level: 0, gs1: false };
  return {
    toAscii: use.toAscii === true,
    escapes: !use.ignoreEscapes,
    ...plain,
    ...readOwn(kind, bytes),
  };
}

export function writeMatrix(kind: MatrixKind, matrix: MatrixOptions): Uint8Array {
  const { toAscii, special, conversion, application = 0, mode = USUAL_MAXICODE_MODE } = matrix;
  const { number = 0, total = 0, fileId = [1, 1], parity = 0 } = matrix.sequence ?? {};
  const values = {
    ...matrix,
    use: { toAscii, ignoreEscapes: !matrix.escapes },
    number,
    total,
    functions: (matrix.gs1 ? GS1 : 0) | (special ? SPECIAL_FUNCTIONS[special] : 0),
  };
  switch (kind) {
    case 'dataMatrix':
      return concat([DATA_MATRIX.write({ ...values, idHigh: fileId[0], idLow: fileId[1] })]);
    case 'maxiCode':
      return concat([MAXICODE.write({ ...values, mode, functions: matrix })]);
    case 'pdf417': {
      const macro = fromHex(matrix.macro ?? '');
      const rows = matrix.rows || FEWEST_ROWS;
      return concat([PDF417.write({ ...values, rows, macroLength: macro.length }), macro]);
    }
    case 'qrCode': {
      const from = conversion ? QR_CONVERSIONS[conversion].code : FROM_500;
      return concat([QR_CODE.write({ ...values, from: toAscii ? from : 0, parity, application })]);
    }
  }
}
