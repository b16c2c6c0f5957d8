import { NO_BYTES, padBytes, type ByteRange } from '../base/bytes';

// Every byte of a sample is looked up here, so they go four at a time.

/** What a byte prints as, and what a column has had. */
const BLANK = 0;
const INK = 1;
const UNSEEN = 2;

/** The columns of a field that have printed, and which of them have had ink. */
export class SeenColumns {
  private marks = NO_BYTES;
  view = new DataView(this.marks.buffer);

  reach(length: number): void {
    if (length <= this.marks.length) return;
    this.marks = padBytes(this.marks, length, BLANK);
    this.view = new DataView(this.marks.buffer);
  }

  ink(column: number): void {
    this.marks[column] = INK;
  }
}

/** The bytes that have printed in a font without a fault. */
export class SeenBytes {
  private readonly singles = new Uint8Array(256).fill(UNSEEN);
  private readonly pairs = new Uint16Array(1 << 16).fill((UNSEEN << 8) | UNSEEN);
  /** The block that the latest text was in. The next is likely to be there too. */
  private block = NO_BYTES;
  private view = new DataView(NO_BYTES.buffer);

  has(byte: number): boolean {
    return this.singles[byte] !== UNSEEN;
  }

  add(byte: number, hasInk: boolean): void {
    const { singles, pairs } = this;
    const own = hasInk ? INK : BLANK;
    singles[byte] = own;
    singles.forEach((prints, other) => {
      pairs[(byte << 8) | other] = (own << 8) | prints;
      pairs[(other << 8) | byte] = (prints << 8) | own;
    });
  }

  /** Whether all of a text's bytes have been seen, and have ink only where the columns have had. */
  fit({ bytes, start, end }: ByteRange, { view: columns }: SeenColumns): boolean {
    const length = end - start;
    if (length > columns.byteLength) return false;
    if (this.block !== bytes) {
      this.block = bytes;
      this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    }
    const { singles, pairs, view } = this;
    let news = 0;
    let at = 0;
    for (; at + 4 <= length; at += 4) {
      const four = view.getInt32(start + at, true);
      const prints = (pairs[four & 0xffff] as number) | ((pairs[four >>> 16] as number) << 16);
      news |= prints & ~columns.getInt32(at, true);
    }
    for (; at < length; at++) {
      news |= (singles[bytes[start + at] as number] as number) & ~columns.getUint8(at);
    }
    return !news;
  }
}
