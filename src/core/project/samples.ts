import { isUtf8 } from '../afp/text-encodings';
import { type ByteSource } from '../base/bytes';
import { newId } from './entities';
import type { Sample } from './model';

const MOST_BYTES_AS_LINES = 1 << 20;

export function newSample(name: string, bytes: Uint8Array): Sample {
  const asLines = bytes.length <= MOST_BYTES_AS_LINES && !bytes.includes(0) && isUtf8(bytes);
  const content = asLines
    ? new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes).split('\n')
    : bytes;
  return { id: newId(), name, settings: {}, content };
}

/** Exactly the bytes that the sample was made from, to be read where they are asked for. */
export function sampleSource(content: Sample['content']): ByteSource {
  return Array.isArray(content) ? new TextEncoder().encode(content.join('\n')) : content;
}

/** All of them at once. */
export function sampleBytes(content: Sample['content']): Uint8Array {
  const source = sampleSource(content);
  return source instanceof Uint8Array ? source : source.subarray(0, source.length);
}
