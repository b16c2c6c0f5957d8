import {
  codePage,
  isAsciiPage,
  isMixedPage,
  isUnicode,
  type CodePageId,
  type DataPageId,
} from '../afp/code-pages';
import { wholeCharacters } from '../afp/code-page';
import { codePageMember } from '../afp/code-page-names';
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

/** Data is in the code page given, unless the font is declared to be for ASCII. */
export function fontForData(font: FontReference, dataPage: DataPageId): FontReference {
  if (!isPickedByName(font)) return font;
  if (isUnicode(dataPage)) return { ...font, encoding: dataPage };
  if (isMixedPage(dataPage) && font.encoding !== 'ascii') {
    const { members } = MIXED_PAGES[dataPage];
    return { ...font, codePage: members[isDoubleByte(font) ? 1 : 0] };
  }
  if (isAsciiPage(dataPage)) {
    return { ...font, encoding: 'ascii', codePage: codePageMember(Number(dataPage)) };
  }
  if (font.encoding === 'ascii') return { ...font, codePage: codePageMember(819) };
  return { ...font, codePage: codePageMember(Number(dataPage)) };
}

/** An overlay's own text is written in UTF-16, which reaches every character of the font. */
export const fontForOverlay = (font: FontReference): FontReference =>
  isPickedByName(font) ? { ...font, encoding: 'utf-16' } : font;

/**
 * What a print server sends for a field's bytes. A character that the field cuts is left out. A host
 * font for Unicode takes only UTF-16, so other data is converted for it (Line Data, chapter 2, "XML
 * Data"); a font for ASCII takes UTF-8 as it is (MO:DCA, MCF, "Using the X'50' Triplet").
 */
export function textForFont(bytes: Uint8Array, font: FontReference, data: DataPageId): Uint8Array {
  const { encoding, trueType } = font;
  const isConverted = encoding === 'utf-16' && data === 'utf-8' && !trueType;
  if (!isConverted) return wholeCharacters(bytes, encoding);
  return codePage(encoding).encode(codePage(data).decode(wholeCharacters(bytes, data)));
}
