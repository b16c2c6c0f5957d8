import { concat, fromHex, type BytePart } from '../../base/bytes';
import { keyFor } from '../../base/collections';
import { choice, layout, mapped, reserved, u16, u8 } from '../layout';
import { writeField, type Field } from '../structured-fields';
import { decodeText, encodeUtf16 } from '../text-encodings';
import {
  findDocumentNumber,
  isName,
  readTriplets,
  tripletKind,
  writeDocumentNumber,
  writeName,
  type Triplet,
} from '../triplets';

// Colour management moves nothing, so it is only compiled and decompiled. RENDER becomes a
// Presentation Environment Control (PEC), and CMR a reference to a Color Management Resource.

export const INTENTS = { perceptual: 0, relcm: 1, saturation: 2, abscm: 3 } as const;
export type Intent = keyof typeof INTENTS;
/** In the order of their bytes. `objc` is an object in a container. */
export const RENDERED_KINDS = ['ioca', 'objc', 'ptoca', 'goca'] as const;
export type Intents = Partial<Record<(typeof RENDERED_KINDS)[number], Intent>>;

const NO_INTENT = 0xff;
const intent = mapped<number, Intent | undefined>(
  u8,
  (code) => keyFor(INTENTS, code),
  (name) => (name ? INTENTS[name] : NO_INTENT),
);
/** MO:DCA, Rendering Intent Triplet X'95'. */
const RENDERING_INTENT = tripletKind(
  0x95,
  layout({
    before: reserved(2),
    ioca: intent,
    objc: intent,
    ptoca: intent,
    goca: intent,
    after: reserved(2),
  }),
);

export const APPEARANCES = { default: 0, monoch: 1 } as const;
/** MO:DCA, Device Appearance Triplet X'97'. */
const APPEARANCE = tripletKind(
  0x97,
  layout({ before: reserved(1), code: u16, after: reserved(2) }),
);

export const findIntents = (triplets: readonly Triplet[]): Intents =>
  RENDERING_INTENT.find(triplets) ?? {};

export function writeIntents({ ioca, objc, ptoca, goca }: Intents): BytePart {
  const hasOne = ioca ?? objc ?? ptoca ?? goca;
  return RENDERING_INTENT.write(hasOne && { ioca, objc, ptoca, goca });
}

export interface Rendering extends Intents {
  appearance?: keyof typeof APPEARANCES;
  /** In a form map's environment group: which document it is for, from 1. */
  document?: number;
}

export function readRendering({ data }: Field): Rendering {
  const triplets = readTriplets(data, 2);
  return {
    ...findIntents(triplets),
    appearance: keyFor(APPEARANCES, APPEARANCE.find(triplets)?.code),
    document: findDocumentNumber(triplets),
  };
}

/** MO:DCA, Presentation Environment Control (PEC). */
export function writeRendering(rendering: Rendering): BytePart {
  const { appearance, document } = rendering;
  const triplets = concat([
    writeIntents(rendering),
    APPEARANCE.write(appearance && { code: APPEARANCES[appearance] }),
  ]);
  return triplets.length ? writeField('PEC', [0, 0], writeDocumentNumber(document), triplets) : [];
}

export const CMR_MODES = { audit: 1, instr: 2, link: 3 } as const;
/** MO:DCA, MDR, "Using the MDR to Map a Color Management Resource (CMR)". */
export const CMR_NAME_LENGTH = 73;
const SCOPES = { object: 1, page: 2, document: 3, file: 4, sheets: 5 } as const;
/** MO:DCA, Color Management Resource Descriptor Triplet X'91'. */
export const CMR_DESCRIPTOR = tripletKind(
  0x91,
  layout({ reserved: reserved(1), mode: choice(CMR_MODES), scope: choice(SCOPES) }),
);

export interface CmrReference {
  name: string;
  mode: keyof typeof CMR_MODES;
  scope: keyof typeof SCOPES;
  /** For the scope `document`, from 1. */
  document?: number;
}

/** The descriptor must come straight after the name, which is always in UTF-16. */
export const writeCmr = (cmr: CmrReference): Uint8Array =>
  concat([writeName('external', encodeUtf16(cmr.name)), CMR_DESCRIPTOR.write(cmr)]);

/** Each descriptor, with the last name before it. */
export function findCmrs(triplets: readonly Triplet[]): CmrReference[] {
  return triplets.flatMap((triplet, index) => {
    const descriptor = CMR_DESCRIPTOR.find([triplet]);
    const name = triplets.slice(0, index).findLast((other) => isName(other, 'external'));
    if (!descriptor || !name) return [];
    return { name: decodeText(name.data.subarray(2), 'utf-16be'), ...descriptor };
  });
}

/** MO:DCA, appendix D, "Resident Color Profile Identifiers". */
export const RESIDENT_PROFILES = {
  cmykswop: fromHex('06072B120004030300'),
  cmykeuro: fromHex('06072B120004030301'),
};
export type ResidentProfile = keyof typeof RESIDENT_PROFILES;
