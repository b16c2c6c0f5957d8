import { Button, Group, Modal } from '@mantine/core';
import type { ReactNode } from 'react';
import type { ColumnRole } from '../../../core/layouts/list-columns';
import { areComplete } from '../../../core/layouts/list-columns';
import { reporting } from '../../state/notices';
import { addLayouts } from '../../state/open-files';
import type { Dialog } from '../../state/store';
import { closeDialog } from '../../state/store';
import { itemOf, useLocalBinding } from '../../ui/binding';
import { Choice } from '../../ui/inputs';

const ROLES: Record<ColumnRole, string> = {
  name: 'The field’s name',
  start: 'Its start, from 1',
  offset: 'Its offset, from 0',
  length: 'Its length',
  end: 'Its end',
  other: 'Something else',
};

export function ColumnsDialog({
  file,
  headings,
  roles,
}: Extract<Dialog, { kind: 'columns' }>): ReactNode {
  const chosen = useLocalBinding(headings.map((_, index) => roles[index] ?? 'other'));
  async function take(): Promise<void> {
    if (await addLayouts(file, chosen.value)) closeDialog();
  }
  return (
    <Modal
      opened
      onClose={closeDialog}
      size={420}
      title={`What do the columns of ${file.name} hold?`}
    >
      {headings.map((heading, index) => (
        <Choice
          key={index}
          label={heading || `Column ${index + 1}`}
          bind={itemOf(chosen, index)}
          options={ROLES}
        />
      ))}
      <p className="hint">Choose one name, one start or offset, and one length or end.</p>
      <Group justify="flex-end" mt="sm">
        <Button disabled={!areComplete(chosen.value)} onClick={reporting(take)}>
          Add the fields
        </Button>
      </Group>
    </Modal>
  );
}
