import { Row } from '../../ui/inputs';
import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { pagesOf } from '../../../core/edits/arrangements';
import { runAction } from '../../state/actions';
import { useProject } from '../../state/store';
import { counted } from '../../ui/format';

export function ArrangementButton(): ReactNode {
  const project = useProject();
  const { labels } = project;
  const { count } = pagesOf(project);
  if (project.document) return null;
  return (
    <Row label="On a side">
      <Button
        variant="default"
        className="font-button"
        aria-label="On a side"
        onClick={() => runAction('arrangement')}
      >
        {labels ? counted(labels.across * labels.down, 'label') : counted(count, 'page')}…
      </Button>
    </Row>
  );
}
