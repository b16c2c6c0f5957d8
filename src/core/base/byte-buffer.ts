import { NO_BYTES, type BytePart } from './bytes';

const FIRST_ROOM = 1 << 12;
const PIECE_SIZE = 1 << 18;

/** Collects the bytes of a long file in one place, where an array for each part would be slow. */
export class ByteBuffer {
  size = 0;
  protected bytes = new Uint8Array(FIRST_ROOM);
  protected view = new DataView(this.bytes.buffer);

  addBytes(part: BytePart): void {
    const at = this.reserve(part.length);
    this.bytes.set(part, at);
  }

  /** What has been added since it was last taken. */
  take(): Uint8Array {
    return this.takeFleeting().slice();
  }

  /** The same with no copy, so the next bytes that are added overwrite it. */
  takeFleeting(): Uint8Array {
    const taken = this.bytes.subarray(0, this.size);
    this.size = 0;
    return taken;
  }

  /** Nothing until there is enough to be worth handing over. */
  takePiece(): Uint8Array {
    return this.size < PIECE_SIZE ? NO_BYTES : this.take();
  }

  /** Gives where so many more bytes go. */
  protected reserve(count: number): number {
    const at = this.size;
    this.size += count;
    if (this.size > this.bytes.length) {
      const larger = new Uint8Array(2 * this.size);
      larger.set(this.bytes);
      this.bytes = larger;
      this.view = new DataView(larger.buffer);
    }
    return at;
  }
}
