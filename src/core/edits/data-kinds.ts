import type { FontReference } from '../afp/modca/font-map';
import { isDoubleByte, suitsData } from '../fonts/font-encodings';
import { shippedLike } from '../fonts/looks';
import { declareFont, fontFor } from '../project/declarations';
import { newLayout, USUAL_DATA_FONT } from '../project/defaults';
import type { Line, LineField, PageDefinition } from '../project/model';

// Makes a page definition one for another kind of data, so that it still compiles.

/** A TrueType font that says nothing of its data gets what suits it when it is compiled. */
function refitted(font: FontReference, definition: PageDefinition): FontReference {
  if (isDoubleByte(font) || suitsData(font, definition.encoding ?? 'ebcdic')) return font;
  if (font.trueType) return { ...font, encoding: undefined, codePage: undefined };
  return font.encoding ? shippedLike(font) : fontFor(definition, font);
}

/** A font that cannot print such data gives way to the TrueType font that is most like it. */
export function withEncoding(
  old: PageDefinition,
  encoding: PageDefinition['encoding'],
): PageDefinition {
  const definition = { ...old, encoding };
  const fonts = old.fonts.map((declared) => ({
    ...declared,
    font: refitted(declared.font, definition),
  }));
  return { ...definition, fonts };
}

function asElement(line: Line, index: number): Line {
  const { recordId, ...layout } = line.layout ?? newLayout();
  const id = recordId && 'text' in recordId ? recordId.text.trim() : '';
  const isDefault = line.layout !== undefined && !recordId;
  const tag = /^\p{L}[\p{L}\p{N}_.-]*$/u.test(id) ? id : `element${index + 1}`;
  return {
    ...line,
    layout: { ...layout, tags: isDefault ? undefined : [tag] },
    repeat: 1,
    channel: undefined,
    endsSubpage: false,
  };
}

/** Each line becomes an XLAYOUT, whose tags are then for the user to give. XML is in UTF-8 unless it was said. */
export function withElements(old: PageDefinition): PageDefinition {
  const pageFormats = old.pageFormats.map((format) => ({
    ...format,
    recordIdLength: undefined,
    lines: format.lines.map(asElement),
  }));
  const forXml = { ...old, isXml: true, recordIdLength: undefined, pageFormats };
  const definition = withEncoding(forXml, old.encoding ?? 'utf-8');
  if (!definition.fonts.length) declareFont(definition, USUAL_DATA_FONT);
  return definition;
}

function withoutXml({ content, ...field }: LineField): LineField {
  const plain = content.kind === 'data' ? { ...content, attribute: undefined } : content;
  return { ...field, content: plain, gap: undefined };
}

function asRecord(line: Line, index: number): Line {
  const { tags, continues, ...layout } = line.layout ?? newLayout();
  return {
    ...line,
    layout: { ...layout, recordId: tags && { text: `RECORD${index + 1}` } },
    gap: undefined,
    fields: line.fields.map(withoutXml),
  };
}

/** Each XLAYOUT becomes a LAYOUT. */
export function withoutElements(definition: PageDefinition): PageDefinition {
  const pageFormats = definition.pageFormats.map((format) => ({
    ...format,
    lines: format.lines.map(asRecord),
  }));
  return { ...definition, isXml: undefined, tagPaths: undefined, pageFormats };
}
