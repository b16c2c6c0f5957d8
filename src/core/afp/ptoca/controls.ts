import { InputError } from '../../base/diagnostics';

// Text and rules are PTOCA control sequences in Presentation Text Data (PTX) fields: PTOCA, chapter
// 4. A chain starts with X'2BD3'. Each sequence in it has a length, a function type and operands,
// and an odd type says that another follows at once.

/** Function types, unchained. Adding one chains a control sequence to the next. */
export const CONTROL = {
  absoluteBaseline: 0xd2, // AMB, Absolute Move Baseline
  absoluteInline: 0xc6, // AMI, Absolute Move Inline
  relativeBaseline: 0xd4, // RMB, Relative Move Baseline
  relativeInline: 0xc8, // RMI, Relative Move Inline
  temporaryBaseline: 0x78, // TBM, Temporary Baseline Move
  beginLine: 0xd8, // BLN, Begin Line
  baselineIncrement: 0xd0, // SBI, Set Baseline Increment
  inlineMargin: 0xc0, // SIM, Set Inline Margin
  characterAdjustment: 0xc2, // SIA, Set Intercharacter Adjustment
  spaceIncrement: 0xc4, // SVI, Set Variable Space Character Increment
  beginSuppression: 0xf2, // BSU, Begin Suppression
  endSuppression: 0xf4, // ESU, End Suppression
  baselineRule: 0xe6, // DBR, Draw B-axis Rule
  inlineRule: 0xe4, // DIR, Draw I-axis Rule
  font: 0xf0, // SCFL, Set Coded Font Local
  orientation: 0xf6, // STO, Set Text Orientation
  color: 0x74, // STC, Set Text Color
  extendedColor: 0x80, // SEC, Set Extended Text Color
  underscore: 0x76, // USC, Underscore
  overstrike: 0x72, // OVS, Overstrike
  repeatString: 0xee, // RPS, Repeat String
  text: 0xda, // TRN, Transparent Data
  glyphLayout: 0x6c, // GLC, Glyph Layout Control
  noOperation: 0xf8, // NOP, No Operation
} as const;

/** PTOCA, chapter 6: the subsets PT1 to PT3 limit RWIDTH to X'00C0', at 1440 units to the inch. */
export const thickestRule = (unitsPerInch: number): number =>
  Math.max(1, Math.floor((0xc0 * unitsPerInch) / 1440));

/** The lowest bit of a function type. */
export const CHAINED = 0x01;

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
    yield [type & ~CHAINED, data.subarray(at + 2, at + length)];
    chained = (type & CHAINED) !== 0;
    at += length;
  }
}
