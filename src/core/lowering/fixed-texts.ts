import type { CodePage } from '../afp/code-pages';
import { toHex } from '../base/bytes';
import type { Fonts } from '../fonts/fonts';
import { declareFont } from '../project/declarations';
import type { Line, LineField, PageDefinition } from '../project/model';
import { fontOfCharacter } from './text/host-runs';

// PPFA puts a fixed text into the code page of the data. One with characters that this page lacks
// is lowered to the bytes that its font has for them.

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
): PageDefinition {
  const isBeyond = (field: LineField): boolean =>
    [...textOf(field)].some((character) => page.byteOf(character) === undefined);
  const lines = given.pageFormats.flatMap((format) => format.lines);
  if (!lines.some(({ fields }) => fields.some(isBeyond))) return given;
  const definition = { ...given, fonts: [...given.fonts] };

  function lowered(field: LineField, line: Line): LineField {
    const declared = given.fonts.find(({ localName }) => localName === (field.font ?? line.font));
    if (!declared || !isBeyond(field)) return field;
    const characters = [...textOf(field)];
    const candidates = characters.map((own) => fontOfCharacter(own, declared.font, fonts));
    const font = candidates.find(
      (own) => own && characters.every((character) => fonts.typeface(own).has(character)),
    );
    if (!font || font.trueType || candidates.includes(undefined)) return field;
    const hex = toHex(fonts.typeface(font).encode(textOf(field)));
    const name = font === declared.font ? field.font : declareFont(definition, font);
    return { ...field, content: { kind: 'text', value: { hex } }, font: name };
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
