import { sha256 } from '@noble/hashes/sha2.js';
import { BARCODE_TYPES } from '../afp/bcoca/symbol';
import { concat } from '../base/bytes';
import type { Project } from '../project/model';
import { sampleBytes } from '../project/samples';

/** Characters of about one width, so that a masked line is about as long as it was. */
const LOOK_ALIKES = [
  '0123456789',
  'ijlft',
  'mw',
  'abcdeghknopqrsuvxyz',
  'IJL',
  'MW',
  'ABCDEFGHKNOPQRSTUVXYZ',
];
const WORD = /[\p{L}\p{N}\p{Co}]+/gu;

function groupOf(character: string): string {
  const plain = character.normalize('NFD').charAt(0);
  const letter = /\p{Lu}/u.test(character) ? 'A' : 'a';
  const guess = /\p{N}/u.test(character) ? '0' : letter;
  return (
    LOOK_ALIKES.find((group) => group.includes(plain)) ??
    LOOK_ALIKES.find((group) => group.includes(guess)) ??
    ''
  ).replace(plain, '');
}

/**
 * Replaces every letter and digit with another. A word always gets the same replacement, so an
 * account reads the same on each of its pages. The key comes from the data itself, so only someone
 * who has the data could work back.
 */
export class Disguise {
  private readonly key: Uint8Array;

  constructor({ samples: [sample] }: Project) {
    this.key = sha256(sample ? sampleBytes(sample.content).subarray(0, 1 << 20) : new Uint8Array());
  }

  /** Each `attempt` gives another replacement. */
  text(text: string, attempt = 0, choices = groupOf): string {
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
      return this.text(text, 0, (digit) => '01234'.replace(digit, ''));
    }
    return this.text(text);
  }
}
