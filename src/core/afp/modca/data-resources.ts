import { compareBytes, concat, type BytePart } from '../../base/bytes';
import { keysOf } from '../../base/collections';
import { choice, fixed, layout, reserved, u8, within } from '../layout';
import { childrenNamed, writeField, type Field } from '../structured-fields';
import {
  findCodedName,
  findDocumentNumber,
  isName,
  readRepeatingGroups,
  tripletKind,
  writeCodedName,
  writeCoding,
  writeDocumentNumber,
  writeIdentifier,
  writeRepeatingGroup,
  type NameCoding,
  type Triplet,
} from '../triplets';
import {
  findCmrs,
  RESIDENT_PROFILES,
  writeCmr,
  type CmrReference,
  type ResidentProfile,
} from './color-management';

// MO:DCA, Map Data Resource (MDR), and its figure "Examples of MDR Repeating Groups". An object
// that is mapped is sent to the printer once and kept there. What objects themselves need is mapped
// too. Fonts are in `font-map.ts`.

/**
 * MO:DCA, Object Classification Triplet X'10'. The last byte of the registered object identifier
 * tells JPEG from TIFF and so on. Three pairs of bits say whether the data is in a container, has
 * an environment group and is in OCD fields. A BOC must say what it is; an include should say
 * "unknown", to stay true if the object is wrapped later.
 */
export const CLASSIFICATION = tripletKind(
  0x10,
  layout({
    reserved: reserved(1),
    use: choice({ presented: 0x01, secondary: 0x40, font: 0x41 }),
    gap: reserved(2),
    structure: choice({ unknown: 0b10_10_10_00, contained: 0b11_01_11_00 }),
    identifier: fixed(0, 0x06, 0x07, 0x2b, 0x12, 0x00, 0x04, 0x01, 0x01),
    // A greater one would take two bytes of the identifier.
    component: within(u8, "An object's component id (OBID)", 0, 127),
    rest: reserved(7),
  }),
);

/** MO:DCA, appendix D, "Object Type Identifiers". */
const COMPONENTS = { profile: 46, cmr: 57 };

export const classified = (
  use: 'presented' | 'secondary',
  component: number | undefined,
): BytePart =>
  CLASSIFICATION.write(
    component === undefined ? undefined : { use, component, structure: 'unknown' },
  );

export interface CodedName {
  name: string;
  coding?: NameCoding;
}

/** An IOCA image, another object, or a resource that objects use. */
const NAME_TYPES = { ioca: 'resource', other: 'otherObject', secondary: 'external' } as const;

export type NamedResource = CodedName & { kind: keyof typeof NAME_TYPES; component?: number };

export type DataResource =
  NamedResource | (CmrReference & { kind: 'cmr' }) | { kind: 'profile'; profile: ResidentProfile };

export function findProfile(triplets: readonly Triplet[]): ResidentProfile | undefined {
  const identifiers = triplets.filter((triplet) => isName(triplet, 'external', 'identifier'));
  return keysOf(RESIDENT_PROFILES).find((profile) =>
    identifiers.some(({ data }) => !compareBytes(data.subarray(2), RESIDENT_PROFILES[profile])),
  );
}

export const writeProfile = (profile: ResidentProfile): Uint8Array =>
  writeIdentifier('external', RESIDENT_PROFILES[profile]);

const FONT_DESCRIPTOR = 0x8b;

/** Nothing for a font. */
export function readResource(triplets: readonly Triplet[]): DataResource | undefined {
  const classification = CLASSIFICATION.find(triplets);
  if (triplets.some(({ id }) => id === FONT_DESCRIPTOR)) return undefined;
  // The order of a group's triplets is free, so the name may follow its descriptor.
  const namesFirst = triplets.toSorted((a, b) => a.id - b.id);
  const [cmr] = findCmrs(namesFirst);
  if (cmr) return { kind: 'cmr', ...cmr, document: findDocumentNumber(triplets) };
  const profile = findProfile(triplets);
  if (profile) return { kind: 'profile', profile };
  const named = keysOf(NAME_TYPES).flatMap((kind) => {
    const name = findCodedName(triplets, NAME_TYPES[kind]);
    return name ? { kind, ...name, component: classification?.component } : [];
  });
  return named[0];
}

export function readDataResources(owner: Field | undefined): DataResource[] {
  return childrenNamed(owner, 'MDR')
    .flatMap(({ data }) => readRepeatingGroups(data))
    .flatMap((triplets) => readResource(triplets) ?? []);
}

export const cmrsAmong = (resources: readonly DataResource[]): CmrReference[] =>
  resources.filter((resource) => resource.kind === 'cmr');

export function resourceTriplets(resource: DataResource): Uint8Array {
  if (resource.kind === 'cmr') {
    return concat([
      writeCoding('utf-16'),
      writeCmr(resource),
      classified('secondary', COMPONENTS.cmr),
      writeDocumentNumber(resource.document),
    ]);
  }
  if (resource.kind === 'profile') {
    return concat([writeProfile(resource.profile), classified('secondary', COMPONENTS.profile)]);
  }
  const { kind, name, coding, component } = resource;
  return concat([
    writeCodedName(NAME_TYPES[kind], name, coding),
    kind === 'ioca' ? [] : classified(kind === 'other' ? 'presented' : kind, component),
  ]);
}

/** A field for each, because a few long names would fill one. */
export const writeDataResources = (resources: readonly DataResource[] = []): Uint8Array[] =>
  resources.map((resource) => writeField('MDR', writeRepeatingGroup(resourceTriplets(resource))));

export const writeCmrMap = (cmrs: readonly CmrReference[] = []): Uint8Array[] =>
  writeDataResources(cmrs.map((cmr) => ({ ...cmr, kind: 'cmr' })));
