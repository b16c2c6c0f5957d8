import { Button, Group, Modal, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { engine } from '../../engine/client';
import { edit } from '../../state/history';
import { reporting } from '../../state/notices';
import { closeDialog, useStore } from '../../state/store';

/** `then` makes the edit of the source that led here. */
export function MakePlainDialog({ then }: { then?: () => void }): ReactNode {
  async function makePlain(): Promise<void> {
    const changes = await engine().plainDesign();
    closeDialog();
    if (!edit((project) => Object.assign(project, changes))) return;
    useStore.setState({ selection: [], focus: undefined, columns: undefined });
    then?.();
  }
  return (
    <Modal opened onClose={closeDialog} title="Turn the documents into plain parts?" size={480}>
      <Text size="sm">
        Pelform writes this form’s source from its table, address, total and fields. To be edited by
        hand, those become separate print lines, conditions, rules and texts. The pages stay the
        same, and Undo brings the documents back.
      </Text>
      <Group justify="flex-end" mt="md">
        <Button variant="default" data-autofocus onClick={closeDialog}>
          Keep the documents
        </Button>
        <Button onClick={reporting(makePlain)}>Turn into plain parts</Button>
      </Group>
    </Modal>
  );
}
