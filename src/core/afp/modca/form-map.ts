import { chunks, concat } from '../../base/bytes';
import { unique } from '../../base/collections';
import { InputError } from '../../base/diagnostics';
import { ORIGIN, type Point, type Turn } from '../../base/geometry';
import { MAX_COORDINATE, type Size } from '../../base/lengths';
import {
  choice,
  fixed,
  flags,
  layout,
  name8,
  offset24,
  reserved,
  turn,
  u16,
  u24,
  u8,
  unitsPerInch,
  within,
} from '../layout';
import {
  childNamed,
  childrenNamed,
  fieldLabel,
  objectName,
  requiredChild,
  writeField,
  writeObject,
  type Field,
} from '../structured-fields';
import { readTriplets, tripletKind } from '../triplets';
import {
  readRendering,
  writeRendering,
  type CmrReference,
  type Rendering,
} from './color-management';
import { cmrsAmong, readDataResources, writeCmrMap } from './data-resources';
import { readFidelity, writeFidelity, type Fidelity } from './fidelity';
import { readMediaTypes, writeMediaTypes, type MediaType } from './media-types';
import { NAME_LIST_HEAD, writePageOverlayMap } from './environment';
import { readFinishing, unreadFinishing, writeFinishing, type Finishing } from './finishing';
import { MEASUREMENT_UNITS, RESOURCE_INCLUDE } from './includes';
import {
  MEDIUM_LOCAL_ID,
  readSideControls,
  unreadSideControls,
  writeSideControls,
  type SideControls,
} from './side-controls';

// A form definition is a Form Map (BFM), and each of its copy groups a Medium Map (BMM): MO:DCA,
// chapter 4. A medium map says where pages go on the sheet (PGP), how the sheet is turned (MDD),
// and how many copies to make (MCC) with which controls (MMC). The form map's environment group
// (BDG) has defaults for those that leave something out.

/** A form definition. */
export interface FormMap {
  /** Suppression names, by their local ids. */
  suppressions: { name: string; id: number }[];
  finishing: Finishing[];
  mediumMaps: MediumMap[];
  fidelity?: Fidelity;
  renderings?: Rendering[];
  cmrs?: CmrReference[];
  /** What was passed over in reading, in words. */
  unread: string[];
}

/** A copy group. */
export interface MediumMap {
  name: string;
  eject: 'sheet' | 'next' | 'front' | 'back';
  unitsPerInch: number;
  size?: Size;
  /** 0 portrait, 1 landscape, 2 and 3 their reverses, 4 portrait 90, 5 landscape 90. */
  orientation: number;
  cutSheet: boolean;
  /** The medium overlays that the sides may call. */
  overlays: { name: string; id: number; raster: boolean }[];
  positions: PagePosition[];
  /** One for each side: under duplex a front and a back in turn. */
  subgroups: { copies: number; controls: SideControls }[];
  mediaTypes?: MediaType[];
  rendering?: Rendering;
  cmrs?: CmrReference[];
  finishing: Finishing[];
}

export interface PagePosition extends Point {
  turn: Turn;
  side: 'front' | 'back';
  /** 0 where pages fill the partitions in order. */
  partition: number;
  constant: boolean;
  hidden: boolean;
  overlaysFromPartition: boolean;
  overlays: (Point & { name: string; turn: Turn; isPreprinted?: boolean })[];
}

/** MO:DCA, Media Eject Control Triplet X'45'. */
const EJECT = tripletKind(
  0x45,
  layout({ reserved: reserved(1), to: choice({ sheet: 1, next: 2, front: 3, back: 4 }) }),
);
/** MO:DCA, Medium Orientation Triplet X'68'. */
const ORIENTATION = tripletKind(0x68, within(u8, 'A medium orientation', 0, 5));
const MEDIUM_EXTENT = within(u24, "The medium's size", 0, MAX_COORDINATE);
/** MO:DCA, Medium Descriptor (MDD). A size of 0 is not given. */
export const MDD = layout({
  extent: layout({ unitsPerInch, width: MEDIUM_EXTENT, height: MEDIUM_EXTENT }),
  use: flags(u8, { cutSheet: 0 }),
});
/** MO:DCA, Map Suppression (MSU). */
export const MSU = layout({ name: name8, reserved: reserved(1), id: MEDIUM_LOCAL_ID });
/** MO:DCA, Map Medium Overlay (MMO). */
export const MMO = layout({
  id: MEDIUM_LOCAL_ID,
  use: flags(u8, { raster: 0 }),
  reserved: reserved(2),
  name: name8,
});
/** MO:DCA, Medium Copy Count (MCC). */
export const MCC = layout({
  first: within(u16, "A subgroup's first copy", 1, 32386),
  last: within(u16, 'The number of copies', 1, 32640),
  reserved: reserved(1),
  controls: MEDIUM_LOCAL_ID,
});
/** The obsolete format 1 of PGP, which has one offset for both sides. */
export const OLD_PGP = layout({ x: u24, y: u24 });
/**
 * MO:DCA, Page Position (PGP), format 2. `place` has the partition in its high four bits, and 1 for
 * the back.
 */
