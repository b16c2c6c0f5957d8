import { unzlibSync } from 'fflate';
import { layout, raw, reserved, s16, u16, u32 } from '../../afp/layout';
import { chunks, concat, padBytes, readUnsigned, toLatin1 } from '../../base/bytes';

const WOFF_HEAD = layout({
  signature: reserved(4),
  flavor: u32,
  length: reserved(4),
  tables: u16,
  rest: reserved(30),
});
const WOFF_TABLE = layout({
  tag: raw(4),
  offset: u32,
  storedLength: u32,
  length: u32,
  checksum: u32,
});
const SFNT_HEAD = layout({
  flavor: u32,
  tables: u16,
  searchRange: u16,
  entrySelector: u16,
  rangeShift: u16,
});
const SFNT_TABLE = layout({ tag: raw(4), checksum: u32, offset: u32, length: u32 });
const HEAD = layout({
  start: reserved(18),
  unitsPerEm: u16,
  dates: reserved(16),
  left: s16,
  bottom: s16,
  right: s16,
  top: s16,
});
/** For shaping, which a PDF reader does not do. */
const UNUSED_TABLES = ['GDEF', 'GPOS', 'GSUB', 'STAT'];

/** OpenType, "Organization of an OpenType Font". Each table starts on a multiple of four bytes. */
function fileOf(
  flavor: number,
  tables: { tag: Uint8Array; checksum: number; data: Uint8Array }[],
): Uint8Array {
  const padded = tables.map(({ data }) => padBytes(data, Math.ceil(data.length / 4) * 4, 0));
  const entrySelector = Math.floor(Math.log2(tables.length));
  const searchRange = 16 * 2 ** entrySelector;
  let end = SFNT_HEAD.size + tables.length * SFNT_TABLE.size;
  const directory = tables.map((table, index) => {
    const offset = end;
    end += padded[index]?.length ?? 0;
    return SFNT_TABLE.write({ ...table, offset, length: table.data.length });
  });
  const rangeShift = tables.length * 16 - searchRange;
  const start = SFNT_HEAD.write({
    flavor,
    tables: tables.length,
    searchRange,
    entrySelector,
    rangeShift,
  });
  return concat([start, ...directory, ...padded]);
}

/** The same font file, with some of its tables replaced. */
export function withTables(
  file: Uint8Array,
  replaced: Record<string, Uint8Array | undefined>,
): Uint8Array {
  const head = SFNT_HEAD.read(file);
  const tables = Array.from({ length: head.tables }, (_, index) => {
    const table = SFNT_TABLE.read(file, SFNT_HEAD.size + index * SFNT_TABLE.size);
    const data = replaced[toLatin1(table.tag)];
    if (!data) return { ...table, data: file.subarray(table.offset, table.offset + table.length) };
    const checksum = chunks(data, 4).reduce(
      (sum, word) => (sum + readUnsigned(word, 0, 4)) % 2 ** 32,
      0,
    );
    return { ...table, checksum, data };
  });
  return fileOf(head.flavor, tables);
}

/** A WOFF file is a TrueType file with each table deflated. The box is in thousandths of an em. */
export function woffToTrueType(woff: Uint8Array): { file: Uint8Array; box: number[] } {
  const head = WOFF_HEAD.read(woff);
  const tables = Array.from({ length: head.tables }, (_, index) =>
    WOFF_TABLE.read(woff, WOFF_HEAD.size + index * WOFF_TABLE.size),
  )
    .filter(({ tag }) => !UNUSED_TABLES.includes(toLatin1(tag)))
    .map((table) => {
      const stored = woff.subarray(table.offset, table.offset + table.storedLength);
      return { ...table, data: table.storedLength < table.length ? unzlibSync(stored) : stored };
    });
  const { unitsPerEm, left, bottom, right, top } = HEAD.read(
    tables.find(({ tag }) => toLatin1(tag) === 'head')?.data ?? woff,
  );
  const box = [left, bottom, right, top].map((length) => Math.round((length * 1000) / unitsPerEm));
  return { file: fileOf(head.flavor, tables), box };
}
