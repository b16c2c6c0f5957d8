import { codePageMember, codePageOfName } from '../afp/code-page-names';
import { isAsciiPage, type CodePageId } from '../afp/code-pages';
import { codedFontMember } from '../afp/member-names';
import type { FontReference } from '../afp/modca/font-map';
import { keyFor } from '../base/collections';
import { PELS_PER_INCH, pointsToPels, type Pels, type Points } from '../base/lengths';
import { FIXED_ADVANCE, type Family } from './stand-ins';

/** What IBM's naming scheme says about a font. */
export interface FontTraits {
  typeface: string;
  family: Family;
  bold: boolean;
  italic: boolean;
  /** One of these is given. */
  points?: Points;
  pitch?: number;
  /** The stand-in's em, and the metrics that lines are set by. */
  size: Pels;
  ascent: Pels;
  descent: Pels;
  characterSet?: string;
  codePage?: string;
  /** False where the name fits no scheme and the stand-in is a guess. */
  known: boolean;
}

const CORE_FAMILIES = {
  H: { typeface: 'Helvetica', family: 'arimo' },
  N: { typeface: 'Times New Roman', family: 'tinos' },
  '4': { typeface: 'Courier', family: 'cousine' },
  '5': { typeface: 'Letter Gothic', family: 'cousine' },
  '6': { typeface: 'Gothic Text', family: 'cousine' },
  '7': { typeface: 'Prestige', family: 'cousine' },
} as const;
type CoreFamily = keyof typeof CORE_FAMILIES;

/** In ems. Helvetica's and Times's are those of IBM's 240-pel character sets. */
const HEIGHTS = { arimo: [0.95, 0.29], tinos: [0.925, 0.275], cousine: [0.85, 0.3] } as const;
const FIXED_TYPEFACES: Record<string, string> = {
  G: 'Gothic Text',
  S: 'Serif Text',
  C: 'Courier',
  L: 'Letter Gothic',
  P: 'Prestige',
};
/**
 * Advance, ascent and descent of IBM's Gothic Text character sets, by pitch. "24 pitch" really
 * advances 9 pels.
 */
const GOTHIC_METRICS: Record<number, [Pels, Pels, Pels]> = {
  10: [24, 30, 10],
  12: [20, 24, 6],
  15: [16, 24, 6],
  20: [12, 16, 4],
  24: [9, 16, 11],
};

export const CORE_SIZES: Points[] = [6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 24, 30, 36];
function sizeOfLetter(letter: string): Points {
  if (/[1-9]/.test(letter)) return Number(letter);
  if (letter === '0') return 10;
  return letter.charCodeAt(0) - 54;
}
const letterOfSize = (points: Points): string =>
  points <= 10 ? String(points % 10) : String.fromCharCode(points + 54);

function proportional(
  typeface: string,
  family: Family,
  bold: boolean,
  italic: boolean,
  points: Points,
): FontTraits {
  const size = pointsToPels(points);
  const [ascent, descent] = HEIGHTS[family];
  return {
    typeface,
    family,
    bold,
    italic,
    points,
    size,
    ascent: Math.round(ascent * size),
    descent: Math.round(descent * size),
    known: true,
  };
}

function fixedPitch(letters: string, pitch: number): FontTraits {
  const [advance, ascent, descent] =
    GOTHIC_METRICS[pitch] ??
    [1, 1.25, 0.4].map((share) => Math.round((share * PELS_PER_INCH) / pitch));
  const typeface = FIXED_TYPEFACES[letters.charAt(0)];
  const style = { bold: letters[1] === 'B', italic: letters[1] === 'I' };
  const metrics = {
    size: (advance ?? 0) / FIXED_ADVANCE,
    ascent: ascent ?? 0,
    descent: descent ?? 0,
  };
  return {
    typeface: typeface ?? 'Fixed pitch',
    family: 'cousine',
    pitch,
    ...style,
    ...metrics,
    known: typeface !== undefined,
  };
}

function traitsOfName(
  name: string,
  isCoded: boolean,
  height: Points | undefined,
): FontTraits | undefined {
  const [, letters, pitch] =
    /^(?:[A-Z]0)?([A-Z]{2})([12]\d)$/.exec(name === '60D8' ? 'GT15' : name) ?? [];
  if (letters && pitch) {
    const parts =
      isCoded && letters.startsWith('G')
        ? { characterSet: `C0D0${letters}${pitch}`, codePage: 'T1D0BASE' }
        : {};
    return { ...fixedPitch(letters, Number(pitch)), ...parts };
  }
  const [, core, style = '', complement, sizeLetter, last] =
    /^([HN4-7])([2-5])(\w)\w(?:([0-9A-Z])(\w))?$/.exec(name) ?? [];
  if (core) {
    const { typeface, family } = CORE_FAMILIES[core as CoreFamily];
    const points = height ?? (sizeLetter ? sizeOfLetter(sizeLetter) : 10);
    const isLatin500 = isCoded && complement === '1' && last === 'C';
    const parts = isLatin500
      ? { characterSet: `C0${core}${style}00${sizeLetter}0`, codePage: 'T1V10500' }
      : {};
    return {
      ...proportional(typeface, family, Number(style) >= 4, Number(style) % 2 === 1, points),
      ...parts,
    };
  }
  const [, kind, slant, weight, sonoranSize] = /^([AT])([01])([57])5([0-9A-Z])\w$/.exec(name) ?? [];
  if (!sonoranSize) return undefined;
  const [typeface, family] =
    kind === 'A'
      ? (['Sonoran Sans Serif', 'arimo'] as const)
      : (['Sonoran Serif', 'tinos'] as const);
  return proportional(typeface, family, weight === '7', slant === '1', sizeOfLetter(sonoranSize));
}

