import { Modal, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { actionNames, ACTIONS, isEnabled, runAction, type ActionName } from '../state/actions';
import { closeDialog } from '../state/store';
import { keyLabel } from '../ui/key-labels';
import { headingOf } from './menus';

const fullLabel = (name: ActionName): string =>
  [headingOf(name), ACTIONS[name].label].filter(Boolean).join(': ');
const keysOfAction = (name: ActionName): ReactNode =>
  ACTIONS[name].keys?.slice(0, 1).map((key) => <kbd key={key}>{keyLabel(key)}</kbd>);

function choose(name: ActionName | undefined): void {
  closeDialog();
  if (name) runAction(name);
}

export function CommandPalette(): ReactNode {
  const [typed, setTyped] = useState('');
  const [active, setActive] = useState(0);
  const words = typed.toLowerCase().split(' ');
  const found = actionNames().filter(
    (name) =>
      name !== 'palette' &&
      isEnabled(name) &&
      words.every((word) => fullLabel(name).toLowerCase().includes(word)),
  );
  if (typed) found.sort((a, b) => fullLabel(a).length - fullLabel(b).length);
  return (
    <Modal opened onClose={closeDialog} title="Commands" centered={false} returnFocus={false}>
      <TextInput
        data-autofocus
        size="sm"
        role="combobox"
        aria-label="Find a command"
        aria-expanded
        aria-controls="commands"
        aria-activedescendant={found[active] && `command-${found[active]}`}
        placeholder="Type a command"
        value={typed}
        onChange={({ target }) => {
          setTyped(target.value);
          setActive(0);
        }}
        onKeyDown={(event) => {
          const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
          if (step || event.key === 'Enter') event.preventDefault();
          if (step) setActive((active + step + found.length) % (found.length || 1));
          if (event.key === 'Enter') choose(found[active]);
        }}
      />
      <div id="commands" role="listbox" aria-label="Commands" className="commands" tabIndex={0}>
        {found.map((name, index) => (
          <div
            key={name}
            id={`command-${name}`}
            role="option"
            aria-selected={index === active}
            ref={(row) => {
              if (index === active) row?.scrollIntoView({ block: 'nearest' });
            }}
            onClick={() => choose(name)}
          >
            {fullLabel(name)}
            {keysOfAction(name)}
          </div>
        ))}
      </div>
    </Modal>
  );
}

const WITH_THE_MOUSE = [
  ['Pan', 'Wheel, or Space+drag'],
  ['Zoom to the pointer', `${keyLabel('Mod')}+wheel`],
  ['Drag without snapping', `${keyLabel('Mod')}+drag`],
  ['Drag a copy', `${keyLabel('Alt')}+drag`],
  ['See distances', `Hold ${keyLabel('Alt')}`],
  ['Add to the selection', 'Shift+click'],
  ['Make a guide', 'Drag from a ruler'],
];

export function Shortcuts(): ReactNode {
  return (
    <Modal opened onClose={closeDialog} title="Keyboard shortcuts" size={960}>
      <dl className="shortcuts">
        {actionNames()
          .filter((name) => ACTIONS[name].keys?.length)
          .map((name) => (
            <div key={name}>
              <dt>{fullLabel(name)}</dt>
              <dd>{keysOfAction(name)}</dd>
            </div>
          ))}
        {WITH_THE_MOUSE.map(([what, how]) => (
          <div key={what}>
            <dt>{what}</dt>
            <dd>
              <kbd>{how}</kbd>
            </dd>
          </div>
        ))}
      </dl>
    </Modal>
  );
}
