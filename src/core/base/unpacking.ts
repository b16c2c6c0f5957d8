import { Unzlib } from 'fflate';
import { chunks } from './bytes';
import { InputError } from './diagnostics';

/** Deflate cannot shrink anything by more than this. */
const GREATEST_RATIO = 1032;
const PIECE = 4096;

/**
 * Refuses a zlib stream that unpacks to more than `most` bytes, before a library that would keep
 * them all is given it. A damaged stream is left for that library to report.
 */
export function checkUnpackedSize(stream: Uint8Array, most: number): void {
  if (stream.length * GREATEST_RATIO <= most) return;
  let size = 0;
  const unpacker = new Unzlib(({ length }) => {
    size += length;
  });
  try {
    for (const piece of chunks(stream, PIECE)) if (size <= most) unpacker.push(piece);
  } catch {
    return;
  }
  if (size > most) {
    throw new InputError(
      'too-large',
      `Compressed data in it unpacks to more than ${Math.ceil(most / 2 ** 20)} MB.`,
    );
  }
}
