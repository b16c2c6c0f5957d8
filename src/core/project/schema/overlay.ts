import { z } from 'zod';
import {
  barcodeStyle,
  between,
  color,
  entity,
  extent,
  font,
  length,
  point,
  size,
  turn,
} from './common';

export const MOST_TABLE_ROWS = 500;
export const MOST_COMB_CELLS = 200;
export const SHADE_NAMES = ['xlight', 'light', 'medium', 'dark', 'xdark'] as const;

/** A named level stays a name, because what IBM's compiler makes of it is not confirmed. */
export const shade = z.strictObject({
  level: z.union([between(0, 100), z.enum(SHADE_NAMES)]),
  screen: z.boolean().optional(),
  /**
   * The rows of the tile that an imported shade came with, laid from the overlay's corner. 1 is
   * ink.
   */
  dots: z
    .array(z.string().regex(/^[01]+$/))
    .min(1)
    .optional(),
});

const stroke = {
  weight: extent,
  style: z.enum(['solid', 'dashed', 'dotted']),
  color: color.optional(),
};
const paint = {
  shade: shade.optional(),
  fill: color.optional(),
  diagonal: z.enum(['left', 'right', 'both']).optional(),
};

/** `count` includes the first; `step` is from one to the next. */
const repeat = z
  .strictObject({ count: between(1, 2000), direction: z.enum(['across', 'down']), step: length })
  .optional();

/**
 * `justify` leaves a paragraph's last line alone, `spread` does not, and `balance` spaces the
 * letters.
 */
const align = z.enum(['left', 'center', 'right', 'justify', 'spread', 'balance']);

const tabStop = z.strictObject({
  /** From the left of the column. */
  at: extent,
  align: z.enum(['left', 'center', 'right', 'decimal']),
  leader: z.enum(['dots', 'rule']).optional(),
  /** From one dot to the next, where they do not touch. */
  pitch: z.number().positive().optional(),
});

const paragraphFormat = z.strictObject({
  /** Where it is not the whole text's. */
  align: align.optional(),
  lineSpacing: extent.optional(),
  left: extent.optional(),
  right: extent.optional(),
  /** Of the first line, from `left`. Less than 0, the others hang. */
  first: length.optional(),
  before: extent.optional(),
  after: extent.optional(),
  list: z.enum(['bullet', 'number', 'letter', 'roman']).optional(),
  level: between(0, 8).optional(),
  start: between(1, 399).optional(),
  tabs: z.array(tabStop).optional(),
});

/**
 * Text in one style. A line feed in it starts a new paragraph, which has the format of the run
 * that it starts in.
 */
const run = z.strictObject({
  text: z.string(),
  font,
  underline: z.boolean().optional(),
  color: color.optional(),
  /** Added to the width of each blank. */
  wordSpacing: z.number().optional(),
  raise: z.enum(['super', 'sub']).optional(),
  paragraph: paragraphFormat.optional(),
  /** The named style that it follows when that is changed. */
  style: z.string().optional(),
});

export const textStyle = z.strictObject({
  name: z.string(),
  font,
  color: color.optional(),
  paragraph: paragraphFormat.optional(),
});

const paragraphs = {
  runs: z.array(run).min(1),
  align,
  /** Lines never wrap, and count as one paragraph. So it is in OGL. */
  keepLines: z.boolean().optional(),
  /** Baseline to baseline; by default, what the fonts ask for. */
  lineSpacing: extent.optional(),
  turn,
};

const innerText = z.strictObject({ ...paragraphs, vertical: z.enum(['top', 'center', 'bottom']) });
const placed = { ...entity, ...point, doesNotPrint: z.boolean().optional() };

/** A rule's thickness grows down or right from x, y. */
const rule = z.strictObject({
  kind: z.literal('rule'),
  ...placed,
  direction: z.enum(['across', 'down']),
  length: extent,
  ...stroke,
  repeat,
});

/** As in OGL, the outside of a box measures its size plus one border. */
const box = z.strictObject({
  kind: z.literal('box'),
  ...placed,
  ...size,
  ...stroke,
  ...paint,
  /** `corners` starts at the top left and goes clockwise. */
  rounding: z.strictObject({ radius: extent, corners: z.array(z.boolean()).length(4) }).optional(),
  repeat,
  text: innerText.optional(),
});

/** x, y is the top left corner of the block as it is read. With a width, lines wrap. */
const text = z.strictObject({
  kind: z.literal('text'),
  ...placed,
  width: extent.optional(),
  /** Lines that have no room in it do not print, which is an error. */
  height: extent.optional(),
  columns: z.strictObject({ count: between(2, 4), gap: extent }).optional(),
  ...paragraphs,
});

