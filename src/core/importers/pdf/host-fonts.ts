import { NAME_PAGE } from '../../afp/code-pages';
import type { FontReference } from '../../afp/modca/font-map';
import { cached } from '../../base/collections';
import { CORE_SIZES, coreFont } from '../../fonts/catalogue';
import type { Fonts } from '../../fonts/fonts';
import { PELS_PER_POINT } from './document';
import type { Letter } from './interpret';

/** What a word processor puts in, and the host's code page has only a plainer form of. */
const PLAINER: Record<string, string | undefined> = {
  '‘': "'",
  '’': "'",
  '‚': ',',
  '“': '"',
  '”': '"',
  '„': '"',
  '–': '-',
  '—': '-',
  '−': '-',
  '‐': '-',
  '‑': '-',
  '•': '·',
  '\uf0b7': '·',
  '…': '...',
};
const PICTURE_FONTS = /wingding|webding|dingbat|awesome|icon|emoji/i;

/** A letter as the host's core fonts can print it, if they can. */
export function hostText({ text, font, size }: Letter): string | undefined {
  const points = size / PELS_PER_POINT;
  if (/^\s+$/.test(text)) return ' ';
  if (PICTURE_FONTS.test(font.name ?? '') || points < 4.5 || points > 42) return undefined;
  const isKnown = (own: string): boolean =>
    own !== '' &&
    [...own].every(
      (character) => NAME_PAGE.byteOf(character) !== undefined && !/\p{Cc}/u.test(character),
    );
  return [text.normalize('NFC'), PLAINER[text] ?? text.normalize('NFKC')].find(isKnown);
}

function faceOf({ font }: Letter): [typeface: string, bold: boolean, italic: boolean] {
  const name = font.name ?? '';
  const isSerif =
    /times|roman|georgia|cambria|garamond|palatino|tinos|book|(?<!sans.?)serif/i.test(name) ||
    (font.fallbackName === 'serif' && !/sans|arial|helvet|calibri|carlito|arimo/i.test(name));
  const isFixed = /mono|courier|cousine|consol/i.test(name) || font.fallbackName === 'monospace';
  const proportional = isSerif ? 'Times New Roman' : 'Helvetica';
  const typeface = isFixed ? 'Courier' : proportional;
  return [
    typeface,
    font.bold === true || /bold|black|heavy/i.test(name),
    font.italic === true || /italic|oblique/i.test(name),
  ];
}

/**
 * For each font and size of a page, the host's font in which the same letters are about as wide. It
 * is never much wider, or words would touch.
 */
export function hostFonts(
  letters: readonly Letter[],
  fonts: Fonts,
): (letter: Letter) => FontReference {
  const keyOf = (letter: Letter): string =>
    `${letter.font.name ?? ''} ${String(letter.font.bold)} ${Math.round(letter.size * 4)}`;
  const chosen = new Map<string, FontReference>();
  return (letter) =>
    cached(chosen, keyOf(letter), () => {
      const own = letters.filter((other) => keyOf(other) === keyOf(letter) && other.text !== ' ');
      const [typeface, bold, italic] = faceOf(letter);
      const width = own.reduce((sum, { advance }) => sum + advance, 0);
      const fontOf = (points: number): FontReference => coreFont(typeface, points, bold, italic);
      const ratioOf = (points: number): number =>
        fonts.typeface(fontOf(points)).width(own.map(({ text }) => text).join('')) / width || 1;
      const near = CORE_SIZES.filter((points) => points <= (letter.size / PELS_PER_POINT) * 1.12);
      // Rounding to whole pels may widen the same size a little. A larger size has no such excuse.
      const widest = (points: number): number =>
        points > letter.size / PELS_PER_POINT + 0.25 ? 1.01 : 1.03;
      return fontOf(near.findLast((points) => ratioOf(points) < widest(points)) ?? 6);
    });
}
