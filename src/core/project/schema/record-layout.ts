import { z } from 'zod';
import { between } from './common';

const namedField = z.strictObject({
  name: z.string(),
  /** In the record as the program writes it, counted from 1. */
  start: between(1, 32767),
  length: between(1, 32767),
  /** How many groups it is inside. */
  depth: between(0, 50),
  kind: z.enum(['group', 'text', 'number', 'packed', 'binary']),
  picture: z.string().optional(),
  /** Level 88: each has values, or ranges of them, as the record would spell them. */
  conditions: z
    .array(
      z.strictObject({
        name: z.string(),
        values: z.array(z.strictObject({ from: z.string(), to: z.string().optional() })),
      }),
    )
    .optional(),
});

/** Names for the bytes of a record, from a copybook or a list. */
export const recordLayout = z.strictObject({
  name: z.string(),
  /**
   * How many of its first bytes are a carriage control or the like, and so come before column 1.
   */
  controlBytes: between(0, 252),
  fields: z.array(namedField),
});

export type RecordLayout = z.infer<typeof recordLayout>;
export type NamedField = z.infer<typeof namedField>;
