import { actionNames, ACTIONS, isEnabled, runAction, type ActionName } from '../state/actions';
import { useStore } from '../state/store';

/** With Shift these keys give other characters, so they are known by their place. */
const KEYS_BY_CODE: Record<string, string | undefined> = {
  BracketLeft: '[',
  BracketRight: ']',
  Slash: '/',
  Digit0: '0',
  Digit1: '1',
  Digit2: '2',
};
const WHILE_TYPING: ActionName[] = ['open', 'save', 'export', 'palette'];

/** As an action's `keys` spell it. */
function keysPressed(event: KeyboardEvent): string {
  const byPlace = event.shiftKey ? KEYS_BY_CODE[event.code] : undefined;
  const byName = event.key.length === 1 ? event.key.toUpperCase() : event.key;
  const mod = event.ctrlKey || event.metaKey ? 'Mod+' : '';
  const shift = event.shiftKey ? 'Shift+' : '';
  return mod + shift + (byPlace ?? byName);
}

/** Whether the control that has the focus does something of its own with these keys. */
function isControlKey(target: Element, pressed: string): boolean {
  if (!target.closest('button, select, input, summary, [role=tab]')) return false;
  return target.matches('select') ? !pressed.startsWith('Mod') : /^(Enter|Arrow)/.test(pressed);
}

export function onKeyDown(event: KeyboardEvent): void {
  const { project, dialog } = useStore.getState();
  const target = event.target instanceof Element ? event.target : document.body;
  if (!project || dialog || event.defaultPrevented || event.altKey) return;
  if (target.closest('[role=menu], [role=dialog], [role=separator]')) return;

  const pressed = keysPressed(event);
  const name = actionNames().find((candidate) => ACTIONS[candidate].keys?.includes(pressed));
  if (!name || !isEnabled(name) || isControlKey(target, pressed)) return;
  const isTyping = target.matches(
    'input:not([type=checkbox], [type=radio]), textarea, [contenteditable=true]',
  );
  if (isTyping && !WHILE_TYPING.includes(name)) return;
  // Text that is selected on the page is the browser's to copy.
  if (name === 'copy' && getSelection()?.toString()) return;

  event.preventDefault();
  if (isTyping && target instanceof HTMLElement) target.blur();
  runAction(name);
}
