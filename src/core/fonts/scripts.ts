import { once } from '../base/collections';

// AFP prints one glyph for each character, from left to right. That is right only for some scripts.

const SIMPLE_SCRIPTS = [
  ...['Common', 'Latin', 'Greek', 'Cyrillic', 'Armenian', 'Georgian', 'Cherokee', 'Ethiopic'],
  ...['Canadian_Aboriginal', 'Han', 'Hiragana', 'Katakana', 'Hangul', 'Bopomofo', 'Braille', 'Yi'],
];
const RIGHT_TO_LEFT = ['Arabic', 'Hebrew', 'Syriac', 'Thaana', 'Nko', 'Adlam'];
const SHAPED = [
  ...['Devanagari', 'Bengali', 'Gurmukhi', 'Gujarati', 'Oriya', 'Tamil', 'Telugu', 'Kannada'],
  ...['Malayalam', 'Sinhala', 'Thai', 'Lao', 'Tibetan', 'Myanmar', 'Khmer', 'Mongolian'],
  ...['Pahawh_Hmong', 'Nyiakeng_Puachue_Hmong'],
];

const scriptPattern = (name: string): string => `\\p{Script=${name}}`;
// Private use stands for a host font's own characters, and the old Hangul letters join.
const simplePattern = once(
  () =>
    new RegExp(
      `^(?![\\p{M}\\u1100-\\u11ff])[\\p{Co}${SIMPLE_SCRIPTS.map(scriptPattern).join('')}]`,
      'u',
    ),
);

export const isSimple = (character: string): boolean => simplePattern().test(character);

/** Why a character that is not simple cannot be printed, as the start of a sentence. */
export function whyNotSimple(character: string): string {
  const isOf = (name: string): boolean => new RegExp(scriptPattern(name), 'u').test(character);
  const backward = RIGHT_TO_LEFT.find(isOf);
  if (backward) return `${backward} runs from right to left`;
  const shaped = SHAPED.find(isOf)?.replaceAll('_', ' ');
  if (shaped) return `${shaped} needs its letters shaped`;
  const isAccent = /\p{M}/u.test(character);
  return isAccent ? 'An accent has to be set on its letter' : 'This script may need shaping';
}
