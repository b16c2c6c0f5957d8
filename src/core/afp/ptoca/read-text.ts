import { compareBytes, concat, toHex } from '../../base/bytes';
import type { Report } from '../../base/diagnostics';
import {
  applyFrame,
  cornerFrame,
  frameRect,
  type Frame,
  type Point,
  type Rect,
  type Turn,
} from '../../base/geometry';
import { characterSizeAt } from '../code-page';
import { colorOfCode, readColorSpecification, type Color } from '../color';
import { axes, s16, u16, u8 } from '../layout';
import type { Measure, RuleMark, TextMark } from '../marks';
import type { PageSize } from '../modca/environment';
import type { FontMap, FontReference } from '../modca/font-map';
import { CONTROL, controlsOf, thickestRule } from './controls';

// PTOCA places text along two axes: inline (I), in which characters advance, and baseline (B), in
// which lines do. STO turns both, and with them the corner of the page that they start from (PTOCA,
// chapter 3). Each control sequence changes the state below, or prints with it.

export interface TextSetting {
  page: PageSize;
  fonts: FontMap;
  measure: Measure;
  report: Report;
  /** Page units to one text unit, where the two differ. */
  scale?: number;
  /** Where a line of line data left off. */
  start?: Point & { turn: Turn };
  /** The font until one is chosen. */
  font?: FontReference;
}

const DEFAULT_VALUE = 0xffff;
/** PTOCA, Overstrike, application note on the variable space character. */
const BLANKS = {
  ebcdic: Uint8Array.of(0x40),
  ascii: Uint8Array.of(0x20),
  'double-byte': Uint8Array.of(0x40, 0x40),
  'utf-8': Uint8Array.of(0x20),
  'utf-16': Uint8Array.of(0, 0x20),
};
/** A bit of USC's operand: blanks are not underscored. */
const BYPASS_BLANKS = 0x02;

/**
 * A thick band is written as the thickest rules side by side. Joined again, it shows no seams and
 * is one thing to edit.
 */
function thickenedBand(band: Rect, strip: Rect, step: number): Rect | undefined {
  const isBelow =
    strip.x === band.x && strip.width === band.width && strip.y === band.y + band.height;
  if (isBelow && band.height % step === 0) {
    return { ...strip, y: band.y, height: band.height + strip.height };
  }
  const isBeside =
    strip.y === band.y && strip.height === band.height && strip.x === band.x + band.width;
  if (isBeside && band.width % step === 0) {
    return { ...strip, x: band.x, width: band.width + strip.width };
  }
  return undefined;
}

/** Follows PTOCA control sequences as a printer does, and collects what they print. */
export class TextReader {
  readonly marks: (TextMark | RuleMark)[] = [];
  private inline: number;
  private baseline: number;
  private turn: Turn;
  private shift = 0;
  private margin = 0;
  private lineStep: number;
  private adjustment = 0;
  private spaceWidth?: number;
  private fontId?: number;
  private color?: Color;
  private suppression?: number;
  private underscore = 0;
  /** Where the last text ended, while nothing has moved along the line since. */
  private textEnd?: number;

  constructor(private readonly setting: TextSetting) {
    this.inline = setting.start?.x ?? 0;
    this.baseline = setting.start?.y ?? 0;
    this.turn = setting.start?.turn ?? 0;
    this.lineStep = setting.page.unitsPerInch / 6;
  }

  read(data: Uint8Array): this {
    for (const [type, operands] of controlsOf(data)) this.obey(type, operands);
    return this;
  }

  private obey(type: number, data: Uint8Array): void {
    const length = s16.read(data) * (this.setting.scale ?? 1);
    const isDefault = u16.read(data) === DEFAULT_VALUE;
    switch (type) {
      case CONTROL.absoluteInline:
        this.inline = length;
        this.textEnd = undefined;
        break;
      case CONTROL.absoluteBaseline:
        this.baseline = length;
        break;
      case CONTROL.relativeInline:
        this.inline += length;
        break;
      case CONTROL.relativeBaseline:
        this.baseline += length;
        break;
      case CONTROL.temporaryBaseline:
        this.shiftBaseline(data);
        break;
      case CONTROL.beginLine:
        this.inline = this.margin;
        this.baseline += this.lineStep;
        break;
      case CONTROL.baselineIncrement:
        this.lineStep = isDefault ? this.setting.page.unitsPerInch / 6 : length;
        break;
      case CONTROL.inlineMargin:
        this.margin = isDefault ? 0 : length;
        break;
      case CONTROL.characterAdjustment:
        this.adjustment = isDefault ? 0 : length * (data[2] === 1 ? -1 : 1);
        break;
      case CONTROL.spaceIncrement:
        this.spaceWidth = isDefault || !data.length ? undefined : length;
        break;
      case CONTROL.beginSuppression:
      case CONTROL.endSuppression:
        this.suppression = type === CONTROL.beginSuppression ? data[0] : undefined;
        break;
      case CONTROL.inlineRule:
      case CONTROL.baselineRule:
        this.drawRule(type === CONTROL.inlineRule, length, data);
        break;
      case CONTROL.font:
        this.fontId = data[0];
        break;
      case CONTROL.orientation:
        this.orient(data);
        break;
      case CONTROL.color:
        this.color = colorOfCode(u16.read(data));
        break;
      case CONTROL.extendedColor:
        this.color = readColorSpecification(data);
        break;
      case CONTROL.underscore:
        this.underscore = u8.read(data);
        break;
      case CONTROL.repeatString:
        if (data.length > 2) {
          this.print(
            new Uint8Array(u16.read(data)).map((_, at) =>
              u8.read(data, 2 + (at % (data.length - 2))),
            ),
          );
        }
        break;
      case CONTROL.text:
        this.print(data);
        break;
      case CONTROL.overstrike:
      case CONTROL.glyphLayout:
        this.setting.report.warn(
          'not-drawn',
          'Overstruck text and text given as glyph runs are not drawn.',
        );
    }
  }

