import { z } from 'zod';
import { QR_CONVERSIONS, SPECIAL_FUNCTIONS } from '../../afp/bcoca/matrix';
import { OCA_COLOR_NAMES } from '../../afp/color';
import { keysOf } from '../../base/collections';
import { TURNS } from '../../base/geometry';
import { BARCODE, FONT_RATIO } from '../subcommands/common';
import { schemasOf } from '../subcommands/declare';
import { between, extent, length } from '../subcommands/numbers';

// Compiled checks need eval, which the content security policy forbids.
z.config({ jitless: true });

export const oneOf = <T extends object>(table: T): z.ZodEnum<{ [K in keyof T & string]: K }> =>
  z.enum(keysOf(table));

export { between, extent, length };
export const turn = z.literal(TURNS);
export const point = { x: length, y: length };
export const size = { width: extent, height: extent };

/**
 * What every part of a design has. The comment goes into the source, and its first line names the
 * part on screen.
 */
export const entity = { id: z.string(), comment: z.string().optional() };

/**
 * Subcommands that Pelform reads but does not compile. They are written back to the source as they
 * came.
 */
export const kept = z.array(z.string()).optional();

export const color = z.union([
  z.strictObject({ model: z.literal('oca'), name: z.enum(OCA_COLOR_NAMES) }),
  z.strictObject({
    model: z.enum(['rgb', 'cmyk', 'cielab', 'highlight']),
    values: z.array(z.int()),
  }),
]);

export const font = z.strictObject({
  codedFont: z.string().optional(),
  characterSet: z.string().optional(),
  codePage: z.string().optional(),
  grid: z.string().optional(),
  trueType: z.string().optional(),
  height: z.number().positive().optional(),
  ratio: FONT_RATIO.schema,
  rotation: turn.optional(),
  encoding: z.enum(['ascii', 'double-byte', 'utf-8', 'utf-16']).optional(),
  resolution: z.number().positive().optional(),
  relativeMetrics: z.boolean().optional(),
  micr: z.boolean().optional(),
  inline: z.boolean().optional(),
  /** Of a double-byte raster font that another maker's object maps a section at a time. */
  sections: z
    .array(
      z.strictObject({ section: between(1, 255), characterSet: z.string(), codePage: z.string() }),
    )
    .optional(),
});

export const hex = z.string().regex(/^([0-9A-F]{2})*$/);

/**
 * Text is put into the data's code page when it is compiled; hex is the same bytes in any code
 * page. Text that is given as kanji numbers is only kept, because no reference has their codes.
 */
export const literal = z.union([
  z.strictObject({ text: z.string() }),
  z.strictObject({ hex, kept: z.string().optional() }),
]);

export const barcodeStyle = z.strictObject({
  type: between(0, 255),
  modifier: between(0, 255),
  text: z.enum(['on', 'below', 'above', 'off', 'only']),
  asterisks: z.boolean(),
  ...schemasOf(BARCODE),
  height: extent.optional(),
  width: extent.optional(),
  matrix: z
    .strictObject({
      toAscii: z.boolean(),
      escapes: z.boolean(),
      columns: extent,
      rows: extent,
      level: extent,
      gs1: z.boolean(),
      conversion: oneOf(QR_CONVERSIONS).optional(),
      special: oneOf(SPECIAL_FUNCTIONS).optional(),
      application: between(0, 255).optional(),
      sequence: z
        .strictObject({
          number: between(0, 255),
          total: between(0, 255),
          fileId: z.tuple([between(0, 255), between(0, 255)]).optional(),
          parity: between(0, 255).optional(),
        })
        .optional(),
      macro: hex.optional(),
      mode: between(0, 255).optional(),
      zipper: z.boolean().optional(),
    })
    .optional(),
});

export const printer = z.strictObject({
  resolution: z.literal([240, 300, 600]),
  /** The unprintable border, in pels. */
  border: extent,
  goca: z.boolean(),
  color: z.boolean(),
  bcoca: z.boolean(),
  /** Without it, raster fonts are made of a TrueType font. */
  trueType: z.boolean().optional(),
  /** Continuous forms, fed by their short or their long edge. Without it, cut sheets. */
  continuous: z.enum(['narrow', 'wide']).optional(),
});

export type Literal = z.infer<typeof literal>;
export interface Entity {
  id: string;
  comment?: string;
}
