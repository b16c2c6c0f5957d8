import { sha256 } from '@noble/hashes/sha2.js';
import { BARCODE_TYPES } from '../afp/bcoca/symbol';
import { concat, toUtf8 } from '../base/bytes';
import type { Project } from '../project/model';
import { sampleSource } from '../project/samples';

const DIGITS = '0123456789';
const SMALL = 'abcdefghijklmnopqrstuvwxyz';
const CAPITALS = SMALL.toUpperCase();
const WORD = /[\p{L}\p{M}\p{N}\p{Co}]+/gu;

/**
 * A character may become any of its class, itself too. Were it never itself, the digit that many
 * accounts share would be the one that never shows.
 */
function classOf(character: string): string {
  if (/\p{N}/u.test(character)) return DIGITS;
  return /\p{Lu}/u.test(character) ? CAPITALS : SMALL;
}

/**
 * Replaces every letter and digit with a random one. A word always gets the same replacement, so an
 * account reads the same on each of its pages. The key comes from the data and from the sample's
 * random id, which is in no masked file, so a guess at the data cannot be tried against it.
 */
export class Disguise {
  private readonly key: Uint8Array;

  constructor({ samples: [sample] }: Project) {
    const source = sampleSource(sample?.content ?? []);
    const start = source.subarray(0, Math.min(source.length, 1 << 20));
    this.key = sha256(concat([toUtf8(sample?.id ?? ''), start]));
  }

  /** Each `attempt` gives another replacement. */
  text(text: string, attempt = 0, choices = classOf): string {
    return text.replace(WORD, (word) => {
      let random = sha256(concat([this.key, new TextEncoder().encode(`${attempt} ${word}`)]));
      return Array.from(word, (character, index) => {
        if (index && index % random.length === 0) random = sha256(random);
        const group = choices(character);
        return group.charAt((random[index % random.length] ?? 0) % group.length);
      }).join('');
    });
  }

  /** The replacement must still be data that the symbology takes. */
  barcode(text: string, type: number): string {
    if (type === BARCODE_TYPES.CDB2OF7) return text.replace(/\d+/g, (digits) => this.text(digits));
    if (type === BARCODE_TYPES.UPCE) return this.text(text).replace(/^(\d{5})\d{5}/, '$100005');
    if (type === BARCODE_TYPES.US4STATE) {
      return this.text(text, 0, () => '01234');
    }
    return this.text(text);
  }
}
