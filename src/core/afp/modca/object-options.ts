import { concat, type BytePart } from '../../base/bytes';
import { NAME_PAGE } from '../code-pages';
import { choice, layout, reserved, u16, within } from '../layout';
import {
  isName,
  nameAt,
  tripletKind,
  writeCodedName,
  writeCoding,
  writeName,
  type Triplet,
} from '../triplets';
import {
  CMR_DESCRIPTOR,
  findCmrs,
  findIntents,
  writeCmr,
  writeIntents,
  type CmrReference,
  type Intents,
  type ResidentProfile,
} from './color-management';
import { findProfile, writeProfile, type CodedName } from './data-resources';

// The triplets that say how an object is to be made ready, which an Include Object (IOB) and a
// Preprocess Presentation Object (PPO) both take. MO:DCA, chapter 5.

export const PDF_BOXES = { mediabox: 1, cropbox: 2, bleedbox: 3, trimbox: 4, artbox: 5 } as const;
/** MO:DCA, Object Container Presentation Space Size Triplet X'9C'. */
const PDF_BOX = tripletKind(0x9c, layout({ reserved: reserved(2), box: choice(PDF_BOXES) }));

const UNIT_BASE = choice({ in: 0, cm: 1 });
const POINTS = within(u16, "A picture's points to ten units", 1, 32767);
/** MO:DCA, Image Resolution Triplet X'9A', which counts points to ten units. */
const RESOLUTION = tripletKind(
  0x9a,
  layout({ reserved: reserved(2), unit: UNIT_BASE, yUnit: UNIT_BASE, x: POINTS, y: POINTS }),
);

/** Points to the unit, across and down. */
export interface Resolution {
  x: number;
  y: number;
  unit: 'in' | 'cm';
}

/** A resource that an object calls by a name of its own, which is given in hex. */
export interface Secondary extends CodedName {
  internalName: Uint8Array;
}

export interface ObjectOptions {
  intents?: Intents;
  profile?: ResidentProfile;
  secondaries?: Secondary[];
  cmrs?: CmrReference[];
  resolution?: Resolution;
  pdfBox?: keyof typeof PDF_BOXES;
}

function findSecondaries(triplets: readonly Triplet[]): Secondary[] {
  return triplets.flatMap((triplet, index) => {
    const next = triplets[index + 1];
    if (!isName(triplet, 'external') || next?.id === CMR_DESCRIPTOR.id) return [];
    const isPaired = next !== undefined && isName(next, 'internal');
    const internalName = isPaired ? next.data.subarray(2) : NAME_PAGE.encode('');
    return { ...nameAt(triplets, index), internalName };
  });
}

const unlessEmpty = <T>(list: T[]): T[] | undefined => (list.length ? list : undefined);

export function findObjectOptions(triplets: readonly Triplet[]): ObjectOptions {
  const points = RESOLUTION.find(triplets);
  const intents = findIntents(triplets);
  return {
    intents: Object.values(intents).some(Boolean) ? intents : undefined,
    profile: findProfile(triplets),
    secondaries: unlessEmpty(findSecondaries(triplets)),
    cmrs: unlessEmpty(findCmrs(triplets)),
    resolution: points && { x: points.x / 10, y: points.y / 10, unit: points.unit },
    pdfBox: PDF_BOX.find(triplets)?.box,
  };
}

/** Each name says its coding, because that of a name before it would hold otherwise. */
function writeSecondary({ name, coding, internalName }: Secondary): Uint8Array {
  return concat([
    coding ? [] : writeCoding(undefined),
    writeCodedName('external', name, coding),
    internalName.length ? writeName('internal', internalName) : [],
  ]);
}

export function writeObjectOptions(options: ObjectOptions): BytePart[] {
  const { intents = {}, profile, secondaries = [], cmrs = [], resolution, pdfBox } = options;
  const points = resolution && {
    unit: resolution.unit,
    yUnit: resolution.unit,
    x: Math.round(resolution.x * 10),
    y: Math.round(resolution.y * 10),
  };
  return [
    profile ? writeProfile(profile) : [],
    ...secondaries.map(writeSecondary),
    cmrs.length ? writeCoding('utf-16') : [],
    ...cmrs.map(writeCmr),
    writeIntents(intents),
    RESOLUTION.write(points),
    PDF_BOX.write(pdfBox && { box: pdfBox }),
  ];
}
