import { compareBytes, concat, padBytes, type BytePart } from '../../base/bytes';
import type { Points } from '../../base/lengths';
import { packBits, type Bitmap } from '../../base/raster';
import { NAME_PAGE } from '../code-pages';
import { name8, s16, u16, u24, u32, u8, within } from '../layout';
import type { Member } from '../members';
import {
  childNamed,
  writeDataFields,
  writeField,
  writeObject,
  type Field,
} from '../structured-fields';
import {
  BLANK_ID,
  CPI,
  FNM,
  MEDIUM_WEIGHT,
  PLAIN_GROUP,
  RASTER,
  RELATIVE_METRICS,
} from './font-objects';

// Writes a bounded-box raster font as its three members (FOCA, "Structured Field Descriptions"). At
// 240 pels its metrics are fixed, in pels; at 300 they are relative, in thousandths of an em. It
// has the upright orientation alone, which FOCA allows.

export type RasterResolution = 240 | 300;

/** Measured in pels of the font's own resolution, but for the advance. */
export interface RasterGlyph {
  id: string;
  byte: number;
  /** In ems. */
  advance: number;
  /** From the start of the baseline to the top left of the pattern, rightward and upward. */
  left: number;
  top: number;
  pattern: Bitmap;
}

export interface RasterFont {
  /** Without a prefix. */
  name: string;
  typeface: string;
  bold: boolean;
  italic: boolean;
  points: Points;
  resolution: RasterResolution;
  /** In ems. */
  ascent: number;
  descent: number;
  /** The blank is among them. */
  glyphs: RasterGlyph[];
}

/** It tells the fonts that no host has yet from IBM's. */
const MADE_HERE = NAME_PAGE.encode('MADE BY PELFORM');
const UNITS_PER_EM = 1000;
const BOLD_WEIGHT = 7;
const NORMAL_WIDTH = 5;
const ITALIC = 0x80;
/** CPC: a byte with no character prints the default one, and is reported as invalid. */
const INVALID_CHARACTER = 0x80;
const VARIABLE_SPACE = 0x08;
const SINGLE_BYTE_EBCDIC = 0x6100;
/** FNC: the sizes of the repeating groups of FNO, FNI and FNP. */
const GROUP_SIZES = { orientation: 26, index: 28, position: 22 };
const CFI_SIZE = 25;
/** FNM: with fixed metrics a box is at most 256 pels each way. FNI: an increment at most 255. */
const FIXED_PELS = within(u16, 'The size of a character in pels', 0, 255);
const TENTHS = within(u16, "A raster font's size in tenths of a point", 1, 720);

export const isMadeHere = (font: Field): boolean =>
  compareBytes(childNamed(font, 'NOP')?.data ?? new Uint8Array(), MADE_HERE) === 0;

const zeros = (count: number): Uint8Array => new Uint8Array(count);

function description(words: string): Uint8Array {
  const plain = words.toUpperCase().replace(/[^A-Z0-9 -]/g, '');
  return padBytes(NAME_PAGE.encode(plain), 32, NAME_PAGE.blank);
}

function object(begin: 'BCF' | 'BCP' | 'BFN', name: string, fields: BytePart[]): Member {
  return { name, bytes: writeObject(begin, name, [writeField('NOP', MADE_HERE), ...fields]) };
}

function codePageFields({ typeface, glyphs }: RasterFont): BytePart[] {
  const blank = glyphs.find(({ id }) => id === BLANK_ID)?.byte ?? NAME_PAGE.blank;
  const unregistered = zeros(4);
  return [
    writeField(
      'CPD',
      description(typeface),
      u16.write(8),
      u32.write(glyphs.length),
      unregistered,
      u16.write(SINGLE_BYTE_EBCDIC),
    ),
    writeField('CPC', name8.write(BLANK_ID), [
      INVALID_CHARACTER,
      PLAIN_GROUP,
      0,
      blank,
      VARIABLE_SPACE,
    ]),
    writeField('CPI', ...glyphs.map(({ id, byte }) => CPI.write({ id, use: 0, byte }))),
  ];
}

/** Each in the font's units. */
interface Metrics {
  id: string;
  increment: number;
  ascender: number;
  descender: number;
  before: number;
  across: number;
}

class CharacterSetWriter {
  private readonly isRelative: boolean;
  private readonly pelsPerEm: number;
  private readonly metrics: Metrics[];

  constructor(private readonly font: RasterFont) {
    this.isRelative = font.resolution !== 240;
    this.pelsPerEm = (font.points * font.resolution) / 72;
    this.metrics = font.glyphs.map(({ id, advance, left, top, pattern }) => ({
      id,
      increment: this.ofEms(advance),
      ascender: this.ofPels(top),
      descender: this.ofPels(pattern.height - top),
      before: this.ofPels(left),
      across: this.ofPels(pattern.width),
    }));
  }

  private ofEms(ems: number): number {
    return Math.round(ems * (this.isRelative ? UNITS_PER_EM : this.pelsPerEm));
  }

  private ofPels(pels: number): number {
    return this.ofEms(pels / this.pelsPerEm);
  }

  private most(key: 'increment' | 'ascender' | 'descender'): number {
    return Math.max(...this.metrics.map((glyph) => glyph[key]));
  }

