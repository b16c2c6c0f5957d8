import type { Glyph } from '../afp/foca/font-objects';
import type { FontReference } from '../afp/modca/font-map';
import type { Pels } from '../base/lengths';
import type { FontTraits } from './catalogue';
import { standInAdvance, type Face } from './stand-ins';

/**
 * What a painter needs, as plain data: a stand-in's face, or the real glyphs of the characters that
 * are used.
 */
export type DrawnFont = StandInFont | GlyphFont;

interface Scale {
  size: Pels;
  stretch: number;
}

export interface GlyphFont extends Scale {
  glyphs: Map<string, Glyph>;
}

export interface StandInFont extends Scale {
  face: Face;
  /** It stands in for a 240-pel raster font, so each width is rounded. */
  wholePels?: boolean;
}

/** A font as a resource asks for it, ready to measure and draw with. */
export interface Typeface {
  traits: FontTraits;
  /** It is not the font itself, but has its widths as far as those are known. */
  isStandIn: boolean;
  encoding: FontReference['encoding'];
  drawn: DrawnFont;
  /** `drawn`, unless the text has characters beyond the Latin ones of a stand-in's face. */
  drawnFor(text: string): DrawnFont;
  ascent: Pels;
  descent: Pels;
  lineHeight: Pels;
  /** Characters that print nothing become blanks. */
  decode(bytes: Uint8Array): string;
  encode(text: string): Uint8Array;
  /** Whether its code page has the character and, as far as is known, its glyphs too. */
  has(character: string): boolean;
  /** While its glyphs are on their way. They can be measured before, but not drawn. */
  loading?: Promise<unknown>;
  width(text: string): Pels;
}

/**
 * In ems. IBM's Helvetica and Times have these as the narrow accents, where the stand-ins have
 * wider signs.
 */
const RASTER_WIDTHS: Record<string, number | undefined> = { '^': 0.333, '~': 0.333 };

export function advanceOf(font: DrawnFont, character: string): Pels {
  const em = font.size * font.stretch;
  if ('glyphs' in font) return (font.glyphs.get(character)?.advance ?? 0) * em;
  if (!font.wholePels) return standInAdvance(font.face, character) * em;
  return Math.round((RASTER_WIDTHS[character] ?? standInAdvance(font.face, character)) * em);
}

const LATIN_1_SIZE = 256;
const latinAdvances = new WeakMap<StandInFont, Float64Array>();

function measureLatin(font: StandInFont): Float64Array {
  const advances = Float64Array.from({ length: LATIN_1_SIZE }, (_, code) =>
    advanceOf(font, String.fromCharCode(code)),
  );
  latinAdvances.set(font, advances);
  return advances;
}

export function widthOfText(font: DrawnFont, text: string): Pels {
  const known = 'face' in font ? (latinAdvances.get(font) ?? measureLatin(font)) : undefined;
  let width = 0;
  for (const character of text) {
    width += known?.[character.charCodeAt(0)] ?? advanceOf(font, character);
  }
  return width;
}

/** Of every character alike, if the font is a fixed-pitch stand-in. */
export const pitchOf = (font: DrawnFont): Pels | undefined =>
  'face' in font && font.face.startsWith('cousine') ? advanceOf(font, ' ') : undefined;

export const isStandIn = (typeface: Typeface): boolean => typeface.isStandIn;
