import { Button, Group, Text } from '@mantine/core';
import { memo, type ReactNode } from 'react';
import { describePlan } from '../../../core/project/document';
import { engine } from '../../engine/client';
import { runAction } from '../../state/actions';
import { mayBecomeDocument } from '../../state/documents';
import { useStore } from '../../state/store';
import { useAnswer } from '../../state/use-answer';
import { useProjectPart } from '../../widgets/project-bindings';
import { KindList } from './KindList';
import { NamedFields } from './NamedFields';

/** What can be made of a sample that nothing places yet. */
function Offer(): ReactNode {
  const [sample] = useProjectPart('samples').value;
  const found = useAnswer(async () => ({ plan: await engine().findRecords() }), [sample]);
  const { plan } = found ?? {};
  return (
    <section className="offer scrolls" aria-label="What the data is">
      {found && (
        <>
          <Text size="xs">
            {plan ? describePlan(plan) : 'This looks like a listing, to be printed line by line.'}
          </Text>
          <Group gap={4}>
            <Button
              size="compact-xs"
              onClick={() => runAction(plan ? 'designFromData' : 'suggest')}
            >
              {plan ? 'Design it for me' : 'Fit it to the page…'}
            </Button>
            <Button size="compact-xs" variant="default" onClick={() => runAction('placeRecords')}>
              {plan ? 'I will place it' : 'It has documents'}
            </Button>
          </Group>
        </>
      )}
    </section>
  );
}

/** Beside the records: their kinds, or else an offer to find them and any named fields. */
export const RecordsPane = memo(function RecordsPane(): ReactNode {
  const document = useProjectPart('document').value;
  const isOffered = useStore(({ project }) => mayBecomeDocument(project));
  if (document) return <KindList document={document} />;
  return (
    <>
      {isOffered && <Offer />}
      <NamedFields />
    </>
  );
});
