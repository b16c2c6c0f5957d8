/** Fewer bytes than this are done before a table of pairs would be made. */
const WORTH_PAIRS = 1 << 20;

function pairsOf(singles: Int16Array): Int32Array {
  const pairs = new Int32Array(1 << 16);
  for (let pair = 0; pair < pairs.length; pair++) {
    pairs[pair] = ((singles[pair >> 8] as number) << 8) | (singles[pair & 0xff] as number);
  }
  return pairs;
}

// Each loop has a function to itself. V8 compiles a long loop while it runs, and throws that away
// at every call if what follows the loop had not run by then.

function copyFours(
  pairs: Int32Array,
  from: DataView,
  start: number,
  end: number,
  to: DataView,
  shift: number,
): number {
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const four = from.getInt32(at, true);
    const first = pairs[four & 0xffff] as number;
    const second = pairs[four >>> 16] as number;
    if ((first | second) < 0) break;
    to.setInt32(at + shift, first | (second << 16), true);
  }
  return at;
}

function copySingles(
  singles: Int16Array,
  from: DataView,
  start: number,
  end: number,
  to: DataView,
  shift: number,
): number {
  let at = start;
  for (; at < end; at++) {
    const byte = singles[from.getUint8(at)] as number;
    if (byte < 0) break;
    to.setUint8(at + shift, byte);
  }
  return at;
}

/** Translates bytes. Every byte of a print file passes here, so they go four at a time. */
export class ByteTable {
  /** What each two bytes become. It is negative if either is lacking. */
  private pairs?: Int32Array;
  private copied = 0;

  /** `singles` has what each byte becomes, or -1 where it is lacking. */
  constructor(readonly singles: Int16Array) {}

  /** Gives where it stopped: at the end, or at a byte that the table lacks. */
  copy(from: DataView, start: number, end: number, to: DataView, toStart: number): number {
    const { singles, pairs } = this;
    const shift = toStart - start;
    if (!pairs) this.count(end - start);
    const rest = pairs ? copyFours(pairs, from, start, end, to, shift) : start;
    return copySingles(singles, from, rest, end, to, shift);
  }

  private count(bytes: number): void {
    this.copied += bytes;
    if (this.copied > WORTH_PAIRS) this.pairs = pairsOf(this.singles);
  }
}
