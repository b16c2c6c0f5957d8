import type { Glyph } from '../afp/foca/font-objects';
import type { Point } from '../base/geometry';
import { polyline, type Step } from '../base/paths';
import { WIDE_SPACE } from './double-byte-coding';
import { loadShipped } from './shipped';
import { hasListedWidth } from './stand-ins';
import type { TrueTypeFont } from './truetype';
import { advanceOf, type StandInFont } from './typeface';

// What is drawn where a font is not at hand and a stand-in's face will not do.

/** Ideographs, kana, Hangul, full-width forms and pictures, which are an em wide (UAX #11). */
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{1f300}-\u{3ffff}]/u;
const HALF_WIDE = /[\uff61-\uffdc]/;
const WITHOUT_WIDTH = /[\p{Mn}\p{Cf}]/u;

/** In ems. */
const BOX = { side: 0.08, bottom: -0.06, top: 0.78, line: 0.04 };

function boxSteps(advance: number): Step[] {
  const corners = (inset: number): Point[] => {
    const left = BOX.side + inset;
    const right = advance - left;
    const bottom = BOX.bottom + inset;
    const top = BOX.top - inset;
    return [
      { x: left, y: bottom },
      { x: right, y: bottom },
      { x: right, y: top },
      { x: left, y: top },
    ];
  };
  return [...polyline(corners(0), true), ...polyline(corners(BOX.line).reverse(), true)];
}

/** For a character of a double-byte font. */
export const fullWidthBox = (character: string): Glyph => ({
  advance: 1,
  steps: character === WIDE_SPACE ? [] : boxSteps(1),
});

/**
 * A stand-in as outlines, which reach Greek, Cyrillic and more of Latin than its face does. Any
 * other character is a box. Widths are known at once, and shapes when the outlines have come.
 */
export class SpareGlyphs {
  readonly loading: Promise<void>;
  private outlines?: TrueTypeFont;
  private readonly waiting = new Map<string, Glyph>();

  constructor(
    private readonly standIn: StandInFont,
    private readonly onBox: () => void,
  ) {
    this.loading = loadShipped(standIn.face).then((outlines) => {
      this.outlines = outlines;
      for (const [character, glyph] of this.waiting) glyph.steps = this.stepsOf(character, glyph);
    });
  }

  glyph(character: string): Glyph {
    const glyph: Glyph = { advance: this.advanceOf(character), steps: [] };
    if (this.outlines) glyph.steps = this.stepsOf(character, glyph);
    else this.waiting.set(character, glyph);
    return glyph;
  }

  private advanceOf(character: string): number {
    const { standIn } = this;
    const isFixed = standIn.face.startsWith('cousine');
    if (WITHOUT_WIDTH.test(character) && character !== '\xad') return 0;
    if (WIDE.test(character)) return 1;
    if (HALF_WIDE.test(character) && !isFixed) return 0.5;
    // A letter whose width is not listed has that of the letter under its accents.
    const listed = hasListedWidth(character) ? character : character.normalize('NFD').charAt(0);
    return advanceOf(standIn, listed) / (standIn.size * standIn.stretch);
  }

  private stepsOf(character: string, { advance }: Glyph): Step[] {
    const steps = this.outlines?.glyph(character)?.steps;
    if (steps || !advance || /\s/.test(character)) return steps ?? [];
    this.onBox();
    return boxSteps(advance);
  }
}
