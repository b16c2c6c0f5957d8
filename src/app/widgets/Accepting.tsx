import { Button, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { Diagnostic } from '../../core/base/diagnostics';
import { isAbout, subjectOf } from '../../core/checks/accepted';
import { edit } from '../state/history';

/** Accepts a warning with a reason, or takes that back. */
export function Accepting({ problem }: { problem: Diagnostic }): ReactNode {
  const [reason, setReason] = useState<string>();
  const small = { variant: 'subtle', size: 'compact-xs' };

  function accept(): void {
    if (!reason?.trim()) return;
    edit(({ accepted }) => accepted.push({ ...subjectOf(problem), reason: reason.trim() }));
    setReason(undefined);
  }

  function takeBack(): void {
    edit((project) => {
      project.accepted = project.accepted.filter((own) => !isAbout(own, problem));
    });
  }

  if (problem.accepted) {
    return (
      <Button {...small} onClick={takeBack}>
        Warn again
      </Button>
    );
  }
  if (problem.severity !== 'warning') return null;
  if (reason === undefined) {
    return (
      <Button {...small} onClick={() => setReason('')}>
        Accept…
      </Button>
    );
  }
  return (
    <TextInput
      autoFocus
      w={220}
      mr={12}
      flex="none"
      aria-label="Why it is right as it is"
      placeholder="Why it is right as it is"
      value={reason}
      onChange={({ target }) => setReason(target.value)}
      onBlur={() => (reason.trim() ? accept() : setReason(undefined))}
      onKeyDown={({ key }) => {
        if (key === 'Enter') accept();
        if (key === 'Escape') setReason(undefined);
      }}
    />
  );
}
