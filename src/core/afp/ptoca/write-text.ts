import { concat, type BytePart } from '../../base/bytes';
import { sameData } from '../../base/collections';
import { InputError } from '../../base/diagnostics';
import {
  add,
  applyFrame,
  cornerFrame,
  IDENTITY,
  invertFrame,
  type Point,
  type Turn,
} from '../../base/geometry';
import { MAX_COORDINATE } from '../../base/lengths';
import { characterSizeAt } from '../code-page';
import { ocaCode, writeColorSpecification, type Color } from '../color';
import { axes, u16, u8, within } from '../layout';
import type { RuleMark, TextMark } from '../marks';
import type { PageSize } from '../modca/environment';
import { DEFAULT_FONT_ID, type FontReference } from '../modca/font-map';
import { CAUTIOUS_DATA_SIZE, objectParts, writeField } from '../structured-fields';
import { CHAINED, CONTROL, ESCAPE, thickestRule } from './controls';

// Writes text and rules with the control sequences that every printer has. Positions are absolute
// (AMI, AMB), so no error in a font's widths can add up, except where a text is meant to follow on
// from the one before it.

/** The most that one control sequence holds, rounded down to an even number. */
const MAX_RUN = 252;

/** PTOCA, chapter 6, the ranges of the subsets PT1 to PT3. */
const FONT_ID = within(u8, "A font's local id", 0, 127, DEFAULT_FONT_ID);
const SUPPRESSION_ID = within(u8, "A suppression's local id", 1, 127);
const RULE_EXTENT = within(u16, "A rule's size", 0, MAX_COORDINATE);

const ENDING = [2, CONTROL.noOperation];
const chain = new Uint8Array(CAUTIOUS_DATA_SIZE - ESCAPE.length - ENDING.length);

/**
 * Each PTX holds one whole chain, because printers do not carry a chain over from one field to the
 * next.
 */
class Chains {
  private readonly fields: Uint8Array[] = [];
  private size = 0;

  add(type: number, data: BytePart): void {
    const at = this.open(type, data.length);
    chain.set(data, at);
  }

  /** For a value that is known to fit two bytes. */
  addNumber(type: number, value: number): void {
    const at = this.open(type, 2);
    chain[at] = value >> 8;
    chain[at + 1] = value;
  }

  finish(): Uint8Array[] {
    if (this.size) {
      this.fields.push(writeField('PTX', ESCAPE, chain.subarray(0, this.size), ENDING));
    }
    this.size = 0;
    return this.fields;
  }

  /** Gives where its operands go. */
  private open(type: number, length: number): number {
    if (this.size + length + 2 > chain.length) this.finish();
    chain[this.size] = length + 2;
    chain[this.size + 1] = type | CHAINED;
    const operandsAt = this.size + 2;
    this.size = operandsAt + length;
    return operandsAt;
  }
}

/** As many whole characters at a time as a control sequence holds. */
function runsOf(bytes: Uint8Array, font: FontReference | undefined): Uint8Array[] {
  const runs: Uint8Array[] = [];
  let from = 0;
  for (let at = 0, size; at < bytes.length; at += size) {
    size = characterSizeAt(bytes, at, font?.encoding);
    if (at + size - from <= MAX_RUN) continue;
    runs.push(bytes.subarray(from, at));
    from = at;
  }
  return bytes.length ? [...runs, bytes.subarray(from)] : [];
}

/** PTOCA, chapter 4: STO, AMI, AMB, STC, SEC, DIR, DBR, SCFL, BSU, TRN and ESU. */
export function writeTextObject(
  marks: readonly (TextMark | RuleMark)[],
  page: PageSize,
  fontId: (font: FontReference | undefined) => number,
): BytePart[] {
  const controls = new Chains();
  let toText = IDENTITY;
  const state: {
    turn?: Turn;
    baseline?: number;
    font?: number;
    color?: Color;
    afterText?: boolean;
  } = {};

  function moveTo(point: Point, turn: Turn, follows: boolean): void {
    if (turn !== state.turn) {
      controls.add(CONTROL.orientation, axes.write(turn));
      toText = invertFrame(cornerFrame(page, turn));
    }
    const exact = turn ? applyFrame(toText, point) : point;
    const inline = Math.round(exact.x);
    const baseline = Math.round(exact.y);
    if (!(Math.min(inline, baseline) >= 0 && Math.max(inline, baseline) <= MAX_COORDINATE)) {
      throw new InputError(
        'off-page',
        `Something starts outside its page, at ${point.x}, ${point.y}.`,
      );
    }
    if (!(follows && state.afterText && turn === state.turn)) {
      controls.addNumber(CONTROL.absoluteInline, inline);
    }
    if (baseline !== state.baseline || turn !== state.turn) {
      controls.addNumber(CONTROL.absoluteBaseline, baseline);
    }
    state.baseline = baseline;
    state.turn = turn;
  }

  function writeColor(color: Color | undefined): void {
    if (color && color.model !== 'oca') {
      controls.add(CONTROL.extendedColor, writeColorSpecification(color));
    } else {
      controls.add(CONTROL.color, u16.write(ocaCode(color)));
    }
  }

  /** A band that is thicker than the subsets allow is drawn as several rules side by side. */
  function writeRule(rule: RuleMark): void {
    const isAcross = rule.width >= rule.height;
    const length = Math.round(isAcross ? rule.width : rule.height);
    const thickness = Math.round(isAcross ? rule.height : rule.width);
    const step = thickestRule(page.unitsPerInch);
    for (let done = 0; done < thickness; done += step) {
      if (done) moveTo(add(rule, isAcross ? { x: 0, y: done } : { x: done, y: 0 }), 0, false);
      const operands = concat([
        RULE_EXTENT.write(length),
        RULE_EXTENT.write(Math.min(step, thickness - done)),
        [0],
      ]);
      controls.add(isAcross ? CONTROL.inlineRule : CONTROL.baselineRule, operands);
    }
  }

  function writeText({ font, suppression, bytes }: TextMark): void {
    const id = fontId(font);
    if (id !== state.font) controls.add(CONTROL.font, FONT_ID.write(id));
    state.font = id;
    if (suppression) controls.add(CONTROL.beginSuppression, SUPPRESSION_ID.write(suppression));
    if (bytes.length && bytes.length <= MAX_RUN) controls.add(CONTROL.text, bytes);
    else for (const run of runsOf(bytes, font)) controls.add(CONTROL.text, run);
    if (suppression) controls.add(CONTROL.endSuppression, SUPPRESSION_ID.write(suppression));
  }

  for (const mark of marks) {
    moveTo(
      mark,
      mark.kind === 'text' ? mark.turn : 0,
      mark.kind === 'text' && mark.follows === true,
    );
    if (mark.color !== state.color && !sameData(mark.color, state.color)) writeColor(mark.color);
    state.color = mark.color;
    if (mark.kind === 'text') writeText(mark);
    else writeRule(mark);
    state.afterText = mark.kind === 'text';
  }
  return objectParts('BPT', '', controls.finish());
}
