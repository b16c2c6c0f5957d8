import { Button, Group, Modal, Textarea } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { pickFiles } from '../../state/files';
import { reporting } from '../../state/notices';
import { addLayouts } from '../../state/open-files';
import { closeDialog } from '../../state/store';

const EXAMPLE =
  'Paste a COBOL copybook, or a name, start and length to a line:\n\nAccount, 1, 9\nName, 10, 30';

export default function FieldListDialog(): ReactNode {
  const [text, setText] = useState('');
  const take = (files: () => Promise<Parameters<typeof addLayouts>[0][]>): (() => void) =>
    reporting(async () => {
      for (const file of await files()) if (await addLayouts(file)) closeDialog();
    });
  return (
    <Modal opened onClose={closeDialog} size="lg" title="Name the fields">
      <Textarea
        data-autofocus
        aria-label="Copybook or list"
        placeholder={EXAMPLE}
        rows={12}
        spellCheck={false}
        classNames={{ input: 'code' }}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <Group justify="flex-end" gap={6} mt="sm">
        <Button variant="default" onClick={take(pickFiles)}>
          Open a file…
        </Button>
        <Button
          disabled={!text.trim()}
          onClick={take(async () => [{ name: 'Pasted', bytes: new TextEncoder().encode(text) }])}
        >
          Add the fields
        </Button>
      </Group>
    </Modal>
  );
}
