import { z } from 'zod';
import { FILL_PATTERNS, LINE_TYPES } from '../../afp/goca/shapes';
import { ACTIONS, COMPARISONS, TIMINGS } from '../../afp/linedata/conditions';
import { PAGE_COUNTS } from '../../afp/linedata/page-map';
import { MAPPINGS, OBJECT_TYPES } from '../../afp/modca/includes';
import {
  barcodeStyle,
  between,
  color,
  entity,
  extent,
  font,
  kept,
  length,
  literal,
  oneOf,
  point,
  size,
  turn,
} from './common';

/** Bytes of a record, counted from 1. No length means all that remain. */
const selection = {
  start: between(1, 32768),
  length: between(1, 65534).optional(),
  fieldNumber: between(1, 65535).optional(),
};

export const ROUNDINGS = ['small', 'medium', 'large', 'max'] as const;

const vector = z.strictObject(point);

const graphic = z.strictObject({
  kind: z.literal('graphic'),
  /** A box or a line down with no height stays open until the end that has its pair id. */
  outline: z.discriminatedUnion('kind', [
    z.strictObject({
      kind: z.literal('box'),
      width: length,
      height: length.optional(),
      rounded: z.enum(ROUNDINGS).optional(),
    }),
    z.strictObject({ kind: z.literal('line'), width: length, height: length.optional() }),
    z.strictObject({ kind: z.literal('ellipse'), major: vector, minor: vector }),
  ]),
  pairId: between(0, 99),
  weight: between(0, 255),
  lineType: oneOf(LINE_TYPES),
  fill: z.strictObject({ pattern: oneOf(FILL_PATTERNS), color: color.optional() }).optional(),
});

const content = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('data'), ...selection, fromRecordId: z.boolean().optional() }),
  z.strictObject({ kind: z.literal('text'), value: literal }),
  z.strictObject({ kind: z.literal('pageNumber'), print: z.boolean(), reset: between(1, 65535).optional() }),
  graphic,
  z.strictObject({ kind: z.literal('endGraphic'), pairId: between(0, 99) }),
]);

const barcode = z.strictObject({
  name: z.string().optional(),
  style: barcodeStyle,
  font: z.string().optional(),
  /** Fields with the same bar code name and symbol are joined. */
  joined: z.strictObject({ symbol: z.string(), order: between(0, 65535), startsNew: z.boolean() }).optional(),
});

/** Placed from its line. Direction, font and colour are the line's unless given. */
const field = z.strictObject({
  ...entity,
  content,
  ...point,
  /** Along its direction it starts where the field before it ended, whatever x or y say. */
  follows: z.boolean().optional(),
  direction: turn.optional(),
  font: z.string().optional(),
  color: color.optional(),
  suppression: z.string().optional(),
  alignRight: z.boolean().optional(),
  barcode: barcode.optional(),
});

const target = z.strictObject({ action: oneOf(ACTIONS), name: z.string().optional() });

const test = z.strictObject({
  comparison: oneOf(COMPARISONS),
  value: literal.optional(),
  timing: oneOf(TIMINGS),
  copyGroup: target,
  pageFormat: target,
});

/** Conditions of one name are one test, applied at different places. */
const condition = z.strictObject({
  ...entity,
  name: z.string(),
  ...selection,
  length: between(1, 8000),
  spaceThenPrint: z.boolean(),
  tests: z.array(test).min(1),
});

const include = z.strictObject({
  kind: z.enum(['overlay', 'segment', 'object']),
  /** A member name, or an object's local name. An overlay or segment named by the data has none. */
  name: z.string(),
  variable: z.strictObject(selection).optional(),
  ...point,
  turn,
  size: z.strictObject(size).optional(),
  mapping: oneOf(MAPPINGS).optional(),
  contentOffset: vector.optional(),
  color: color.optional(),
});

const layout = z.strictObject({
  /** None for a default page header or trailer. */
  recordId: literal.optional(),
  role: z.enum(['body', 'pageHeader', 'pageTrailer', 'groupHeader']),
  inGroup: z.boolean(),
  newPage: z.boolean(),
  delimiter: literal.optional(),
  extraSpace: extent,
  endSpace: extent,
});

/** A PRINTLINE, or with `layout` a LAYOUT. Positions are on the page as it is read, and y is the baseline. */
const line = z.strictObject({
  ...entity,
  layout: layout.optional(),
  ...point,
  relative: z.boolean(),
  channel: between(1, 12).optional(),
  repeat: between(1, 65535),
  spacing: length,
  repeatBy: z.enum(['field', 'line']),
  direction: turn,
  font: z.string().optional(),
  color: color.optional(),
  printData: z.boolean(),
  endsSubpage: z.boolean(),
  includes: z.array(include),
  fields: z.array(field),
  conditions: z.array(condition),
  kept,
});

const pageFormat = z.strictObject({
  ...entity,
  name: z.string(),
  unitsPerInch: between(1, 3276),
  ...size,
  direction: turn,
  margins: z.strictObject({ left: extent, top: extent, right: extent, bottom: extent }).optional(),
  /** Where it is not the definition's. */
  recordIdLength: between(1, 250).optional(),
  pageCount: z
    .strictObject({
      mode: oneOf(PAGE_COUNTS),
      first: between(1, 65535),
      countsComposed: z.boolean(),
      countsConstant: z.boolean(),
    })
    .optional(),
  trcFonts: z.array(
    z.strictObject({ code: between(0, 126), font: z.string(), direction: turn, rotation: turn.optional() }),
  ),
  /** Members kept ready in the printer, for the data to call. */
  overlays: z.array(z.string()),
  segments: z.array(z.string()),
  lines: z.array(line),
});

const declaration = { localName: z.string(), comment: z.string().optional() };

export const pageDefinition = z.strictObject({
  ...entity,
  name: z.string(),
  replace: z.boolean(),
  note: z.string().optional(),
  encoding: z.enum(['ebcdic', 'ascii']).optional(),
  recordIdLength: between(1, 250).optional(),
  fonts: z.array(z.strictObject({ ...declaration, font, kept })),
  colors: z.array(z.strictObject({ ...declaration, color })),
  objects: z.array(
    z.strictObject({
      ...declaration,
      name: z.string(),
      type: oneOf(OBJECT_TYPES),
      component: between(0, 255).optional(),
      kept,
    }),
  ),
  pageFormats: z.array(pageFormat).min(1),
});

export type PageDefinition = z.infer<typeof pageDefinition>;
export type PageFormat = z.infer<typeof pageFormat>;
export type Line = z.infer<typeof line>;
export type Layout = z.infer<typeof layout>;
export type LineField = z.infer<typeof field>;
export type FieldContent = z.infer<typeof content>;
export type Graphic = z.infer<typeof graphic>;
export type FieldBarcode = z.infer<typeof barcode>;
export type Condition = z.infer<typeof condition>;
export type ConditionTest = z.infer<typeof test>;
export type Include = z.infer<typeof include>;
export type Selection = NonNullable<Include['variable']>;
