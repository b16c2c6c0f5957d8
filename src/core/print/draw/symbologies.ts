import type { BarcodeSymbol } from '../../afp/bcoca/barcode-object';
import type { MatrixOptions } from '../../afp/bcoca/matrix';
import { BARCODE_TYPES, barcodeCodePage } from '../../afp/bcoca/symbol';
import { keyFor } from '../../base/collections';
import { InputError } from '../../base/diagnostics';

/** What to ask of the bar code library, and what BCOCA says of the result. */
export interface Encoding {
  options: { bcid: string; text: string } & Record<string, string | number | boolean>;
  shape: 'twoWidths' | 'fourWidths' | 'retail' | 'postal' | 'matrix';
  /** The readable text, where the library's own will not do. Empty where the symbology has none. */
  readable?: string;
  /** Thousandths of an inch, as the BCOCA reference recommends. */
  module: number;
  height?: number;
}

type Encoder = (text: string, symbol: BarcodeSymbol) => Encoding;

function digits(text: string, count?: number): string {
  if (/^\d+$/.test(text) && text.length === (count ?? text.length)) return text;
  throw new InputError('barcode-data', `it takes ${count ?? 'only'} digits`);
}

/** The library reads ^065 as a byte and ^FNC1 as a function. */
function escaped(text: string): string {
  return text.replace(
    /[^ -\]_-~]/g,
    (character) => `^${String(character.charCodeAt(0)).padStart(3, '0')}`,
  );
}

function twoWidths(bcid: string, check: (text: string) => string = (text) => text): Encoder {
  return (text, { style }) => {
    const includecheck = style.modifier > 1;
    return {
      options: { bcid, text: check(text), includecheck, includecheckintext: includecheck },
      shape: 'twoWidths',
      module: 13,
    };
  };
}

/** Takes the main symbol's digits, then those of a supplement. */
function retail(bcid: string, text: string, mainDigits: number, extraDigits = 0): Encoding {
  const main = digits(text, mainDigits + extraDigits).slice(0, mainDigits);
  const parts = [bcid === 'upce' ? `0${main}` : main, text.slice(mainDigits)].filter(Boolean);
  const height = bcid === 'ean8' || mainDigits < 7 ? 840 : 1020;
  return { options: { bcid, text: parts.join(' ') }, shape: 'retail', module: 13, height };
}

function supplement(size: number, withMain: [string, number][]): Encoder {
  return (text, { style }) => {
    const [bcid, mainDigits] = withMain[style.modifier - 1] ?? [];
    if (bcid && mainDigits) return retail(bcid, text, mainDigits, size);
    return retail(`ean${size}`, text, size);
  };
}

const UPC: [string, number][] = [
  ['upca', 11],
  ['upce', 10],
];

const CODE_128_CONTROLS: Record<number, string> = {
  0x8f: '^FNC1',
  0xea: '^FNC2',
  0xfa: '^FNC3',
  0xff: '\x7f',
};

const code128: Encoder = (_, { data, style }) => {
  const characters = Array.from(
    data,
    (byte) => CODE_128_CONTROLS[byte] ?? barcodeCodePage(style).characters.charAt(byte),
  );
  const hasBrackets = style.modifier === 4;
  const text = characters.map((character) => (character === '^' ? '^^' : character)).join('');
  if (/[^\0-\x7f]/.test(text)) {
    throw new InputError('barcode-data', 'it takes only the characters of ASCII');
  }
  const readable = characters.filter((character) => character.length === 1).join('');
  return {
    options: {
      bcid: 'code128',
      text: hasBrackets ? text.replace(/[()]/g, '') : text,
      parsefnc: true,
    },
    shape: 'fourWidths',
    module: 13,
    readable,
  };
};

/**
 * What goes before and after the data. The library makes one character of the header and trailer
 * that a macro stands for (BCOCA, Table 23, byte 14).
 */
const FUNCTIONS: Record<string, string[] | undefined> = {
  gs1: ['^FNC1'],
  rdrprog: ['^PROG'],
  mac5: ['[)>^03005^029', '^030^004'],
  mac6: ['[)>^03006^029', '^030^004'],
};

/** What the library cannot put in a symbol. Drawn without it, the symbol would scan as another. */
function undrawableIn(options: MatrixOptions, text: string): string | undefined {
  if (options.sequence) return 'a symbol of a SEQUENCE';
  if (options.macro) return 'a MACRO';
  if (options.special === 'fnc1ind') return 'FNC1IND';
  if (options.conversion && /[^\0-\x7f]/.test(text)) return 'Shift JIS data';
  const hasEscapes = options.escapes && text.replaceAll('\\\\', '').includes('\\');
  return hasEscapes ? 'escape sequences' : undefined;
}

