import { isAsciiPage, type CodePageId } from '../afp/code-pages';
import type { FontReference } from '../afp/modca/font-map';

// A TrueType font has no code page of its own, so what maps it must say how its text is encoded
// (MO:DCA, MDR, triplet X'50'). A font that was only picked by name says nothing of that, and gets
// what suits the place where it is used.

export const isUnicodeFont = ({ encoding }: FontReference): boolean =>
  encoding === 'utf-8' || encoding === 'utf-16';

/** A TrueType font that was picked in the designer, and not declared in source. */
export const isPickedByName = (font: FontReference): boolean =>
  font.trueType !== undefined && font.codePage === undefined && !isUnicodeFont(font);

/** IBM's member for a code page: T1V10037 for the older EBCDIC pages, T1001140 for the rest. */
const codePageMember = (id: CodePageId): string =>
  (Number(id) <= 500 && !isAsciiPage(id) ? 'T1V1' : 'T100') + id.padStart(4, '0');

/** Data is in the code page given, unless the font is declared to be for ASCII. */
export function fontForData(font: FontReference, dataPage: CodePageId): FontReference {
  if (!isPickedByName(font)) return font;
  if (isAsciiPage(dataPage)) {
    return { ...font, encoding: 'ascii', codePage: codePageMember(dataPage) };
  }
  if (font.encoding === 'ascii') return { ...font, codePage: codePageMember('819') };
  return { ...font, codePage: codePageMember(dataPage) };
}

/** An overlay's own text is written in UTF-16, which reaches every character of the font. */
export const fontForOverlay = (font: FontReference): FontReference =>
  isPickedByName(font) ? { ...font, encoding: 'utf-16' } : font;
