import { ByteBuffer } from '../../base/byte-buffer';
import { SLOT_SIZE, type Spellings } from './spellings';

/** ISO 32000, 7.3.4.2, "Literal Strings". */
const OPEN = 0x28;
const CLOSE = 0x29;
const ESCAPE = 0x5c;
const FIRST_PRINTABLE = 0x20;
const LAST_BYTE = 0xff;
const USUAL_REACH = 1 << 12;
const SPELLED = new Array<string | undefined>(2 * USUAL_REACH);

export const number = (value: number): string => String(Math.round(value * 1e4) / 1e4);

/** Collects PDF syntax as bytes. Joining strings and then encoding them takes much longer. */
export class PdfBytes extends ByteBuffer {
  /** Each character is one byte. */
  add(text: string): void {
    const at = this.reserve(text.length);
    const { bytes } = this;
    for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
  }

  /** With a blank after it. Most are small and whole, and those are spelled only once. */
  addNumber(value: number): void {
    if (!Number.isInteger(value) || Math.abs(value) >= USUAL_REACH) {
      this.add(`${number(value)} `);
      return;
    }
    const at = USUAL_REACH + value;
    SPELLED[at] ??= `${value} `;
    this.add(SPELLED[at]);
  }

  /** Adds a text as a literal string, unless one of its characters needs more than its own byte. */
  addIfPlain(text: string): boolean {
    const start = this.reserve(text.length + 2);
    const { bytes } = this;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (
        code < FIRST_PRINTABLE ||
        code > LAST_BYTE ||
        code === OPEN ||
        code === CLOSE ||
        code === ESCAPE
      ) {
        this.size = start;
        return false;
      }
      bytes[start + 1 + index] = code;
    }
    bytes[start] = OPEN;
    bytes[this.size - 1] = CLOSE;
    return true;
  }

  addSpelled(text: string, spellings: Spellings): void {
    const { slots } = spellings;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      const length = spellings.lengthOf(code);
      if (!length) {
        this.add(spellings.spell(text.charAt(index)));
        continue;
      }
      const at = this.reserve(SLOT_SIZE);
      for (let done = 0; done < length; done += 4) {
        this.view.setInt32(at + done, slots.getInt32(code * SLOT_SIZE + done, true), true);
      }
      this.size = at + length;
    }
  }
}
