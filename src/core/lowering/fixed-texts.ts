import { isUnicode, type CodePage } from '../afp/code-pages';
import type { FontReference } from '../afp/modca/font-map';
import type { Report } from '../base/diagnostics';
import { isDoubleByte } from '../fonts/font-encodings';
import { toHex } from '../base/bytes';
import type { Fonts } from '../fonts/fonts';
import { declaredFont, declareFont } from '../project/declarations';
import type { Line, LineField, PageDefinition } from '../project/model';
import { fontOfCharacter } from './text/host-runs';

// PPFA puts a fixed text into the code page of the data. One with characters that this page lacks
// is lowered to the bytes that its font has for them. So is one whose font takes two bytes for each
// character, or Unicode where the data is not.

function textOf({ content, barcode }: LineField): string {
  const isText = content.kind === 'text' && !barcode;
  return isText && 'text' in content.value ? content.value.text.normalize('NFC') : '';
}

/** All the fixed text that is set in one declared font. */
export function fixedTextIn({ pageFormats }: PageDefinition, localName: string): string {
  const textsOf = (line: Line): string[] =>
    line.fields.filter(({ font = line.font }) => font === localName).map(textOf);
  return pageFormats.flatMap(({ lines }) => lines.flatMap(textsOf)).join('');
}

/** A text that no font has is left for the compiler to report. */
export function lowerFixedTexts(
  given: PageDefinition,
  page: CodePage,
  fonts: Fonts,
  report: Report,
): PageDefinition {
  const fontOf = (field: LineField, line: Line): FontReference | undefined =>
    declaredFont(given, field.font ?? line.font);
  const hasOwnCoding = (font: FontReference | undefined): boolean =>
    isDoubleByte(font) || (isUnicode(font?.encoding) && !isUnicode(page.id));
  const isBeyond = (field: LineField, line: Line): boolean =>
    [...textOf(field)].some(
      (character) => !page.has(character) || hasOwnCoding(fontOf(field, line)),
    );
  const lines = given.pageFormats.flatMap((format) => format.lines);
  if (!lines.some((line) => line.fields.some((field) => isBeyond(field, line)))) return given;
  const definition = { ...given, fonts: [...given.fonts] };

  function lowered(field: LineField, line: Line): LineField {
    const declared = fontOf(field, line);
    if (!declared || !isBeyond(field, line)) return field;
    const inBytesOf = (font: FontReference): LineField => {
      const hex = toHex(fonts.typeface(font).encode(textOf(field)));
      const name = font === declared ? field.font : declareFont(definition, font);
      return { ...field, content: { kind: 'text', value: { hex } }, font: name };
    };
    if (hasOwnCoding(declared)) {
      return report.attempt(() => inBytesOf(declared), { element: field.id }) ?? field;
    }
    const characters = [...textOf(field)];
    const candidates = characters.map((own) => fontOfCharacter(own, declared, fonts));
    const font = candidates.find(
      (own) => own && characters.every((character) => fonts.typeface(own).has(character)),
    );
    if (!font || font.trueType || candidates.includes(undefined)) return field;
    return inBytesOf(font);
  }

  definition.pageFormats = given.pageFormats.map((format) => ({
    ...format,
    lines: format.lines.map((line) => ({
      ...line,
      fields: line.fields.map((field) => lowered(field, line)),
    })),
  }));
  return definition;
}
