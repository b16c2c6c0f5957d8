import { Button, Popover, type PopoverProps } from '@mantine/core';
import { useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { focusSheet, TYPED_IN, wasReachedByPointer } from './focus';

interface Props extends Pick<PopoverProps, 'position' | 'width' | 'offset'> {
  label: string;
  /** What the button shows. */
  summary: ReactNode;
  buttonClass: string;
  children: ReactNode;
}

const MODIFIERS = ['Shift', 'Control', 'Alt', 'Meta'];

/** Whether a key means nothing to the flyout or to the control in it that has the focus. */
function isForTheSheet({ key, target, ctrlKey, metaKey }: KeyboardEvent): boolean {
  if ([...MODIFIERS, 'Tab'].includes(key) || !(target instanceof Element)) return false;
  if (target.matches(TYPED_IN)) return false;
  if (target.matches('select')) return ctrlKey || metaKey;
  return !target.matches('button, input, summary') || ![' ', 'Enter'].includes(key);
}

/** A button with some settings behind it. A key that they have no use for closes them, and works. */
export function Flyout({ label, summary, buttonClass, children, ...placing }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const [panel, setPanel] = useState<HTMLDivElement | null>(null);

  function onKeyDown(event: KeyboardEvent): void {
    const onlyCloses = event.key === 'Escape' || (event.key === 'Enter' && event.target === panel);
    if (!onlyCloses && !isForTheSheet(event)) return;
    if (onlyCloses) event.preventDefault();
    setOpen(false);
    const isInDialog = button.current?.closest('[role=dialog]');
    if (isInDialog || !wasReachedByPointer()) button.current?.focus();
    else focusSheet();
  }

  return (
    <Popover
      {...placing}
      opened={isOpen}
      onChange={setOpen}
      shadow="md"
      closeOnEscape={false}
      trapFocus
    >
      <Popover.Target>
        <Button
          ref={button}
          variant="default"
          className={buttonClass}
          aria-label={label}
          onClick={() => setOpen(!isOpen)}
        >
          {summary}
        </Button>
      </Popover.Target>
      <Popover.Dropdown p={0} onKeyDown={onKeyDown}>
        <div
          ref={setPanel}
          className="flyout"
          tabIndex={-1}
          data-autofocus
          data-mantine-stop-propagation
        >
          {children}
        </div>
      </Popover.Dropdown>
    </Popover>
  );
}