/** x, y is the centre. `quarters` starts at the top left and goes clockwise. */
const circle = z.strictObject({
  kind: z.literal('circle'),
  ...placed,
  radius: extent,
  ...stroke,
  ...paint,
  quarters: z.array(z.boolean()).length(4).optional(),
  repeat,
  text: innerText.optional(),
});

/** It starts at x, y, and the other points are measured from there. */
const path = z.strictObject({
  kind: z.literal('path'),
  ...placed,
  points: z.array(z.strictObject(point)).min(1),
  closed: z.boolean(),
  roundJoins: z.boolean(),
  ...stroke,
  shade: shade.optional(),
  repeat,
});

/** Each row is the lengths of its runs of pels, white first, with a blank between. */
const pattern = z.strictObject({
  kind: z.literal('pattern'),
  ...placed,
  rows: z.array(z.string().regex(/^\d+( \d+)*$/)).min(1),
  turn,
  mirror: z.boolean(),
  negative: z.boolean(),
  shade: shade.optional(),
  color: color.optional(),
});

const group = z.strictObject({ kind: z.literal('group'), ...placed, name: z.string(), repeat });
const segment = z.strictObject({ kind: z.literal('segment'), ...placed, name: z.string() });

const barcode = z.strictObject({
  kind: z.literal('barcode'),
  ...placed,
  data: z.string(),
  style: barcodeStyle,
  turn,
  font: font.optional(),
  color: color.optional(),
});

const table = z.strictObject({
  kind: z.literal('table'),
  ...placed,
  columns: z
    .array(
      z.strictObject({
        width: extent,
        heading: z.string(),
        align: z.enum(['left', 'center', 'right']),
      }),
    )
    .min(1),
  headingHeight: extent,
  rows: between(1, MOST_TABLE_ROWS),
  rowHeight: extent,
  weight: extent,
  columnWeight: extent,
  rowWeight: extent,
  font,
  /** The text of each row's cells. By default it is in the headings' font, but not bold. */
  cells: z.array(z.array(z.string())).optional(),
  cellFont: font.optional(),
  headingShade: shade.optional(),
  bandShade: shade.optional(),
});

/** One cell for each character to be written by hand. `tooth` is the height of the dividers. */
const comb = z.strictObject({
  kind: z.literal('comb'),
  ...placed,
  cells: between(1, MOST_COMB_CELLS),
  cellWidth: extent,
  height: extent,
  tooth: extent,
  weight: extent,
});

/**
 * An imported object that cannot be edited, in base 64. It can be moved, and is compiled as it
 * came.
 */
const kept = z.strictObject({
  kind: z.literal('kept'),
  ...placed,
  ...size,
  label: z.string(),
  bytes: z.base64(),
});

const element = z.discriminatedUnion('kind', [
  rule,
  box,
  text,
  circle,
  path,
  pattern,
  group,
  segment,
  barcode,
  table,
  comb,
  kept,
]);

/**
 * In pels. The size is that on the unturned sheet; elements are placed on the design as it is read.
 */
export const overlay = z.strictObject({
  ...entity,
  name: z.string(),
  ...size,
  orientation: turn,
  replace: z.boolean(),
  groups: z.array(z.strictObject({ ...entity, name: z.string(), elements: z.array(element) })),
  elements: z.array(element),
});

export type Overlay = z.infer<typeof overlay>;
export type OverlayElement = z.infer<typeof element>;
export type ElementKind = OverlayElement['kind'];
export type ElementOf<Kind extends ElementKind> = Extract<OverlayElement, { kind: Kind }>;
export type Shade = z.infer<typeof shade>;
export type Run = z.infer<typeof run>;
export type ParagraphFormat = z.infer<typeof paragraphFormat>;
export type TabStop = z.infer<typeof tabStop>;
export type TextStyle = z.infer<typeof textStyle>;
export type InnerText = z.infer<typeof innerText>;
export type Paragraphs = Omit<InnerText, 'vertical'>;
export type Repeat = NonNullable<z.infer<typeof repeat>>;
export type Stroke = Pick<ElementOf<'rule'>, 'weight' | 'style' | 'color'>;

export const ELEMENT_LABELS: Record<ElementKind, string> = {
  rule: 'Rule',
  box: 'Box',
  text: 'Text',
  circle: 'Circle',
  path: 'Path',
  pattern: 'Pattern',
  group: 'Group',
  segment: 'Page segment',
  barcode: 'Bar code',
  table: 'Table',
  comb: 'Comb',
  kept: 'Imported object',
};
