import { zlibSync } from 'fflate';
import { concat, fromLatin1, toHex } from '../../base/bytes';
import type { Step } from '../../base/paths';
import { unicodeCoding } from '../../fonts/text-coding';

export type Deflate = (bytes: Uint8Array) => Uint8Array;
export const portableDeflate: Deflate = (bytes) => zlibSync(bytes, { level: 3 });

export const number = (value: number): string => String(Math.round(value * 1e4) / 1e4);
export const numbers = (...values: number[]): string => values.map(number).join(' ');
export const utf16Hex = (text: string): string => toHex(unicodeCoding('utf-16').encode(text));

const OPERATORS = { M: 'm', L: 'l', C: 'c', Z: 'h' } as const;
export const pathOperators = (steps: readonly Step[]): string =>
  steps.map(([verb, ...values]) => `${numbers(...values)} ${OPERATORS[verb]}`).join('\n');

const encoder = new TextEncoder();

/** For ASCII, which most of a PDF is, the platform's encoder gives the same and is quicker. */
function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  return encoder.encodeInto(text, bytes).read === text.length ? bytes : fromLatin1(text);
}

/**
 * Numbers a PDF's objects, and hands over their bytes as they are written so that none need be
 * kept.
 */
export class PdfFile {
  private readonly offsets: number[] = [];
  private pending: Uint8Array[] = [];
  private size = 0;

  constructor(private readonly deflate: Deflate) {
    this.append('%PDF-1.5\n%\xe2\xe3\xcf\xd3\n');
  }

  private append(part: string | Uint8Array): void {
    this.pending.push(typeof part === 'string' ? bytesOf(part) : part);
    this.size += part.length;
  }

  /** A reference to an object that is written later. */
  reserve(): string {
    return `${this.offsets.push(0)} 0 R`;
  }

  private begin(reference: string): void {
    this.offsets[parseInt(reference) - 1] = this.size;
    this.append(`${parseInt(reference)} 0 obj\n`);
  }

  object(body: string, reference = this.reserve()): string {
    this.begin(reference);
    this.append(`${body}\nendobj\n`);
    return reference;
  }

  stream(entries: string, content: string | Uint8Array): string {
    const reference = this.reserve();
    const data = this.deflate(typeof content === 'string' ? bytesOf(content) : content);
    this.begin(reference);
    this.append(`<<${entries}/Filter/FlateDecode/Length ${data.length}>>\nstream\n`);
    this.append(data);
    this.append('\nendstream\nendobj\n');
    return reference;
  }

  end(trailer: string): void {
    const start = this.size;
    const count = this.offsets.length + 1;
    const entries = this.offsets
      .map((offset) => `${String(offset).padStart(10, '0')} 00000 n \n`)
      .join('');
    this.append(
      `xref\n0 ${count}\n0000000000 65535 f \n${entries}` +
        `trailer\n<</Size ${count}${trailer}>>\nstartxref\n${start}\n%%EOF\n`,
    );
  }

  /** What has been written since the last call. */
  take(): Uint8Array {
    const bytes = concat(this.pending);
    this.pending = [];
    return bytes;
  }
}
