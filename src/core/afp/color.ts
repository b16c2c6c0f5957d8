import { concat, readSigned, type BytePart } from '../base/bytes';
import { keyFor } from '../base/collections';
import { s8, u16, u8, within } from './layout';
import { writeTriplet, type Triplet } from './triplets';

// AFP has two ways to say a colour: a two-byte code from the Standard OCA Color Value Table, which
// every colour printer takes, and a specification in a colour space (MO:DCA, Color Specification
// Triplet X'4E').

/** The Standard OCA Color Value Table: code, then red, green and blue. */
const OCA_TABLE = {
  blue: [0x01, 0, 0, 255],
  red: [0x02, 255, 0, 0],
  magenta: [0x03, 255, 0, 255],
  green: [0x04, 0, 255, 0],
  cyan: [0x05, 0, 255, 255],
  yellow: [0x06, 255, 255, 0],
  black: [0x08, 0, 0, 0],
  darkblue: [0x09, 0, 0, 170],
  orange: [0x0a, 255, 128, 0],
  purple: [0x0b, 170, 0, 170],
  darkgreen: [0x0c, 0, 146, 0],
  darkturq: [0x0d, 0, 146, 170],
  mustard: [0x0e, 196, 160, 32],
  gray: [0x0f, 131, 131, 131],
  brown: [0x10, 144, 48, 0],
  default: [0xff07, 0, 0, 0],
  none: [0xff08, 255, 255, 255],
} as const;

export type OcaColorName = keyof typeof OCA_TABLE;
export const OCA_COLOR_NAMES = Object.keys(OCA_TABLE) as OcaColorName[];
const DEFAULT_COLOR_CODE = 0xff07;
const WHITE_CODE = 0x07;

/** Components are whole percentages, as in PPFA; CIELAB's chroma runs from -127 to 127. */
export type Color =
  | { model: 'oca'; name: OcaColorName }
  | { model: 'rgb' | 'cmyk' | 'cielab' | 'highlight'; values: number[] };

export type Rgb = readonly [number, number, number];

const SPACES = { rgb: 0x01, cmyk: 0x04, highlight: 0x06, cielab: 0x08, oca: 0x40 } as const;
const COLOR_TRIPLET = 0x4e;

export const ocaCode = (color: Color | undefined): number =>
  color?.model === 'oca' ? OCA_TABLE[color.name][0] : DEFAULT_COLOR_CODE;

export function colorOfCode(code: number): Color | undefined {
  // X'FF01' to X'FF06' repeat X'0001' to X'0006', and white prints as the paper.
  let plain = code;
  if (code > 0xff00 && code < 0xff07) plain = code & 0xff;
  else if (code === WHITE_CODE) plain = OCA_TABLE.none[0];
  const name = OCA_COLOR_NAMES.find((candidate) => OCA_TABLE[candidate][0] === plain);
  return name && name !== 'default' ? { model: 'oca', name } : undefined;
}

const toByte = (percent: number): number => Math.round((percent * 255) / 100);

const HIGHLIGHT_NUMBER = within(u16, 'A highlight colour', 0, 65535);
const PERCENT = within(u8, 'A percentage', 0, 100);
const CHROMA = within(s8, 'A CIELAB chroma', -127, 127);

/**
 * The layout shared by MO:DCA's Color Specification Triplet X'4E', PTOCA's Set Extended Text Color
 * and GOCA's Set Process Color.
 */
export function writeColorSpecification(color: Color): Uint8Array {
  const head = (...bits: number[]): number[] => [0, SPACES[color.model], 0, 0, 0, 0, ...bits];
  if (color.model === 'oca') return concat([head(16, 0, 0, 0), u16.write(ocaCode(color))]);
  const [first = 0, second = 0, third = 0] = color.values;
  if (color.model === 'highlight') {
    return concat([
      head(16, 8, 8, 0),
      HIGHLIGHT_NUMBER.write(first),
      PERCENT.write(second),
      PERCENT.write(third),
    ]);
  }
  const level = (percent: number): BytePart => u8.write(toByte(percent));
  if (color.model === 'cielab') {
    return concat([head(8, 8, 8, 0), level(first), CHROMA.write(second), CHROMA.write(third)]);
  }
  return concat([head(8, 8, 8, color.model === 'cmyk' ? 8 : 0), ...color.values.map(level)]);
}

/**
 * The colour space is byte 1, the bits of each component are bytes 6 to 9, and the components
 * follow.
 */
export function readColorSpecification(bytes: Uint8Array): Color | undefined {
  const model = keyFor(SPACES, bytes[1]);
  const percent = (index: number): number =>
    Math.round((u8.read(bytes, 10 + index) * 100) / (2 ** (bytes[6 + index] || 8) - 1));
  switch (model) {
    case undefined:
      return undefined;
    case 'oca':
      return colorOfCode(u16.read(bytes, 10));
    case 'rgb':
      return { model, values: [0, 1, 2].map(percent) };
    case 'cmyk':
      return { model, values: [0, 1, 2, 3].map(percent) };
    case 'cielab':
      return { model, values: [percent(0), readSigned(bytes, 11, 1), readSigned(bytes, 12, 1)] };
    case 'highlight':
      return {
        model,
        values: [u16.read(bytes, 10), bytes[7] ? u8.read(bytes, 12) : 100, u8.read(bytes, 13)],
      };
  }
}

export const writeColorTriplet = (color: Color | undefined): BytePart =>
  color ? writeTriplet(COLOR_TRIPLET, writeColorSpecification(color)) : [];

export const readColorTriplets = (triplets: readonly Triplet[]): (Color | undefined)[] =>
  triplets.filter(({ id }) => id === COLOR_TRIPLET).map(({ data }) => readColorSpecification(data));

function labToRgb(lightness: number, a: number, b: number): Rgb {
  const middle = (lightness + 16) / 116;
  const expand = (t: number): number => (t > 6 / 29 ? t ** 3 : (108 / 841) * (t - 4 / 29));
  // CIELAB to XYZ under the D50 white point, then to sRGB.
  const x = 0.9642 * expand(middle + a / 500);
  const y = expand(middle);
  const z = 0.8251 * expand(middle - b / 200);
  const channel = (linear: number): number => {
    const clamped = Math.min(1, Math.max(0, linear));
    return Math.round(
      255 * (clamped <= 0.0031308 ? 12.92 * clamped : 1.055 * clamped ** (1 / 2.4) - 0.055),
    );
  };
  return [
    channel(3.1339 * x - 1.6169 * y - 0.4906 * z),
    channel(-0.9788 * x + 1.9161 * y + 0.0335 * z),
    channel(0.0719 * x - 0.229 * y + 1.4052 * z),
  ];
}

const USUAL_INK: Rgb = [0, 0, 0];

/**
 * An approximation for screens and proofs. A highlight colour is whatever toner is loaded, so it
 * shows as red.
 */
export function toRgb(color: Color | undefined): Rgb {
  if (!color) return USUAL_INK;
  if (color.model === 'oca') {
    const [, ...rgb] = OCA_TABLE[color.name];
    return rgb;
  }
  const [first = 0, second = 0, third = 0, fourth = 0] = color.values;
  const remaining = (ink: number, black: number): number =>
    toByte(((100 - ink) * (100 - black)) / 100);
  if (color.model === 'cielab') return labToRgb(first, second, third);
  if (color.model === 'rgb') return [toByte(first), toByte(second), toByte(third)];
  if (color.model === 'cmyk') {
    return [remaining(first, fourth), remaining(second, fourth), remaining(third, fourth)];
  }
  return [remaining(first ? 0 : second, third), remaining(second, third), remaining(second, third)];
}
