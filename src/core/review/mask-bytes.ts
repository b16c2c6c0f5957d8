import type { CodePage } from '../afp/code-pages';
import { SHIFT_IN, SHIFT_OUT } from '../afp/double-byte/shifts';
import { concat } from '../base/bytes';

/** The first byte of the Latin letters and digits in every double-byte set. */
const LATIN_WARD = 0x42;

/** Packed and binary numbers are blanked, with those of their bytes that read as punctuation. */
export function withoutBinary(text: string): string {
  return text.replace(/(?:(?!\f)[\p{Cc}\p{P}\p{S}])+/gu, (run) =>
    /\p{Cc}/u.test(run) ? ' '.repeat(run.length) : run,
  );
}

/**
 * Bytes with their text replaced, and as many as before, so that every field keeps its columns.
 * `replace` gives one character for each.
 */
export function maskBytes(
  bytes: Uint8Array,
  page: CodePage,
  replace: (text: string) => string,
): Uint8Array {
  if (!page.isMultiByte) return page.encode(replace(page.decode(bytes)));
  const spelled = page.spell(bytes);
  // A shift code is no binary number, and is kept.
  const text = spelled.map(({ character }) => character.replace(/[\x0e\x0f]/, ' ')).join('');
  const replaced = [...replace(text)];
  let at = 0;
  const parts = spelled.map(({ character, size }, index) => {
    const own = bytes.subarray(at, at + size);
    const fresh = replaced[index] ?? ' ';
    at += size;
    const isShift = size === 1 && [SHIFT_IN, SHIFT_OUT].includes(own[0] ?? 0);
    if (isShift || (fresh === character && fresh !== '\ufffd')) return own;
    const letter = fresh === '\ufffd' ? ' ' : fresh;
    if (page.id === 'utf-8' || page.id === 'utf-16' || size === 1) {
      return page.encode(letter.repeat(size)).subarray(0, size);
    }
    // Only capitals have one code in all the mixed pages.
    return letter === ' '
      ? [page.blank, page.blank]
      : [LATIN_WARD, ...page.encode(letter.toUpperCase())];
  });
  return concat(parts);
}
