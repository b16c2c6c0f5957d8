import type { ReactNode } from 'react';
import { withUnits } from '../../../core/edits/rescale';
import type { CopyGroup, PageFormat } from '../../../core/project/model';
import { UNITS_PER_INCH } from '../../../core/project/subcommands/common';
import { converted, type Binding } from '../../ui/binding';
import { SubcommandInput } from '../../ui/SubcommandInput';

/** The part's lengths are converted, so that nothing moves. */
export function UnitsInput<T extends PageFormat | CopyGroup>({
  bind,
}: {
  bind: Binding<T>;
}): ReactNode {
  const units = converted(
    bind,
    (part) => part.unitsPerInch,
    (unitsPerInch, old) => withUnits(old, unitsPerInch),
  );
  return <SubcommandInput of={UNITS_PER_INCH} bind={units} />;
}
