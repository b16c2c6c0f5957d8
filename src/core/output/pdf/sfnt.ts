import { unzlibSync } from 'fflate';
import { layout, raw, reserved, s16, u16, u32 } from '../../afp/layout';
import { concat, padBytes, toLatin1 } from '../../base/bytes';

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

/** A WOFF file is a TrueType file with each table deflated. The box is in thousandths of an em. */
export function woffToTrueType(woff: Uint8Array): { file: Uint8Array; box: number[] } {
  const head = WOFF_HEAD.read(woff);
  const tables = Array.from({ length: head.tables }, (_, index) =>
    WOFF_TABLE.read(woff, WOFF_HEAD.size + index * WOFF_TABLE.size),
  )
    .filter(({ tag }) => !UNUSED_TABLES.includes(toLatin1(tag)))
    .map((table) => {
      const stored = woff.subarray(table.offset, table.offset + table.storedLength);
      return {
        ...table,
        data: padBytes(
          table.storedLength < table.length ? unzlibSync(stored) : stored,
          Math.ceil(table.length / 4) * 4,
          0,
        ),
      };
    });
  const entrySelector = Math.floor(Math.log2(tables.length));
  const searchRange = 16 * 2 ** entrySelector;
  let end = SFNT_HEAD.size + tables.length * SFNT_TABLE.size;
  const directory = tables.map((table) => {
    const offset = end;
    end += table.data.length;
    return SFNT_TABLE.write({ ...table, offset });
  });
  const start = SFNT_HEAD.write({
    flavor: head.flavor,
    tables: tables.length,
    searchRange,
    entrySelector,
    rangeShift: tables.length * 16 - searchRange,
  });
  const { unitsPerEm, left, bottom, right, top } = HEAD.read(
    tables.find(({ tag }) => toLatin1(tag) === 'head')?.data ?? woff,
  );
  const box = [left, bottom, right, top].map((length) => Math.round((length * 1000) / unitsPerEm));
  return { file: concat([start, ...directory, ...tables.map(({ data }) => data)]), box };
}
