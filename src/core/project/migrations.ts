import { z } from 'zod';
import { withPaddedImages } from '../afp/ioca/mend-padding';
import { ADJUSTMENT } from '../afp/modca/side-controls';
import { readFields, startsLikeAfp } from '../afp/read-fields';
import { rewriteField } from '../afp/structured-fields';
import { concat, fromBase64, toBase64 } from '../base/bytes';
import { Report } from '../base/diagnostics';
import { isPickedByName } from '../fonts/font-encodings';
import { allOf } from './entities';
import { fontsOfDesign } from './font-uses';
import type { Design, Line, Project, Version } from './model';

// From format version 1 to 2, in two steps: what version 2 would refuse, and then what it reads but
// must not keep.

/** Version 1 took an ADJUST of up to 32, where AFP stops at 20. */
const adjust = z
  .number()
  .transform((value) => (value <= 32 ? Math.min(value, ADJUSTMENT.most) : value));
const copyGroup = z.looseObject({ adjust: adjust.optional() });
const design = z.looseObject({
  formDefinitions: z.array(z.looseObject({ copyGroups: z.array(copyGroup) })),
});
const version1 = design.extend({
  versions: z.array(z.looseObject({ state: design })).optional(),
});

/** Gives data that version 2's schema can check, or nothing if this is not of version 1. */
export function asVersion2(data: unknown): unknown {
  const old = z.looseObject({ version: z.literal(1) }).safeParse(data).data;
  if (!old) return undefined;
  // Damage is for version 2's schema to name.
  const { desk, ...rest } = version1.safeParse(old).data ?? old;
  // Version 1 had another name for what the editor keeps.
  return { ...rest, version: 2, editor: desk };
}

/**
 * Version 1 compressed images without padding their rows. Anything else, or anything damaged, stays
 * as it is.
 */
function withPaddedRows(base64: string): string {
  const bytes = fromBase64(base64);
  const fields = (startsLikeAfp(bytes) && new Report().attempt(() => readFields(bytes))) || [];
  const mended = fields.map((field) => withPaddedImages(field, 'version1'));
  if (!mended.some((field, index) => field !== fields[index])) return base64;
  return toBase64(concat(mended.map(rewriteField)));
}

function mendImages(owner: Design): void {
  for (const member of owner.members) member.bytes = withPaddedRows(member.bytes);
  for (const { entity } of allOf(owner, 'element')) {
    if (entity.kind === 'kept') entity.bytes = withPaddedRows(entity.bytes);
  }
}

/**
 * Version 1 did not note which lines it had added on the way to a dragged record, but they look
 * like this.
 */
const looksLikeFiller = ({
  printData,
  layout,
  comment,
  repeat,
  includes,
  conditions,
}: Line): boolean =>
  !printData && !layout && !comment && repeat === 1 && !includes.length && !conditions.length;

/** Version 1 printed a tab as a blank, and sent TrueType fonts to the printer as they were. */
function keepText(owner: Version['state']): void {
  for (const { entity } of allOf(owner, 'element')) {
    const inner = 'text' in entity ? entity.text : undefined;
    const runs = entity.kind === 'text' ? entity.runs : (inner?.runs ?? []);
    for (const run of runs) run.text = run.text.replaceAll('\t', ' ');
  }
  if (fontsOfDesign(owner).some(isPickedByName)) owner.printer.trueType = true;
}

/** Changes a project that has just been read from version 1. */
export function upgradeFromVersion1(project: Project): void {
  for (const owner of [project, ...project.versions.map(({ state }) => state)]) {
    mendImages(owner);
    keepText(owner);
  }
  project.editor.fillers = allOf(project, 'line').flatMap(({ entity }) =>
    looksLikeFiller(entity) ? entity.id : [],
  );
}
