import type { FontReference } from '../../afp/modca/font-map';
import { cached } from '../../base/collections';
import { CORE_SIZES, CORE_TYPEFACES, coreFont } from '../../fonts/catalogue';
import { Fonts } from '../../fonts/fonts';
import { lookOf, shippedLike, withLook } from '../../fonts/looks';
import { PELS_PER_POINT } from './document';
import type { Letter, PdfFont } from './interpret';

// What a PDF's font looks like. Its flags are often wrong, so its name is asked first, and then the
// widths of its letters.

const SANS =
  /sans|arial|helvet|calibri|carlito|arimo|verdana|tahoma|segoe|gothic|grotesk|univers|frutiger|myriad|futura|roboto|lato|trebuchet|aptos|avenir/i;
const SERIF =
  /times|serif|georgia|cambria|garamond|palatino|tinos|century|minion|baskerville|bookman|caslon|antiqua/i;
const FIXED = /mono(?!type)|courier|cousine|consol|letter.?gothic|typewriter/i;
const BOLD = /bold|black|heavy|demi|[-,]\w*(bd|blk)|700/i;
const ITALIC = /[Ii]talic|[Oo]blique|[-,]\w*It(Cn)?$|[-,]\w*Obl/;
/** How much wider its letters may be than the original's. */
const WIDEST = 1.04;

export const isBarcodeFont = ({ name = '' }: PdfFont): boolean =>
  /bar.?code|3.?of.?9|code.?(39|93|128|25)|2.?of.?5|idautomation|postnet|usps|pdf.?417|datamatrix|ean.?(8|13)|\bupc|micr(?!o)|e.?13.?b|cmc.?7/i.test(
    name,
  );

/** Its letters are not what their codes say, or are hollow. */
export const isPictureFont = (font: PdfFont): boolean =>
  isBarcodeFont(font) ||
  /wingding|webding|dingbat|awesome|icon|emoji|Pi(Std)?$|outline|[a-z]Ou$/i.test(font.name ?? '');

function typefaceOf(letters: readonly Letter[], bold: boolean, fonts: Fonts): string {
  const { name = '', fallbackName } = letters[0]?.font ?? {};
  if (FIXED.test(name)) return 'Courier';
  if (SANS.test(name)) return 'Helvetica';
  if (SERIF.test(name)) return 'Times New Roman';
  const widths = new Map(
    letters
      .filter(({ text }) => /^[a-z]$/i.test(text))
      .map(({ text, advance, size }) => [text, advance / size]),
  );
  if (widths.size < 6) {
    return { serif: 'Times New Roman', monospace: 'Courier' }[fallbackName ?? ''] ?? 'Helvetica';
  }
  function unlikeness(typeface: string): number {
    const own = fonts.typeface(coreFont(typeface, 36, bold));
    const ratios = [...widths].map(([text, width]) => width / own.width(text));
    const mean = ratios.reduce((sum, ratio) => sum + ratio, 0) / ratios.length;
    return ratios.reduce((sum, ratio) => sum + Math.abs(ratio / mean - 1), 0);
  }
  return CORE_TYPEFACES.toSorted((a, b) => unlikeness(a) - unlikeness(b))[0] ?? 'Helvetica';
}

/**
 * For each font and size of a page, the host's font of the same family, weight and slant. Its size
 * is the nearest whose letters are not much wider, so that closing up the blanks can fit a line.
 */
export function hostFonts(
  letters: readonly Letter[],
  fonts: Fonts,
): (letter: Letter) => FontReference {
  const keyOf = ({ font, size, narrowing }: Letter): string =>
    `${font.name} ${font.bold} ${Math.round(size * 4)} ${narrowing}`;
  const chosen = new Map<string, FontReference>();
  return (letter) =>
    cached(chosen, keyOf(letter), () => {
      const { name = '', bold: isFlaggedBold, italic: isFlaggedItalic } = letter.font;
      const bold = isFlaggedBold === true || BOLD.test(name);
      const italic = isFlaggedItalic === true || ITALIC.test(name);
      const typeface = typefaceOf(
        letters.filter(({ font }) => font.name === letter.font.name),
        bold,
        fonts,
      );
      const own = letters.filter(
        (other) => keyOf(other) === keyOf(letter) && /\S/.test(other.text),
      );
      const width = own.reduce((sum, { advance }) => sum + advance, 0);
      const fontOf = (points: number): FontReference => coreFont(typeface, points, bold, italic);
      const ratioOf = (points: number): number =>
        fonts.typeface(fontOf(points)).width(own.map(({ text }) => text).join('')) / width || 1;
      const points = letter.size / PELS_PER_POINT;
      const near = CORE_SIZES.filter((size) => size <= points * 1.12);
      // Rounding to whole pels may widen the same size a little. A larger size has no such excuse.
      const widest = (size: number): number => (size > points + 0.25 ? 1.01 : WIDEST);
      return fontOf(near.findLast((size) => ratioOf(size) < widest(size)) ?? 6);
    });
}

/** The next smaller size. Below the host's smallest, a font of Pelform's own has every size. */
export function smaller(font: FontReference): FontReference {
  const { points } = lookOf(font, []);
  const next = font.trueType ? undefined : CORE_SIZES.findLast((size) => size < points);
  if (next) return withLook(font, { points: next });
  return { ...(font.trueType ? font : shippedLike(font)), height: points - 0.25 };
}
