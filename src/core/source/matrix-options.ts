import {
  mostInSequence,
  QR_CONVERSIONS,
  USUAL_MAXICODE_MODE,
  type MatrixKind,
  type MatrixOptions,
} from '../afp/bcoca/matrix';
import { matrixKindOf, mostMatrixColumns } from '../afp/bcoca/symbol';
import { codePage } from '../afp/code-pages';
import { toHex } from '../base/bytes';
import { keysOf } from '../base/collections';
import type { Cursor } from './cursor';
import type { Readers } from './subcommands';
import { hexPieces } from './writer';

// Reads and writes what follows BCXPARMS, the options of a two-dimensional bar code.

const QR_LEVELS = ['L', 'M', 'Q', 'H'];
/** BCOCA, Table 31, byte 13: an application that is a letter is its ASCII code and this. */
const LETTER_BASE = 100;

const KIND_NAMES: Record<MatrixKind, string> = {
  dataMatrix: 'Data Matrix',
  maxiCode: 'MaxiCode',
  pdf417: 'PDF417',
  qrCode: 'a QR Code',
};

function readSequence(cursor: Cursor, kind: MatrixKind): MatrixOptions['sequence'] {
  const most = mostInSequence(kind);
  const number = cursor.integer('a place in the sequence', 1, most);
  cursor.take('OF');
  const total = cursor.integer('a number of symbols', Math.max(2, number), most);
  if (kind === 'dataMatrix') {
    const id = (): number => cursor.integer('an id', 1, 254);
    return { number, total, fileId: cursor.take('ID') ? [id(), id()] : [1, 1] };
  }
  if (kind !== 'qrCode') return { number, total };
  if (!cursor.take('PARITY')) return { number, total, parity: 0 };
  const parity = cursor.take('X')
    ? parseInt(cursor.hex() || '0', 16)
    : cursor.integer('a parity', 0, 255);
  return parity > 255 ? cursor.refuse('A parity is one byte.') : { number, total, parity };
}

/** Nothing unless it is a letter or two digits. */
export function applicationCode(text: string): number | undefined {
  if (/^\d\d?$/.test(text)) return Number(text);
  return /^[a-z]$/i.test(text) ? text.charCodeAt(0) + LETTER_BASE : undefined;
}

function readApplication(cursor: Cursor): number | undefined {
  if (!cursor.take('AI') && !cursor.seesString) return undefined;
  const text = cursor.seesString
    ? cursor.string('an application')
    : cursor.name('an application', 2);
  const code =
    applicationCode(text) ?? cursor.refuse('An application indicator is a letter or two digits.');
  return code || undefined;
}

/** Text is converted along with the data, so it is in the code page that the data is in. */
function readMacro(cursor: Cursor, { toAscii }: MatrixOptions): string {
  const isHex = cursor.take('X') !== undefined;
  const page = codePage(toAscii ? '500' : '819');
  let macro = '';
  do macro += isHex ? cursor.hex() : toHex(page.encode(cursor.string('a macro')));
  while (cursor.seesString);
  return macro;
}

