import { barcodeCodePage, type BarcodeStyle } from '../../afp/bcoca/symbol';
import { describeCharacter } from '../../afp/code-page';
import { isMixedPage, isUnicode } from '../../afp/code-pages';
import { SHIFT_OUT } from '../../afp/double-byte/shifts';
import { bigEndian, concat, toUtf8 } from '../../base/bytes';
import { InputError } from '../../base/diagnostics';
import type { Records } from '../records/records';
import { startsDouble } from './runs';
import type { FormatSetting } from './setting';

// A symbology has a code page of its own (BCOCA, chapter 4), which the data may not be in.

/** Where IBM's host sets and the Encoding Standard take one code for different characters. */
const OTHER_NAMES = { '−': '－', '‖': '∥', '〜': '～', '—': '―', '¦': '￤', '¥': '\\', '‾': '~' };
/** These rows repeat characters that have their usual codes elsewhere. */
const REPEATED_ROWS = [0xed, 0xee];

let shiftJisCodes: Map<string, number[]> | undefined;

/** The platform decodes Shift JIS but does not encode it, so it is asked about every code. */
function findShiftJisCodes(): Map<string, number[]> {
  const decoder = new TextDecoder('shift_jis');
  const codes = new Map<string, number[]>();
  for (let code = 0x20; code < 0xfd00; code++) {
    const bytes = bigEndian(code, code > 0xff ? 2 : 1);
    const text = REPEATED_ROWS.includes(code >> 8) ? '' : decoder.decode(Uint8Array.from(bytes));
    if (text.length === 1 && text !== '\ufffd' && !codes.has(text)) codes.set(text, bytes);
  }
  for (const [ours, theirs] of Object.entries(OTHER_NAMES)) {
    codes.set(ours, codes.get(theirs) ?? []);
  }
  return codes;
}

function inShiftJis(text: string): Uint8Array {
  shiftJisCodes ??= findShiftJisCodes();
  const codes = shiftJisCodes;
  const characters = Array.from(text, (character) => {
    const bytes = character < ' ' ? [character.charCodeAt(0)] : codes.get(character);
    if (bytes) return bytes;
    const message = `Shift JIS has no ${describeCharacter(character)}, so a QR Code cannot hold it.`;
    throw new InputError('missing-character', message);
  });
  return concat(characters);
}

/** No reference says whether a print server converts such data, as Pelform does. */
export function isConverted({ matrix }: BarcodeStyle, { page, format }: Records): boolean {
  if (!isUnicode(page.id) && !format.isXml) return false;
  const takesAscii = matrix !== undefined && !matrix.toAscii;
  const isAscii = page.blank === ' '.charCodeAt(0);
  return page.id === 'utf-16' || (isAscii && !takesAscii);
}

/** What a bar code object gets of a field. `record` holds the field's bytes. */
export function symbolOf(
  bytes: Uint8Array,
  style: BarcodeStyle,
  record: Uint8Array,
  setting: FormatSetting,
): { style: BarcodeStyle; data: Uint8Array } {
  const { page } = setting.records;
  const { matrix, suppressBlanks } = style;
  const data = suppressBlanks ? page.trimEnd(bytes) : bytes;
  if (isConverted(style, setting.records)) {
    const text = page.decode(data);
    return {
      style,
      data: matrix && !matrix.toAscii ? toUtf8(text) : barcodeCodePage(style).encode(text),
    };
  }
  // BCOCA, Table 31, byte 6: these conversions are the print server's, and no object may ask for one.
  if (!matrix?.toAscii || !matrix.conversion?.startsWith('cs')) return { style, data };
  if (!isMixedPage(page.id)) {
    const message = 'This QR Code is for Japanese data, so the code page must be 1390 or 1399.';
    throw new InputError('barcode-data', message);
  }
  const shifted = startsDouble(bytes, record, setting) ? concat([[SHIFT_OUT], bytes]) : bytes;
  const text = page.decode(shifted);
  return {
    style: { ...style, matrix: { ...matrix, toAscii: false, conversion: undefined } },
    data: inShiftJis(suppressBlanks ? text.trimEnd() : text),
  };
}
