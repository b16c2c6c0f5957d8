import { Combobox, TextInput, useCombobox } from '@mantine/core';
import { Tag } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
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

  function search(text: string): void {
    setTyped(text);
    setFound(undefined);
    box.openDropdown();
    box.resetSelectedOption();
    task.start('findDocuments', text, MOST_OFFERED).then(setFound, reportFailure);
  }
  function close(): void {
    task.cancel();
    box.closeDropdown();
  }
  function go(entry: PlacedEntry | undefined): void {
    goToSide(entry?.position ?? 0);
    close();
  }
  /** Enter takes the first, even before the list has come. */
  function onKeyDown({ key }: KeyboardEvent): void {
    if (key !== 'Enter' || box.getSelectedOptionIndex() >= 0) return;
    task.start('findDocuments', typed, 1).then(([first]) => {
      if (first) go(first);
      else setFound([]);
    }, reportFailure);
  }

  return (
    <Combobox
      store={box}
      onOptionSubmit={(index) => go(found?.[Number(index)])}
      width={380}
      position="bottom-start"
    >
      <Combobox.Target>
        <TextInput
          aria-label="Go to a document"
          placeholder="Go to a document"
          leftSection={<Tag size={13} />}
          value={typed}
          onChange={({ target }) => search(target.value)}
          onClick={() => search(typed)}
          onKeyDown={onKeyDown}
          onBlur={close}
        />
      </Combobox.Target>
      <Combobox.Dropdown>
        <Combobox.Options aria-label="Documents" mah={320} style={{ overflowY: 'auto' }}>
          {found?.map(({ label, position = 0 }, index) => (
            <Combobox.Option key={index} value={String(index)} className="spread" fz="xs">
              <span>{label}</span> <span>page&nbsp;{position + 1}</span>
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