const LANGUAGES = {
  F: { language: 'Japanese', codePage: 'T10300' },
  K: { language: 'Korean', codePage: 'T10834' },
  P: { language: 'Simplified Chinese', codePage: 'T10837' },
  T: { language: 'Traditional Chinese', codePage: 'T10835' },
} as const;

/**
 * IBM names its full-width fonts like M40F: a typeface, the width of a character in pels, and a
 * language (InfoPrint Font Collection, Font Summary, "CJK simulation fonts").
 */
function traitsOfFullWidth(name: string, height: Points | undefined): FontTraits | undefined {
  const [, box, letter] = /^[EFGKLMRSZ](16|2[046]|3[26]|4[048]|52|64)([FKPT])$/.exec(name) ?? [];
  if (!box) return undefined;
  const { language, codePage } = LANGUAGES[letter as keyof typeof LANGUAGES];
  const points = height ?? (Number(box) * 72) / PELS_PER_INCH;
  return { ...proportional(`Full-width ${language}`, 'arimo', false, false, points), codePage };
}

function traitsOfTrueType(name: string, points: Points): FontTraits {
  const byStyle = /times|tinos|roman|georgia|(?<!sans.?)serif/i.test(name) ? 'tinos' : 'arimo';
  const family = /courier|mono|cousine|consol/i.test(name) ? 'cousine' : byStyle;
  const known = /arial|helvetica|times|courier|arimo|tinos|cousine|liberation/i.test(name);
  return {
    ...proportional(name, family, /bold/i.test(name), /italic|oblique/i.test(name), points),
    known,
  };
}

/** Shops name their own fonts like ARL08B: a typeface, the points, and bold or italic. */
function guessFromName(name: string): FontTraits | undefined {
  const [, face = '', digits, style = ''] = /^([A-Z]{2,4})(\d\d)([A-Z]{0,2})$/.exec(name) ?? [];
  const points = Number(digits) > 48 ? Number(digits) / 10 : Number(digits);
  if (!(points >= 4)) return undefined;
  const family = /^T(I?M|NR|R)/.test(face) ? 'tinos' : 'arimo';
  return proportional('Unknown', family, style.includes('B'), style.includes('I'), points);
}

/** MO:DCA, Map Coded Font, "Global Resource Identifier": its second two bytes are the code page. */
function codePageOfGrid(grid: string | undefined): string | undefined {
  const number = parseInt(grid?.slice(4, 8) ?? '', 16);
  return number > 0 && number < 0xffff ? codePageMember(number) : undefined;
}

export function fontTraits({
  codedFont,
  characterSet,
  codePage,
  trueType,
  grid,
  height,
}: FontReference): FontTraits {
  const name = (characterSet ?? codedFont ?? '').slice(2);
  // The last two bytes of a GRID are the width of a blank, in 1440ths of an inch.
  const gridPitch =
    grid && Math.min(30, Math.max(4, Math.round(1440 / (parseInt(grid.slice(12), 16) || 144))));
  const guess = height
    ? proportional('Unknown', 'arimo', false, false, height)
    : (guessFromName(name) ?? fixedPitch('', gridPitch || 10));
  const traits = trueType
    ? traitsOfTrueType(trueType, height ?? 10)
    : (traitsOfName(name, !characterSet, height) ??
      traitsOfFullWidth(name, height) ?? { ...guess, known: false });
  return {
    ...traits,
    characterSet: characterSet ?? traits.characterSet,
    codePage: codePage ?? traits.codePage ?? codePageOfGrid(grid),
  };
}

/**
 * Whether it is one of IBM's raster fonts for 240 pels, whose characters each advance by a whole
 * number of them.
 */
export function hasWholePelWidths(font: FontReference): boolean {
  const name = font.characterSet ?? font.codedFont ?? '';
  const isRaster = /^[CX][0-9A-G]/.test(name) && font.height === undefined;
  return isRaster && !font.relativeMetrics && (font.resolution ?? PELS_PER_INCH) === PELS_PER_INCH;
}

/** Data that is declared to be ASCII is in the code page that its fonts name, or else in Latin-1. */
export function asciiPageOf(fonts: Iterable<FontReference>): CodePageId {
  const pages = [...fonts].map((font) => codePageOfName(font.codePage));
  return pages.find((id) => id && isAsciiPage(id)) ?? '819';
}

export function describeTraits({ typeface, bold, italic, pitch, points }: FontTraits): string {
  return [
    typeface,
    bold && 'Bold',
    italic && 'Italic',
    pitch ? `${pitch} pitch` : `${points ?? ''} pt`,
  ]
    .filter(Boolean)
    .join(' ');
}

export const CORE_TYPEFACES = ['Helvetica', 'Times New Roman', 'Courier'] as const;
export const FIXED_FONTS = ['GT10', 'GT12', 'GT15', 'GT20', 'GT24', 'GB10', 'GB12'].map((name) =>
  codedFontMember(name),
);

/** The coded font of a core typeface, with code page 500. */
export function coreFont(
  typeface: string,
  points: Points,
  bold = false,
  italic = false,
): FontReference {
  const letter = keyFor(
    Object.fromEntries(
      Object.entries(CORE_FAMILIES).map(([key, family]) => [key, family.typeface]),
    ),
    typeface,
  );
  return {
    codedFont: `X0${letter ?? 'H'}${2 + Number(italic) + 2 * Number(bold)}10${letterOfSize(points)}C`,
  };
}
