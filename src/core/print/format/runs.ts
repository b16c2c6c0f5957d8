import { codePage, isAsciiPage, isUnicode, type CodePage } from '../../afp/code-pages';
import { endsShiftedOut, SHIFT_OUT, SHIFT_IN, shiftedRuns } from '../../afp/double-byte/shifts';
import type { Descriptor } from '../../afp/linedata/descriptor';
import type { DataMap } from '../../afp/linedata/page-map';
import type { FontReference } from '../../afp/modca/font-map';
import { concat } from '../../base/bytes';
import { cached } from '../../base/collections';
import { InputError } from '../../base/diagnostics';
import { isDoubleByte, textForFont } from '../../fonts/font-encodings';
import type { FormatSetting } from './setting';

// From the bytes that a field selects to text in the codes of its fonts.

/** Text in one font. */
export interface Run {
  font: FontReference;
  bytes: Uint8Array;
}

/** The first byte of the Latin letters and digits in a double-byte set. */
const LATIN_WARD = 0x42;
/** Line Data, chapter 3, "Page-based font selection". */
const SINGLE_BYTE_ID = 1;
const DOUBLE_BYTE_ID = 2;

/** Line Data, chapter 3, "Font Lists": a page number is in its font's digits, whatever the data is. */
export function digitsOf(number: number, font: FontReference): Uint8Array {
  const { encoding } = font;
  if (isUnicode(encoding)) return codePage(encoding).encode(String(number));
  const digits = codePage(encoding === 'ascii' ? '819' : '500').encode(String(number));
  return isDoubleByte(font) ? concat([...digits].map((digit) => [LATIN_WARD, digit])) : digits;
}

/** Blanks at the end are not sent. Half of a double-byte code may look like one. */
export function withoutBlanks(bytes: Uint8Array, font: FontReference, page: CodePage): Uint8Array {
  const trimmed = (font.encoding === 'utf-16' ? codePage('utf-16') : page).trimEnd(bytes);
  return isDoubleByte(font) && trimmed.length % 2 ? bytes.subarray(0, trimmed.length + 1) : trimmed;
}

/** Line Data, chapter 3, SOSI notes 2 and 5: they mean nothing in Unicode or in XML. */
export function obeysShifts({ shiftMode, records }: FormatSetting): boolean {
  const { id } = records.page;
  return shiftMode !== undefined && !isUnicode(id) && !isAsciiPage(id) && !records.format.isXml;
}

/** Only under SOSI4 does a field go on in the width that its record has come to. */
export function startsDouble(
  bytes: Uint8Array,
  record: Uint8Array,
  setting: FormatSetting,
): boolean {
  if (setting.shiftMode !== 'sosi4' || bytes.buffer !== record.buffer) return false;
  return endsShiftedOut(record.subarray(0, Math.max(0, bytes.byteOffset - record.byteOffset)));
}

const widened = new WeakMap<FontReference, FontReference>();

/** Whatever it was declared as, the font that a shift-out picks is sent two bytes to a character. */
function asDoubleByte(font: FontReference): FontReference {
  if (isDoubleByte(font)) return font;
  return cached(widened, font, (): FontReference => ({ ...font, encoding: 'double-byte' }));
}

/** Line Data, chapter 3, "Processing Line Data with Shift-Out/Shift-In (SOSI) Controls". */
function shiftFonts(
  first: FontReference,
  { shiftOutFont }: Descriptor,
  { chars }: FormatSetting,
  { environment: { fonts }, name }: DataMap,
): Record<'first' | 'shiftOut' | 'shiftIn', FontReference> {
  const ofPage = (id: number): FontReference | undefined =>
    fonts.size ? fonts.get(id) : chars[id - 1];
  const single = shiftOutFont ? first : ofPage(SINGLE_BYTE_ID);
  const double = ofPage(shiftOutFont ?? DOUBLE_BYTE_ID);
  if (single && double) return { first, shiftIn: single, shiftOut: asDoubleByte(double) };
  const message =
    `The data shifts to double-byte text, but page format ${name} has no font for that. ` +
    'Give the line a second font, or name a pair with SOSIFONTS or --chars.';
  throw new InputError('shift-font', message, {}, { pageFormat: name });
}

/** Of a field in which shift codes do nothing. */
export function unshiftedText(
  bytes: Uint8Array,
  font: FontReference,
  { record }: Descriptor,
  page: CodePage,
): Uint8Array {
  const isOwn = record?.printsPageNumber === true || font.encoding === undefined;
  return isOwn ? bytes : textForFont(bytes, font, page.id);
}

/** `record` holds the text's bytes, unless that is a fixed text or a page number. */
export function runsOf(
  text: Run,
  descriptor: Descriptor,
  record: Uint8Array,
  setting: FormatSetting,
  dataMap: DataMap,
): Run[] {
  const { font, bytes } = text;
  const { shiftMode, records } = setting;
  if (!shiftMode || !obeysShifts(setting)) {
    return [{ font, bytes: unshiftedText(bytes, font, descriptor, records.page) }];
  }
  const isDouble = startsDouble(bytes, record, setting);
  if (!isDouble && !bytes.includes(SHIFT_OUT) && !bytes.includes(SHIFT_IN)) {
    return [{ font, bytes: textForFont(bytes, font, records.page.id) }];
  }
  const fonts = shiftFonts(font, descriptor, setting, dataMap);
  const runs = shiftedRuns(bytes, shiftMode, isDouble);
  return runs.map((run) => {
    const own = fonts[run.font];
    return { font: own, bytes: textForFont(run.bytes, own, records.page.id) };
  });
}
