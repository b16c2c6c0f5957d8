import { ActionIcon, Menu, Tooltip } from '@mantine/core';
import { Check } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { ACTIONS, isEnabled, runAction, type ActionName } from '../state/actions';
import { usePreferences } from '../state/preferences';
import { usePanelsAnswer } from '../state/store';
import { keyLabel } from './key-labels';

/** Actions read the stores for themselves; this draws them again when their answers change. */
function useAction(name: ActionName): { enabled: boolean; isOn?: boolean; shortcut?: string } {
  const [key] = ACTIONS[name].keys ?? [];
  usePreferences();
  return {
    enabled: usePanelsAnswer(() => isEnabled(name)),
    isOn: usePanelsAnswer(() => ACTIONS[name].isOn?.()),
    shortcut: key && keyLabel(key),
  };
}

function ActionItem({ name }: { name: ActionName }): ReactNode {
  const { enabled, isOn, shortcut } = useAction(name);
  return (
    <Menu.Item
      disabled={!enabled}
      onClick={() => runAction(name)}
      leftSection={<Check size={12} opacity={isOn ? 1 : 0} aria-hidden={!isOn} aria-label="On" />}
      rightSection={shortcut && <kbd aria-hidden>{shortcut}</kbd>}
    >
      {ACTIONS[name].label}
    </Menu.Item>
  );
}

export function ActionItems({ names }: { names: readonly MenuEntry[] }): ReactNode {
  return names.map((entry, index) => {
    if (entry === '-') return <Menu.Divider key={index} />;
    if (typeof entry === 'string') return <ActionItem key={index} name={entry} />;
    return (
      <Menu.Sub key={index}>
        <Menu.Sub.Target>
          <Menu.Sub.Item leftSection={<span style={{ width: 12 }} />}>{entry.label}</Menu.Sub.Item>
        </Menu.Sub.Target>
        <Menu.Sub.Dropdown>
          <ActionItems names={entry.entries} />
        </Menu.Sub.Dropdown>
      </Menu.Sub>
    );
  });
}

export const ActionButton = memo(function ActionButton({ name }: { name: ActionName }): ReactNode {
  const { enabled, isOn, shortcut } = useAction(name);
  const { label, icon: Icon } = ACTIONS[name];
  return (
    <Tooltip label={shortcut ? `${label} (${shortcut})` : label}>
      <ActionIcon
        aria-label={label}
        aria-pressed={isOn}
        {...(isOn ? { variant: 'filled', color: 'indigo' } : {})}
        disabled={!enabled}
        onClick={() => runAction(name)}
      >
        {Icon && <Icon size={16} strokeWidth={1.75} />}
      </ActionIcon>
    </Tooltip>
  );
});

/** A dash is a divider. */
export type MenuEntry = ActionName | '-' | { label: string; entries: MenuEntry[] };
