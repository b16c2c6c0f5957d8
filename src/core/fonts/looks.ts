import type { FontReference } from '../afp/modca/font-map';
import { unique } from '../base/collections';
import type { Points } from '../base/lengths';
import { CORE_SIZES, CORE_TYPEFACES, coreFont, FIXED_FONTS, fontTraits } from './catalogue';
import { SHIPPED_FACES, shippedName, type FontFace } from './shipped';

// A font as people think of it: a typeface, a size, and whether it is bold or italic. Each of these
// can be changed while the others stay.

export const GOTHIC = 'Gothic Text (fixed pitch)';
const USUAL_POINTS = 10;

export interface Look {
  /** Absent for a font that is known only by its member's name. */
  family?: string;
  points: Points;
  bold: boolean;
  italic: boolean;
}

const faceNamed = (name: string | undefined, added: readonly FontFace[]): FontFace | undefined =>
  [...added, ...SHIPPED_FACES].find(({ fullName }) => fullName === name);

/** `added` are the faces of the TrueType files that the project and the library have. */
export function lookOf(font: FontReference, added: readonly FontFace[]): Look {
  const {
    typeface,
    bold,
    italic,
    pitch,
    points = pitch ? 120 / pitch : USUAL_POINTS,
  } = fontTraits(font);
  const face = faceNamed(font.trueType, added);
  if (face) return { family: face.family, points, bold: face.bold, italic: face.italic };
  const look = { points, bold, italic };
  if (FIXED_FONTS.includes(font.codedFont ?? '')) return { ...look, family: GOTHIC };
  const isCore = font.codedFont === coreFont(typeface, points, bold, italic).codedFont;
  return isCore ? { ...look, family: typeface } : look;
}

/** The host's, then those that were added, then those that Pelform ships. */
export const familiesOf = (added: readonly FontFace[]): string[] =>
  unique([GOTHIC, ...CORE_TYPEFACES, ...[...added, ...SHIPPED_FACES].map(({ family }) => family)]);

/** The smaller of two that are as near. */
function nearestSize(points: Points, sizes: readonly Points[] = CORE_SIZES): Points {
  return (
    sizes.toSorted((a, b) => Math.abs(a - points) - Math.abs(b - points) || a - b)[0] ?? points
  );
}

function gothicFont({ points, bold }: Look): FontReference {
  const pitch = nearestSize(120 / points, bold ? [10, 12] : [10, 12, 15, 20, 24]);
  return { codedFont: `X0G${bold ? 'B' : 'T'}${pitch}` };
}

function fontOfLook(look: Look, added: readonly FontFace[]): FontReference | undefined {
  const { family, points, bold, italic } = look;
  if (family === GOTHIC) return gothicFont(look);
  const core = CORE_TYPEFACES.find((name) => name === family);
  if (core) return coreFont(core, nearestSize(points), bold, italic);
  const distance = (face: FontFace): number =>
    2 * Number(face.bold !== bold) + Number(face.italic !== italic);
  const [face] = [...added, ...SHIPPED_FACES]
    .filter((own) => own.family === family)
    .sort((a, b) => distance(a) - distance(b));
  return face && { trueType: face.fullName, height: points };
}

/** The nearest font that there is. One that is known only by name has no other sizes or weights. */
export function withLook(
  font: FontReference,
  change: Partial<Look>,
  added: readonly FontFace[] = [],
): FontReference {
  const fresh = fontOfLook({ ...lookOf(font, added), ...change }, added);
  if (!fresh) return font.height && change.points ? { ...font, height: change.points } : font;
  // A declared TrueType font keeps what it says of its data.
  if (fresh.trueType && font.trueType) return { ...font, ...fresh };
  return font.rotation ? { ...fresh, rotation: font.rotation } : fresh;
}

/** The font that Pelform ships with the same widths, or the nearest. */
export function shippedLike(font: FontReference): FontReference {
  const { points, bold, italic } = lookOf(font, []);
  const trueType = shippedName(fontTraits(font).family, bold, italic);
  return { trueType, height: points, ...(font.rotation ? { rotation: font.rotation } : {}) };
}

/** The font that any host has which is nearest to a TrueType one. */
export function hostLike(font: FontReference): FontReference {
  if (font.trueType === undefined && !font.grid) return font;
  const { family, bold, italic, points = USUAL_POINTS } = fontTraits(font);
  const size = CORE_SIZES.findLast((candidate) => candidate <= points) ?? 6;
  const typeface = { arimo: 'Helvetica', tinos: 'Times New Roman', cousine: 'Courier' } as const;
  return coreFont(typeface[family], size, bold, italic);
}

/** For a superscript or a subscript. */
export function smallerFont(font: FontReference): FontReference {
  const points = Math.round(lookOf(font, []).points * 0.65);
  return font.height ? { ...font, height: Math.max(1, points) } : withLook(font, { points });
}
