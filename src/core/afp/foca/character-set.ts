import { chunks, toHex, toLatin1 } from '../../base/bytes';
import { InputError } from '../../base/diagnostics';
import type { Points } from '../../base/lengths';
import { mapSteps, polyline, type Step } from '../../base/paths';
import { inkRects, unpackBits } from '../../base/raster';
import { layout, name8, readName, u16, u32, u8, type ValueOf } from '../layout';
import { childNamed, joinedData, requiredChild, type Field } from '../structured-fields';
import { characterOfId } from './character-ids';
import { readCidKeyed } from './cid-keyed';
import {
  BLANK_ID,
  FNC,
  FND,
  FNI,
  FNM,
  FNO,
  MEDIUM_WEIGHT,
  RASTER,
  RELATIVE_METRICS,
  type Glyph,
} from './font-objects';
import { readType1 } from './type1';

export interface CharacterSet {
  typeface: string;
  bold: boolean;
  /** Absent for an outline font. */
  size?: Points;
  /** In ems. */
  ascent: number;
  descent: number;
  lineHeight: number;
  /** The width of most of its characters, in ems. */
  usualAdvance: number;
  /** By IBM's graphic character id. */
  glyph(id: string): Glyph | undefined;
}

const TYPE_1 = 0x1f;
const CID_KEYED = 0x1e;
/** FOCA, Font Name Map, for one outline. */
const FNN = layout({ id: name8, offset: u32 });

type Control = ValueOf<typeof FNC>;
type Entry = ValueOf<typeof FNI>;
/** A CID-keyed font has glyphs that its index does not list. */
type Shapes = (id: string, entry: Entry | undefined) => Step[] | undefined;

function rasterShapes(
  object: Field,
  control: Control,
  pointsPerEm: number,
  unitsPerEm: number,
): Shapes {
  const boxes = joinedData(object, 'FNM');
  const patterns = joinedData(object, 'FNG');
  return (_, entry) => {
    if (!entry) return undefined;
    const box = FNM.read(boxes, entry.pattern * FNM.size);
    const { lastColumn, lastRow } = control.use.hasUniformBoxes ? control : box;
    // FOCA, FNC, byte 16: the codes 0, 2 and 3 stand for steps of 1, 4 and 8 bytes.
    const bits = patterns.subarray(box.offset * 2 ** control.alignment);
    const rects = inkRects(unpackBits(bits, lastColumn + 1, lastRow + 1));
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
      x: entry.left / unitsPerEm + x / pointsPerEm,
      y: entry.top / unitsPerEm - y / pointsPerEm,
    }));
  };
}

/** What the outline program calls each character: a name, or a code of its CMap. */
function namesOf(object: Field, { nameCount }: Control): Map<string, Uint8Array> {
  const map = joinedData(object, 'FNN');
  return new Map(
    chunks(map.subarray(2, 2 + nameCount * FNN.size), FNN.size).map((bytes) => {
      const { id, offset } = FNN.read(bytes);
      return [id, map.subarray(offset + 1, offset + u8.read(map, offset))];
    }),
  );
}

function type1Shapes(object: Field, control: Control): Shapes {
  const names = namesOf(object, control);
  const patterns = joinedData(object, 'FNG');
  // The font program follows its length, its checksum and its counted name.
  const outline = readType1(patterns.subarray(8 + u16.read(patterns, 8)));
  return (id, entry) => entry && outline(toLatin1(names.get(id) ?? new Uint8Array()));
}

function cidKeyedShapes(object: Field, control: Control): Shapes {
  const codes = namesOf(object, control);
  const outline = readCidKeyed(joinedData(object, 'FNG'));
  return (id) => {
    const code = codes.get(id);
    return code && outline(code);
  };
}

/** FOCA, Font Orientation, control flags: a value that all characters share is given there. */
function withUniformMetrics(entry: Entry, orientation: ValueOf<typeof FNO>): Entry {
  const { uniform, increment, left, ascent } = orientation;
  return {
    ...entry,
    increment: uniform.increment ? increment : entry.increment || increment,
    left: uniform.left ? left : entry.left,
    top: uniform.top ? ascent : entry.top,
  };
}

/** Only the upright orientation is read, which is the first. */
export function readCharacterSet(object: Field): CharacterSet {
  const control = FNC.read(requiredChild(object, 'FNC').data);
  if (![RASTER, TYPE_1, CID_KEYED].includes(control.technology)) {
    const message =
      `This font has the pattern technology X'${toHex([control.technology])}', which FOCA does not describe. ` +
      'It may be for the first 3800 printer; the host can convert it.';
    throw new InputError('unsupported', message, { byte: object.offset });
  }
  const descriptor = FND.read(requiredChild(object, 'FND').data);
  const orientation = FNO.read(requiredChild(object, 'FNO').data);
  const isRaster = control.technology === RASTER;
  const isRelative = control.base === RELATIVE_METRICS;
  const size = descriptor.tenths / 10 || 10;
  const perEm = (perTenInches: number): number => ((perTenInches || 2400) * size) / 720;
  const unitsPerEm = isRelative ? control.units || 1000 : perEm(control.units);
  const pointsPerEm = perEm(isRelative ? control.shapeUnits : control.units);
  const outlineShapes = control.technology === TYPE_1 ? type1Shapes : cidKeyedShapes;
  const shapeOf = isRaster
    ? rasterShapes(object, control, pointsPerEm, unitsPerEm)
    : outlineShapes(object, control);
  const index = chunks(childNamed(object, 'FNI')?.data ?? new Uint8Array(), control.indexSize).map(
    (bytes) => withUniformMetrics(FNI.read(bytes), orientation),
  );
  const entries = new Map(index.map((entry) => [entry.id, entry]));
  // A set may know its characters by their Unicode values, where the code page has IBM's ids.
  const byCharacter = new Map(index.map((entry) => [characterOfId(entry.id) ?? entry.id, entry]));
  const usualAdvance = (orientation.nominalIncrement || orientation.increment) / unitsPerEm;
  return {
    typeface: readName(descriptor.typeface),
    bold: descriptor.weight > MEDIUM_WEIGHT,
    size: isRaster ? size : undefined,
    ascent: orientation.ascent / unitsPerEm,
    descent: (orientation.extent - orientation.ascent) / unitsPerEm,
    lineHeight: (orientation.lineHeight || orientation.extent) / unitsPerEm,
    usualAdvance,
    glyph(id) {
      const entry = entries.get(id) ?? byCharacter.get(characterOfId(id) ?? id);
      if (id === BLANK_ID) {
        return { advance: (entry?.increment ?? orientation.space) / unitsPerEm, steps: [] };
      }
      const steps = shapeOf(entry?.id ?? id, entry);
      return steps && { advance: entry ? entry.increment / unitsPerEm : usualAdvance, steps };
    },
  };
}
