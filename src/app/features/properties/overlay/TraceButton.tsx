import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { mayBeTraced, traced } from '../../../../core/edits/trace-image';
import { locate } from '../../../../core/project/entities';
import type { OverlayElement, Project } from '../../../../core/project/model';
import { notify, reporting } from '../../../state/notices';
import { editSelection } from '../../../state/selection-edits';

/** For a picture of a whole form. */
export function TraceButton({ element }: { element: OverlayElement }): ReactNode {
  if (!mayBeTraced(element)) return null;
  const trace = (): void => {
    const made = traced(element);
    if (!made.length) notify('info', 'No straight line was found in it.');
    else editSelection((project) => replaceElement(project, element.id, made));
  };
  return (
    <Button variant="default" fullWidth my={4} onClick={reporting(trace)}>
      Turn its lines into elements
    </Button>
  );
}

function replaceElement(project: Project, id: string, made: OverlayElement[]): string[] {
  const located = locate(project, id);
  located?.siblings.splice(located.siblings.indexOf(located.entity), 1, ...made);
  return made.map((own) => own.id);
}
