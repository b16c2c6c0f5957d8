import { Button, Group, Modal, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { pageMember } from '../../../core/afp/member-names';
import type { Suggestion } from '../../../core/layouts/suggest';
import { engine } from '../../engine/client';
import { edit } from '../../state/history';
import { closeDialog, useProject, useStore } from '../../state/store';
import { useAnswer } from '../../state/use-answer';
import { asText, partsOf, useLocalBinding } from '../../ui/binding';
import { DrawingView } from '../../ui/DrawingView';
import { Choice, LANDSCAPE_OPTIONS, Whole, Words } from '../../ui/inputs';
import { List, Section } from '../../ui/structure';

function SuggestionForm({ first }: { first: Suggestion }): ReactNode {
  const project = useProject();
  const suggestion = useLocalBinding(first);
  const { lines, isLandscape, pitch, channels, fields } = partsOf(suggestion);
  const made = useAnswer(
    async () => ({ of: suggestion.value, ...(await engine().suggested(suggestion.value)) }),
    [suggestion.value],
  );
  const replaces = project.pageDefinitions.some(
    ({ name, pageFormats }) =>
      name === project.name && pageFormats.some((format) => format.lines.length),
  );
  return (
    <div className="library">
      <div className="member-details compare-side">
        <div className="scrolls">
          <Whole label="Lines to a page" bind={lines} least={1} most={200} />
          <Choice label="Orientation" bind={isLandscape} options={LANDSCAPE_OPTIONS} />
          <Choice
            label="Font"
            bind={pitch}
            options={[10, 12, 15, 20].map((own) => [own, `Gothic Text, ${own} pitch`] as const)}
          />
          <List noun="Channel" bind={channels} make={() => ({ channel: 2, line: lines.value })}>
            {(one) => (
              <>
                <Whole label="Channel" bind={partsOf(one).channel} least={2} most={12} />
                <Whole label="On line" bind={partsOf(one).line} least={2} most={lines.value} />
              </>
            )}
          </List>
          <Section title={`Fields (${fields.value.length})`} folded>
            <List noun="Field" bind={fields} make={() => ({ name: 'Field', start: 1, length: 10 })}>
              {(one) => (
                <>
                  <Words label="Name" bind={asText(partsOf(one).name)} />
                  <Whole label="First column" bind={partsOf(one).start} least={1} />
                  <Whole label="Columns" bind={partsOf(one).length} least={1} />
                </>
              )}
            </List>
          </Section>
          <Text size="xs" c="dimmed" mt="xs">
            Each record prints whole. The fields go to the data panel, to be dragged on to the
            sheet. {replaces && `This replaces ${pageMember(project.name)}.`}
          </Text>
        </div>
        <Group gap={6}>
          <Button
            disabled={made?.of !== suggestion.value}
            onClick={() =>
              edit((draft) => Object.assign(draft, made?.changes)) &&
              useStore.setState({ dialog: undefined, mode: 'design' })
            }
          >
            Use this
          </Button>
        </Group>
      </div>
      <div className="preview-sheets">
        <figure>
          {made && (
            <DrawingView drawing={made.drawing} width={600} height={480} label="The first page" />
          )}
        </figure>
      </div>
    </div>
  );
}

export default function SuggestDialog(): ReactNode {
  const first = useAnswer(() => engine().suggestion(), []);
  return (
    <Modal
      opened
      onClose={closeDialog}
      size={1000}
      title="A page definition for this listing"
      classNames={{ body: 'tall-body' }}
    >
      {first && <SuggestionForm first={first} />}
    </Modal>
  );
}
