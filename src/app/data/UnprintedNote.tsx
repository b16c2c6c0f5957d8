import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { applyFix } from '../../core/editing/fixes';
import type { RecordRow } from '../../core/editing/record-rows';
import { edit } from '../store/history';

/** Says why some of a record does not print, and lets the user mark that as meant. */
export function UnprintedNote({ unprinted }: { unprinted: RecordRow['unprinted'][number] }): ReactNode {
  const { why, isMeant, fix } = unprinted;
  return (
    <span className="unprinted-note" role="gridcell" data-meant={isMeant}>
      <span>{why}</span>
      {fix && (
        <Button variant="light" size="compact-xs" onClick={() => edit((project) => applyFix(project, fix))}>
          {fix.label}
        </Button>
      )}
    </span>
  );
}