  private find(id: string): Metrics | undefined {
    return this.metrics.find((glyph) => glyph.id === id);
  }

  private size(value: number): BytePart {
    return (this.isRelative ? u16 : FIXED_PELS).write(value);
  }

  private descriptor(): Uint8Array {
    const { typeface, bold, italic, points } = this.font;
    const height = TENTHS.write(Math.round(points * 10));
    const blank = this.font.glyphs.find(({ id }) => id === BLANK_ID)?.advance ?? 0;
    const width = u16.write(Math.round(blank * points * 20));
    return writeField(
      'FND',
      description(typeface),
      [bold ? BOLD_WEIGHT : MEDIUM_WEIGHT, NORMAL_WIDTH],
      ...[height, height, height, width, width, width],
      zeros(18),
      [italic ? ITALIC : 0],
      zeros(15),
    );
  }

  private control(patternBytes: number): Uint8Array {
    const { glyphs, resolution } = this.font;
    const base = this.isRelative ? RELATIVE_METRICS : 0;
    const perTenInches = u16.write(resolution * 10);
    const units = this.isRelative ? u16.write(UNITS_PER_EM) : perTenInches;
    const largest = (side: 'width' | 'height'): BytePart =>
      this.size(Math.max(...glyphs.map(({ pattern }) => pattern[side])) - 1);
    return writeField(
      'FNC',
      [1, RASTER, 0, 0, base, base],
      ...[units, units, largest('width'), largest('height')],
      [GROUP_SIZES.orientation, GROUP_SIZES.index, 0],
      u24.write(patternBytes),
      [GROUP_SIZES.position, FNM.size],
      ...(this.isRelative ? [zeros(2), perTenInches, perTenInches] : []),
    );
  }

  /** The baseline offset and extent are those of the whole typeface, so that no text's line moves. */
  private orientation(): Uint8Array {
    const { ascent, descent } = this.font;
    const above = Math.max(this.ofEms(ascent), this.most('ascender'));
    const below = Math.max(this.ofEms(descent), this.most('descender'));
    const blank = this.find(BLANK_ID)?.increment ?? 0;
    const figure = this.find('ND100000')?.increment ?? blank;
    return writeField(
      'FNO',
      zeros(4),
      s16.write(above),
      ...[this.most('increment'), blank, above + below].map((value) => this.size(value)),
      zeros(2),
      this.size(this.ofEms(1)),
      zeros(2),
      this.size(figure),
      u16.write(figure),
      u16.write(this.ofEms(ascent) + this.ofEms(descent)),
      s16.write(Math.min(...this.metrics.map(({ before }) => before))),
    );
  }

  private position(): Uint8Array {
    const heightOf = (id: string, ems: number): number =>
      this.find(id)?.ascender ?? this.ofEms(ems);
    const heights = [
      heightOf('LX010000', 0.5),
      heightOf('LM020000', 0.7),
      this.most('ascender'),
      this.most('descender'),
    ];
    return writeField(
      'FNP',
      zeros(2),
      ...heights.map((height) => s16.write(height)),
      zeros(5),
      [1, 0],
      this.size(Math.max(1, this.ofEms(0.05))),
      u8.write(0),
      s16.write(this.ofEms(0.1)),
    );
  }

  private indexEntry(glyph: Metrics, pattern: number): Uint8Array {
    const { id, increment, ascender, descender, before, across } = glyph;
    return concat([
      name8.write(id),
      this.size(increment),
      s16.write(ascender),
      s16.write(descender),
      zeros(2),
      u16.write(pattern),
      s16.write(before),
      u16.write(across),
      s16.write(increment - before - across),
      zeros(2),
      s16.write(ascender),
    ]);
  }

  fields(): BytePart[] {
    const patterns = this.font.glyphs.map(({ pattern }) => packBits(pattern));
    let offset = 0;
    const boxes = this.font.glyphs.map(({ pattern }, index) => {
      const box = { lastColumn: pattern.width - 1, lastRow: pattern.height - 1, offset };
      offset += patterns[index]?.length ?? 0;
      return FNM.write(box);
    });
    return [
      this.descriptor(),
      this.control(offset),
      writeField('FNM', ...boxes),
      this.orientation(),
      this.position(),
      writeField('FNI', ...this.metrics.map((glyph, index) => this.indexEntry(glyph, index))),
      ...writeDataFields('FNG', concat(patterns)),
    ];
  }
}

/** The coded font, the character set and the code page. */
export function writeRasterFont(given: RasterFont): [Member, Member, Member] {
  // Both indexes are in the order of their ids in EBCDIC, where digits come after letters.
  const glyphs = given.glyphs.toSorted((a, b) =>
    compareBytes(NAME_PAGE.encode(a.id), NAME_PAGE.encode(b.id)),
  );
  const font = { ...given, glyphs };
  const characterSet = object('BFN', `C0${font.name}`, new CharacterSetWriter(font).fields());
  const codePage = object('BCP', `T1${font.name}`, codePageFields(font));
  const codedFont = object('BCF', `X0${font.name}`, [
    writeField('CFC', [CFI_SIZE, 1]),
    writeField('CFI', name8.write(characterSet.name), name8.write(codePage.name), zeros(9)),
  ]);
  return [codedFont, characterSet, codePage];
}
