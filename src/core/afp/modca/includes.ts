import type { BytePart } from '../../base/bytes';
import { addTurns, type Point, type Turn } from '../../base/geometry';
import { MAX_COORDINATE, PELS_PER_INCH, type Size } from '../../base/lengths';
import { NAME_PAGE } from '../code-pages';
import { readColorTriplets, writeColorTriplet, type Color } from '../color';
import {
  axes,
  choice,
  fixed,
  layout,
  mapped,
  name8,
  offset24,
  reserved,
  turn,
  u24,
  u32,
  u8,
  unitsPerInch,
  within,
} from '../layout';
import { writeField, type Field } from '../structured-fields';
import {
  EXTENDED_LOCAL_ID,
  findCodedName,
  readTriplets,
  tripletKind,
  writeCodedName,
  type NameCoding,
  type Triplet,
} from '../triplets';
import { CLASSIFICATION, classified } from './data-resources';
import { findObjectOptions, writeObjectOptions, type ObjectOptions } from './object-options';

// The fields that call a resource by its name: Include Page Overlay (IPO), Include Page Segment
// (IPS) and Include Object (IOB), with the triplets that they take. MO:DCA, chapter 5.

export const OBJECT_TYPES = {
  segment: 0x5f,
  other: 0x92,
  ptoca: 0x9b,
  goca: 0xbb,
  bcoca: 0xeb,
  ioca: 0xfb,
} as const;
export const MAPPINGS = {
  left: 0x00,
  trim: 0x10,
  fit: 0x20,
  center: 0x30,
  pels: 0x41,
  doublePels: 0x42,
  repeat: 0x50,
  fill: 0x60,
} as const;
export type Mapping = keyof typeof MAPPINGS;

/** MO:DCA, Mapping Option Triplet X'04'. */
export const MAPPING = tripletKind(0x04, choice(MAPPINGS));
/** MO:DCA, Measurement Units Triplet X'4B'. */
export const MEASUREMENT_UNITS = tripletKind(0x4b, unitsPerInch);
/** MO:DCA, Object Offset Triplet X'5A': how many pages of an object come before the one to print. */
export const PAGE_OFFSET = tripletKind(0x5a, layout({ type: fixed(0xaf, 0), pages: u32 }));
const AREA_EXTENT = within(u24, "The size of an object's area", 1, MAX_COORDINATE);
/** MO:DCA, Object Area Size Triplet X'4C'. */
export const AREA_SIZE = tripletKind(
  0x4c,
  layout({ type: fixed(2), width: AREA_EXTENT, height: AREA_EXTENT }),
);
/** Resource Object Include Triplet X'6C', on MO:DCA's PMC and on Line Data's LND and RCD. */
export const RESOURCE_INCLUDE = tripletKind(
  0x6c,
  layout({
    kind: choice({ overlay: 0xdf, segment: 0x5f, preprinted: 0xdc }),
    name: name8,
    x: offset24,
    y: offset24,
    turn,
  }),
);
/**
 * Keeps the direction of the line that included a segment, once the line data has become a page. It
 * counts anticlockwise.
 */
const LINE_DIRECTION = tripletKind(
  0x27,
  mapped<number, Turn>(
    u8,
    (code) => addTurns(0, -90 * code),
    (degrees) => addTurns(0, -degrees) / 90,
  ),
);

/**
 * An offset of X'FFFFFF' means "the current line" in line data, and "the object's own" in an IOB.
 */
export const UNSPECIFIED = -1;

/** MO:DCA, Include Page Overlay (IPO) and Include Page Segment (IPS). */
const PLACEMENT = layout({ name: name8, x: offset24, y: offset24 });

/** Where an Include Page Overlay (IPO) or Include Page Segment (IPS) puts its resource. */
export interface ResourceInclude extends Point {
  kind: 'overlay' | 'segment';
  name: string;
  /** For a segment, the direction of the line that included it. */
  turn: Turn;
}

/** How an object fills its area. */
export interface ObjectArea extends ObjectOptions {
  content?: Point;
  size?: Size;
  /** Of `content` and `size`. */
  unitsPerInch: number;
  mapping?: Mapping;
  color?: Color;
  pageOffset?: number;
}

