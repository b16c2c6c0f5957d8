import { pointsToPels, type Pels, type Points } from '../../base/lengths';
import type { ParagraphFormat, TabStop } from '../../project/model';
import type { PastedLook } from './pasted';
import { pointsOf, readDeclarations, type Declarations } from './styles';

// From tags and their styles to what they mean for characters and for paragraphs.

export type Attributes = Record<string, string | undefined>;

const BOLD = 'font-weight: bold';
const ITALIC = 'font-style: italic';
const FIXED = 'font-family: monospace';
const heading = (ems: number): string =>
  `${BOLD}; font-size: ${ems}em; margin-top: 0.7em; margin-bottom: 0.3em`;

/** What a tag means when no style says otherwise. */
const TAG_STYLES = new Map(
  Object.entries({
    b: BOLD,
    strong: BOLD,
    th: BOLD,
    i: ITALIC,
    em: ITALIC,
    cite: ITALIC,
    u: 'text-decoration: underline',
    sup: 'vertical-align: super',
    sub: 'vertical-align: sub',
    small: 'font-size: 0.83em',
    big: 'font-size: 1.2em',
    code: FIXED,
    tt: FIXED,
    pre: `${FIXED}; white-space: pre`,
    center: 'text-align: center',
    p: 'margin-bottom: 0.6em',
    blockquote: 'margin-left: 30pt',
    dd: 'margin-left: 30pt',
    ...Object.fromEntries(
      [2, 1.5, 1.17, 1, 0.83, 0.67].map((ems, at) => [`h${at + 1}`, heading(ems)]),
    ),
  }),
);
/** By CSS's keyword, in the order of the `size` of a FONT tag. */
const SIZES = {
  'x-small': 7.5,
  small: 10,
  medium: 12,
  large: 13.5,
  'x-large': 18,
  'xx-large': 24,
  'xxx-large': 36,
};
const ALIGNS = ['left', 'center', 'right', 'justify'] as const;
const LARGEST_POINTS = 72;
const MOST_INDENT = 288;

export function usualStyleOf(name: string, { align, face, size }: Attributes): Declarations {
  const style = readDeclarations(TAG_STYLES.get(name));
  if (align && name !== 'table') style['text-align'] = align.toLowerCase();
  if (name === 'font' && face) style['font-family'] = face.toLowerCase();
  if (name === 'font' && size) style['font-size'] = Object.keys(SIZES)[Number(size) - 1];
  return style;
}

function sizeOf(value: string | undefined, outer: Points): Points {
  const named = Object.entries(SIZES).find(([name]) => name === value)?.[1];
  const points = named ?? pointsOf(value, outer) ?? 0;
  return points > 0 ? Math.min(points, LARGEST_POINTS) : outer;
}

export function lookIn(style: Declarations, outer: PastedLook): PastedLook {
  const { 'font-weight': weight = '', 'font-style': slant = '', 'vertical-align': rise } = style;
  const decoration = style['text-decoration'] ?? style['text-decoration-line'];
  const raise = rise === 'super' || rise === 'sub' ? rise : undefined;
  return {
    families: style['font-family'] ?? outer.families,
    // What is raised is made smaller when it is laid out.
    points: (raise ?? outer.raise) ? outer.points : sizeOf(style['font-size'], outer.points),
    bold: /^(bold|normal|lighter|\d)/.test(weight) ? /^(bold|[6-9]00)/.test(weight) : outer.bold,
    italic: /^(italic|oblique|normal)/.test(slant) ? slant !== 'normal' : outer.italic,
    underline: decoration?.includes('underline') ? true : outer.underline,
    raise: raise ?? outer.raise,
  };
}

/** Word's, such as `right dotted 6.5in`. */
function tabsOf(value = ''): TabStop[] | undefined {
  const stops = [...value.matchAll(/((?:[a-z]+ )*)([\d.]+[a-z]+)/g)].flatMap(
    ([, words = '', place]): TabStop[] => {
      const at = Math.round(pointsToPels(pointsOf(place, 0) ?? 0));
      const align = (['center', 'right', 'decimal'] as const).find((own) => words.includes(own));
      const rule = /lined|heavy/.test(words) ? 'rule' : undefined;
      const leader = words.includes('dotted') ? 'dots' : rule;
      return at > 0 && !words.includes('list') ? [{ at, align: align ?? 'left', leader }] : [];
    },
  );
  return stops.length ? stops : undefined;
}

/** A line height of 100% is the font's own, which is about this many ems. */
const USUAL_LINE = 1.15;

function lineSpacingOf(value: string | undefined, points: Points): Pels | undefined {
  const times = Number(value) || (value?.endsWith('%') && (pointsOf(value, USUAL_LINE) ?? 0));
  const ems = times || (pointsOf(value, points) ?? 0) / points;
  return ems > 1.25 && ems < 5 ? Math.round(pointsToPels(ems * points)) : undefined;
}

/** Indents add up, and alignment is inherited. The spaces above and below are a block's own. */
export function formatIn(
  style: Declarations,
  points: Points,
  outer: ParagraphFormat,
): ParagraphFormat {
  function pels(name: string, least = 0): Pels | undefined {
    const value = Math.max(least, Math.min(MOST_INDENT, pointsOf(style[name], points) ?? 0));
    return Math.round(pointsToPels(value)) || undefined;
  }
  const sum = (a = 0, b = 0): Pels | undefined => a + b || undefined;
  return {
    align: ALIGNS.find((own) => own === style['text-align']) ?? outer.align,
    left: sum(outer.left, pels('margin-left')),
    right: sum(outer.right, pels('margin-right')),
    first: pels('text-indent', -MOST_INDENT),
    before: pels('margin-top'),
    after: pels('margin-bottom'),
    lineSpacing: lineSpacingOf(style['line-height'], points),
    tabs: tabsOf(style['tab-stops']),
  };
}
