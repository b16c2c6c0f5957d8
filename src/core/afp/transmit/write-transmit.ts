import {
  bigEndian,
  chunks,
  compareBytes,
  concat,
  fromHex,
  NO_BYTES,
  padBytes,
  withRdws,
} from '../../base/bytes';
import { codePage } from '../code-pages';
import type { DataSet, RecordFormat } from './data-set';
import { COUNT_SIZE, DIRECTORY_DATA, isFixed, LAST_NAME, UNLOAD_MARK } from './data-set';
import { controlRecord, writeNetRecords } from './netdata';

// A library as IEBCOPY would unload it from a 3390 disk, in one extent from cylinder 1.

const EBCDIC = codePage('037');
/** Two blocks of this size fill a track. */
const HALF_TRACK = 27_998;
const LONGEST_RECORD = 32_756;
const DEVICE = fromHex('3030200F00007FF82721000FE5A2000022520000');
const TRACKS_TO_CYLINDER = 15;
const CELLS_TO_TRACK = 1729;
const DIRECTORY_BLOCKS_TO_TRACK = 45;
const ENTRIES_TO_BLOCK = 21;
const PARTITIONED = [0x02, 0];
const SEQUENTIAL = [0x40, 0];
/** The same members give the same file. */
const NO_TIME = '20000101000000';

function blockSizeOf(format: RecordFormat): number {
  const { recordLength } = format;
  if (isFixed(format)) return HALF_TRACK - (HALF_TRACK % recordLength);
  return Math.max(HALF_TRACK, recordLength + 4);
}

function blocksOf(records: readonly Uint8Array[], format: RecordFormat): Uint8Array[] {
  if (isFixed(format)) return chunks(concat(records), blockSizeOf(format));
  const groups: Uint8Array[][] = [];
  let size = Infinity;
  for (const record of records) {
    size += record.length + 4;
    if (size > HALF_TRACK) {
      groups.push([]);
      size = record.length + 8;
    }
    groups.at(-1)?.push(record);
  }
  // A block's descriptor word has the form of a record's.
  return groups.map((group) => withRdws([withRdws(group)]));
}

const cylinderAndHead = (track: number): number[] => [
  ...bigEndian(1 + Math.floor(track / TRACKS_TO_CYLINDER), 2),
  ...bigEndian(track % TRACKS_TO_CYLINDER, 2),
];

/** Gives blocks the places that they would have on the disk. */
class Disk {
  private cells = 0;
  private number = 0;

  constructor(public track: number) {}

  /** The block behind its count field, and its TTR. */
  put(data: Uint8Array): { record: Uint8Array; place: number[] } {
    const size = data.length + 6;
    const cells = 19 + Math.ceil((size + 6 * Math.ceil(size / 232)) / 34);
    if (this.cells + cells > CELLS_TO_TRACK) {
      Object.assign(this, { track: this.track + 1, cells: 0, number: 0 });
    }
    this.cells += cells;
    this.number++;
    const count = [
      0,
      0,
      0,
      0,
      ...cylinderAndHead(this.track),
      this.number,
      0,
      ...bigEndian(data.length, 2),
    ];
    return { record: concat([count, data]), place: [...bigEndian(this.track, 2), this.number] };
  }
}

function directoryOf(entries: readonly Uint8Array[]): Uint8Array[] {
  const all = concat([...entries, LAST_NAME, [0, 0, 0, 0]]);
  return chunks(all, 12 * ENTRIES_TO_BLOCK).map((own, index, blocks) =>
    concat([
      new Uint8Array(9),
      [8, ...bigEndian(DIRECTORY_DATA, 2)],
      // The key is the block's last name.
      own.subarray(-12, -4),
      padBytes(concat([bigEndian(own.length + 2, 2), own]), DIRECTORY_DATA, 0),
      new Uint8Array(index === blocks.length - 1 ? COUNT_SIZE : 0),
    ]),
  );
}

function unloadOf(library: DataSet, directoryBlocks: number, unloadLength: number): Uint8Array[] {
  const disk = new Disk(Math.ceil((directoryBlocks + 1) / DIRECTORY_BLOCKS_TO_TRACK));
  const members = library.members
    .map(({ name, records }) => ({ name: padBytes(EBCDIC.encode(name), 8, EBCDIC.blank), records }))
    // IEBCOPY wants the order of the EBCDIC bytes, in which letters come before digits.
    .sort((a, b) => compareBytes(a.name, b.name))
    .map(({ name, records }) => ({
      name,
      blocks: [...blocksOf(records, library), NO_BYTES].map((block) => disk.put(block)),
    }));
  const header = concat([
    bigEndian(UNLOAD_MARK, 4),
    PARTITIONED,
    bigEndian(blockSizeOf(library), 2),
    bigEndian(library.recordLength, 2),
    [library.bits, 0, 0, 0],
    bigEndian(unloadLength + 4, 2),
    DEVICE,
    [0, 2],
  ]);
  const extent = concat([
    [1],
    new Uint8Array(21),
    cylinderAndHead(0),
    cylinderAndHead(disk.track),
    bigEndian(disk.track + 1, 2),
  ]);
  return [
    padBytes(header, 56, 0),
    padBytes(extent, 276, 0),
    ...directoryOf(members.map(({ name, blocks }) => concat([name, blocks[0]?.place ?? [], [0]]))),
    ...members.flatMap(({ blocks }) => blocks.map(({ record }) => record)),
  ];
}

/** What TRANSMIT would make of a library, for RECEIVE. */
export function writeTransmit(library: DataSet): Uint8Array {
  const blockSize = blockSizeOf(library);
  const directoryBlocks = Math.ceil((library.members.length + 1) / ENTRIES_TO_BLOCK);
  const unloadLength = Math.min(blockSize + 16, LONGEST_RECORD);
  const unload = unloadOf(library, directoryBlocks, unloadLength);
  const size = bigEndian(
    unload.reduce((sum, { length }) => sum + length, 0),
    4,
  );
  const nobody = 'PELFORM';
  return writeNetRecords([
    controlRecord('INMR01', {
      recordLength: [80],
      fromNode: nobody,
      fromUser: nobody,
      toNode: nobody,
      toUser: nobody,
      time: NO_TIME,
      files: [1],
    }),
    controlRecord('INMR02', {
      utility: 'IEBCOPY',
      size,
      organization: PARTITIONED,
      type: [0],
      recordLength: bigEndian(library.recordLength, 4),
      blockSize: bigEndian(blockSize, 4),
      recordFormat: [library.bits, 0],
      directoryBlocks: bigEndian(directoryBlocks, 3),
      name: library.name,
    }),
    controlRecord('INMR02', {
      utility: 'INMCOPY',
      size,
      organization: SEQUENTIAL,
      recordLength: bigEndian(unloadLength, 4),
      blockSize: bigEndian(unloadLength + 4, 4),
      recordFormat: [0x48, 0x02],
    }),
    controlRecord('INMR03', {
      size,
      organization: SEQUENTIAL,
      recordLength: [0, 80],
      recordFormat: [0, 1],
    }),
    ...unload.map((data) => ({ isControl: false, data })),
  ]);
}
