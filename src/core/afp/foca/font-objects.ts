import { chunks } from '../../base/bytes';
import type { Points } from '../../base/lengths';
import type { Step } from '../../base/paths';
import { flags, layout, name8, raw, reserved, s16, u16, u32, u8 } from '../layout';
import { childNamed, joinedData, requiredChild, type Field } from '../structured-fields';

// A host font is three members (FOCA). A coded font (BCF) pairs a code page with a character set.
// The code page (BCP) gives each byte a character's id, in its index (CPI). The character set (BFN)
// gives each id its metrics (FNI) and its shape (FNG), which is a raster or an outline.
//
// A double-byte font is either one such pair whose code page has codes of two bytes, or a pair for
// each section: the codes that share their first byte.

/** In ems, from the start of the baseline, with y running up. */
export interface Glyph {
  advance: number;
  steps: Step[];
}

/** FOCA, Coded Font Index. */
export const CFI = layout({
  characterSet: name8,
  codePage: name8,
  twentieths: u16,
  widthTwentieths: u16,
  rest: reserved(4),
  section: u8,
});
/** FOCA, Code Page Descriptor. */
const CPD = layout({ description: reserved(40), number: u16, scheme: u16 });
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
  spare: reserved(1),
  use: flags(u8, { hasUniformBoxes: 6 }),
  base: u8,
  yBase: reserved(1),
  units: u16,
  yUnits: reserved(2),
  lastColumn: u16,
  lastRow: u16,
  orientationSize: reserved(1),
  indexSize: u8,
  alignment: u8,
  patterns: reserved(7),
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
  uniform: flags(u8, { left: 5, top: 6, increment: 7 }),
  rest: reserved(7),
  nominalIncrement: u16,
  lineHeight: u16,
  left: s16,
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
export const RASTER = 0x05;
export const RELATIVE_METRICS = 2;
/** The size that CPC gives for a CPI group of one byte, with no Unicode values after it. */
export const PLAIN_GROUP = 0x0a;
const DOUBLE_BYTE_GROUPS = [0x0b, 0xff];
const UNICODE_GROUPS = [0xfe, 0xff];
const UCS_PRESENTATION = 0x8200;
export const BLANK_ID = 'SP010000';
export const MEDIUM_WEIGHT = 5;

export interface FontSection {
  /** The first byte of its codes. */
  section: number;
  characterSet: string;
  codePage: string;
}

export interface CodedFont {
  /** Those of its first section, if it has sections. */
  characterSet: string;
  codePage: string;
  height?: Points;
  /** Width as a percentage of normal. */
  ratio?: number;
  sections?: FontSection[];
}

export function readCodedFont(object: Field): CodedFont {
  const { data } = requiredChild(object, 'CFI');
  const { characterSet, codePage, twentieths, widthTwentieths, section } = CFI.read(data);
  const isScaled = twentieths > 0 && widthTwentieths > 0;
  return {
    characterSet,
    codePage,
    height: twentieths / 20 || undefined,
    ratio: isScaled ? (widthTwentieths * 100) / twentieths : undefined,
    sections: section ? chunks(data, CFI.size).map((group) => CFI.read(group)) : undefined,
  };
}

export interface CodePoint {
  id: string;
  /** Where the code page says which character of Unicode it is. */
  unicode?: number;
}

export interface FontCodePage {
  /** What each code stands for. */
  points: Map<number, CodePoint>;
  /** IBM's number for it (CPGID). */
  number: number;
  isDoubleByte: boolean;
  /** Its codes are those of Unicode. */
  isUnicode: boolean;
}

export function readCodePage(object: Field): FontCodePage {
  const { groupSize } = CPC.read(requiredChild(object, 'CPC').data);
  const { number, scheme } = CPD.read(childNamed(object, 'CPD')?.data ?? new Uint8Array());
  const isDoubleByte = DOUBLE_BYTE_GROUPS.includes(groupSize);
  const code = isDoubleByte ? u16 : u8;
  const codeAt = CPI.size - u8.size;
  const data = joinedData(object, 'CPI');
  const points = new Map<number, CodePoint>();
  for (let at = 0; at < data.length;) {
    const point: CodePoint = { id: name8.read(data, at) };
    points.set(code.read(data, at + codeAt), point);
    at += codeAt + code.size;
    if (!UNICODE_GROUPS.includes(groupSize)) continue;
    const count = u8.read(data, at);
    if (count === 1) point.unicode = u32.read(data, at + u8.size);
    at += u8.size + count * u32.size;
  }
  const isUnicode = isDoubleByte && scheme === UCS_PRESENTATION;
  return { points, number, isDoubleByte, isUnicode };
}
