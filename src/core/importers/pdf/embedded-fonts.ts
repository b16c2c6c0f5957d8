import { bigEndian, concat, toLatin1 } from '../../base/bytes';
import { unique } from '../../base/collections';
import { Report } from '../../base/diagnostics';
import type { TrueTypeFont } from '../../fonts/truetype';
import { readTrueType } from '../../fonts/truetype';
import { withTables } from '../../output/pdf/sfnt';
import type { Letter, PdfFont } from './interpret';

// The PDF library turns each embedded font into an OpenType file in which the characters have codes
// of its own. Given Unicode's codes and a name, that is a font like any that a user adds. It has only
// the letters that the PDF uses.

const words = (...values: number[]): Uint8Array =>
  concat(values.map((value) => bigEndian(value, 2)));
const longs = (...values: number[]): Uint8Array =>
  concat(values.map((value) => bigEndian(value, 4)));

/** OpenType, "cmap": one subtable of format 12, for Windows and all of Unicode. */
function characterMap(glyphs: ReadonlyMap<number, number>): Uint8Array {
  const groups = [...glyphs]
    .sort(([a], [b]) => a - b)
    .map(([code, glyph]) => longs(code, code, glyph));
  return concat([
    words(0, 1, 3, 10),
    longs(12),
    words(12, 0),
    longs(16 + 12 * groups.length, 0, groups.length),
    ...groups,
  ]);
}

/** OpenType, "name": the family and the full name, for Windows and in English. */
function nameTable(name: string): Uint8Array {
  const text = words(...Array.from(name, (character) => character.charCodeAt(0)));
  return concat([
    words(0, 2, 30),
    words(3, 1, 0x409, 1, text.length, 0),
    words(3, 1, 0x409, 4, text.length, 0),
    text,
  ]);
}

/** A font that was not TrueType says in its own text what OpenType says in fsType; bit 1 forbids. */
function isForbidden(font: TrueTypeFont, file: Uint8Array): boolean {
  const flags = Number(/\/FSType +(\d+)/.exec(toLatin1(file))?.[1] ?? 0);
  return font.embedding === 'none' || (flags & 0x0e) === 0x02;
}

export interface EmbeddedFont {
  /** As the PDF names it, with the letters that mark a subset. */
  name: string;
  /** Absent where its flags forbid copying it. */
  file?: Uint8Array;
}

export const fullNameOf = ({ name = '' }: Pick<PdfFont, 'name'>): string =>
  name.replace(/[^\w+ -]/g, '_').slice(0, 60);

/** The fonts that these letters are in, where the PDF has their files. */
export async function embeddedFonts(letters: readonly Letter[]): Promise<EmbeddedFont[]> {
  const found: EmbeddedFont[] = [];
  for (const name of unique(letters.map(({ font }) => fullNameOf(font)))) {
    const own = letters.filter(({ font }) => fullNameOf(font) === name);
    const { data, missingFile, loadedName } = own[0]?.font ?? {};
    const [font] =
      (data && !missingFile && (await new Report().attemptAsync(() => readTrueType(data)))) || [];
    if (!font || !data) continue;
    const glyphs = new Map<number, number>();
    for (const { text, fontCharacter, font: from } of own) {
      const glyph = from.loadedName === loadedName ? font.glyphNumber?.(fontCharacter) : undefined;
      if (glyph && text.length === 1) glyphs.set(text.charCodeAt(0), glyph);
    }
    const tables = { cmap: characterMap(glyphs), name: nameTable(name) };
    found.push({ name, file: isForbidden(font, data) ? undefined : withTables(data, tables) });
  }
  return found;
}
