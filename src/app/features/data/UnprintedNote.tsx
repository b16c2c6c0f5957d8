import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { applyFix } from '../../../core/edits/fixes';
import type { RecordRow } from '../../../core/scene/record-rows';
import { edit } from '../../state/history';

/**
 * Says why some of a record does not print, and lets the user mark that as meant. What is not yet
 * marked comes first.
 */
export function UnprintedNote({ row }: { row: RecordRow | undefined }): ReactNode {
  const part = row?.unprinted.find(({ isMeant }) => !isMeant) ?? row?.unprinted[0];
  if (!row || !part) return null;
  const { why, fix } = part;
  return (
    <div className="unprinted-note" role="status" aria-label="What does not print">
      <span title={why}>
        Record {row.record + 1}: {why}
      </span>
      {fix && (
        <Button
          variant="light"
          size="compact-xs"
          onClick={() => edit((project) => applyFix(project, fix))}
        >
          {fix.label}
        </Button>
      )}
    </div>
  );
}
