import { zlibSync } from 'fflate';
import { fromLatin1, toHex } from '../../base/bytes';
import type { Step } from '../../base/paths';
import { unicodeCoding } from '../../fonts/text-coding';
import { number, PdfBytes } from './pdf-bytes';

export type Deflate = (bytes: Uint8Array) => Uint8Array;
export const portableDeflate: Deflate = (bytes) => zlibSync(bytes, { level: 3 });

export const numbers = (...values: number[]): string => values.map(number).join(' ');
export const utf16Hex = (text: string): string => toHex(unicodeCoding('utf-16').encode(text));

const OPERATORS = { M: 'm', L: 'l', C: 'c', Z: 'h' } as const;
export const pathOperators = (steps: readonly Step[]): string =>
  steps.map(([verb, ...values]) => `${numbers(...values)} ${OPERATORS[verb]}`).join('\n');

/**
 * Numbers a PDF's objects, and hands over their bytes as they are written so that none need be
 * kept.
 */
export class PdfFile {
  private readonly offsets: number[] = [];
  private readonly pending = new PdfBytes();
  private takenSize = 0;
  private hasEnded = false;

  constructor(private readonly deflate: Deflate) {
    this.pending.add('%PDF-1.5\n%\xe2\xe3\xcf\xd3\n');
  }

  private get size(): number {
    return this.takenSize + this.pending.size;
  }

  /** A reference to an object that is written later. */
  reserve(): string {
    return `${this.offsets.push(0)} 0 R`;
  }

  private begin(reference: string): void {
    const id = parseInt(reference);
    this.offsets[id - 1] = this.size;
    this.pending.add(`${id} 0 obj\n`);
  }

  object(body: string, reference = this.reserve()): string {
    this.begin(reference);
    this.pending.add(body);
    this.pending.add('\nendobj\n');
    return reference;
  }

  stream(entries: string, content: string | Uint8Array): string {
    const bytes = typeof content === 'string' ? fromLatin1(content) : content;
    return this.deflatedStream(entries, this.deflate(bytes));
  }

  deflatedStream(entries: string, data: Uint8Array, reference = this.reserve()): string {
    this.begin(reference);
    this.pending.add(`<<${entries}/Filter/FlateDecode/Length ${data.length}>>\nstream\n`);
    this.pending.addBytes(data);
    this.pending.add('\nendstream\nendobj\n');
    return reference;
  }

  end(trailer: string): void {
    const { pending, size: start } = this;
    const count = this.offsets.length + 1;
    pending.add(`xref\n0 ${count}\n0000000000 65535 f \n`);
    for (const offset of this.offsets) {
      pending.add(`${String(offset).padStart(10, '0')} 00000 n \n`);
    }
    pending.add(`trailer\n<</Size ${count}${trailer}>>\nstartxref\n${start}\n%%EOF\n`);
    this.hasEnded = true;
  }

  /** What has been written and not yet taken. Until the end, that waits for there to be much. */
  take(): Uint8Array {
    const piece = this.hasEnded ? this.pending.take() : this.pending.takePiece();
    this.takenSize += piece.length;
    return piece;
  }
}
