import type { Change, Diagnostic } from '../../base/diagnostics';
import { isDerived, originalId } from '../../project/entities';

function changedBy(change: Change): string | undefined {
  if ('remove' in change) return change.remove;
  return 'rename' in change ? change.rename : change.id;
}

/** A fault in a lowered part is one of the part that it came from, which alone can be changed. */
export function atItsOrigin(diagnostic: Diagnostic): Diagnostic {
  const { place, fix } = diagnostic;
  if (!place.element || !isDerived(place.element)) return diagnostic;
  const canBeMade = !fix?.changes.some((change) => isDerived(changedBy(change)));
  const element = originalId(place.element);
  return { ...diagnostic, place: { ...place, element }, fix: canBeMade ? fix : undefined };
}
