import { CMR_NAME_LENGTH, type CmrReference } from '../afp/modca/color-management';
import { InputError } from '../base/diagnostics';
import type { CmrName, CmrUse } from '../project/model';

/** A CMR's scope is that of the command which it stands under, unless it names one document. */
export function compileCmrs(
  uses: readonly CmrUse[] | undefined,
  { cmrNames = [] }: { cmrNames?: CmrName[] },
  scope: CmrReference['scope'],
): CmrReference[] {
  return (uses ?? []).map(({ localName, mode, document }) => {
    const name = cmrNames.find((named) => named.localName === localName)?.name;
    if (name === undefined) {
      throw new InputError('undeclared', `No DEFINE CMRNAME declares ${localName}.`);
    }
    if (name.length !== CMR_NAME_LENGTH) {
      const message = `The name of CMR ${localName} has ${name.length} characters, and must have ${CMR_NAME_LENGTH}.`;
      throw new InputError('bad-name', message);
    }
    const isOfDocument = scope === 'file' && document !== undefined;
    return isOfDocument ? { name, mode, scope: 'document', document } : { name, mode, scope };
  });
}
