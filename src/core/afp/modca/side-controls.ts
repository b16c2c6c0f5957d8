import { chunks, toHex, type BytePart } from '../../base/bytes';
import { keyFor } from '../../base/collections';
import { u16, u8, within } from '../layout';
import { writeField, type Field } from '../structured-fields';

// A Medium Modification Control (MMC) is a list of two-byte keywords, each a code and a value.
// There is one for each side of each SUBGROUP. MO:DCA, chapter 5.

/** What a Medium Modification Control says about one side of one copy. */
export interface SideControls {
  adjust: number;
  outputBin?: number;
  mediaInformation: number[];
  perforate: boolean;
  cut: boolean;
  jog: boolean;
  bin: number;
  flash: boolean;
  /** Local ids. */
  overlays: number[];
  suppressions: number[];
  duplex: keyof typeof DUPLEX;
  quality?: number;
  constant: boolean;
  nUp?: number;
  /** Of the overlay that stands for preprinted paper. */
  preprinted?: number;
  /** Its place among the medium map's media types, from 1. */
  mediaType?: number;
  /** The printer must be set up as one of these. */
  setups?: number[];
}

export const ENVELOPE_BIN = 0x41;
export const MANUAL_BIN = 0x64;

const DUPLEX = { no: 1, normal: 2, tumble: 3 } as const;
const DEFAULT_QUALITY = 0xff;
/** MO:DCA, Medium Modification Control (MMC). */
const KEY = {
  adjust: 0x0e,
  outputBinHigh: 0x90,
  outputBinLow: 0x91,
  mediaInformation: 0xa0,
  perforate: 0xa1,
  cut: 0xa2,
  setupHigh: 0xb4,
  setupLow: 0xb5,
  jog: 0xd1,
  preprintedOverlay: 0xd2,
  binFormat: 0xe0,
  bin: 0xe1,
  mediaTypeHigh: 0xe8,
  mediaTypeLow: 0xe9,
  flash: 0xf1,
  overlay: 0xf2,
  suppression: 0xf3,
  duplex: 0xf4,
  quality: 0xf8,
  constant: 0xf9,
  nUp: 0xfc,
} as const;

/** MO:DCA, appendix C, "MMC Keyword X'0Enn'". */
export const ADJUSTMENT = within(u8, 'ADJUST', 0, 20);
/** Of a medium overlay, a suppression, and the MMC itself. */
export const MEDIUM_LOCAL_ID = within(u8, 'A local id', 1, 127);
export const BIN = within(u8, 'A bin', 1, 255);
export const OUTPUT_BIN = within(u16, 'An output bin', 1, 65535);
const QUALITY = within(u8, 'A print quality', 1, 254, DEFAULT_QUALITY);
export const PARTITIONS = within(u8, 'N_UP', 1, 4);

const keywordsOf = (field: Field | undefined): Uint8Array[] =>
  field ? chunks(field.data.subarray(2), 2) : [];

/** What a field asks for that `readSideControls` leaves out, in words. */
export function unreadSideControls(field: Field): string[] {
  return keywordsOf(field).flatMap(([key = 0]) => {
    return keyFor(KEY, key) ? [] : `the medium keyword X'${toHex([key])}'`;
  });
}

export function readSideControls(field: Field | undefined): SideControls {
  const pairs = keywordsOf(field);
  const all = (key: number): number[] =>
    pairs.flatMap(([id, value = 0]) => (id === key ? value : []));
  const one = (key: number): number | undefined => all(key)[0];
  const twoBytes = (high: number, low: number): number[] =>
    all(low).map((byte, index) => (all(high)[index] ?? 0) * 256 + byte);
  const setups = twoBytes(KEY.setupHigh, KEY.setupLow);
  const nUp = one(KEY.nUp);
  return {
    // X'FF' leaves it as it was.
    adjust: Math.min(ADJUSTMENT.most, (one(KEY.adjust) ?? 0) % 0xff),
    outputBin: (one(KEY.outputBinHigh) ?? 0) * 256 + (one(KEY.outputBinLow) ?? 0) || undefined,
    mediaInformation: all(KEY.mediaInformation),
    perforate: one(KEY.perforate) !== undefined,
    cut: one(KEY.cut) !== undefined,
    jog: one(KEY.jog) === 1,
    bin: one(KEY.bin) || 1,
    flash: one(KEY.flash) === 1,
    overlays: all(KEY.overlay),
    preprinted: one(KEY.preprintedOverlay),
    mediaType: twoBytes(KEY.mediaTypeHigh, KEY.mediaTypeLow)[0],
    setups: setups.length ? setups : undefined,
    suppressions: all(KEY.suppression),
    duplex: keyFor(DUPLEX, one(KEY.duplex)) ?? 'no',
    quality: one(KEY.quality) === DEFAULT_QUALITY ? undefined : one(KEY.quality),
    constant: one(KEY.constant) === 1,
    nUp: nUp && nUp <= 4 ? nUp : undefined,
  };
}

/** In ascending order, and with the keywords that PPFA always writes. */
export function writeSideControls(id: number, controls: SideControls): Uint8Array {
  const { outputBin, bin, preprinted, mediaType, setups = [] } = controls;
  const needsFormat2 = bin > 4 && bin !== ENVELOPE_BIN && bin !== MANUAL_BIN;

  const keyword = (key: number, values: readonly number[], range = u8): BytePart[] =>
    values.flatMap((value) => [[key], range.write(value)]);
  // A number of two bytes takes two keywords, one straight after the other.
  const pairs = (high: number, values: readonly number[], range = u16): BytePart[] =>
    values.map((value) => [...range.write(value)].flatMap((byte, at) => [high + at, byte]));
  return writeField(
    'MMC',
    MEDIUM_LOCAL_ID.write(id),
    [0xff],
    ...keyword(KEY.adjust, [controls.adjust], ADJUSTMENT),
    ...pairs(KEY.outputBinHigh, outputBin ? [outputBin] : [], OUTPUT_BIN),
    ...keyword(KEY.mediaInformation, controls.mediaInformation),
    ...keyword(KEY.perforate, controls.perforate ? [0] : []),
    ...keyword(KEY.cut, controls.cut ? [0] : []),
    ...pairs(KEY.setupHigh, setups),
    ...keyword(KEY.jog, [Number(controls.jog)]),
    ...keyword(KEY.preprintedOverlay, preprinted ? [preprinted] : [], MEDIUM_LOCAL_ID),
    ...keyword(KEY.binFormat, needsFormat2 ? [2] : []),
    ...keyword(KEY.bin, [bin], BIN),
    ...pairs(KEY.mediaTypeHigh, mediaType ? [mediaType] : []),
    ...keyword(KEY.flash, [Number(controls.flash)]),
    ...keyword(KEY.overlay, controls.overlays, MEDIUM_LOCAL_ID),
    ...keyword(KEY.suppression, controls.suppressions, MEDIUM_LOCAL_ID),
    ...keyword(KEY.duplex, [DUPLEX[controls.duplex]]),
    ...keyword(KEY.quality, [controls.quality ?? DEFAULT_QUALITY], QUALITY),
    ...keyword(KEY.constant, controls.constant ? [1] : []),
    ...keyword(KEY.nUp, controls.nUp ? [controls.nUp] : [], PARTITIONS),
  );
}
