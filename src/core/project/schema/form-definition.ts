import { z } from 'zod';
import { FINISHING_EDGES, FINISHING_OPERATIONS } from '../../afp/modca/finishing';
import { REPLACE } from '../subcommands/common';
import { schemasOf } from '../subcommands/declare';
import {
  COPY_GROUP,
  FIDELITY,
  SETUPS,
  FINISHING,
  N_UP,
  PLACEMENT,
  PROCESSING,
  SUBGROUP,
} from '../subcommands/form-definition';
import { cmrNames, cmrs, rendering } from './color-management';
import { between, entity, extent, kept, oneOf, point, size, turn } from './common';

const finishing = z.strictObject({
  scope: z.enum(['printfile', 'all', 'document', 'sheet', 'begcoll', 'contcoll']),
  document: z.int().min(1).optional(),
  operation: oneOf(FINISHING_OPERATIONS),
  edge: oneOf(FINISHING_EDGES),
  ...schemasOf(FINISHING),
  // Another maker's object may have more than PPFA can say, which is an error only when it is
  // compiled.
  offset: extent.optional(),
  positions: z.array(extent),
});

/** Overlays are named as members, prefix and all. */
const side = z.strictObject({
  overlays: z.array(z.string()),
  /** The one among them that stands for preprinted paper. */
  preprinted: z.string().optional(),
  suppressions: z.array(z.string()),
});

/** One sheet of the set that each page gives. The back counts only under duplex. */
const subgroup = z.strictObject({
  ...entity,
  ...schemasOf(SUBGROUP),
  front: side,
  back: side,
  kept,
});

const pageOverlays = {
  overlays: z.array(
    z.strictObject({ name: z.string(), ...point, turn, isPreprinted: z.boolean().optional() }),
  ),
  overlaysFromPartition: z.boolean(),
};

const place = z.strictObject({
  partition: N_UP.schema,
  side: z.enum(['front', 'back']),
  ...schemasOf(PLACEMENT),
  hidden: z.boolean(),
  offset: z.strictObject(point),
  ...pageOverlays,
});

const copyGroup = z.strictObject({
  ...entity,
  name: z.string(),
  ...schemasOf(COPY_GROUP),
  offset: z.strictObject(point),
  backOffset: z.strictObject(point),
  mediumSize: z.strictObject(size).optional(),
  processing: z
    .strictObject({ mediaInformation: z.array(between(0, 255)), ...schemasOf(PROCESSING) })
    .optional(),
  /** With places it is enhanced N_UP. */
  nUp: z.strictObject({ count: N_UP.schema, ...pageOverlays, places: z.array(place) }).optional(),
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
  rendering: rendering.optional(),
  cmrs,
  kept,
});

export const formDefinition = z.strictObject({
  ...entity,
  name: z.string(),
  replace: REPLACE.schema,
  /** PPFA's COMMENT, which goes into the object. */
  note: z.string().optional(),
  suppressions: z.array(z.string()),
  finishing: z.array(finishing),
  ...schemasOf(FIDELITY),
  setups: SETUPS.schema,
  cmrNames,
  renderings: z.array(rendering).optional(),
  cmrs,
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