export const PGP = layout({
  length: fixed(12),
  x: offset24,
  y: offset24,
  turn,
  place: within(u8, 'A partition and side', 0, 0x41),
  use: flags(u8, { constant: 0, noOverlays: 1, fromPartition: 2, hidden: 3 }),
  modifications: MEDIUM_LOCAL_ID,
});
const BACK_SIDE = 0x01;
const PARTITION_SHIFT = 4;
/** Without the flags and the PMC's id. */
const SHORT_PGP_SIZE = 10;
const ALL_MODIFICATIONS = 0xff;
const UNDERSTOOD = new Set(
  'BDG BMM FGD MCC MDD MDR MFC MMC MMO MMT MPO MSU NOP PEC PFC PGP PGP1 PMC'.split(' '),
);

export const PLAIN_POSITION: PagePosition = {
  ...ORIGIN,
  turn: 0,
  side: 'front',
  partition: 0,
  constant: false,
  hidden: false,
  overlaysFromPartition: false,
  overlays: [],
};

function readPositions(
  field: Field,
  medium: Field,
  unitsPerInch: number,
  isNUp: boolean,
): PagePosition[] {
  const overlaysOf = (id: number): PagePosition['overlays'] =>
    childrenNamed(medium, 'PMC')
      .filter(({ data }) => id === ALL_MODIFICATIONS || data[0] === id)
      .flatMap(({ data }) => {
        const triplets = readTriplets(data, 2);
        const scale = unitsPerInch / (MEASUREMENT_UNITS.find(triplets) ?? unitsPerInch);
        return RESOURCE_INCLUDE.all(triplets).map(({ kind, name, x, y, turn }) => ({
          name,
          isPreprinted: kind === 'preprinted' || undefined,
          x: Math.round(x * scale),
          y: Math.round(y * scale),
          turn,
        }));
      });
  if (field.name === 'PGP1') {
    return [
      { ...PLAIN_POSITION, ...OLD_PGP.read(field.data), overlays: overlaysOf(ALL_MODIFICATIONS) },
    ];
  }
  const positions: PagePosition[] = [];
  for (let at = 1, length; at < field.data.length; at += length) {
    length = Math.max(SHORT_PGP_SIZE, u8.read(field.data, at));
    const { x, y, turn, place, use, modifications } = PGP.read(
      field.data.subarray(at, at + length),
    );
    positions.push({
      x,
      y,
      turn,
      side: place & BACK_SIDE ? 'back' : 'front',
      partition: place >> PARTITION_SHIFT,
      constant: isNUp && use.constant === true,
      hidden: use.hidden === true,
      overlaysFromPartition: isNUp && use.fromPartition === true,
      overlays:
        isNUp && use.noOverlays
          ? []
          : overlaysOf(isNUp && length >= PGP.size ? modifications : ALL_MODIFICATIONS),
    });
  }
  return positions;
}

export function readMediumMap(medium: Field, defaults?: Field): MediumMap {
  const descriptor = childNamed(medium, 'MDD') ?? requiredChild(defaults ?? medium, 'MDD');
  const { extent, use } = MDD.read(descriptor.data);
  const isGiven = (length: number): boolean => length > 0 && length < 0xffffff;
  const mediaTypes = readMediaTypes(childrenNamed(medium, 'MMT'));
  const subgroups = chunks(requiredChild(medium, 'MCC').data, MCC.size).map((bytes) => {
    const { first, last, controls } = MCC.read(bytes);
    const keywords = childrenNamed(medium, 'MMC').find(({ data }) => data[0] === controls);
    const own = readSideControls(keywords);
    const mediaType = [...mediaTypes.keys()].indexOf(own.mediaType ?? -1) + 1 || undefined;
    return {
      copies: Math.min(255, Math.max(1, last - first + 1)),
      controls: { ...own, mediaType },
    };
  });
  if (!subgroups[0]) {
    throw new InputError('afp-structure', 'A medium map has no copy subgroup.', {
      byte: medium.offset,
    });
  }
  const position =
    childNamed(medium, 'PGP', 'PGP1') ?? requiredChild(defaults ?? medium, 'PGP', 'PGP1');
  const overlayMap = childNamed(medium, 'MMO') ?? childNamed(defaults, 'MMO');
  return {
    name: objectName(medium),
    eject: EJECT.find(readTriplets(medium.data, 8))?.to ?? 'sheet',
    unitsPerInch: extent.unitsPerInch,
    size:
      isGiven(extent.width) && isGiven(extent.height)
        ? { width: extent.width, height: extent.height }
        : undefined,
    orientation: ORIENTATION.find(readTriplets(descriptor.data, MDD.size)) ?? 0,
    cutSheet: use.cutSheet === true,
    overlays: (overlayMap ? chunks(overlayMap.data.subarray(4), MMO.size) : []).map((bytes) => {
      const { id, name, use } = MMO.read(bytes);
      return { id, name, raster: use.raster === true };
    }),
    positions: readPositions(
      position,
      medium,
      extent.unitsPerInch,
      subgroups[0].controls.nUp !== undefined,
    ),
    subgroups,
    finishing: childrenNamed(medium, 'MFC').flatMap(readFinishing),
    mediaTypes: [...mediaTypes.values()],
    rendering: childrenNamed(medium, 'PEC').map(readRendering)[0],
    cmrs: cmrsAmong(readDataResources(medium)),
  };
}

