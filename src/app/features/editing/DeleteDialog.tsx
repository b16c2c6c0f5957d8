import { Button, Group, List, Modal, Text } from '@mantine/core';
import { type ReactNode } from 'react';
import { closeDialog } from '../../state/store';
import { deleteParts } from './deleting';

export function DeleteDialog({ ids, uses }: { ids: string[]; uses: string[] }): ReactNode {
  return (
    <Modal opened onClose={closeDialog} title="Delete what is in use?" size="lg">
      <List size="sm">
        {uses.map((use, index) => (
          <List.Item key={index}>{use}</List.Item>
        ))}
      </List>
      <Text size="sm" mt="sm">
        Deleting it takes it out of those places too.
      </Text>
      <Group justify="flex-end" mt="md">
        <Button variant="default" data-autofocus onClick={closeDialog}>
          Keep it
        </Button>
        <Button color="red.9" onClick={() => deleteParts(ids)}>
          Delete
        </Button>
      </Group>
    </Modal>
  );
}
