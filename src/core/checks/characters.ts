import { isMixedPage, isUnicode, type CodePage } from '../afp/code-pages';
import { SHIFT_IN, SHIFT_OUT, unitsOf } from '../afp/double-byte/shifts';
import { REST_OF_DATA } from '../afp/linedata/descriptor';
import type { DataMap } from '../afp/linedata/page-map';
import { isAscii } from '../afp/text-encodings';
import { toHex } from '../base/bytes';
import type { Fix, Place, Report } from '../base/diagnostics';
import type { Build } from '../pipeline/pipeline';
import { isConverted } from '../print/format/barcode-data';
import { obeysShifts } from '../print/format/runs';
import { columnsAt, selectedBy, type Selected } from '../print/format/selected';
import type { FormatSetting } from '../print/format/setting';
import type { Page, Row } from '../print/pages';
import { USUAL_SHOP, usualPrintJob } from '../project/shop';
import { originsOf } from '../scene/targets';

/** No font has it. A zero byte is only padding. */
export const isControl = (character: string): boolean =>
  /\p{Cc}/u.test(character) && character !== '\0';

const isContinuation = (byte = 0): boolean => byte >> 6 === 0b10;
const isLowSurrogate = (firstByte = 0): boolean => firstByte >> 2 === 0xdc >> 2;

/** Whether a place between two columns lies inside a character. */
function isInsideCharacter(columns: Uint8Array, at: number, { id }: CodePage): boolean {
  if (at === 0 || at >= columns.length) return false;
  if (id === 'utf-8') return isContinuation(columns[at]);
  if (id === 'utf-16') return at % 2 === 1 || isLowSurrogate(columns[at]);
  return [...unitsOf(columns)].some((unit) => unit.size === 2 && unit.at === at - 1);
}

/** Whether a field's first column starts a word, or its last ends one. */
function fitsWords(text: ArrayLike<string>, from: number, to: number): boolean {
  const isBlank = (at: number): boolean => (text[at] ?? ' ') === ' ';
  return (isBlank(from - 1) && !isBlank(from)) || (!isBlank(to - 1) && isBlank(to));
}

/** A program that fills its columns by characters, and not by bytes, leaves this sign. */
function isShifted(columns: Uint8Array, { descriptor, from }: Selected, page: CodePage): boolean {
  const { start, length } = descriptor;
  if (from !== start || !columns.subarray(0, start).some(isContinuation)) return false;
  const end = length === REST_OF_DATA ? Infinity : start + length;
  const characters = [...page.decode(columns)];
  return fitsWords(characters, start, end) && !fitsWords(page.decodeControls(columns), start, end);
}

/** Looks at the bytes that fields take: that they are characters, and whole ones. */
export class CharacterChecker {
  private readonly isControl: Uint8Array;
  private readonly hasShifts: boolean;

  constructor(
    private readonly build: Build,
    private readonly formatting: FormatSetting,
    private readonly report: Report,
  ) {
    this.hasShifts = obeysShifts(formatting);
    const isObeyed = (byte: number): boolean =>
      this.hasShifts && [SHIFT_IN, SHIFT_OUT].includes(byte);
    this.isControl = Uint8Array.from(formatting.records.page.characters, (character, byte) =>
      Number(isControl(character) && !isObeyed(byte)),
    );
  }

  checkRow(page: Page, { record, descriptor }: Row): void {
    const { records } = this.formatting;
    const { dataMap } = page;
    if (!dataMap || record === undefined) return;
    const columns = columnsAt(record, records, dataMap);
    for (const field of selectedBy(dataMap, descriptor, columns)) {
      const place = (): Place => ({
        element: originsOf(this.build, page)[field.index]?.element,
        record: record + 1,
      });
      const { barcode } = field.descriptor;
      if (!barcode) this.checkControls(columns, field, place);
      else if (isConverted(barcode.style, records)) this.warnOfConversion(place());
      if (!barcode && records.page.id === 'utf-8') this.checkFont(columns, field, dataMap, place);
      if (isUnicode(records.page.id) || this.hasShifts) this.checkEdges(columns, field, place);
    }
  }

  private checkControls(columns: Uint8Array, { from, to }: Selected, place: () => Place): void {
    const { id } = this.formatting.records.page;
    // In UTF-16, only a byte after a zero is a character by itself.
    const step = id === 'utf-16' ? 2 : 1;
    let at = from + step - 1;
    while (
      at < to &&
      !(this.isControl[columns[at] as number] && (step === 1 || !columns[at - 1]))
    ) {
      at += step;
    }
    if (at >= to) return;
    if (columns[at] === SHIFT_OUT && isMixedPage(id)) {
      const message =
        'The data has double-byte text, but its shift codes do nothing unless the job sets PRMODE.';
      const fix = this.settingShiftMode();
      this.report.add({ code: 'shift-mode', severity: 'warning', message, place: place(), fix });
    } else {
      const message = `The byte X'${toHex(columns.subarray(at, at + 1))}' is no character, so no font has it.`;
      this.report.warn('missing-glyph', message, place());
    }
  }

  private checkFont(
    columns: Uint8Array,
    { from, to, descriptor }: Selected,
    { environment }: DataMap,
    place: () => Place,
  ): void {
    const font = environment.fonts.get(descriptor.font ?? -1);
    if (font?.encoding !== 'ascii' || isAscii(columns.subarray(from, to))) return;
    const message =
      'This font is for ASCII, so it prints each byte of a UTF-8 character as a character of its ' +
      'own. Use a TrueType font.';
    this.report.warn('missing-glyph', message, place());
  }

  private settingShiftMode(): Fix {
    const job = this.build.project.job ?? usualPrintJob(USUAL_SHOP);
    const value = { ...job, shiftMode: 'sosi1' };
    return { label: 'Print each as a blank (SOSI1)', changes: [{ path: ['job'], value }] };
  }

  private warnOfConversion(place: Place): void {
    const message =
      `The preview puts this ${this.formatting.records.page.name} data into the bar code's own ` +
      'code page. No reference says that a print server does, so make a test print.';
    this.report.warn('barcode-encoding', message, place);
  }

  private checkEdges(columns: Uint8Array, field: Selected, place: () => Place): void {
    const { records, shiftMode } = this.formatting;
    const { page, format } = records;
    const { from, to, descriptor } = field;
    if (from === to) return;
    if (isInsideCharacter(columns, from, page) || isInsideCharacter(columns, to, page)) {
      const message =
        'The field cuts a character in two, because its start and length count bytes. ' +
        'The part of the character does not print.';
      this.report.warn('cut-character', message, place());
    } else if (this.hasShifts && shiftMode !== 'sosi4' && startsAmongPairs(columns, from)) {
      const message =
        'The field starts after a shift-out, so its double-byte text prints as single bytes. ' +
        'Start it at the shift code.';
      this.report.warn('cut-character', message, place());
    }
    const hasColumns = page.id === 'utf-8' && !format.isXml && !descriptor.record?.fieldNumber;
    if (hasColumns && isShifted(columns, field, page)) {
      const message =
        'An accent or other character of several bytes shifts the columns after it, so this field ' +
        'takes the wrong ones. The program must fill its columns by bytes, not by characters.';
      this.report.warn('shifted-columns', message, place());
    }
  }
}

function startsAmongPairs(columns: Uint8Array, from: number): boolean {
  return [...unitsOf(columns)].some(({ kind, at }) => kind === 'double' && at === from);
}
