import { Button, Menu, SegmentedControl, Text, UnstyledButton } from '@mantine/core';
import { CircleAlert, CircleCheck, CircleDashed, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { keysOf } from '../../core/base/collections';
import { runAction } from '../state/actions';
import { useSaving } from '../state/autosave';
import { useResults } from '../state/results';
import { setMode } from '../state/selection';
import { useStore, useWithPanels } from '../state/store';
import { useUnconfirmed } from '../state/unconfirmed';
import { ActionItems } from '../ui/ActionItems';
import { counted } from '../ui/format';
import { MODES } from './frame-actions';
import { MENUS } from './menus';

const SAVING = { saved: 'Saved in this browser', saving: 'Saving…', failed: 'Not saved' };

function SaveStatus(): ReactNode {
  const status = useWithPanels(useSaving((state) => state.status));
  const isTyping = useUnconfirmed(({ waiting }) => waiting.length > 0);
  return (
    <Text
      size="xs"
      c={status === 'failed' ? 'red' : 'dimmed'}
      role="note"
      aria-label="Saving"
      mr={6}
    >
      {isTyping && status === 'saved' ? 'Typing…' : SAVING[status]}
    </Text>
  );
}

function CheckButton(): ReactNode {
  const problems = useResults((state) => state.problems);
  const isChecking = useResults((state) => Boolean(state.checked));
  const [errors, warnings] = (['error', 'warning'] as const).map(
    (wanted) => problems.filter(({ severity }) => severity === wanted).length,
  );
  let label = 'Check';
  let icon = isChecking ? <CircleDashed size={14} /> : <CircleCheck size={14} className="fine" />;
  if (errors) {
    label = counted(errors, 'error');
    icon = <CircleAlert size={14} className="error" />;
  } else if (warnings) {
    label = counted(warnings, 'warning');
    icon = <TriangleAlert size={14} className="warning" />;
  }
  return (
    <Button variant="default" leftSection={icon} onClick={() => runAction('check')}>
      {label}
    </Button>
  );
}

export function TopBar(): ReactNode {
  const name = useStore((state) => state.project?.name);
  const title = useStore((state) => state.project?.title);
  const mode = useStore((state) => state.mode);
  return (
    <header className="top-bar">
      <div>
        <UnstyledButton aria-label="Templates and recent work" onClick={() => runAction('home')}>
          <img src="./icon.svg" alt="" width={22} height={22} />
        </UnstyledButton>
        <Text component="h1" size="sm" truncate mx={6}>
          <b>{name}</b> {title}
        </Text>
        {Object.entries(MENUS).map(([label, entries]) => (
          <Menu key={label} position="bottom-start">
            <Menu.Target>
              <Button variant="subtle" color="gray" c="inherit" px={8} fw={400}>
                {label}
              </Button>
            </Menu.Target>
            <Menu.Dropdown>
              <ActionItems names={entries} />
            </Menu.Dropdown>
          </Menu>
        ))}
      </div>
      <SegmentedControl
        size="xs"
        aria-label="Mode"
        value={mode}
        onChange={setMode}
        data={keysOf(MODES).map((value) => ({ value, label: MODES[value] }))}
      />
      <div>
        <SaveStatus />
        <Button variant="default" mr={6} onClick={() => runAction('library')}>
          Library
        </Button>
        <CheckButton />
        <Button ml={6} onClick={() => runAction('export')}>
          Export
        </Button>
      </div>
    </header>
  );
}
