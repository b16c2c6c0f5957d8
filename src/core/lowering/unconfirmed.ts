import { PREFIXES } from '../afp/member-names';
import type { Point } from '../base/geometry';
import type { Pels } from '../base/lengths';
import type { SHADE_NAMES } from '../project/schema/overlay';

/**
 * What Pelform assumes of IBM's OGL where neither its manual nor a compiled overlay could be seen.
 * The canvas, the compiler and the source all take it from here, so a correction is made once.
 * docs/ogl.md lists the same.
 */
export const ASSUMED = {
  /**
   * A text's position is the top left corner of its block, and the first baseline lies one ascent
   * below.
   */
  firstBaseline: (greatestAscent: Pels): Pels => greatestAscent,
  /** From the inside of a box's border to its text. */
  textMargin: 4,
  underline: { below: 4, weight: 2 },
  weights: { LIGHT: 2, MEDIUM: 4, BOLD: 6 },
  cornerLengths: { SMALL: 10, MEDIUM: 20, LARGE: 30 },
  shadePercents: { xlight: 5, light: 26, medium: 50, dark: 74, xdark: 100 } satisfies Record<
    (typeof SHADE_NAMES)[number],
    number
  >,
  /** Mark and gap, in line weights. Only dashed rules two pels thick have been seen. */
  brokenLines: { dashed: [3, 1], dotted: [1, 1] },
  /** DIAGONAL LEFT runs from the top left to the bottom right. */
  diagonal: (side: 'left' | 'right'): [Point, Point] => {
    if (side === 'left') {
      return [
        { x: 0, y: 0 },
        { x: 1, y: 1 },
      ];
    }
    return [
      { x: 1, y: 0 },
      { x: 0, y: 1 },
    ];
  },
  /** Where REPEAT names no direction, copies of a rule go side by side and others go across. */
  repeatDirection: (rule?: 'across' | 'down'): 'across' | 'down' =>
    rule === 'across' ? 'down' : 'across',
  /** SPACED is the gap between boxes and between rules in line; otherwise it is the step. */
  spacedIsGap: (kind: 'box' | 'rule in line' | 'other'): boolean => kind !== 'other',
  /** Two semicolons in a text print one. */
  semicolon: { written: ';;', printed: ';' },
  /** The compiler puts these in front of member names that have six characters or fewer. */
  prefixes: {
    codedFont: PREFIXES.codedFont,
    characterSet: PREFIXES.characterSet,
    codePage: PREFIXES.codePage,
    segment: PREFIXES.segment,
  },
  /** The word for the colour of a box's or a circle's border. */
  borderColorWord: 'BORDERCOLOR',
} as const;
