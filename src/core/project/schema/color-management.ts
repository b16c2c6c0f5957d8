import { z } from 'zod';
import { APPEARANCE, CMR_MODE, RENDERING } from '../subcommands/color-management';
import { schemasOf } from '../subcommands/declare';

/** DEFINE CMRNAME: what a definition calls each colour management resource. */
export const cmrNames = z
  .array(
    z.strictObject({ localName: z.string(), name: z.string(), comment: z.string().optional() }),
  )
  .optional();

/** Only a FORMDEF can say which document of the print file is meant. */
const document = z.int().min(1).optional();

export const cmrUse = z.strictObject({ localName: z.string(), mode: CMR_MODE.schema, document });
export const cmrs = z.array(cmrUse).optional();

/** A page format has no appearance. */
export const rendering = z.strictObject({
  ...schemasOf(RENDERING),
  appearance: APPEARANCE.schema,
  document,
});

export type CmrUse = z.infer<typeof cmrUse>;
export type CmrName = NonNullable<z.infer<typeof cmrNames>>[number];
