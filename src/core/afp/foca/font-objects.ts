import { chunks, toHex, toLatin1 } from '../../base/bytes';
import { InputError } from '../../base/diagnostics';
import type { Points } from '../../base/lengths';
import { mapSteps, polyline, type Step } from '../../base/paths';
import { inkRects, unpackBits } from '../../base/raster';
import { layout, name8, raw, readName, reserved, s16, u16, u32, u8 } from '../layout';
import { childNamed, joinedData, requiredChild, type Field } from '../structured-fields';
import { characterOfId } from './character-ids';
import { readType1 } from './type1';

// A host font is three members (FOCA). A coded font (BCF) pairs a code page with a character set.
// The code page (BCP) gives each byte a character's id, in its index (CPI). The character set (BFN)
// gives each id its metrics (FNI) and its shape (FNG), which is a raster or a Type 1 outline.

/** In ems, from the start of the baseline, with y running up. */
export interface Glyph {
  advance: number;
  steps: Step[];
}

export interface CharacterSet {
  typeface: string;
  bold: boolean;
  /** Absent for an outline font. */
  size?: Points;
  /** In ems. */
  ascent: number;
  descent: number;
  lineHeight: number;
  /** By IBM's graphic character id. */
  glyph(id: string): Glyph | undefined;
}

/** FOCA, Coded Font Index. */
export const CFI = layout({ characterSet: name8, codePage: name8, twentieths: u16 });
/** FOCA, Code Page Control. */
const CPC = layout({ defaultCharacter: name8, use: u8, groupSize: u8 });
/** FOCA, Code Page Index, for one byte. */
export const CPI = layout({ id: name8, use: u8, byte: u8 });
/** FOCA, Font Descriptor. */
export const FND = layout({ typeface: raw(32), weight: u8, width: reserved(3), tenths: u16 });
/** FOCA, Font Control. */
export const FNC = layout({
  retired: reserved(1),
  technology: u8,
  use: reserved(2),
  base: u8,
  yBase: reserved(1),
  units: u16,
  rest: reserved(7),
  indexSize: u8,
  patterns: reserved(8),
  shapeUnits: u16,
  outlines: reserved(14),
  nameCount: u16,
});
/** FOCA, Font Orientation. */
export const FNO = layout({
  rotation: reserved(4),
  ascent: s16,
  increment: u16,
  space: u16,
  extent: u16,
  rest: reserved(10),
  lineHeight: u16,
});
/** FOCA, Font Index, for one character. */
export const FNI = layout({
  id: name8,
  increment: u16,
  heights: reserved(6),
  pattern: u16,
  left: s16,
  rest: reserved(6),
  top: s16,
});
/** FOCA, Font Patterns Map, for one raster. */
export const FNM = layout({ lastColumn: u16, lastRow: u16, offset: u32 });
/** FOCA, Font Name Map, for one outline. */
const FNN = layout({ id: name8, offset: u32 });
export const RASTER = 0x05;
const TYPE_1 = 0x1f;
const CID_KEYED = 0x1e;
export const RELATIVE_METRICS = 2;
/** The sizes that CPC gives for a CPI group. The second has Unicode values after it. */
export const PLAIN_GROUP = 0x0a;
const UNICODE_GROUP = 0xfe;
const SINGLE_BYTE_GROUPS = [PLAIN_GROUP, UNICODE_GROUP];
export const BLANK_ID = 'SP010000';
export const MEDIUM_WEIGHT = 5;

function doubleByte(object: Field): InputError {
  return new InputError(
    'unsupported',
    'This font is for double-byte text, which Pelform does not support.',
    {
      byte: object.offset,
    },
  );
}

export function readCodedFont(object: Field): {
  characterSet: string;
  codePage: string;
  height?: Points;
} {
  const { characterSet, codePage, twentieths } = CFI.read(requiredChild(object, 'CFI').data);
  return { characterSet, codePage, height: twentieths / 20 || undefined };
}

export interface CodePoint {
  id: string;
  /** Where the code page says which character of Unicode it is. */
  unicode?: number;
}

/** What each byte stands for. */
export function readCodePage(object: Field): Map<number, CodePoint> {
  const { groupSize } = CPC.read(requiredChild(object, 'CPC').data);
  if (groupSize && !SINGLE_BYTE_GROUPS.includes(groupSize)) throw doubleByte(object);
  const data = joinedData(object, 'CPI');
  const ids = new Map<number, CodePoint>();
  // The longer group ends with a count of Unicode values, four bytes each.
  for (
    let at = 0;
    at < data.length;
    at += CPI.size + (groupSize === UNICODE_GROUP ? 1 + 4 * u8.read(data, at + CPI.size) : 0)
  ) {
    const { id, byte } = CPI.read(data, at);
    const hasOne = groupSize === UNICODE_GROUP && u8.read(data, at + CPI.size) === 1;
    ids.set(byte, { id, unicode: hasOne ? u32.read(data, at + CPI.size + 1) : undefined });
  }
  return ids;
}

