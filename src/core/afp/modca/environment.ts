import { chunks } from '../../base/bytes';
import { MAX_COORDINATE, type LUnits } from '../../base/lengths';
import { layout, name8, reserved, u24, unitsPerInch, within } from '../layout';
import {
  childrenNamed,
  requiredChild,
  writeField,
  writeObject,
  type Field,
} from '../structured-fields';
import {
  findName,
  LOCAL_ID,
  readRepeatingGroups,
  writeName,
  writeRepeatingGroup,
} from '../triplets';
import { readRendering, writeRendering, type Rendering } from './color-management';
import { readDataResources, writeDataResources, type DataResource } from './data-resources';
import { readFontMap, writeFontMap, type FontMap } from './font-map';

// The Active Environment Group (BAG) gives a page its size and units (PGD), and maps every font,
// overlay and segment that the page may call (MO:DCA, chapter 4).

export interface PageSize {
  unitsPerInch: number;
  width: LUnits;
  height: LUnits;
}

/** The active environment group of a page, an overlay or a data map. */
export interface Environment extends PageSize {
  fonts: FontMap;
  overlays: string[];
  segments: string[];
  resources?: DataResource[];
  rendering?: Rendering;
}

/**
 * MO:DCA, Page Descriptor (PGD). A format 2 PTD starts the same way (PTOCA, "Presentation Text Data
 * Descriptor").
 */
export const EXTENT = layout({
  unitsPerInch,
  width: within(u24, "A page's width", 1, MAX_COORDINATE),
  height: within(u24, "A page's height", 1, MAX_COORDINATE),
});
/** MMO and MPS start with the size of their repeating groups. */
export const NAME_LIST_HEAD = [12, 0, 0, 0];
const SEGMENT_GROUP = layout({ reserved: reserved(4), name: name8 });

export function readEnvironment(owner: Field): Environment {
  const group = requiredChild(owner, 'BAG');
  return {
    ...EXTENT.read(requiredChild(group, 'PGD').data),
    fonts: readFontMap(group),
    overlays: readPageOverlayMap(group),
    resources: readDataResources(group),
    rendering: childrenNamed(group, 'PEC').map(readRendering)[0],
    segments: childrenNamed(group, 'MPS').flatMap(({ data }) =>
      chunks(data.subarray(4), SEGMENT_GROUP.size).map((bytes) => SEGMENT_GROUP.read(bytes).name),
    ),
  };
}

export const readPageOverlayMap = (group: Field | undefined): string[] =>
  childrenNamed(group, 'MPO').flatMap(({ data }) =>
    readRepeatingGroups(data).flatMap((triplets) => findName(triplets, 'resource') ?? []),
  );

/** MO:DCA, Map Page Overlay (MPO). */
export function writePageOverlayMap(overlays: readonly string[]): Uint8Array[] {
  const groups = overlays.map((name, index) =>
    writeRepeatingGroup(
      writeName('resource', name),
      LOCAL_ID.write({ type: 'overlay', id: index + 1 }),
    ),
  );
  return groups.length ? [writeField('MPO', ...groups)] : [];
}

/** In the order of MO:DCA, chapter 4, "Active Environment Group". */
export function writeEnvironment(environment: Environment, statesEncodings = false): Uint8Array {
  const segments = environment.segments.map((name) => SEGMENT_GROUP.write({ name }));
  const extent = EXTENT.write(environment);
  return writeObject('BAG', '', [
    writeRendering(environment.rendering ?? {}),
    ...writeFontMap(environment.fonts, statesEncodings),
    ...writeDataResources(environment.resources),
    ...writePageOverlayMap(environment.overlays),
    segments.length ? writeField('MPS', NAME_LIST_HEAD, ...segments) : [],
    writeField('PGD', extent, [0, 0, 0]),
    writeField('PTD', extent, [0, 0]),
  ]);
}
