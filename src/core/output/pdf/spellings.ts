/** In bytes, the last of which has the length. */
export const SLOT_SIZE = 16;
const CODES = 256;

/** What stands in a PDF for each Latin-1 character, laid out to be copied four bytes at a time. */
export class Spellings {
  readonly slots = new DataView(new ArrayBuffer(CODES * SLOT_SIZE));

  constructor(readonly spell: (character: string) => string) {
    for (let code = 0; code < CODES; code++) {
      const text = spell(String.fromCharCode(code));
      if (text.length >= SLOT_SIZE) continue;
      for (let at = 0; at < text.length; at++) {
        this.slots.setUint8(code * SLOT_SIZE + at, text.charCodeAt(at));
      }
      this.slots.setUint8((code + 1) * SLOT_SIZE - 1, text.length);
    }
  }

  /** It is 0 for a character that has no slot. */
  lengthOf(code: number): number {
    return code < CODES ? this.slots.getUint8((code + 1) * SLOT_SIZE - 1) : 0;
  }
}
