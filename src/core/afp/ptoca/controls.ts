import { InputError } from '../../base/diagnostics';

/** Function types, unchained. Adding one chains a control sequence to the next. */
export const CONTROL = {
  absoluteBaseline: 0xd2,
  absoluteInline: 0xc6,
  relativeBaseline: 0xd4,
  relativeInline: 0xc8,
  temporaryBaseline: 0x78,
  beginLine: 0xd8,
  baselineIncrement: 0xd0,
  inlineMargin: 0xc0,
  characterAdjustment: 0xc2,
  spaceIncrement: 0xc4,
  beginSuppression: 0xf2,
  endSuppression: 0xf4,
  baselineRule: 0xe6,
  inlineRule: 0xe4,
  font: 0xf0,
  orientation: 0xf6,
  color: 0x74,
  extendedColor: 0x80,
  underscore: 0x76,
  overstrike: 0x72,
  repeatString: 0xee,
  text: 0xda,
  glyphLayout: 0x6c,
  noOperation: 0xf8,
} as const;

/** PTOCA, chapter 6: the subsets PT1 to PT3 limit RWIDTH to X'00C0', at 1440 units to the inch. */
export const thickestRule = (unitsPerInch: number): number =>
  Math.max(1, Math.floor((0xc0 * unitsPerInch) / 1440));

/** Starts a chain of control sequences. */
export const ESCAPE = [0x2b, 0xd3] as const;

/** The type and the operands of each control sequence. Bytes between chains come as text. */
export function* controlsOf(data: Uint8Array): Generator<[number, Uint8Array]> {
  let chained = false;
  for (let at = 0; at < data.length;) {
    if (!chained) {
      let end = at;
      while (end < data.length && !(data[end] === ESCAPE[0] && data[end + 1] === ESCAPE[1])) end++;
      if (end > at) yield [CONTROL.text, data.subarray(at, end)];
      if (end >= data.length) break;
      at = end + ESCAPE.length;
    }
    const [length = 0, type = 0] = data.subarray(at, at + 2);
    if (length < 2 || at + length > data.length) {
      throw new InputError(
        'afp-structure',
        `A text control sequence has the impossible length ${length}.`,
      );
    }
    yield [type & 0xfe, data.subarray(at + 2, at + length)];
    chained = (type & 1) === 1;
    at += length;
  }
}
