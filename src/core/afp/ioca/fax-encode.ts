import { changesOfRow, type Bitmap } from '../../base/raster';
import {
  END_OF_LINE,
  HORIZONTAL,
  LONGEST_RUN_CODE,
  MODE_CODES,
  PASS,
  referenceChanges,
  RUN_CODES,
} from './fax-codes';

// G4, as ITU-T T.6 has it. Each change of colour is coded against the row above, in pass, vertical
// or horizontal mode. The caller pads the rows, as `row-padding.ts` explains.

/** ITU-T T.6, Group 4. */
export function encodeG4(bitmap: Bitmap): Uint8Array {
  const { width, height } = bitmap;
  const bytes: number[] = [];
  let bitCount = 0;

  function put(code = ''): void {
    for (const bit of code) {
      if (bitCount % 8 === 0) bytes.push(0);
      if (bit === '1') {
        bytes[bitCount >> 3] = (bytes[bitCount >> 3] ?? 0) | (0x80 >> (bitCount & 7));
      }
      bitCount++;
    }
  }

  function putRun(run: number, color: number): void {
    const codes = RUN_CODES[color ? 1 : 0];
    while (run >= 64) {
      const part = Math.min(LONGEST_RUN_CODE, run - (run % 64));
      put(codes.get(part));
      run -= part;
    }
    put(codes.get(run));
  }

  let above: number[] = [];
  for (let y = 0; y < height; y++) {
    const changes = changesOfRow(bitmap, y);
    for (let from = -1, next = 0; from < width;) {
      const color = next % 2;
      const change = changes[next] ?? width;
      const after = changes[next + 1] ?? width;
      const [reference, referenceEnd] = referenceChanges(above, from, color, width);
      if (referenceEnd < change) {
        put(MODE_CODES.get(PASS));
        from = referenceEnd;
      } else if (Math.abs(change - reference) <= 3) {
        put(MODE_CODES.get(change - reference));
        from = change;
        next += 1;
      } else {
        put(MODE_CODES.get(HORIZONTAL));
        putRun(change - Math.max(from, 0), color);
        putRun(after - change, 1 - color);
        from = after;
        next += 2;
      }
    }
    above = changes;
  }
  put(END_OF_LINE + END_OF_LINE);
  return Uint8Array.from(bytes);
}
