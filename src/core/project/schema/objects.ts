import { z } from 'zod';
import { MAPPINGS, OBJECT_TYPES } from '../../afp/modca/includes';
import { schemasOf } from '../subcommands/declare';
import { OBJECT, OBJECT_PART, PRELOAD, PROFILE } from '../subcommands/objects';
import { OBJECT_ID } from '../subcommands/page-definition';
import { cmrUse } from './color-management';
import { color, hex, kept, oneOf, point, size, turn } from './common';

/** An object's name in a library, which is in code page 500 unless it has a coding. */
const codedName = { name: z.string(), coding: z.enum(['ascii', 'utf-8', 'utf-16']).optional() };

/** Of a picture that does not say it itself: points to the unit. */
const resolution = z.strictObject({
  x: z.number().positive(),
  y: z.number().positive(),
  unit: z.enum(['in', 'cm']),
});

/** How an object fills its area. */
export const objectArea = {
  size: z.strictObject(size).optional(),
  mapping: oneOf(MAPPINGS).optional(),
  contentOffset: z.strictObject(point).optional(),
  color: color.optional(),
  resolution: resolution.optional(),
  ...schemasOf(OBJECT_PART),
};

/** A resource that an object uses, and the bytes by which the object calls it. */
export const secondary = z.strictObject({
  ...codedName,
  internalName: hex,
  component: OBJECT_ID.schema,
  preload: PRELOAD.schema,
});

/** PRERIP: the printer makes the object into dots before the job. Lengths are in pels. */
const prerip = z.strictObject({ ...objectArea, turns: z.array(turn), allPages: z.boolean() });

export const objectDeclaration = z.strictObject({
  localName: z.string(),
  comment: z.string().optional(),
  ...codedName,
  type: oneOf(OBJECT_TYPES),
  component: OBJECT_ID.schema,
  ...schemasOf(OBJECT),
  profile: PROFILE.schema,
  preload: PRELOAD.schema,
  prerip: prerip.optional(),
  resolution: resolution.optional(),
  secondaries: z.array(secondary).optional(),
  cmrs: z.array(cmrUse.extend({ preload: PRELOAD.schema })).optional(),
  kept,
});

export type ObjectDeclaration = z.infer<typeof objectDeclaration>;
export type SecondaryResource = z.infer<typeof secondary>;
export type Prerip = z.infer<typeof prerip>;
export type AreaOptions = z.infer<z.ZodObject<typeof objectArea>>;
