import { concat, type BytePart } from '../../base/bytes';
import {
  applyFrame,
  nestFrames,
  ORIGIN,
  type Frame,
  type Point,
  type Turn,
} from '../../base/geometry';
import { PELS_PER_INCH } from '../../base/lengths';
import { readColorTriplets, type Color } from '../color';
import { axes, choice, fixed, layout, offset24, reserved, u24 } from '../layout';
import {
  childNamed,
  requiredChild,
  writeField,
  type Field,
  type FieldName,
} from '../structured-fields';
import { readRepeatingGroups, readTriplets, writeRepeatingGroup, writeTriplet } from '../triplets';
import type { PageSize } from './environment';
import { AREA_SIZE, MAPPING, MEASUREMENT_UNITS, type Mapping } from './includes';

// An image, a graphic or a bar code is put on the page through its object area: a rectangle with a
// size (OBD) and a position (OBP), and a mapping that says how the content is fitted into it. All
// three stand in the Object Environment Group (BOG). MO:DCA, chapter 4.

/**
 * Where a data object goes. The offset is in the units of what includes it; the size has units of
 * its own.
 */
export interface ObjectArea extends Point {
  turn: Turn;
  from: 'segment' | 'page';
  content: Point;
  size?: PageSize;
  mapping?: Mapping;
  color?: Color;
}

/** MO:DCA, Object Area Position (OBP). */
export const OBP = layout({
  idAndLength: fixed(1, 23),
  x: offset24,
  y: offset24,
  turn: axes,
  reserved: reserved(1),
  contentX: offset24,
  contentY: offset24,
  contentAxes: fixed(0, 0, 0x2d, 0),
  from: choice({ segment: 0, page: 1 }),
});
/** MO:DCA, Descriptor Position Triplet X'43', which ties the OBD to the OBP that has id 1. */
const DESCRIPTOR_POSITION = writeTriplet(0x43, [1]);
const IM_ORIGIN = layout({ x: u24, y: u24 });

export function readObjectArea(object: Field): ObjectArea {
  const group = childNamed(object, 'BOG');
  const descriptor = childNamed(group, 'OBD');
  const position = childNamed(group, 'OBP');
  const triplets = descriptor ? readTriplets(descriptor.data) : [];
  const size = AREA_SIZE.find(triplets);
  const map = childNamed(group, 'MIO', 'MGO', 'MBC', 'MCD');
  const { contentX, contentY, ...place } = OBP.read(position?.data ?? new Uint8Array());
  return {
    ...place,
    content: { x: contentX, y: contentY },
    size: size && { ...size, unitsPerInch: MEASUREMENT_UNITS.find(triplets) ?? PELS_PER_INCH },
    mapping: map && MAPPING.find(readRepeatingGroups(map.data).flat()),
    color: readColorTriplets(triplets)[0],
  };
}

const writePosition = (area: Omit<ObjectArea, 'size'>): BytePart =>
  OBP.write({ ...area, contentX: area.content.x, contentY: area.content.y });

/** MO:DCA: the Object Area Descriptor (OBD), the OBP, and the object's map (MIO, MGO or MBC). */
export function writeObjectArea(
  place: Point & { turn: Turn },
  size: PageSize,
  map: [FieldName, Mapping],
  from: ObjectArea['from'] = 'page',
): Uint8Array {
  return concat([
    writeField(
      'OBD',
      DESCRIPTOR_POSITION,
      MEASUREMENT_UNITS.write(size.unitsPerInch),
      AREA_SIZE.write(size),
    ),
    writeField('OBP', writePosition({ ...place, from, content: ORIGIN })),
    writeField(map[0], writeRepeatingGroup(MAPPING.write(map[1]))),
  ]);
}

function withData(parent: Field, target: Field, data: Uint8Array): Field {
  if (parent === target) return { ...parent, data };
  return { ...parent, children: parent.children.map((child) => withData(child, target, data)) };
}

/**
 * An object that stood among line data, placed from the current line, with its place on the page
 * written in.
 */
export function anchorToPage(object: Field, line: Frame): Field {
  if (object.name === 'BII') {
    const control = requiredChild(object, 'IOC');
    const origin = IM_ORIGIN.write(applyFrame(line, IM_ORIGIN.read(control.data)));
    return withData(object, control, concat([origin, control.data.subarray(IM_ORIGIN.size)]));
  }
  const area = readObjectArea(object);
  if (area.from === 'page') return object;
  const position = requiredChild(requiredChild(object, 'BOG'), 'OBP');
  return withData(
    object,
    position,
    concat([writePosition({ ...area, ...nestFrames(line, { ...area, scale: 1 }), from: 'page' })]),
  );
}

/**
 * The same object at the origin of whatever places it, for `anchorToPage` to put somewhere else.
 */
export function withoutOffset(object: Field): Field {
  const position = requiredChild(requiredChild(object, 'BOG'), 'OBP');
  return withData(
    object,
    position,
    concat([writePosition({ ...readObjectArea(object), ...ORIGIN, from: 'segment' })]),
  );
}
