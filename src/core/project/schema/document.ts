import { z } from 'zod';
import { barcodeStyle, between, entity, extent, font, length, point } from './common';
import { shade } from './overlay';

// A document says what the records are and where they belong, in the user's terms. Lowering makes
// the print lines or layouts, conditions, copy groups and overlays that do it. Places are in pels
// on the page as it is read.

/**
 * How records are told apart: by a code, by where they stand in their document, or as elements of
 * XML.
 */
const RECOGNITIONS = ['code', 'channel', 'place', 'single', 'element'] as const;
const ROLES = ['heading', 'lines', 'detail', 'group', 'subtotal', 'total'] as const;
export const MOST_KIND_LINES = 200;

const column = between(1, 32767);

const recordField = z.strictObject({
  ...entity,
  name: z.string(),
  /** Counted from 1 after the carriage control, so a code is among the columns. */
  start: column,
  /** Of a delimited field and in XML, only how much room it should get. */
  length: column,
  /** Which of the delimited fields after the code it is. */
  number: column.optional(),
  /** In XML, its element or attribute: `/run/bill/@number`. */
  path: z.string().optional(),
  /** In fixed columns, a number ends in its last column and all else starts in its first. */
  type: z.enum(['text', 'number', 'date']),
  /** How many columns follow the decimal point, where that is always the same. */
  decimals: between(0, 99).optional(),
});

const recordKind = z.strictObject({
  ...entity,
  name: z.string(),
  role: z.enum(ROLES),
  /**
   * With one delimited record to a document, each character that a record can start with. In XML,
   * the path of the element that starts it.
   */
  code: z.string().optional(),
  /** In XML, fixed words at the start of a total's or a subtotal's line. */
  caption: z.string().optional(),
  /** Without one, it follows the kind before it. */
  channel: between(1, 12).optional(),
  /** How many lines a document has of it. Neither counts for the rows of the table. */
  fewestLines: between(0, MOST_KIND_LINES),
  mostLines: between(1, MOST_KIND_LINES),
  fields: z.array(recordField),
});

/** Ids of record fields. */
const sources = z.array(z.string());
/** x, y is the top left corner. */
const placed = { ...entity, ...point, width: extent, font };

/** One field of a heading, under its caption. */
const value = z.strictObject({
  kind: z.literal('value'),
  ...placed,
  source: z.string(),
  align: z.enum(['left', 'right']),
  caption: z.string(),
  captionFont: font,
  barcode: barcodeStyle.optional(),
});

/** A line for each source, or for each record where a source has several. */
const address = z.strictObject({
  kind: z.literal('address'),
  ...placed,
  sources,
  spacing: between(1, 2400),
  inWindow: z.boolean(),
});

const tableColumn = z.strictObject({
  ...entity,
  heading: z.string(),
  width: extent,
  align: z.enum(['left', 'right', 'decimal']),
  /** One from each kind of row. Those of a group's heading stand side by side. */
  sources,
});

const table = z.strictObject({
  kind: z.literal('table'),
  ...entity,
  ...point,
  height: extent,
  /** Its top on later sheets, if it continues on them. Its bottom is the same on all. */
  laterY: length.optional(),
  columns: z.array(tableColumn).min(1),
  headingHeight: extent,
  rowHeight: between(1, 2400),
  font,
  headingFont: font,
  /** Of group headings and subtotals. */
  groupFont: font,
  weight: extent,
  columnWeight: extent,
  rowWeight: extent,
  headingShade: shade.optional(),
  bandShade: shade.optional(),
});

const total = z.strictObject({
  kind: z.literal('total'),
  ...placed,
  /** It prints under the last row, whatever y says. */
  follows: z.boolean(),
  sources,
  /** Fixed words at the start of its first line. */
  caption: z.string(),
  /** Of its frame, or of the rule above it if it follows the rows. */
  weight: extent,
});

const pageNumber = z.strictObject({
  kind: z.literal('pageNumber'),
  ...entity,
  ...point,
  font,
  caption: z.string(),
});

const part = z.discriminatedUnion('kind', [value, address, table, total, pageNumber]);

export const documentDesign = z.strictObject({
  ...entity,
  by: z.enum(RECOGNITIONS),
  /** The columns that hold the code. */
  code: z.strictObject({ start: column, length: between(1, 250) }),
  delimiter: z.string().min(1).max(2).optional(),
  /** In their order in a document, which the first one starts. */
  kinds: z.array(recordKind).min(1),
  parts: z.array(part),
  /** Otherwise it may start on the back of the one before. */
  startsNewSheet: z.boolean(),
  /**
   * By the id of an element of the front overlay. One that is not named prints on the first sheet,
   * and on later ones too if it is above or below their table.
   */
  sheets: z.record(z.string(), z.enum(['first', 'later', 'all'])),
});

export type DocumentDesign = z.infer<typeof documentDesign>;
export type RecordKind = z.infer<typeof recordKind>;
export type RecordField = z.infer<typeof recordField>;
export type Role = RecordKind['role'];
export type DocumentPart = z.infer<typeof part>;
export type PartOf<Kind extends DocumentPart['kind']> = Extract<DocumentPart, { kind: Kind }>;
export type TableColumn = z.infer<typeof tableColumn>;
/** What a document says of its data alone. */
export type RecordPlan = Pick<DocumentDesign, 'by' | 'code' | 'delimiter' | 'kinds'>;

export const PART_LABELS: Record<DocumentPart['kind'], string> = {
  value: 'Field',
  address: 'Address',
  table: 'Detail table',
  total: 'Total',
  pageNumber: 'Page number',
};
