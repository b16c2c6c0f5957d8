import { z } from 'zod';
import { EBCDIC_PAGE_IDS } from '../../afp/code-pages';
import { MAX_COORDINATE } from '../../base/lengths';
import { between, extent, point, printer, size, turn } from './common';
import { documentDesign } from './document';
import { formDefinition } from './form-definition';
import { overlay, textStyle } from './overlay';
import { pageDefinition } from './page-definition';
import { printJob } from './print-job';
import { recordLayout } from './record-layout';
import { review } from './review';
import { sample } from './sample';

export const FORMAT_VERSION = 2;

const AIDS = ['border', 'holes', 'folds', 'window'] as const;

/** What a page segment was made from, so that it can be made again at another size. */
const picture = z.strictObject({
  /** The picture's file, in base 64. */
  file: z.base64(),
  /** Of the upright picture, in pels. The height follows from its proportions. */
  width: between(1, MAX_COORDINATE),
  resolution: z.literal([240, 300, 600]),
  mode: z.enum(['threshold', 'dither', 'color']),
  /** From 1 to 99: how light, in percent, a point may be and still print. */
  threshold: between(1, 99),
  /** With `all`, this is the upright one of four, and it keeps the picture for the others too. */
  turn: z.union([turn, z.literal('all')]),
});

/** A compiled resource or font file that the project carries, in base 64. */
const member = z.strictObject({
  id: z.string(),
  name: z.string(),
  bytes: z.base64(),
  picture: picture.optional(),
});

/** Why bytes of a record do not print. */
const UNPRINTED_REASONS = [
  'no-field',
  'filler',
  'print-data',
  'suppressed',
  'overprinted',
  'replaced',
  'control',
  'no-layout',
] as const;

/**
 * Columns that the user has said are not meant to print, for as long as this is why they do not.
 */
const unprintedMark = z.strictObject({
  reason: z.enum(UNPRINTED_REASONS),
  /** Counted from 1. No length means all that remain. */
  start: z.int().min(1),
  length: z.int().min(1).optional(),
  fieldNumber: z.int().min(1).optional(),
  /** In XML, the element or attribute. */
  path: z.string().optional(),
});

/** What one source file says: the definitions, or one overlay. */
const sourceDesign = z
  .strictObject({
    formDefinitions: z.array(formDefinition),
    pageDefinitions: z.array(pageDefinition),
    overlay,
  })
  .partial();

/** What helps to edit the design and never prints. Places are in pels on the upright sheet. */
const editor = z.strictObject({
  /** Ids of overlay elements, lines and fields. */
  locked: z.array(z.string()),
  hidden: z.array(z.string()),
  /** Lines and fields that must show in the envelope's window. */
  address: z.array(z.string()).default([]),
  /** Lines and fields that masking leaves as they are. */
  clear: z.array(z.string()).default([]),
  /**
   * Lines that the designer added only to take records up. Nobody has said that those need not
   * print.
   */
  fillers: z.array(z.string()).default([]),
  /** By the id of a line, or of the page definition for records that reach no line. */
  unprinted: z.record(z.string(), z.array(unprintedMark)).default({}),
  guides: z.array(z.strictObject({ axis: z.enum(['x', 'y']), at: z.int() })),
  aids: z.array(z.enum(AIDS)),
  /** Where data is meant to go on an overlay, such as a PDF's fillable fields. */
  places: z
    .array(z.strictObject({ overlay: z.string(), name: z.string(), ...point, ...size }))
    .default([]),
  /** A picture in base 64, stretched over the sheet. */
  tracing: z.base64().optional(),
  /** Source as it was typed, for `ppfa` or an overlay's id, for as long as it has errors. */
  drafts: z.array(
    z.strictObject({
      file: z.string(),
      text: z.string(),
      /** The design that the text was typed over, which tells what has been changed beside it since. */
      basis: sourceDesign.optional(),
    }),
  ),
});

/** A grid of labels or cards. x, y is the corner of the first, and they are filled row by row. */
const labels = z.strictObject({
  ...point,
  width: between(1, MAX_COORDINATE),
  height: between(1, MAX_COORDINATE),
  across: between(1, 20),
  down: between(1, 50),
  gap: z.strictObject({ x: extent, y: extent }),
});

/** A warning that someone has looked at and found right. */
const acceptance = z.strictObject({
  code: z.string(),
  element: z.string().optional(),
  /** Of what the warning speaks of, where it has one. */
  name: z.string().optional(),
  reason: z.string().min(1),
});

export const LONGEST_TAG_NAME = 30;

/** A field whose value goes into an index tag. Fields of one name make one tag. */
const indexedField = z.strictObject({
  /** The id of a field, of a line that has none, or of a field of a document's record. */
  field: z.string(),
  name: z.string().min(1).max(LONGEST_TAG_NAME),
});

const design = {
  formDefinitions: z.array(formDefinition),
  pageDefinitions: z.array(pageDefinition),
  overlays: z.array(overlay),
  members: z.array(member),
  /** It fills the first page format, and adds to the first copy group and its front overlay. */
  document: documentDesign.optional(),
  /** The overlays and page formats hold the first label, and lowering makes the others. */
  labels: labels.optional(),
};

/** The design as it was at one time, with all else that decides what it compiles to. */
const version = z.strictObject({
  id: z.string(),
  name: z.string(),
  at: z.iso.datetime(),
  checksum: z.string(),
  wasSent: z.boolean(),
  state: z.strictObject({
    paper: z.strictObject(size),
    codePage: z.enum(EBCDIC_PAGE_IDS),
    printer,
    ...design,
  }),
});

export const project = z.strictObject({
  format: z.literal('pelform'),
  version: z.literal(FORMAT_VERSION),
  id: z.string(),
  name: z.string(),
  title: z.string(),
  paper: z.strictObject(size),
  codePage: z.enum(EBCDIC_PAGE_IDS),
  printer,
  /** The first form definition, page definition and sample make the preview. */
  ...design,
  /** Members that the design calls and the host has, although no library here does. */
  onHost: z.array(z.string()).default([]),
  accepted: z.array(acceptance).default([]),
  /** It is one overlay for other forms to use, and the library keeps this file beside that. */
  isSharedPart: z.boolean().optional(),
  job: printJob.optional(),
  indexes: z.array(indexedField).optional(),
  textStyles: z.array(textStyle).default([]),
  recordLayouts: z.array(recordLayout).default([]),
  editor,
  reviews: z.array(review).default([]),
  versions: z.array(version).default([]),
  samples: z.array(sample),
});

export type Project = z.infer<typeof project>;
export type Version = z.infer<typeof version>;
export type SourceDesign = z.infer<typeof sourceDesign>;
export type Labels = z.infer<typeof labels>;
export type IndexedField = z.infer<typeof indexedField>;
export type Acceptance = z.infer<typeof acceptance>;
export type KeptPicture = z.infer<typeof picture>;
export type EditorData = z.infer<typeof editor>;
export type UnprintedMark = z.infer<typeof unprintedMark>;
export type StoredMember = z.infer<typeof member>;
export type PrinterProfile = z.infer<typeof printer>;
/** All that prints. Source files and compiled objects hold it once its document is lowered. */
export type Design = Pick<Project, keyof typeof design>;
