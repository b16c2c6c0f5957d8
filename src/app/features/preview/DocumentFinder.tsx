import { Combobox, TextInput, useCombobox } from '@mantine/core';
import { Tag } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { PlacedEntry } from '../../../core/print/index/entries';
import { reportFailure } from '../../state/notices';
import { goToSide } from '../../state/selection';
import { useTask } from '../../ui/TaskProgress';

const MOST_OFFERED = 30;

/** Offers the documents whose index tags hold what is typed, and goes to the one that is chosen. */
export function DocumentFinder(): ReactNode {
  const box = useCombobox();
  const task = useTask();
  const [typed, setTyped] = useState('');
  const [found, setFound] = useState<PlacedEntry[]>();
  const { selectFirstOption } = box;
  useEffect(() => void selectFirstOption(), [found, selectFirstOption]);

  function search(text: string): void {
    setTyped(text);
    setFound(undefined);
    box.openDropdown();
    task.start('findDocuments', text, MOST_OFFERED).then(setFound, reportFailure);
  }
  function close(): void {
    task.cancel();
    box.closeDropdown();
  }
  function go(index: string): void {
    goToSide(found?.[Number(index)]?.position ?? 0);
    close();
  }

  return (
    <Combobox store={box} onOptionSubmit={go} width={380} position="bottom-start">
      <Combobox.Target>
        <TextInput
          aria-label="Go to a document"
          placeholder="Go to a document"
          leftSection={<Tag size={13} />}
          value={typed}
          onChange={({ target }) => search(target.value)}
          onClick={() => search(typed)}
          onBlur={close}
        />
      </Combobox.Target>
      <Combobox.Dropdown>
        <Combobox.Options aria-label="Documents" mah={320} style={{ overflowY: 'auto' }}>
          {found?.map(({ label, position = 0 }, index) => (
            <Combobox.Option key={index} value={String(index)} className="spread" fz="xs">
              <span>{label}</span> <small>page&nbsp;{position + 1}</small>
            </Combobox.Option>
          ))}
          {!found?.length && (
            <Combobox.Empty fz="xs">
              {found ? 'No document has this key.' : 'Looking…'}
            </Combobox.Empty>
          )}
          {found?.length === MOST_OFFERED && (
            <Combobox.Empty fz="xs">Type more of a key to find the others.</Combobox.Empty>
          )}
        </Combobox.Options>
      </Combobox.Dropdown>
    </Combobox>
  );
}
