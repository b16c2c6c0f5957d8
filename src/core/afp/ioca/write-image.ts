import { chunks, concat, type BytePart } from '../../base/bytes';
import { cached } from '../../base/collections';
import type { Point } from '../../base/geometry';
import { PELS_PER_INCH, type Size } from '../../base/lengths';
import { packBits, type Raster } from '../../base/raster';
import { ocaCode, writeColorSpecification, type Color } from '../color';
import { u16, u8 } from '../layout';
import type { PageSize } from '../modca/environment';
import { writeObjectArea, type ObjectArea } from '../modca/object-area';
import { CAUTIOUS_DATA_SIZE, writeField, writeObject } from '../structured-fields';
import { encodeG4 } from './fax-encode';
import { COMPRESSION, IMAGE_SIZE, PARAMETER, RECORDING, STRUCTURE } from './image-segment';
import { withPaddedRows } from './row-padding';

// Writes an IOCA image object: its area and descriptor (IDD), and then its segment in IPD fields. A
// bitmap is compressed with G4 unless that would make it larger.

const FS10 = 0x0a;
const FS11 = 0x0b;
/** Room in a field once the data parameter's code and length are in. */
const DATA_PIECE = CAUTIOUS_DATA_SIZE - 4;

const parameter = (code: number, data: BytePart = []): BytePart =>
  concat([[code], u8.write(data.length), data]);

interface Encoded {
  data: Uint8Array;
  parameters: BytePart[];
}

/** One tile of a shade serves many areas. */
const encoded = new WeakMap<Raster, Encoded>();

function encode(raster: Raster): Encoded {
  const encoding = (compression: number): BytePart =>
    parameter(PARAMETER.encoding, [compression, RECORDING.rows]);
  if ('ink' in raster) {
    // Fine dot patterns grow under G4.
    const compressed = encodeG4(withPaddedRows(raster));
    const plain = packBits(raster);
    const isSmaller = compressed.length < plain.length;
    const parameters = [
      encoding(isSmaller ? COMPRESSION.g4 : COMPRESSION.none),
      parameter(PARAMETER.bitsPerPoint, [1]),
    ];
    return { data: isSmaller ? compressed : plain, parameters };
  }
  const structure = parameter(
    PARAMETER.structure,
    concat([STRUCTURE.write({ use: {}, model: 'rgb' }), [8, 8, 8]]),
  );
  const parameters = [
    encoding(COMPRESSION.none),
    parameter(PARAMETER.bitsPerPoint, [24]),
    structure,
  ];
  return { data: raster.rgba.filter((_, at) => at % 4 < 3), parameters };
}

function colorParameter(color: Color | undefined): BytePart {
  if (!color) return [];
  if (color.model !== 'oca') {
    return parameter(PARAMETER.extendedColor, writeColorSpecification(color));
  }
  return parameter(PARAMETER.color, concat([[0, 0], u16.write(ocaCode(color))]));
}

export interface ImagePlacement extends Point {
  from: ObjectArea['from'];
  /** Points to the inch. */
  resolution: number;
  color?: Color;
  /** In pels, if it is not just the image's size. */
  area?: Size;
  /**
   * `repeat` fills the area with copies (MO:DCA, appendix C, "Mapping Option X'50': Replicate and
   * Trim").
   */
  mapping?: 'trim' | 'repeat';
}

/** IOCA, chapter 5, "Image Data": each piece is a parameter of its own, in a field of its own. */
export function writeImageData(data: Uint8Array): Uint8Array[] {
  return chunks(data, DATA_PIECE).map((piece) =>
    writeField('IPD', u16.write(PARAMETER.data), u16.write(piece.length), piece),
  );
}

function areaOf(raster: Raster, { resolution, area }: ImagePlacement): PageSize {
  if (area) return { unitsPerInch: PELS_PER_INCH, width: area.width, height: area.height };
  // Every printer takes 240 and 1440 units to the inch.
  const unitsPerInch = resolution === PELS_PER_INCH ? PELS_PER_INCH : 1440;
  const inUnits = (points: number): number => Math.ceil((points * unitsPerInch) / resolution);
  return { unitsPerInch, width: inUnits(raster.width), height: inUnits(raster.height) };
}

/**
 * IOCA, chapter 7: function set 10 for a bitmap, and 11 for colour. Appendix D says how MO:DCA
 * carries them.
 */
export function writeImageObject(raster: Raster, placement: ImagePlacement): Uint8Array {
  const { x, y, from, resolution, color, mapping = 'trim' } = placement;
  const { width, height } = raster;
  const size = IMAGE_SIZE.write({
    base: 0,
    xUnits: resolution * 10,
    yUnits: resolution * 10,
    width,
    height,
  });
  const { data, parameters } = cached(encoded, raster, () => encode(raster));
  return writeObject('BIM', '', [
    writeObject('BOG', '', [
      writeObjectArea({ x, y, turn: 0 }, areaOf(raster, placement), ['MIO', mapping], from),
      writeField(
        'IDD',
        size,
        colorParameter(color),
        parameter(PARAMETER.functionSet, [1, 'ink' in raster ? FS10 : FS11]),
      ),
    ]),
    writeField(
      'IPD',
      parameter(PARAMETER.beginSegment),
      parameter(PARAMETER.beginContent, [0xff]),
      parameter(PARAMETER.size, size),
      ...parameters,
    ),
    ...writeImageData(data),
    writeField('IPD', parameter(PARAMETER.endContent), parameter(PARAMETER.endSegment)),
  ]);
}
