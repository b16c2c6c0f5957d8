import { fromHex, readUnsigned, toLatin1 } from '../../base/bytes';
import { InputError } from '../../base/diagnostics';
import type { Step } from '../../base/paths';
import { u16, u32 } from '../layout';
import { decrypterFor, fontMatrixIn, outlineOf, transformed, USUAL_MATRIX } from './type1';

// A CID-keyed character set carries two kinds of Adobe's files (FOCA, Font Patterns). A CMap gives
// each code the number of a glyph, its CID; a CIDFont has a Type 1 charstring for each CID (Adobe
// Technical Note 5014, "Adobe CMap and CIDFont Files Specification").

const CMAP_FILE = 1;
const CID_FILE = 5;
const PRIMARY = 0;
const VERTICAL = 2;
/** A CIDFont's PostScript part is far shorter than this. */
const MOST_HEADER_BYTES = 1 << 20;
const MOST_LINKED_MAPS = 8;

interface OutlineObject {
  /** Its type and its precedence, and for a CMap then its linkage and its writing direction. */
  descriptor: Uint8Array;
  data: Uint8Array;
}

/** Each has its length, a checksum, a counted name and a counted descriptor before its data. */
function objectsOf(patterns: Uint8Array): OutlineObject[] {
  const objects: OutlineObject[] = [];
  for (let at = 0; u32.read(patterns, at) > 8; at += u32.read(patterns, at)) {
    const bytes = patterns.subarray(at, at + u32.read(patterns, at));
    const descriptorAt = 8 + u16.read(bytes, 8);
    const dataAt = descriptorAt + u16.read(bytes, descriptorAt);
    objects.push({
      descriptor: bytes.subarray(descriptorAt + 2, dataAt),
      data: bytes.subarray(dataAt),
    });
  }
  return objects;
}

interface Range {
  low: number;
  high: number;
  size: number;
  cid: number;
}

/** In the order of their precedence, which is the reverse of that in the file. */
function rangesOf(cmap: string): Range[] {
  const blocks = [...cmap.matchAll(/begincid(?:range|char)([^n]*)/g)];
  const entries = blocks.flatMap(([, block = '']) => [
    ...block.matchAll(/<([0-9a-f]{2,8})>\s*(?:<([0-9a-f]{2,8})>\s*)?(\d+)/gi),
  ]);
  return entries.reverse().map(([, low = '', high = low, cid]) => ({
    low: parseInt(low, 16),
    high: parseInt(high, 16),
    size: low.length / 2,
    cid: Number(cid),
  }));
}

/** The ranges of the CMap for horizontal text, and then of those that it builds on. */
function readCMaps(objects: readonly OutlineObject[]): Range[] {
  const maps = objects
    .filter(({ descriptor }) => descriptor[0] === CMAP_FILE)
    .map(({ descriptor, data }) => ({ descriptor, text: toLatin1(data) }));
  const nameIn = (text: string): string | undefined => /\/CMapName\s*\/(\S+)/.exec(text)?.[1];
  let map = maps.find(({ descriptor }) => descriptor[1] === PRIMARY && descriptor[3] !== VERTICAL);
  if (!map) throw new InputError('bad-font', 'The font has no CMap for horizontal text.');
  const ranges: Range[][] = [];
  while (map && ranges.length < MOST_LINKED_MAPS) {
    ranges.push(rangesOf(map.text));
    const base: string | undefined = /\/([^\s/]{1,127})\s+usecmap/.exec(map.text)?.[1];
    map = base ? maps.find(({ text }) => nameIn(text) === base) : undefined;
  }
  return ranges.flat();
}

const numberIn = (text: string, key: string): number =>
  Number(new RegExp(`/${key}\\s+(\\d+)`).exec(text)?.[1] ?? 0);

/** The data between the offset that stands at a place and the one a step further on. */
function pieceAt(data: Uint8Array, at: number, size: number, step: number): Uint8Array {
  if (size > u32.size) throw new InputError('bad-font', 'The CIDFont has offsets of over 4 bytes.');
  return data.subarray(readUnsigned(data, at, size), readUnsigned(data, at + step, size));
}

/** Gives a glyph's outline in ems, or nothing if the font has none for that CID. */
export function readCidFont(file: Uint8Array): (cid: number) => Step[] | undefined {
  const head = toLatin1(file.subarray(0, MOST_HEADER_BYTES));
  const start = /\((Binary|Hex)\)\s*\d+\s+StartData\s/.exec(head);
  if (!start) throw new InputError('bad-font', 'The outline font holds no CIDFont program.');
  const rest = file.subarray(start.index + start[0].length);
  const hexOf = (text: string): string => /^[^>]*/.exec(text)?.[0].replace(/\s/g, '') ?? '';
  const data = start[1] === 'Hex' ? fromHex(hexOf(toLatin1(rest))) : rest;
  const header = head.slice(0, start.index);
  const [top = '', array = ''] = header.split('/FDArray');
  const dictionaries = array.split(/\bdup\s+\d+\s+(?:%.*[\r\n]\s*)*\d+\s+dict/).slice(1);
  const [mapAt = 0, indexSize = 0, offsetSize = 0, count = 0] = [
    'CIDMapOffset',
    'FDBytes',
    'GDBytes',
    'CIDCount',
  ].map((key) => numberIn(header, key));
  const topMatrix = fontMatrixIn(top);

  return (cid) => {
    const step = indexSize + offsetSize;
    const at = mapAt + cid * step;
    const charstring = pieceAt(data, at + indexSize, offsetSize, step);
    const dictionary = dictionaries[readUnsigned(data, at, Math.min(indexSize, u32.size))];
    if (cid >= count || !charstring.length || dictionary === undefined) return undefined;
    const decrypted = decrypterFor(dictionary);
    const size = numberIn(dictionary, 'SDBytes');
    const subroutine = (index: number): Uint8Array =>
      decrypted(pieceAt(data, numberIn(dictionary, 'SubrMapOffset') + index * size, size, size));
    const program = {
      matrix: fontMatrixIn(dictionary) ?? USUAL_MATRIX,
      subroutines: { get: subroutine },
      glyphs: new Map([['', decrypted(charstring)]]),
    };
    const steps = outlineOf(program, '');
    return topMatrix ? transformed(steps, topMatrix) : steps;
  };
}

/** Gives the outline of a glyph by its code in the CMap. */
export function readCidKeyed(patterns: Uint8Array): (code: Uint8Array) => Step[] | undefined {
  const objects = objectsOf(patterns);
  const ranges = readCMaps(objects);
  const font = objects.find(({ descriptor }) => descriptor[0] === CID_FILE);
  const outline = readCidFont(font?.data ?? new Uint8Array());
  return (bytes) => {
    const code = readUnsigned(bytes, 0, bytes.length);
    const range = ranges.find(
      ({ low, high, size }) => size === bytes.length && code >= low && code <= high,
    );
    return range && outline(range.cid + code - range.low);
  };
}
