import { NO_BYTES, type ByteSource } from '../../core/base/bytes';
import { InputError } from '../../core/base/diagnostics';
import { FileStream } from './file-stream';

/** Only a worker has it. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** A sample of more bytes than this stays in its file. */
export const LARGE_SAMPLE = 1 << 23;
const MOST_AT_ONCE = 1 << 29;
const MOST_AHEAD = 1 << 20;
/** More than one step through the file takes. */
const LEAST_STREAMED = 1 << 18;

/** A large sample, which is read in slices where it lies and is never held in memory. */
export class SlicedFile implements ByteSource {
  readonly length: number;
  /** Telling the format asks for the start of the file several times. */
  private latest = { start: 0, bytes: NO_BYTES };
  /** What was asked for last, and whether that went on from what was asked for before. */
  private asked = { start: 0, end: 0, goesOn: false };
  private stream?: FileStream;
  private canStream = true;

  /** `blob` is the user's file, until the browser has a copy of its own to take its place. */
  constructor(
    public blob: Blob,
    readonly name: string,
  ) {
    this.length = blob.size;
  }

  /** For the worker. */
  subarray(start: number, end: number, fleeting = false): Uint8Array {
    if (start >= end) return NO_BYTES;
    if (end - start > MOST_AT_ONCE) {
      const message =
        `${this.name} would have to be read whole for this, ` +
        `which the designer does for up to ${MOST_AT_ONCE >> 20} MB. Load a part of it.`;
      throw new InputError('too-large', message);
    }
    const { latest, asked, stream } = this;
    const goesOn = start > asked.start && start <= asked.end;
    this.asked = { start, end, goesOn };
    if (fleeting && stream?.holds(start, end)) return stream.subarray(start, end);
    if (start >= latest.start && end <= latest.start + latest.bytes.length) {
      return latest.bytes.subarray(start - latest.start, end - latest.start);
    }
    // Each read is a trip to another process, so a reader that keeps going gets more each time.
    const ahead = goesOn ? Math.min(MOST_AHEAD, latest.bytes.length) : 0;
    try {
      const buffer = new FileReaderSync().readAsArrayBuffer(this.blob.slice(start, end + ahead));
      this.latest = { start, bytes: new Uint8Array(buffer) };
      return this.latest.bytes.subarray(0, end - start);
    } catch (error) {
      return this.fail(error);
    }
  }

  /** For the worker, between the steps of work that may be going through the file. */
  async readAhead(): Promise<void> {
    const { start, end, goesOn } = this.asked;
    const wantedEnd = Math.min(this.length, end + LEAST_STREAMED);
    if (!goesOn || !this.canStream || this.stream?.holds(start, wantedEnd)) return;
    try {
      // Once the browser has its copy, the user may overwrite the file under a stream.
      if (this.stream?.blob !== this.blob || !this.stream.holds(start, start)) {
        this.stream?.close();
        this.stream = new FileStream(this.blob, start);
      }
      await this.stream.moveTo(start);
    } catch {
      // Slices do as well, and will tell of a file that is at fault.
      this.canStream = false;
    }
  }

  /** For the page, which must not wait. */
  async read(start = 0, end = this.length): Promise<Uint8Array> {
    const reading = this.blob.slice(start, end).arrayBuffer();
    return new Uint8Array(await reading.catch((error: unknown) => this.fail(error)));
  }

  /** A browser refuses to read a file that has changed since it was picked. */
  private fail(error: unknown): never {
    if (!(error instanceof DOMException)) throw error;
    const message =
      `${this.name} was changed or removed on disk before this browser had a copy of it. ` +
      'Load it again.';
    throw new InputError('changed-file', message);
  }
}