/** What an Include Object (IOB) says. */
export interface ObjectInclude extends Point, ObjectArea {
  name: string;
  coding?: NameCoding;
  type: keyof typeof OBJECT_TYPES;
  turn: Turn;
  /** Whether x, y and turn count from the current line or from the page. */
  from: 'line' | 'page';
  component?: number;
  /** What line descriptors call it by. */
  id?: number;
}

export function findObjectArea(triplets: readonly Triplet[], content: Point): ObjectArea {
  return {
    content: content.x === UNSPECIFIED ? undefined : content,
    size: AREA_SIZE.find(triplets),
    unitsPerInch: MEASUREMENT_UNITS.find(triplets) ?? PELS_PER_INCH,
    mapping: MAPPING.find(triplets),
    color: readColorTriplets(triplets)[0],
    pageOffset: PAGE_OFFSET.find(triplets)?.pages,
    ...findObjectOptions(triplets),
  };
}

/** `between` goes after the mapping, so that the triplets stay in the order of their ids. */
export function writeObjectArea(area: ObjectArea, between: BytePart[] = []): BytePart[] {
  const { content, size, pageOffset } = area;
  return [
    MAPPING.write(area.mapping),
    ...between,
    // The units are mandatory with a size or with a content offset.
    MEASUREMENT_UNITS.write(size || content ? area.unitsPerInch : undefined),
    AREA_SIZE.write(size),
    writeColorTriplet(area.color),
    PAGE_OFFSET.write(pageOffset ? { pages: pageOffset } : undefined),
    ...writeObjectOptions(area),
  ];
}

export function readResourceInclude({ name, data }: Field): ResourceInclude {
  if (name === 'IPO') {
    return { kind: 'overlay', ...PLACEMENT.read(data), turn: turn.read(data, PLACEMENT.size) };
  }
  return {
    kind: 'segment',
    ...PLACEMENT.read(data),
    turn: LINE_DIRECTION.find(readTriplets(data, PLACEMENT.size)) ?? 0,
  };
}

export function writeResourceInclude(mark: ResourceInclude): Uint8Array {
  const turned = mark.kind === 'overlay' ? turn.write(mark.turn) : LINE_DIRECTION.write(mark.turn);
  return writeField(
    mark.kind === 'overlay' ? 'IPO' : 'IPS',
    PLACEMENT.write(mark),
    mark.turn ? turned : [],
  );
}

/** MO:DCA, Include Object (IOB). */
const IOB = layout({
  name: name8,
  reserved: reserved(1),
  type: choice(OBJECT_TYPES),
  x: offset24,
  y: offset24,
  turn: axes,
  contentX: offset24,
  contentY: offset24,
  from: choice({ page: 1, line: 0 }),
});

export function readObjectInclude({ data }: Field): ObjectInclude {
  const { contentX, contentY, ...head } = IOB.read(data);
  const triplets = readTriplets(data, IOB.size);
  return {
    ...head,
    ...findCodedName(triplets, 'replacement'),
    ...findObjectArea(triplets, { x: contentX, y: contentY }),
    component: CLASSIFICATION.find(triplets)?.component,
    id: EXTENDED_LOCAL_ID.find(triplets)?.id,
  };
}

/** What stands in a field's own eight bytes where a triplet has the real name. */
const shortName = (name: string): string =>
  [...name]
    .filter((character) => NAME_PAGE.has(character))
    .join('')
    .slice(0, 8) || 'OBJECT';

export function writeObjectInclude(include: ObjectInclude): Uint8Array {
  const { name, coding, content, component, id } = include;
  const triplets: BytePart[] = [
    name.length > 8 || coding ? writeCodedName('replacement', name, coding) : [],
    ...writeObjectArea(include, [
      classified('presented', component),
      EXTENDED_LOCAL_ID.write(id === undefined ? undefined : { type: 'object', id }),
    ]),
  ];
  const head = IOB.write({
    ...include,
    name: coding ? shortName(name) : name,
    contentX: content?.x ?? UNSPECIFIED,
    contentY: content?.y ?? UNSPECIFIED,
  });
  return writeField('IOB', head, ...triplets);
}
