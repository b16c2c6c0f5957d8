import { fromBase64 } from '../base/bytes';
import { cached } from '../base/collections';
import widths from './widths.json';

/** Arimo, Tinos and Cousine have the widths of Helvetica, Times and Courier. */
export type Family = 'arimo' | 'tinos' | 'cousine';
export type Face = `${Family}-${400 | 700}-${'normal' | 'italic'}`;

export const faceOf = (family: Family, bold: boolean, italic: boolean): Face =>
  `${family}-${bold ? 700 : 400}-${italic ? 'italic' : 'normal'}`;

/** In ems. */
export const FIXED_ADVANCE = 0.6;
const POSITIONS = new Map(
  [...(widths.characters + widths.others)].map((character, index) => [character, index]),
);
/** Cousine needs none. */
const ROWS = new Map(
  Object.entries(widths).filter((entry): entry is [string, number[]] => Array.isArray(entry[1])),
);

/** In ems. A character that the stand-ins lack is drawn as a question mark. */
export function standInAdvance(face: Face, character: string): number {
  const row = ROWS.get(face);
  if (!row) return FIXED_ADVANCE;
  return (row[POSITIONS.get(character) ?? POSITIONS.get('?') ?? 0] ?? 0) / 1000;
}

/** Whether the Latin file has it. The widths of the other code pages' letters are known too. */
export const standInHas = (character: string): boolean =>
  (POSITIONS.get(character) ?? Infinity) < widths.characters.length;

export const hasListedWidth = (character: string): boolean => POSITIONS.has(character);

export const SUBSETS = ['latin', 'latin-ext', 'vietnamese', 'greek', 'cyrillic'] as const;

const FILES = import.meta.glob<string>(
  '/node_modules/@fontsource/{arimo,tinos,cousine}/files/{arimo,tinos,cousine}-{latin,latin-ext,vietnamese,greek,cyrillic}-{400,700}-{normal,italic}.woff',
  { query: '?inline', import: 'default', exhaustive: true },
);
const loaded = new Map<string, Promise<Uint8Array<ArrayBuffer>>>();

/** The WOFF file of a face. */
export function loadFace(
  face: Face,
  subset: (typeof SUBSETS)[number] = 'latin',
): Promise<Uint8Array<ArrayBuffer>> {
  const [family] = face.split('-');
  const path = `/node_modules/@fontsource/${family}/files/${face.replace('-', `-${subset}-`)}.woff`;
  return cached(loaded, path, async () => {
    const url = await FILES[path]?.();
    if (!url) throw new Error(`The font ${face} is not in this build.`);
    return fromBase64(url.slice(url.indexOf(',') + 1));
  });
}