function unreadIn(field: Field): string[] {
  if (!UNDERSTOOD.has(fieldLabel(field))) return [`the field ${fieldLabel(field)}`];
  if (field.name === 'MFC') return unreadFinishing(field);
  if (field.name === 'MMC') return unreadSideControls(field);

  return field.children.flatMap(unreadIn);
}

export function readFormMap(form: Field): FormMap {
  const defaults = childNamed(form, 'BDG');
  const media = childrenNamed(form, 'BMM');
  requiredChild(form, 'BMM');
  return {
    suppressions: childrenNamed(defaults, 'MSU').flatMap(({ data }) =>
      chunks(data, MSU.size).map((bytes) => MSU.read(bytes)),
    ),
    finishing: childrenNamed(defaults, 'MFC').flatMap(readFinishing),
    mediumMaps: media.map((medium) => readMediumMap(medium, defaults)),
    fidelity: readFidelity(childrenNamed(defaults, 'PFC')),
    renderings: childrenNamed(defaults, 'PEC').map(readRendering),
    cmrs: cmrsAmong(readDataResources(defaults)),
    unread: unique(form.children.flatMap(unreadIn)),
  };
}

function writePositions(positions: readonly PagePosition[]): Uint8Array {
  const isPlain = positions.every(
    (at) => !at.constant && !at.hidden && !at.overlaysFromPartition && !at.overlays.length,
  );
  const groups = positions.map((position, index) => {
    const group = concat([
      PGP.write({
        ...position,
        place: (position.partition << PARTITION_SHIFT) | (position.side === 'back' ? BACK_SIDE : 0),
        use: { ...position, fromPartition: position.overlaysFromPartition },
        modifications: index + 1,
      }),
    ]);
    return isPlain ? concat([[SHORT_PGP_SIZE], group.subarray(1, SHORT_PGP_SIZE)]) : group;
  });
  return writeField('PGP', [1], ...groups);
}

function writeDescriptor({ unitsPerInch, size, cutSheet, orientation }: MediumMap): Uint8Array {
  const extent = { unitsPerInch, width: size?.width ?? 0, height: size?.height ?? 0 };
  return writeField(
    'MDD',
    MDD.write({ extent, use: { cutSheet } }),
    ORIENTATION.write(orientation),
  );
}

/** In the order of MO:DCA, chapter 4, "Medium Map". */
export function writeMediumMap(medium: MediumMap): Uint8Array {
  const overlays = medium.overlays.map(({ id, name, raster }) =>
    MMO.write({ id, name, use: { raster } }),
  );
  let last = 0;
  const counts = medium.subgroups.map(({ copies }, index) => {
    const first = last + 1;
    last += copies;
    return MCC.write({ first, last, controls: index + 1 });
  });
  const modifications = medium.positions.flatMap(({ overlays }, index) => {
    if (!overlays.length) return [];
    return writeField(
      'PMC',
      MEDIUM_LOCAL_ID.write(index + 1),
      [0],
      ...overlays.map((overlay) =>
        RESOURCE_INCLUDE.write({
          ...overlay,
          kind: overlay.isPreprinted ? 'preprinted' : 'overlay',
        }),
      ),
    );
  });
  const content = [
    overlays.length ? writeField('MMO', NAME_LIST_HEAD, ...overlays) : [],
    ...writePageOverlayMap(
      unique(medium.positions.flatMap((position) => position.overlays.map(({ name }) => name))),
    ),
    writeMediaTypes(medium.mediaTypes ?? []),
    ...writeCmrMap(medium.cmrs),
    writePositions(medium.positions),
    writeDescriptor(medium),
    writeField('MCC', ...counts),
    ...medium.subgroups.map(({ controls }, index) => writeSideControls(index + 1, controls)),
    ...modifications,
    ...writeFinishing(medium.finishing),
    writeRendering(medium.rendering ?? {}),
  ];
  return writeObject(
    'BMM',
    medium.name,
    content,
    EJECT.write(medium.eject === 'sheet' ? undefined : { to: medium.eject }),
  );
}

export function writeFormMap(
  name: string,
  form: Omit<FormMap, 'unread'>,
  notes: readonly Uint8Array[] = [],
): Uint8Array {
  const suppressions = form.suppressions.map((suppression) => MSU.write(suppression));
  // In the order of MO:DCA, chapter 4, "Document Environment Group".
  const defaults = writeObject('BDG', '', [
    writeFidelity(form.fidelity ?? {}),
    ...(form.renderings ?? []).map(writeRendering),
    suppressions.length ? writeField('MSU', ...suppressions) : [],
    writePositions([PLAIN_POSITION]),
    ...form.mediumMaps.slice(0, 1).map(writeDescriptor),
    ...writeFinishing(form.finishing),
    ...writeCmrMap(form.cmrs),
  ]);
  return writeObject('BFM', name, [...notes, defaults, ...form.mediumMaps.map(writeMediumMap)]);
}
