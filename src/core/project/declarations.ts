import type { FontReference } from '../afp/modca/font-map';
import { sameData } from '../base/collections';
import { isUnicode } from '../afp/code-pages';
import { shippedLike } from '../fonts/looks';
import type { PageDefinition } from './model';

/** A valid name as near to the wanted one as can be, with a number at its end if that is taken. */
export function unusedName(wanted: string, longest: number, taken: readonly string[]): string {
  const stem =
    wanted
      .toUpperCase()
      .replace(/[^A-Z0-9#@$]/g, '')
      .slice(0, longest) || 'A';
  let name = stem;
  for (let number = 2; taken.includes(name); number++) {
    name = stem.slice(0, longest - String(number).length) + number;
  }
  return name;
}

/**
 * Unicode data cannot print in an EBCDIC font, nor can XML in ASCII, so it gets the TrueType font
 * that is most like it.
 */
export function fontFor({ encoding, isXml }: PageDefinition, font: FontReference): FontReference {
  const needsOwn = isUnicode(encoding) || (isXml === true && encoding === 'ascii');
  return needsOwn && !font.encoding && !font.trueType ? shippedLike(font) : font;
}

/** The local name of a font in a page definition. If it has none yet, it is declared. */
export const declareFont = (definition: PageDefinition, font: FontReference): string =>
  declareAsItIs(definition, fontFor(definition, font));

export function declareAsItIs(definition: PageDefinition, font: FontReference): string {
  const known = definition.fonts.find((declared) => sameData(declared.font, font));
  if (known) return known.localName;
  const wanted = (font.codedFont ?? font.characterSet)?.slice(2) ?? font.trueType ?? 'FONT';
  const localName = unusedName(
    /^[A-Z]/i.test(wanted) ? wanted : `F${wanted}`,
    16,
    definition.fonts.map((declared) => declared.localName),
  );
  definition.fonts.push({ localName, font });
  return localName;
}

export const declaredFont = (
  definition: PageDefinition | undefined,
  name: string | undefined,
): FontReference | undefined => definition?.fonts.find(({ localName }) => localName === name)?.font;
