import { readSigned } from '../../base/bytes';
import { bitAt } from '../../base/raster';

// The compressions that IOCA takes over from TIFF 6.0: LZW, with or without differencing, and
// PackBits.

const CLEAR = 256;
const END = 257;

/** TIFF 6.0's LZW, whose codes grow one entry early. */
export function decodeLzw(data: Uint8Array, size: number): Uint8Array {
  const out = new Uint8Array(size);
  // An entry is a range of what has been written already.
  let entries: { start: number; length: number }[] = [];
  let written = 0;
  for (let at = 0; written < size && at < data.length * 8;) {
    const width = Math.min(12, 32 - Math.clz32(END + 1 + entries.length));
    let code = 0;
    for (let bit = 0; bit < width; bit++) code = code * 2 + bitAt(data, at++);
    if (code === CLEAR) {
      entries = [];
      continue;
    }
    const entry = code < CLEAR ? undefined : entries[code - END - 1];
    if (code > CLEAR && !entry) break;
    const length = entry?.length ?? 1;
    for (let index = 0; index < length; index++) {
      out[written + index] = entry ? (out[entry.start + index] ?? 0) : code;
    }
    entries.push({ start: written, length: length + 1 });
    written += length;
  }
  return out;
}

/** Each byte was stored as its difference from the same component of the point before. */
export function undoDifferencing(
  data: Uint8Array,
  rowBytes: number,
  components: number,
): Uint8Array {
  for (let at = 0; at < data.length; at++) {
    if (at % rowBytes >= components) data[at] = (data[at] ?? 0) + (data[at - components] ?? 0);
  }
  return data;
}

export function decodePackBits(data: Uint8Array, size: number): Uint8Array {
  const out = new Uint8Array(size);
  for (let at = 0, written = 0; at < data.length && written < size;) {
    const count = readSigned(data, at++, 1);
    if (count >= 0) {
      const literal = data.subarray(at, at + count + 1);
      out.set(literal.subarray(0, size - written), written);
      at += count + 1;
    } else if (count > -128) {
      out.fill(data[at++] ?? 0, written, written + 1 - count);
    }
    if (count > -128) written += Math.abs(count) + 1;
  }
  return out;
}