export function readMatrixOptions(cursor: Cursor, type: number, matrix: MatrixOptions): void {
  const kind = matrixKindOf(type) ?? 'qrCode';
  const count = (least: number, most: number): number =>
    cursor.take('MIN', 'UNSPECIFIED') ? 0 : cursor.integer('a size', least, most);
  /** An option that sets some values, and that only some symbols have. */
  const option =
    (kinds: MatrixKind[] | 'all', read: () => Partial<MatrixOptions>, hint = '') =>
    (): void => {
      if (kinds !== 'all' && !kinds.includes(kind)) {
        const owners = kinds.map((own) => KIND_NAMES[own]).join(' and ');
        cursor.refuse(`${cursor.peek(-1)?.text ?? ''} belongs to ${owners}.${hint}`);
      }
      Object.assign(matrix, read());
    };
  const special = (name: MatrixOptions['special']): Partial<MatrixOptions> => ({
    gs1: false,
    special: name,
  });
  const readers: Readers = {
    ESC: option('all', () => ({ escapes: true })),
    NOESC: option('all', () => ({ escapes: false })),
    E2A: option('all', () => {
      const word = cursor.take('cp500', ...(kind === 'qrCode' ? keysOf(QR_CONVERSIONS) : []));
      return { toAscii: true, conversion: word === 'cp500' ? undefined : word };
    }),
    NOE2A: option('all', () => ({ toAscii: false, conversion: undefined })),
    SIZE: option(['dataMatrix', 'pdf417', 'qrCode'], () => {
      const columns = count(1, mostMatrixColumns(type));
      if (kind === 'qrCode' || !(cursor.take('BY') || cursor.seesNumber)) return { columns };
      return { columns, rows: kind === 'pdf417' ? count(3, 90) : count(1, 144) };
    }),
    SECLEV: option(
      ['pdf417'],
      () => ({ level: cursor.integer('a security level', 0, 8) }),
      ' A QR Code has the level ECLEV L, M, Q or H.',
    ),
    ECLEV: option(
      ['qrCode'],
      () => ({ level: QR_LEVELS.indexOf(cursor.expect(...QR_LEVELS)) }),
      ' PDF417 has the level SECLEV 0 to 8.',
    ),
    USERDEF: option('all', () => special(undefined)),
    FNC1UCC: option('all', () => ({ gs1: true, special: undefined })),
    FNC1IND: option(['dataMatrix', 'qrCode'], () => ({
      ...special('fnc1ind'),
      application: kind === 'qrCode' ? readApplication(cursor) : undefined,
    })),
    RDRPROG: option(['dataMatrix'], () => special('rdrprog')),
    MAC5: option(['dataMatrix'], () => special('mac5')),
    MAC6: option(['dataMatrix'], () => special('mac6')),
    SEQUENCE: option(['dataMatrix', 'maxiCode', 'qrCode'], () => ({
      sequence: readSequence(cursor, kind),
    })),
    MACRO: option(['pdf417'], () => ({ macro: readMacro(cursor, matrix) || undefined })),
    MODE: option(['maxiCode'], () => {
      const mode = cursor.integer('a mode', 2, 6);
      return { mode: mode === USUAL_MAXICODE_MODE ? undefined : mode };
    }),
    ZIPPER: option(['maxiCode'], () => ({ zipper: true })),
    NOZIPPER: option(['maxiCode'], () => ({ zipper: undefined })),
  };
  cursor.options(readers);
}

function sequenceWords({
  number,
  total,
  fileId,
  parity,
}: NonNullable<MatrixOptions['sequence']>): string[] {
  const words = [`SEQUENCE ${number} OF ${total}`];
  if (fileId) words.push(`ID ${fileId.join(' ')}`);
  if (parity !== undefined) words.push(`PARITY X'${toHex([parity])}'`);
  return words;
}

export const applicationText = (code: number): string =>
  code < LETTER_BASE ? String(code).padStart(2, '0') : String.fromCharCode(code - LETTER_BASE);

export function matrixWords(type: number, matrix: MatrixOptions): string[] {
  const {
    toAscii,
    conversion = 'cp500',
    columns,
    rows,
    level,
    special,
    application = 0,
    sequence,
    macro,
  } = matrix;
  const kind = matrixKindOf(type);
  const size =
    kind === 'qrCode' ? `SIZE ${columns || 'MIN'}` : `SIZE ${columns || 'MIN'} BY ${rows || 'MIN'}`;
  const words = ['BCXPARMS', matrix.escapes ? 'ESC' : 'NOESC'];
  if (toAscii) words.push(kind === 'qrCode' ? `E2A ${conversion.toUpperCase()}` : 'E2A');
  if (kind === 'maxiCode') words.push(`MODE ${matrix.mode ?? USUAL_MAXICODE_MODE}`);
  else if (kind !== 'dataMatrix' || columns || rows) words.push(size);
  if (kind === 'pdf417') words.push(`SECLEV ${level}`);
  if (kind === 'qrCode') words.push(`ECLEV ${QR_LEVELS[level] ?? 'L'}`);
  if (sequence) words.push(...sequenceWords(sequence));
  if (matrix.gs1 && (kind === 'dataMatrix' || kind === 'qrCode')) words.push('FNC1UCC');
  if (special) words.push(special.toUpperCase());
  if (special && kind === 'qrCode') words.push(`AI '${applicationText(application)}'`);
  if (matrix.zipper) words.push('ZIPPER');
  if (macro) words.push('MACRO X', ...hexPieces(macro));
  return words;
}
