import { NO_BYTES } from '../../core/base/bytes';

const SIZE = 1 << 21;

/**
 * The next stretch of a file that is being gone through. The browser streams it meanwhile in
 * another process, and always into the same memory, which is four times as quick as slices are.
 */
export class FileStream {
  private readonly reader: ReadableStreamBYOBReader;
  /** What has come, from `start` on. */
  private bytes = new Uint8Array(SIZE).subarray(0, 0);

  /** It throws in a browser whose streams cannot fill a buffer. */
  constructor(
    readonly blob: Blob,
    private start: number,
  ) {
    this.reader = blob.slice(start).stream().getReader({ mode: 'byob' });
  }

  holds(start: number, end: number): boolean {
    return start >= this.start && end <= this.start + this.bytes.length;
  }

  /** These bytes are gone once it moves on. */
  subarray(start: number, end: number): Uint8Array {
    return this.bytes.subarray(start - this.start, end - this.start);
  }

  /** Drops what lies before a place that it holds, and reads as much more. */
  async moveTo(start: number): Promise<void> {
    let { buffer } = this.bytes;
    let length = this.bytes.length - (start - this.start);
    this.bytes.copyWithin(0, start - this.start);
    this.start = start;
    // The stream has the buffer while it fills it.
    this.bytes = NO_BYTES as Uint8Array<ArrayBuffer>;
    for (let isDone = false; !isDone && length < SIZE;) {
      const { value, done } = await this.reader.read(new Uint8Array(buffer, length));
      if (!value) return;
      buffer = value.buffer;
      length += value.length;
      isDone = done;
    }
    this.bytes = new Uint8Array(buffer, 0, length);
  }

  close(): void {
    // One that has failed is closed already.
    this.reader.cancel().catch(() => undefined);
  }
}
