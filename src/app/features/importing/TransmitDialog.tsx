import { Button, Checkbox, Group, Modal, Stack, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { useState } from 'react';
import type { FileKind, InputFile } from '../../../core/importers/file-kinds';
import { KIND_LABELS } from '../../../core/importers/file-kinds';
import { engine } from '../../engine/client';
import { publishFiles } from '../../state/library/publishing';
import { describeFailure, reporting } from '../../state/notices';
import { openFiles } from '../../state/open-files';
import { closeDialog } from '../../state/store';
import { useAnswer } from '../../state/use-answer';
import { counted } from '../../ui/format';

/** A few members are a form, and are ticked to start with. More are a shop's library. */
const MOST_OF_A_FORM = 12;
const OF_A_DESIGN: FileKind[] = ['afp', 'ppfa', 'ogl'];

type Unpacked = InputFile & { holds: FileKind };

function Members({ file, members }: { file: InputFile; members: Unpacked[] }): ReactNode {
  const [ticked, setTicked] = useState(() => {
    if (members.length > MOST_OF_A_FORM) return [];
    const wanted = members.filter(
      ({ holds }) => members.length === 1 || OF_A_DESIGN.includes(holds),
    );
    return wanted.map(({ name }) => name);
  });
  const [search, setSearch] = useState('');
  const resources = members.filter(({ holds }) => holds === 'afp');
  const found = members.filter(({ name }) => name.includes(search.trim().toUpperCase()));
  async function open(): Promise<void> {
    closeDialog();
    await openFiles(members.filter(({ name }) => ticked.includes(name)));
  }
  return (
    <>
      <TextInput
        aria-label="Search"
        placeholder={`Search ${counted(members.length, 'member')}`}
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      <Checkbox.Group value={ticked} onChange={setTicked} aria-label="Members">
        <Stack gap={6} my="sm" mah={320} className="scrolls">
          {found.map(({ name, holds }) => (
            <Checkbox key={name} value={name} label={`${name}, ${KIND_LABELS[holds]}`} />
          ))}
        </Stack>
      </Checkbox.Group>
      <Group justify="flex-end" gap={6}>
        <Button
          variant="default"
          disabled={!resources.length}
          onClick={reporting(() => publishFiles([file]))}
        >
          Add {counted(resources.length, 'resource')} to the library…
        </Button>
        <Button disabled={!ticked.length} onClick={reporting(open)}>
          Open the ticked
        </Button>
      </Group>
    </>
  );
}

export function TransmitDialog({ file }: { file: InputFile }): ReactNode {
  const answer = useAnswer<Unpacked[] | string>(
    () => engine().unpack(file).catch(describeFailure),
    [file],
  );
  return (
    <Modal opened onClose={closeDialog} size={520} title={file.name}>
      {typeof answer === 'string' && <p role="alert">{answer}</p>}
      {Array.isArray(answer) && <Members file={file} members={answer} />}
    </Modal>
  );
}
