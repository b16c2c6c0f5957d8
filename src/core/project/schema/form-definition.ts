import { z } from 'zod';
import { FINISHING_EDGES, FINISHING_OPERATIONS } from '../../afp/modca/finishing';
import { ADJUSTMENT } from '../../afp/modca/side-controls';
import { between, entity, extent, kept, oneOf, point, size, turn } from './common';

const finishing = z.strictObject({
  scope: z.enum(['printfile', 'all', 'document', 'sheet', 'begcoll', 'contcoll']),
  document: z.int().min(1).optional(),
  operation: oneOf(FINISHING_OPERATIONS),
  edge: oneOf(FINISHING_EDGES),
  count: between(1, 122).optional(),
  offset: extent.optional(),
  positions: z.array(extent),
});

/** Overlays are named as members, prefix and all. */
const side = z.strictObject({ overlays: z.array(z.string()), suppressions: z.array(z.string()) });

/** One sheet of the set that each page gives. The back counts only under duplex. */
const subgroup = z.strictObject({
  ...entity,
  copies: between(1, 255),
  bin: between(1, 255).optional(),
  outputBin: between(1, 65535).optional(),
  flash: z.boolean().optional(),
  front: side,
  back: side,
  kept,
});

const pageOverlays = {
  overlays: z.array(z.strictObject({ name: z.string(), ...point, turn })),
  overlaysFromPartition: z.boolean(),
};

const place = z.strictObject({
  partition: between(1, 4),
  side: z.enum(['front', 'back']),
  constant: z.boolean(),
  hidden: z.boolean(),
  offset: z.strictObject(point),
  turn,
  ...pageOverlays,
});

const copyGroup = z.strictObject({
  ...entity,
  name: z.string(),
  duplex: z.enum(['no', 'normal', 'tumble', 'rnormal', 'rtumble']),
  unitsPerInch: between(1, 3276),
  offset: z.strictObject(point),
  backOffset: z.strictObject(point),
  constant: z.enum(['no', 'front', 'back', 'both']),
  bin: between(1, 255),
  outputBin: between(1, 65535).optional(),
  jog: z.boolean(),
  quality: between(1, 10).optional(),
  adjust: between(ADJUSTMENT.least, ADJUSTMENT.most).optional(),
  present: z.enum(['portrait', 'landscape']),
  direction: z.enum(['across', 'down', 'reverse']),
  cutSheet: z.boolean(),
  mediumSize: z.strictObject(size).optional(),
  invoke: z.enum(['sheet', 'next', 'front', 'back']),
  processing: z
    .strictObject({ mediaInformation: z.array(between(0, 255)), perforate: z.boolean(), cut: z.boolean() })
    .optional(),
  /** With places it is enhanced N_UP. */
  nUp: z.strictObject({ count: between(1, 4), ...pageOverlays, places: z.array(place) }).optional(),
  finishing: z.array(finishing),
  /** Only the OVERLAY commands that say more than the subgroups do. */
  declarations: z.array(
    z.strictObject({
      name: z.string(),
      localName: z.string().optional(),
      raster: z.boolean().optional(),
      comment: z.string().optional(),
    }),
  ),
  subgroups: z.array(subgroup).min(1),
  kept,
});

export const formDefinition = z.strictObject({
  ...entity,
  name: z.string(),
  replace: z.boolean(),
  /** PPFA's COMMENT, which goes into the object. */
  note: z.string().optional(),
  suppressions: z.array(z.string()),
  finishing: z.array(finishing),
  copyGroups: z.array(copyGroup).min(1),
  kept,
});

export type FormDefinition = z.infer<typeof formDefinition>;
export type CopyGroup = z.infer<typeof copyGroup>;
export type Subgroup = z.infer<typeof subgroup>;
export type SubgroupSide = z.infer<typeof side>;
export type NUp = NonNullable<CopyGroup['nUp']>;
export type Placement = z.infer<typeof place>;
export type PageOverlays = Pick<Placement, 'overlays' | 'overlaysFromPartition'>;
