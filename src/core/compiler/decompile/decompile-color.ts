import type { CmrReference } from '../../afp/modca/color-management';
import { unusedName } from '../../project/declarations';
import type { CmrName, CmrUse } from '../../project/model';

/** Gives each CMR a local name in its definition. A CMR's name starts with its maker's alias. */
export function decompileCmrs(
  cmrs: readonly CmrReference[] | undefined,
  definition: { cmrNames?: CmrName[] },
): CmrUse[] | undefined {
  if (!cmrs?.length) return undefined;
  const names = definition.cmrNames ?? [];
  definition.cmrNames = names;
  return cmrs.map(({ name, mode, scope, document }) => {
    const known = names.find((named) => named.name === name);
    const taken = names.map((named) => named.localName);
    const alias = name.slice(0, 8).replaceAll('@', '') || names.length + 1;
    const localName = known?.localName ?? unusedName(`CMR${alias}`, 16, taken);
    if (!known) names.push({ localName, name });
    // MO:DCA, MDR: a CMR for a document that is not numbered is for the first.
    return { localName, mode, document: scope === 'document' ? (document ?? 1) : undefined };
  });
}