type Shape = (entry: ReturnType<typeof FNI.read>) => Step[];

function rasterShapes(object: Field, pointsPerEm: number, unitsPerEm: number): Shape {
  const boxes = joinedData(object, 'FNM');
  const patterns = joinedData(object, 'FNG');
  return ({ pattern, left, top }) => {
    const { lastColumn, lastRow, offset } = FNM.read(boxes, pattern * FNM.size);
    const rects = inkRects(unpackBits(patterns.subarray(offset), lastColumn + 1, lastRow + 1));
    const steps = rects.flatMap(({ x, y, width, height }) =>
      polyline(
        [
          { x, y },
          { x: x + width, y },
          { x: x + width, y: y + height },
          { x, y: y + height },
        ],
        true,
      ),
    );
    return mapSteps(steps, ({ x, y }) => ({
      x: left / unitsPerEm + x / pointsPerEm,
      y: top / unitsPerEm - y / pointsPerEm,
    }));
  };
}

function outlineShapes(object: Field, nameCount: number): Shape {
  const map = joinedData(object, 'FNN');
  const patterns = joinedData(object, 'FNG');
  const names = new Map(
    chunks(map.subarray(2, 2 + nameCount * FNN.size), FNN.size).map((bytes) => {
      const { id, offset } = FNN.read(bytes);
      return [id, toLatin1(map.subarray(offset + 1, offset + u8.read(map, offset)))];
    }),
  );
  // The font program follows its length, its checksum and its counted name.
  const outline = readType1(patterns.subarray(8 + u16.read(patterns, 8)));
  return ({ id }) => outline(names.get(id) ?? '');
}

/** Only the upright orientation is read, which is the first. */
export function readCharacterSet(object: Field): CharacterSet {
  const control = FNC.read(requiredChild(object, 'FNC').data);
  if (control.technology === CID_KEYED) throw doubleByte(object);
  if (control.technology !== RASTER && control.technology !== TYPE_1) {
    const message =
      `This font has the pattern technology X'${toHex([control.technology])}', which FOCA does not describe. ` +
      'It may be for the first 3800 printer; the host can convert it.';
    throw new InputError('unsupported', message, { byte: object.offset });
  }
  const descriptor = FND.read(requiredChild(object, 'FND').data);
  const orientation = FNO.read(requiredChild(object, 'FNO').data);
  const isRaster = control.technology === RASTER;
  const size = descriptor.tenths / 10 || 10;
  const perEm = (perTenInches: number): number => ((perTenInches || 2400) * size) / 720;
  const unitsPerEm =
    control.base === RELATIVE_METRICS ? control.units || 1000 : perEm(control.units);
  const shapeOf = isRaster
    ? rasterShapes(
        object,
        perEm(control.base === RELATIVE_METRICS ? control.shapeUnits : control.units),
        unitsPerEm,
      )
    : outlineShapes(object, control.nameCount);
  const index = chunks(childNamed(object, 'FNI')?.data ?? new Uint8Array(), control.indexSize).map(
    (bytes) => FNI.read(bytes),
  );
  const entries = new Map(index.map((entry) => [entry.id, entry]));
  // A set may know its characters by their Unicode values, where the code page has IBM's ids.
  const byCharacter = new Map(index.map((entry) => [characterOfId(entry.id) ?? entry.id, entry]));
  return {
    typeface: readName(descriptor.typeface),
    bold: descriptor.weight > MEDIUM_WEIGHT,
    size: isRaster ? size : undefined,
    ascent: orientation.ascent / unitsPerEm,
    descent: (orientation.extent - orientation.ascent) / unitsPerEm,
    lineHeight: (orientation.lineHeight || orientation.extent) / unitsPerEm,
    glyph(id) {
      const entry = entries.get(id) ?? byCharacter.get(characterOfId(id) ?? id);
      if (entry) {
        return {
          advance: (entry.increment || orientation.increment) / unitsPerEm,
          steps: id === BLANK_ID ? [] : shapeOf(entry),
        };
      }
      return id === BLANK_ID ? { advance: orientation.space / unitsPerEm, steps: [] } : undefined;
    },
  };
}
