import { z } from 'zod';
import { FILL_PATTERNS, LINE_TYPES } from '../../afp/goca/shapes';
import { ACTIONS, COMPARISONS, TIMINGS } from '../../afp/linedata/conditions';
import { PAGE_COUNTS } from '../../afp/linedata/page-map';
import { ENCODING_SCHEMES } from '../../afp/modca/font-map';
import { INTENT } from '../subcommands/color-management';
import { PRELOAD } from '../subcommands/objects';
import { cmrNames, cmrs, rendering } from './color-management';
import { objectArea, objectDeclaration, secondary } from './objects';
import { REPLACE } from '../subcommands/common';
import { schemasOf } from '../subcommands/declare';
import {
  CONDITION,
  CONDITION_LENGTH,
  GRAPHIC,
  LAYOUT,
  LINE,
  MARGINS,
  PAGE_COUNT,
  PAGE_FORMAT,
  PAGE_NUMBER,
  PRINT_LINE,
  SELECTION,
  TRC_CODE,
} from '../subcommands/page-definition';
import {
  barcodeStyle,
  between,
  color,
  entity,
  font,
  kept,
  length,
  literal,
  oneOf,
  point,
  size,
  turn,
} from './common';

const selection = schemasOf(SELECTION);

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
  ...schemasOf(GRAPHIC),
  lineType: oneOf(LINE_TYPES),
  intent: INTENT.schema,
  fill: z.strictObject({ pattern: oneOf(FILL_PATTERNS), color: color.optional() }).optional(),
});

const content = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('data'),
    ...selection,
    /** In XML, the element's start tag takes the id's place. */
    fromRecordId: z.boolean().optional(),
    /** Of an XML element, in the place of its content. */
    attribute: z.string().optional(),
  }),
  z.strictObject({ kind: z.literal('text'), value: literal }),
  z.strictObject({ kind: z.literal('pageNumber'), print: z.boolean(), ...schemasOf(PAGE_NUMBER) }),
  graphic,
  z.strictObject({ kind: z.literal('endGraphic'), pairId: GRAPHIC.pairId.schema }),
]);

const barcode = z.strictObject({
  name: z.string().optional(),
  style: barcodeStyle,
  font: z.string().optional(),
  /** Fields with the same bar code name and symbol are joined. */
  joined: z
    .strictObject({ symbol: z.string(), order: between(0, 65535), startsNew: z.boolean() })
    .optional(),
});

/** By their local names. The second is for the double-byte text after a shift-out. */
const fonts = { font: z.string().optional(), secondFont: z.string().optional() };

/** Placed from its line. Direction, font and colour are the line's unless given. */
const field = z.strictObject({
  ...entity,
  content,
  ...point,
  /** Along its direction it starts where the field before it ended, whatever x or y say. */
  follows: z.boolean().optional(),
  /** In XML, how far after that end. */
  gap: length.optional(),
  direction: turn.optional(),
  ...fonts,
  color: color.optional(),
  suppression: z.string().optional(),
  alignRight: z.boolean().optional(),
  barcode: barcode.optional(),
  /** For its bar code or graphic. */
  cmrs,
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
  length: CONDITION_LENGTH.schema,
  ...schemasOf(CONDITION),
  tests: z.array(test).min(1),
});

const include = z.strictObject({
  kind: z.enum(['overlay', 'segment', 'object']),
  /** A member name, or an object's local name. An overlay or segment named by the data has none. */
  name: z.string(),
  variable: z.strictObject(selection).optional(),
  ...point,
  turn,
  ...objectArea,
});

const tags = z.array(z.string()).min(1);

const layout = z.strictObject({
  /** None for a default page header or trailer. */
  recordId: literal.optional(),
  /** In XML they take the id's place: the start tags that lead to an element, outermost first. */
  tags: tags.optional(),
  /** In XML: it adds to the header or trailer that is being built. */
  continues: z.boolean().optional(),
  role: z.enum(['body', 'pageHeader', 'pageTrailer', 'groupHeader']),
  inGroup: z.boolean(),
  ...schemasOf(LAYOUT),
  delimiter: literal.optional(),
});

/**
 * A PRINTLINE, or with `layout` a LAYOUT or an XLAYOUT. Positions are on the page as it is read, and
 * y is the baseline.
 */
const line = z.strictObject({
  ...entity,
  layout: layout.optional(),
  ...point,
  relative: z.boolean(),
  /** In XML: it starts so far after where the last text ended, whatever x says. */
  gap: length.optional(),
  ...schemasOf(PRINT_LINE),
  spacing: length,
  repeatBy: z.enum(['field', 'line']),
  ...schemasOf(LINE),
  ...fonts,
  color: color.optional(),
  endsSubpage: z.boolean(),
  includes: z.array(include),
  fields: z.array(field),
  conditions: z.array(condition),
  kept,
});

const pageFormat = z.strictObject({
  ...entity,
  name: z.string(),
  ...schemasOf(PAGE_FORMAT),
  ...size,
  margins: z.strictObject(schemasOf(MARGINS)).optional(),
  pageCount: z
    .strictObject({
      mode: oneOf(PAGE_COUNTS),
      first: between(1, 65535),
      ...schemasOf(PAGE_COUNT),
    })
    .optional(),
  trcFonts: z.array(
    z.strictObject({
      code: TRC_CODE.schema,
      font: z.string(),
      direction: turn,
      rotation: turn.optional(),
    }),
  ),
  /** Members kept ready in the printer, for the data to call. */
  overlays: z.array(z.string()),
  segments: z.array(z.string()),
  /** Those of its overlays that are loaded first. With turns, they are made into dots too. */
  preloaded: z
    .array(z.strictObject({ name: z.string(), turns: z.array(turn).optional() }))
    .optional(),
  /** SOSIFONTS: what a shift code chooses on the lines that have no second font. */
  shiftFonts: z.strictObject({ single: z.string(), double: z.string() }).optional(),
  rendering: rendering.optional(),
  cmrs,
  /** EXTREF: what only its included objects use. Fonts go by their local names. */
  external: z
    .strictObject({ fonts: z.array(z.string()), cmrs, resources: z.array(secondary) })
    .optional(),
  lines: z.array(line),
});

const declaration = { localName: z.string(), comment: z.string().optional() };

export const pageDefinition = z.strictObject({
  ...entity,
  name: z.string(),
  replace: REPLACE.schema,
  note: z.string().optional(),
  encoding: oneOf(ENCODING_SCHEMES).optional(),
  /** Its layouts are XLAYOUTs. */
  isXml: z.boolean().optional(),
  /** For the page formats that have none of their own. */
  recordIdLength: PAGE_FORMAT.recordIdLength.schema,
  fonts: z.array(z.strictObject({ ...declaration, font, preload: PRELOAD.schema, kept })),
  colors: z.array(z.strictObject({ ...declaration, color })),
  objects: z.array(objectDeclaration),
  cmrNames,
  /** DEFINE QTAG. */
  tagPaths: z.array(z.strictObject({ ...declaration, tags })).optional(),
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
