import { fingerprint } from '../base/collections';
import type { Diagnostic } from '../base/diagnostics';
import type { Acceptance } from '../project/schema/project';

/** What tells a warning from others, and stays the same when counts and pages change. */
export function subjectOf({ code, place, values }: Diagnostic): Omit<Acceptance, 'reason'> {
  return { code, element: place.element, name: values?.name?.toString() };
}

export function isAbout(acceptance: Acceptance, found: Diagnostic): boolean {
  return fingerprint(acceptance, ['reason']) === fingerprint(subjectOf(found));
}

/** A warning that has been accepted is only a note. An error cannot be accepted. */
export function withAcceptance(found: Diagnostic, accepted: readonly Acceptance[]): Diagnostic {
  const acceptance = found.severity === 'warning' && accepted.find((own) => isAbout(own, found));
  if (!acceptance) return found;
  return {
    ...found,
    severity: 'note',
    accepted: acceptance.reason,
    fix: undefined,
    otherFix: undefined,
  };
}
