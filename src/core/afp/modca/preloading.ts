import { concat, readUnsigned, type BytePart } from '../../base/bytes';
import { TURNS, type Turn } from '../../base/geometry';
import { choice, flags, layout, offset24, reserved, u8 } from '../layout';
import { childrenNamed, writeField, writeObject, type Field } from '../structured-fields';
import { readTriplets, writeRepeatingGroup } from '../triplets';
import {
  readDataResources,
  readResource,
  resourceTriplets,
  writeDataResources,
  type DataResource,
  type NamedResource,
} from './data-resources';
import { readPageOverlayMap, writePageOverlayMap } from './environment';
import { fontMapOf, readFontMap, writeFontMap, type FontReference } from './font-map';
import { findObjectArea, UNSPECIFIED, writeObjectArea, type ObjectArea } from './includes';

// Line Data, chapter 3, "Resource Environment Group". What a page definition maps there goes to the
// printer before the first page (PRELOAD), and a Preprocess Presentation Object (PPO) has it made
// into dots beforehand too (PRERIP).

/** An overlay is named as an IOCA image is. */
export interface Preprocessing extends ObjectArea {
  resource: NamedResource;
  isOverlay: boolean;
  turns: Turn[];
  allPages: boolean;
}

export interface Preloading {
  fonts: FontReference[];
  resources: DataResource[];
  overlays: string[];
  preprocessed: Preprocessing[];
}

/** MO:DCA, Preprocess Presentation Object (PPO): a repeating group, after its length. */
const PPO = layout({
  type: choice({ other: 0x92, overlay: 0xdf, ioca: 0xfb }),
  reserved: reserved(2),
  use: flags(u8, { 0: 0, 90: 1, 180: 2, 270: 3, allPages: 4 } as Record<
    `${Turn}` | 'allPages',
    number
  >),
  contentX: offset24,
  contentY: offset24,
});

export function readPreprocessing({ data }: Field): Preprocessing[] {
  const found: Preprocessing[] = [];
  for (let at = 0, length; at < data.length; at += length) {
    length = Math.max(2 + PPO.size, readUnsigned(data, at, 2));
    const group = data.subarray(at + 2, at + length);
    const { type, use, contentX, contentY } = PPO.read(group);
    const triplets = readTriplets(group, PPO.size);
    const area = findObjectArea(triplets, { x: contentX, y: contentY });
    // Its colour management has names too, which come after its own.
    const firstName = triplets.findIndex(({ id }) => id === 0x02);
    const resource = readResource(
      triplets.filter(({ id }, index) => index <= firstName || id === 0x10),
    );
    if (!resource || !('component' in resource)) continue;
    const turns = TURNS.filter((turn) => use[`${turn}`]);
    found.push({
      ...area,
      resource,
      isOverlay: type === 'overlay',
      turns,
      allPages: use.allPages === true,
    });
  }
  return found;
}

export function readPreloading(group: Field | undefined): Preloading {
  return {
    fonts: [...readFontMap(group).values()],
    resources: readDataResources(group),
    overlays: readPageOverlayMap(group),
    preprocessed: childrenNamed(group, 'PPO').flatMap(readPreprocessing),
  };
}

function writePreprocessing(preprocessing: Preprocessing): Uint8Array {
  const { resource, isOverlay, turns, allPages, content } = preprocessing;
  const objectType = resource.kind === 'ioca' ? 'ioca' : 'other';
  const head = PPO.write({
    type: isOverlay ? 'overlay' : objectType,
    use: { ...Object.fromEntries(turns.map((turn) => [turn, true])), allPages },
    contentX: content?.x ?? UNSPECIFIED,
    contentY: content?.y ?? UNSPECIFIED,
  });
  const triplets = concat([resourceTriplets(resource), ...writeObjectArea(preprocessing)]);
  return writeField('PPO', writeRepeatingGroup(head, triplets));
}

export function writePreloading({
  fonts,
  resources,
  overlays,
  preprocessed,
}: Preloading): BytePart {
  const fields = [
    ...writeFontMap(fontMapOf(fonts)),
    ...writeDataResources(resources),
    ...writePageOverlayMap(overlays),
    ...preprocessed.map(writePreprocessing),
  ];
  return fields.length ? writeObject('BSG', '', fields) : [];
}
