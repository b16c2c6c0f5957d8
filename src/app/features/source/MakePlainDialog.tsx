import { Button, Group, Modal, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { engine } from '../../engine/client';
import { edit } from '../../state/history';
import { reporting } from '../../state/notices';
import { closeDialog, hasDocument, useStore } from '../../state/store';

const WORDS = {
  document: { noun: 'documents', from: 'its table, address, total and fields' },
  labels: { noun: 'labels', from: 'its first label' },
};

/** `then` makes the edit of the source that led here. */
export function MakePlainDialog({ then }: { then?: () => void }): ReactNode {
  const { noun, from } = WORDS[hasDocument() ? 'document' : 'labels'];

  async function makePlain(): Promise<void> {
    const changes = await engine().plainDesign();
    closeDialog();
    if (!edit((project) => Object.assign(project, changes))) return;
    useStore.setState({ selection: [], focus: undefined, columns: undefined });
    then?.();
  }
  return (
    <Modal opened onClose={closeDialog} title={`Turn the ${noun} into plain parts?`} size={480}>
      <Text size="sm">
        Pelform writes this form’s source from {from}. To be edited by hand, those become separate
        print lines, conditions, rules and texts. The pages stay the same, and Undo brings the{' '}
        {noun} back.
      </Text>
      <Group justify="flex-end" mt="md">
        <Button variant="default" data-autofocus onClick={closeDialog}>
          Keep the {noun}
        </Button>
        <Button onClick={reporting(makePlain)}>Turn into plain parts</Button>
      </Group>
    </Modal>
  );
}
