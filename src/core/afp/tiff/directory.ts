// prettier-ignore
const TAGS = {
  width: 256, height: 257, bits: 258, compression: 259, model: 262, fillOrder: 266,
  stripOffsets: 273, samples: 277, stripRows: 278, stripSizes: 279, resolution: 282, planes: 284,
  faxOptions: 292, unit: 296, predictor: 317, palette: 320, tileWidth: 322, tileHeight: 323,
  tileOffsets: 324, tileSizes: 325, extraSamples: 338, jpegTables: 347,
} as const;
/** By field type: byte, short, long, rational, undefined. */
const VALUE_SIZES: Record<number, number | undefined> = { 1: 1, 3: 2, 4: 4, 5: 8, 7: 1 };
const ENTRY_SIZE = 12;

export interface Directory {
  isLittleEndian: boolean;
  all(tag: keyof typeof TAGS): number[];
  one(tag: keyof typeof TAGS, usual?: number): number;
}

/** The tags of one of a TIFF's images, which count from 0. */
export function readDirectory(bytes: Uint8Array, image = 0): Directory {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isLittleEndian = bytes[0] === 0x49;
  function read(at: number, size: number): number {
    if (at + size > bytes.length) throw new Error('it is cut short');
    if (size === 8) return read(at, 4) / (read(at + 4, 4) || 1);
    if (size === 1) return view.getUint8(at);
    return size === 2 ? view.getUint16(at, isLittleEndian) : view.getUint32(at, isLittleEndian);
  }
  let start = read(4, 4);
  const passed = new Set<number>();
  // TIFF 6.0, "Image File Directory": the offset of the next one follows the entries.
  while (passed.size < image) {
    passed.add(start);
    start = read(start + 2 + read(start, 2) * ENTRY_SIZE, 4);
    if (!start || passed.has(start)) throw new Error(`it has no page ${image + 1}`);
  }
  const entries = Array.from(
    { length: read(start, 2) },
    (_, index) => start + 2 + index * ENTRY_SIZE,
  );
  function all(tag: keyof typeof TAGS): number[] {
    const entry = entries.find((at) => read(at, 2) === TAGS[tag]);
    const size = entry && VALUE_SIZES[read(entry + 2, 2)];
    if (!entry || !size) return [];
    const length = read(entry + 4, 4);
    const from = size * length > 4 ? read(entry + 8, 4) : entry + 8;
    if (from + size * length > bytes.length) throw new Error('it is cut short');
    return Array.from({ length }, (_, index) => read(from + index * size, size));
  }
  return { isLittleEndian, all, one: (tag, usual = 0) => all(tag)[0] ?? usual };
}
