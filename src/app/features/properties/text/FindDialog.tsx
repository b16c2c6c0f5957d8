import { Button, Checkbox, Group, Modal, Tabs, Text, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { findText, replaceText } from '../../../../core/edits/find-replace';
import { edit } from '../../../state/history';
import { select } from '../../../state/selection';
import { closeDialog, useProject } from '../../../state/store';
import { counted } from '../../../ui/format';
import { FontReplacer } from './FontReplacer';

const MOST_SHOWN = 100;

function TextReplacer(): ReactNode {
  const [text, setText] = useState('');
  const [words, setWords] = useState('');
  const [matchesCase, setMatchesCase] = useState(false);
  const search = { text, matchesCase };
  const found = findText(useProject(), search);
  const replace = (only?: number): boolean =>
    edit((project) => replaceText(project, search, words, only));
  return (
    <>
      <Group grow>
        <TextInput
          label="Find"
          autoFocus
          data-autofocus
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        <TextInput
          label="Replace with"
          value={words}
          onChange={({ target }) => setWords(target.value)}
        />
      </Group>
      <Group my="sm">
        <Checkbox
          label="Match capitals"
          checked={matchesCase}
          onChange={({ target }) => setMatchesCase(target.checked)}
        />
        <Text size="xs" c="dimmed" role="status" className="spring">
          {text && counted(found.length, 'place')}
        </Text>
        <Button disabled={!found.length} onClick={() => replace()}>
          Replace all
        </Button>
      </Group>
      <ul className="found" aria-label="Places">
        {found.slice(0, MOST_SHOWN).map(({ id, before, match, after }, index) => (
          <li key={index}>
            <button
              onClick={() => {
                select([id]);
                closeDialog();
              }}
            >
              {before}
              <mark>{match}</mark>
              {after}
            </button>
            <Button size="compact-xs" variant="subtle" onClick={() => replace(index)}>
              Replace
            </Button>
          </li>
        ))}
      </ul>
    </>
  );
}

export function FindDialog(): ReactNode {
  return (
    <Modal opened onClose={closeDialog} title="Find and replace" size="lg" centered={false}>
      <Tabs defaultValue="text" keepMounted={false}>
        <Tabs.List mb="sm">
          <Tabs.Tab value="text">Text</Tabs.Tab>
          <Tabs.Tab value="fonts">Fonts</Tabs.Tab>
        </Tabs.List>
        <Tabs.Panel value="text">
          <TextReplacer />
        </Tabs.Panel>
        <Tabs.Panel value="fonts">
          <FontReplacer />
        </Tabs.Panel>
      </Tabs>
    </Modal>
  );
}
