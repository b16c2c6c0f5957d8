import { fontFor } from './declarations';
import type { FontReference } from '../afp/modca/font-map';
import { cached, sameData, unique } from '../base/collections';
import { SHIPPED_FACES } from '../fonts/shipped';
import type { Face } from '../fonts/stand-ins';
import type { Design } from './model';

// A font is always kept under a key that ends in "font", wherever in a design it is.

const isFontKey = (key: string): boolean => /font$/i.test(key);
const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

const found = new WeakMap<object, FontReference[]>();

/** Every font that some plain data names. What is frozen is looked through only once. */
export function fontsIn(value: unknown): FontReference[] {
  if (!isObject(value)) return [];
  const search = (): FontReference[] =>
    Object.entries(value).flatMap(([key, part]: [string, unknown]) =>
      isFontKey(key) && isObject(part) ? [part] : fontsIn(part),
    );
  return Object.isFrozen(value) ? cached(found, value, search) : search();
}

/** A copy of plain data with each of its fonts changed. */
export function withFonts<T>(value: T, change: (font: FontReference) => FontReference): T {
  return JSON.parse(JSON.stringify(value), (key, part: unknown) =>
    isFontKey(key) && isObject(part) ? change(part) : part,
  ) as T;
}

/** Like `withFonts`, but in place, so that what has no font to change stays the same object. */
export function changeFontsIn(
  value: unknown,
  change: (font: FontReference) => FontReference,
): void {
  if (!isObject(value)) return;
  for (const [key, part] of Object.entries(value) as [string, unknown][]) {
    if (!isFontKey(key) || !isObject(part)) {
      changeFontsIn(part, change);
      continue;
    }
    const fresh = change({ ...part });
    if (!sameData(fresh, part)) Object.assign(value, { [key]: fresh });
  }
}

export function fontsOfDesign(design: Partial<Design>): FontReference[] {
  const declared = design.pageDefinitions?.map(({ fonts }) => fonts);
  const [first] = design.pageDefinitions ?? [];
  const ofData = first ? fontsIn(design.document).map((font) => fontFor(first, font)) : [];
  return [...[design.overlays, declared, design.document].flatMap(fontsIn), ...ofData];
}

export function shippedFacesIn(fonts: readonly FontReference[]): Face[] {
  const names = unique(fonts.map(({ trueType }) => trueType));
  return SHIPPED_FACES.filter(({ fullName }) => names.includes(fullName)).map(({ face }) => face);
}
