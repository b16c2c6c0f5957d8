import { loadEverySet } from '../afp/double-byte/sets';
import type { Glyph } from '../afp/foca/font-objects';
import { toLatin1 } from '../base/bytes';
import { InputError } from '../base/diagnostics';
import { mapSteps, type Step } from '../base/paths';

export interface TrueTypeFont {
  fullName: string;
  family: string;
  bold: boolean;
  italic: boolean;
  /** What its maker allows to be copied into a document or a printer font. */
  embedding: 'all' | 'bitmaps' | 'none';
  /** Absent for a font that Pelform ships, which is in several files. */
  file?: Uint8Array;
  /** In ems. */
  ascent: number;
  descent: number;
  glyph(character: string): Glyph | undefined;
  /** Within the file. 0 for a character that it lacks. */
  glyphNumber?(character: string): number;
}

/** In ems. */
const USUAL_BLANK = 0.278;
const ASIAN_LETTERS = ['一', 'あ', '가'];

export const isTrueType = (bytes: Uint8Array): boolean =>
  ['\0\x01\0\0', 'OTTO', 'true', 'ttcf'].includes(toLatin1(bytes.subarray(0, 4)));

function stepsOf(commands: readonly { command: string; args: readonly number[] }[]): Step[] {
  let x = 0;
  let y = 0;
  return commands.map(({ command, args }): Step => {
    const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = args;
    const fromX = x;
    const fromY = y;
    [x = 0, y = 0] = args.slice(-2);
    if (command === 'closePath') return ['Z'];
    if (command === 'bezierCurveTo') return ['C', a, b, c, d, e, f];
    if (command === 'quadraticCurveTo') {
      return [
        'C',
        (fromX + 2 * a) / 3,
        (fromY + 2 * b) / 3,
        (c + 2 * a) / 3,
        (d + 2 * b) / 3,
        c,
        d,
      ];
    }
    return [command === 'moveTo' ? 'M' : 'L', a, b];
  });
}

function guarded<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new InputError(
      'bad-font',
      'The TrueType font cannot be read: ' +
        `${error instanceof Error ? error.message : String(error)}.`,
    );
  }
}

interface FlagTables {
  'OS/2'?: { fsType?: Record<string, boolean | undefined> };
  head?: { macStyle?: Record<string, boolean | undefined> };
}

/** OpenType, OS/2 table, fsType: of several permissions the least strict counts. */
function flagsOf(font: object): Pick<TrueTypeFont, 'bold' | 'italic' | 'embedding'> {
  const tables = font as FlagTables;
  const { noEmbedding, viewOnly, editable, bitmapOnly } = tables['OS/2']?.fsType ?? {};
  const { bold = false, italic = false } = tables.head?.macStyle ?? {};
  if (noEmbedding && !viewOnly && !editable) return { bold, italic, embedding: 'none' };
  return { bold, italic, embedding: bitmapOnly ? 'bitmaps' : 'all' };
}

/** Several, for a collection. */
export async function readTrueType(bytes: Uint8Array): Promise<TrueTypeFont[]> {
  // AFP does not shape text, so fontkit's shapers and their tables are left out.
  const [{ create, registerFormat }, { TTFFont }, { TrueTypeCollection }, { WOFFFont }] =
    await Promise.all([
      import('fontkit/core'),
      import('fontkit/formats/TTFFont'),
      import('fontkit/formats/TrueTypeCollection'),
      import('fontkit/formats/WOFFFont'),
    ]);
  registerFormat(TTFFont);
  registerFormat(TrueTypeCollection);
  registerFormat(WOFFFont);
  const fonts = guarded(() => {
    const file = create(bytes);
    return ('fonts' in file ? file.fonts : [file]).map((font) => ({
      fullName: font.fullName ?? '',
      family: font.familyName ?? font.fullName ?? '',
      ...flagsOf(font),
      file: bytes,
      ascent: font.ascent / font.unitsPerEm,
      descent: -font.descent / font.unitsPerEm,
      glyphNumber: (character: string) =>
        guarded(() => font.glyphForCodePoint(character.codePointAt(0) ?? 0).id),
      glyph: (character: string) =>
        guarded(() => {
          const code = character.codePointAt(0) ?? 0;
          const glyph = font.hasGlyphForCodePoint(code) ? font.glyphForCodePoint(code) : undefined;
          // A font that comes out of a PDF often lacks the one character that draws nothing.
          if (!glyph && character === ' ') return { advance: USUAL_BLANK, steps: [] };
          if (!glyph) return undefined;
          const steps = mapSteps(stepsOf(glyph.path.commands), ({ x, y }) => ({
            x: x / font.unitsPerEm,
            y: y / font.unitsPerEm,
          }));
          return { advance: glyph.advanceWidth / font.unitsPerEm, steps };
        }),
    }));
  });
  // Such a font may be mapped with any double-byte code page, and is measured by character.
  const isAsian = fonts.some((font) => ASIAN_LETTERS.some((letter) => font.glyphNumber(letter)));
  if (isAsian) await loadEverySet();
  return fonts;
}
