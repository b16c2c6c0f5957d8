import type { Change, Diagnostic, Fix } from '../../base/diagnostics';
import { isDerived, originalId } from '../../project/entities';

function changedBy(change: Change): string | undefined {
  if ('remove' in change) return change.remove;
  return 'rename' in change ? change.rename : change.id;
}

/** A fault in a lowered part is one of the part that it came from, which alone can be changed. */
export function atItsOrigin(diagnostic: Diagnostic): Diagnostic {
  const { place, fix, otherFix } = diagnostic;
  if (!place.element || !isDerived(place.element)) return diagnostic;
  const ifPossible = (own: Fix | undefined): Fix | undefined =>
    own?.changes.some((change) => isDerived(changedBy(change))) ? undefined : own;
  return {
    ...diagnostic,
    place: { ...place, element: originalId(place.element) },
    fix: ifPossible(fix),
    otherFix: ifPossible(otherFix),
  };
}
