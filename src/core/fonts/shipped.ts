import { cached, keysOf } from '../base/collections';
import { faceOf, loadFace, SUBSETS, type Face, type Family } from './stand-ins';
import { readTrueType, type TrueTypeFont } from './truetype';

// The stand-ins are also fonts in their own right, with the Latin alphabets of Europe and Vietnam,
// Greek and Cyrillic. No host has them, so they are always delivered as raster fonts.

const FAMILY_NAMES: Record<Family, string> = { arimo: 'Arimo', tinos: 'Tinos', cousine: 'Cousine' };

/** One weight and slant of a family, by the name that a font reference gives. */
export type FontFace = Pick<TrueTypeFont, 'fullName' | 'family' | 'bold' | 'italic'>;

export function shippedName(family: Family, bold: boolean, italic: boolean): string {
  return [FAMILY_NAMES[family], bold && 'Bold', italic && 'Italic'].filter(Boolean).join(' ');
}

export const SHIPPED_FACES: (FontFace & { face: Face })[] = keysOf(FAMILY_NAMES).flatMap((family) =>
  [false, true].flatMap((bold) =>
    [false, true].map((italic) => ({
      fullName: shippedName(family, bold, italic),
      family: FAMILY_NAMES[family],
      bold,
      italic,
      face: faceOf(family, bold, italic),
    })),
  ),
);

/** Whether the shipped fonts have it, as far as can be told without loading them. */
export function isShippedLetter(character: string): boolean {
  return /[ -\u024f\u0384-\u03ce\u0400-\u045fҐґ\u1ea0-\u1ef9‘’“”‚„‹›–—•…™€№]/.test(character);
}

const loaded = new Map<Face, Promise<TrueTypeFont>>();

export function loadShipped(face: Face): Promise<TrueTypeFont> {
  return cached(loaded, face, async () => {
    const files = await Promise.all(SUBSETS.map((subset) => loadFace(face, subset)));
    const parts = (await Promise.all(files.map(readTrueType))).flat();
    const glyphs = new Map<string, ReturnType<TrueTypeFont['glyph']>>();
    const findGlyph: TrueTypeFont['glyph'] = (character) =>
      parts.map((part) => part.glyph(character)).find(Boolean);
    return {
      ...(parts[0] as TrueTypeFont),
      ...SHIPPED_FACES.find((own) => own.face === face),
      file: undefined,
      glyph: (character: string) => cached(glyphs, character, () => findGlyph(character)),
    };
  });
}
