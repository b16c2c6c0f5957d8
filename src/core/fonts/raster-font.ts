import type { CodePage } from '../afp/code-pages';
import { idOfCharacter } from '../afp/foca/character-ids';
import { writeRasterFont, type RasterGlyph, type RasterResolution } from '../afp/foca/write-font';
import type { Member } from '../afp/members';
import { cached, unique } from '../base/collections';
import { InputError } from '../base/diagnostics';
import type { Points } from '../base/lengths';
import { rasterOfGlyph } from './glyph-raster';
import type { TrueTypeFont } from './truetype';

// A TrueType or OpenType font at one size, as members that any AFP printer takes.

export interface RasterSize {
  points: Points;
  resolution: RasterResolution;
  /** Its width, as a share of its own. */
  stretch?: number;
}

/** The character of each byte. */
export type CharacterMap = Map<number, string>;

/** In ems. At 240 pels each character advances by a whole number of them. */
export function rasterAdvance(
  ems: number,
  { points, resolution, stretch = 1 }: RasterSize,
): number {
  const steps = resolution === 240 ? (points * resolution) / 72 : 1000;
  return Math.round(ems * stretch * steps) / steps;
}

function checkMayEmbed({ fullName, embedding }: TrueTypeFont): void {
  if (embedding !== 'none') return;
  const message =
    `The embedding flags of ${fullName} forbid copying it into a printer font. ` +
    'Ask its maker for a file that allows embedding.';
  throw new InputError('font-licence', message, {}, { font: fullName });
}

/** X'00' and X'FF' mean something to some host programs, so bytes are taken from the top down. */
const BYTES = Array.from({ length: 254 }, (_, index) => 0xfe - index);

/**
 * What the host's code page has keeps its byte, so that source stays readable. The rest take bytes
 * that are left, first those whose characters the page has not or that no source spells plainly.
 * Each map has the blank.
 */
export function mapCharacters(characters: Iterable<string>, host: CodePage): CharacterMap[] {
  const newMap = (): CharacterMap => new Map([[host.blank, ' ']]);
  const maps = [newMap()];
  const others: string[] = [];
  for (const character of unique(characters).sort()) {
    const byte = host.byteOf(character);
    if (byte === undefined) others.push(character);
    else maps[0]?.set(byte, character);
  }
  const costOf = (byte: number): number => {
    if (byte < host.blank) return 1;
    return /[ -~]/.test(host.characters.charAt(byte)) ? 2 : 0;
  };
  const order = BYTES.toSorted((a, b) => costOf(a) - costOf(b));
  for (const character of others) {
    const freeByte = (): number | undefined => order.find((byte) => !maps.at(-1)?.has(byte));
    if (freeByte() === undefined) maps.push(newMap());
    maps.at(-1)?.set(freeByte() ?? 0, character);
  }
  return maps;
}

/** Data may hold any character of its code page, each at its own byte. */
export function mapOfPage(face: TrueTypeFont, page: CodePage): CharacterMap {
  const entries = [...[...page.characters].entries()].filter(
    ([, character]) => /\P{Cc}/u.test(character) && face.glyph(character),
  );
  return new Map([[page.blank, ' '], ...entries]);
}

type Shape = Omit<RasterGlyph, 'byte'>;

/** Typing one more letter must not draw all the others again. */
const shapes = new WeakMap<TrueTypeFont, Map<string, Shape>>();

function shapeOf(face: TrueTypeFont, character: string, size: RasterSize): Shape {
  const { points, resolution, stretch = 1 } = size;
  const known = cached(shapes, face, () => new Map<string, Shape>());
  return cached(known, `${points} ${resolution} ${stretch} ${character}`, () => {
    const { advance = 0.25, steps = [] } = face.glyph(character) ?? {};
    const pels = (points * resolution) / 72;
    const raster = rasterOfGlyph(steps, { x: pels * stretch, y: pels });
    return { id: idOfCharacter(character), advance: rasterAdvance(advance, size), ...raster };
  });
}

const LARGEST_POINTS = 72;

/** `name` is without a prefix. The coded font comes first. */
export function makeRasterFont(
  face: TrueTypeFont,
  name: string,
  size: RasterSize,
  characters: CharacterMap,
): Member[] {
  checkMayEmbed(face);
  if (size.points > LARGEST_POINTS) {
    const message = `A raster font has at most ${LARGEST_POINTS} points, and this one ${size.points}.`;
    throw new InputError('out-of-range', message);
  }
  const glyphs = [...characters].map(([byte, character]) => ({
    ...shapeOf(face, character, size),
    byte,
  }));
  const { fullName: typeface, bold, italic, ascent, descent } = face;
  return writeRasterFont({ name, typeface, bold, italic, ...size, ascent, descent, glyphs });
}
