import {
  isAsciiPage,
  isMixedPage,
  isUnicode,
  type CodePageId,
  type DataPageId,
} from '../afp/code-pages';
import { MIXED_PAGES } from '../afp/code-page-tables';
import type { PageMap } from '../afp/linedata/page-map';
import type { FontReference } from '../afp/modca/font-map';
import { unique } from '../base/collections';
import { asciiPageOf } from './catalogue';

// A TrueType font has no code page of its own, so what maps it must say how its text is encoded
// (MO:DCA, MDR, triplet X'50'). A font that was only picked by name says nothing of that, and gets
// what suits the place where it is used.

export const isUnicodeFont = ({ encoding }: FontReference): boolean => isUnicode(encoding);

export const isDoubleByte = (font: FontReference | undefined): boolean =>
  font?.encoding === 'double-byte';

/**
 * Line Data, BDM, "Encoding Scheme ID (X'50') Triplet", note 5. PPFA lets UTF-8 data have a host
 * font for ASCII or for Unicode.
 */
export function suitsData(font: FontReference, data: NonNullable<PageMap['encoding']>): boolean {
  const own = isDoubleByte(font) ? 'ebcdic' : (font.encoding ?? 'ebcdic');
  return own === data || (data === 'utf-8' && !font.trueType && own !== 'ebcdic');
}

/** What a page definition's data is in. Without UDTYPE, fonts that are all for one Unicode say it. */
export function dataPageFor(
  encoding: PageMap['encoding'],
  fonts: readonly FontReference[],
  hostPage: CodePageId,
): DataPageId {
  if (encoding === 'ascii') return asciiPageOf(fonts);
  const [ofFonts, other] = unique(fonts.map((font) => font.encoding ?? 'ebcdic'));
  const stated = encoding ?? (other ? undefined : ofFonts);
  return isUnicode(stated) ? stated : hostPage;
}

export function dataPageOfMap({ encoding, dataMaps }: PageMap, hostPage: CodePageId): DataPageId {
  const fonts = dataMaps.flatMap(({ environment }) => [...environment.fonts.values()]);
  return dataPageFor(encoding, fonts, hostPage);
}

/** A TrueType font that was picked in the designer, and not declared in source. */
export const isPickedByName = (font: FontReference): boolean =>
  font.trueType !== undefined && font.codePage === undefined && !isUnicodeFont(font);

/** IBM's member for a code page: T1V10037 for the older EBCDIC pages, T1001140 for the rest. */
const codePageMember = (id: CodePageId): string =>
  (Number(id) <= 500 && !isAsciiPage(id) ? 'T1V1' : 'T100') + id.padStart(4, '0');

/** Data is in the code page given, unless the font is declared to be for ASCII. */
export function fontForData(font: FontReference, dataPage: DataPageId): FontReference {
  if (!isPickedByName(font)) return font;
  if (isUnicode(dataPage)) return { ...font, encoding: dataPage };
  if (isMixedPage(dataPage) && font.encoding !== 'ascii') {
    const { members } = MIXED_PAGES[dataPage];
    return { ...font, codePage: members[isDoubleByte(font) ? 1 : 0] };
  }
  if (isAsciiPage(dataPage)) {
    return { ...font, encoding: 'ascii', codePage: codePageMember(dataPage) };
  }
  if (font.encoding === 'ascii') return { ...font, codePage: codePageMember('819') };
  return { ...font, codePage: codePageMember(dataPage) };
}

/** An overlay's own text is written in UTF-16, which reaches every character of the font. */
export const fontForOverlay = (font: FontReference): FontReference =>
  isPickedByName(font) ? { ...font, encoding: 'utf-16' } : font;