function matrix(
  module: number,
  options: (symbol: BarcodeSymbol) => { bcid: string } & Record<string, string | number | boolean>,
): Encoder {
  return (_, symbol) => {
    const { matrix: given } = symbol.style;
    const plain = barcodeCodePage(symbol.style).decode(symbol.data);
    const undrawable = given && undrawableIn(given, plain);
    if (undrawable) throw new InputError('not-drawn', `Pelform does not draw ${undrawable}`);
    const text = escaped(given?.escapes ? plain.replaceAll('\\\\', '\\') : plain);
    const [before = '', after = ''] = FUNCTIONS[given?.gs1 ? 'gs1' : (given?.special ?? '')] ?? [];
    return {
      options: {
        ...options(symbol),
        text: before + text + after,
        parse: true,
        parsefnc: /^\^[A-Z]/.test(before),
      },
      shape: 'matrix',
      module,
    };
  };
}

const postal = (bcid: string, text: string, readable = ''): Encoding => ({
  options: { bcid, text },
  shape: 'postal',
  module: 20,
  readable,
});

const ENCODERS: Partial<Record<keyof typeof BARCODE_TYPES, Encoder>> = {
  CODE39: (text, symbol) =>
    twoWidths(/^[0-9A-Z \-.$/+%]*$/.test(text) ? 'code39' : 'code39ext')(text, symbol),
  CODE93: (text) => ({
    options: { bcid: 'code93ext', text, includecheck: true },
    shape: 'fourWidths',
    module: 13,
    readable: text,
  }),
  CODE128: code128,
  ITL2OF5: twoWidths('interleaved2of5', digits),
  IND2OF5: twoWidths('industrial2of5', digits),
  MAT2OF5: twoWidths('matrix2of5', digits),
  CDB2OF7: twoWidths('rationalizedCodabar'),
  UPCA: (text) => retail('upca', text, 11),
  UPCE: (text) => retail('upce', text, 10),
  EAN8: (text) => retail('ean8', text, 7),
  EAN13: (text) => retail('ean13', text, 12),
  UPC2SUPP: supplement(2, UPC),
  UPC5SUPP: supplement(5, UPC),
  EAN2SUP: supplement(2, [['ean13', 12]]),
  EAN5SUP: supplement(5, [['ean13', 12]]),
  POSTNET: (text, { style }) =>
    postal(
      style.modifier === 4 ? 'planet' : 'postnet',
      digits(text, [5, 9, 11, undefined, 11][style.modifier]),
    ),
  RM4SCC: (text, { style }) => postal(style.modifier ? 'kix' : 'royalmail', text),
  US4STATE: (text, { style }) =>
    postal('onecode', digits(text, [20, 25, 29, 31][style.modifier]), text),
  '2DMATRIX': matrix(21, ({ style: { matrix } }) => ({
    bcid: 'datamatrix',
    ...(matrix?.rows && matrix.columns
      ? {
          version: `${matrix.rows}x${matrix.columns}`,
          format: matrix.rows === matrix.columns ? 'square' : 'rectangle',
        }
      : {}),
  })),
  '2DPDF417': matrix(14, ({ style: { matrix, modifier } }) => ({
    bcid: modifier ? 'pdf417compact' : 'pdf417',
    columns: matrix?.columns ?? 0,
    ...(matrix?.rows ? { rows: matrix.rows } : {}),
    eclevel: matrix?.level ?? 0,
    fixedeclevel: true,
    rowmult: 1,
  })),
  '2DQRCODE': matrix(12, ({ style: { matrix } }) => ({
    bcid: 'qrcode',
    eclevel: 'LMQH'.charAt(matrix?.level ?? 0),
    fixedeclevel: true,
    ...(matrix?.columns ? { version: String(matrix.columns) } : {}),
  })),
};

/** `text` is the data, read in the code page of the symbol's font. */
export function encodingOf(text: string, symbol: BarcodeSymbol): Encoding {
  const name = keyFor(BARCODE_TYPES, symbol.style.type);
  const encoder = name && ENCODERS[name];
  if (!encoder) throw new InputError('not-drawn', 'Pelform does not draw this symbology');
  return encoder(text, symbol);
}