  private get frame(): Frame {
    return cornerFrame(this.setting.page, this.turn);
  }

  /** PTOCA, Set Text Orientation: an axis is given in degrees and minutes. */
  private orient(data: Uint8Array): void {
    this.turn = axes.read(data);
    if (u16.read(data) === DEFAULT_VALUE || !compareBytes(concat([axes.write(this.turn)]), data)) {
      return;
    }
    const message = `The text orientation X'${toHex(data)}' is none that printers have. It is drawn at ${this.turn} degrees.`;
    this.setting.report.warn('not-drawn', message);
  }

  private shiftBaseline(data: Uint8Array): void {
    const step =
      data.length < 4 || u16.read(data, 2) === DEFAULT_VALUE
        ? this.lineStep / 2
        : s16.read(data, 2) * (this.setting.scale ?? 1);
    // TBM's direction: no change, back to the baseline, away from the I-axis, or toward it.
    this.shift = [this.shift, 0, this.shift + step, this.shift - step][u8.read(data)] ?? this.shift;
  }

  private drawRule(alongLine: boolean, length: number, data: Uint8Array): void {
    // Without a width the printer chooses one; IBM's draw 5 pels.
    const given = data.length >= 4 && !(u16.read(data, 2) === DEFAULT_VALUE && data[4] === 0xff);
    const thickness = given
      ? (s16.read(data, 2) + u8.read(data, 4) / 256) * (this.setting.scale ?? 1)
      : this.setting.page.unitsPerInch / 48;
    this.addRule(
      this.baseline + this.shift,
      alongLine ? length : thickness,
      alongLine ? thickness : length,
    );
  }

  private addRule(baseline: number, width: number, height: number): void {
    if (!width || !height) return;
    const rect = frameRect(this.frame, { x: this.inline, y: baseline, width, height });
    const last = this.marks.at(-1);
    const isSameInk = last?.kind === 'rule' && last.color === this.color;
    const band = isSameInk
      ? thickenedBand(last, rect, thickestRule(this.setting.page.unitsPerInch))
      : undefined;
    if (band) this.marks.pop();
    this.marks.push({ kind: 'rule', ...(band ?? rect), color: this.color });
  }

  /**
   * Text whose blanks or letters are spaced specially is split, so that every mark advances by its
   * font alone.
   */
  private print(bytes: Uint8Array): void {
    if (!bytes.length) return;
    const { fonts, measure, page } = this.setting;
    const font = fonts.get(this.fontId ?? -1) ?? this.setting.font;
    const encoding = measure.encodingOf?.(font) ?? font?.encoding;
    const blank = BLANKS[encoding ?? 'ebcdic'];
    const after = (at: number): number => at + characterSizeAt(bytes, at, encoding);
    const isBlankAt = (at: number): boolean =>
      blank.every((byte, index) => bytes[at + index] === byte);
    const widthOf = (run: Uint8Array): number => measure(font, run) * page.unitsPerInch;
    const ownBlanks =
      this.spaceWidth !== undefined && Math.abs(this.spaceWidth - widthOf(blank)) > 0.01;
    const skipsBlanks = (this.underscore & BYPASS_BLANKS) !== 0;
    for (let at = 0, end = after(0); at < bytes.length; at = end, end = after(end)) {
      const isGap = isBlankAt(at) && (ownBlanks || skipsBlanks);
      const goesOn = (): boolean =>
        !isGap && !this.adjustment && !((ownBlanks || skipsBlanks) && isBlankAt(end));
      while (end < bytes.length && goesOn()) end = after(end);
      const run = bytes.subarray(at, end);
      const width =
        (isGap ? (this.spaceWidth ?? widthOf(run)) : widthOf(run)) +
        (isBlankAt(at) ? 0 : this.adjustment);
      const { x, y } = applyFrame(this.frame, { x: this.inline, y: this.baseline + this.shift });
      const { turn, color, suppression } = this;
      if (!isGap) {
        this.marks.push({
          kind: 'text',
          x,
          y,
          turn,
          bytes: run,
          font,
          color,
          suppression,
          follows: this.inline === this.textEnd,
        });
      }
      if (this.underscore && !(isGap && skipsBlanks)) {
        this.addRule(this.baseline + page.unitsPerInch / 60, width, page.unitsPerInch / 120);
      }
      this.inline += width;
      this.textEnd = isGap || this.adjustment ? undefined : this.inline;
    }
  }
}
