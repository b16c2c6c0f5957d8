import { pasteFrom } from '../features/editing/clipboard';
import { actionNames, ACTIONS, isEnabled, runAction, type ActionName } from '../state/actions';
import { reportFailure } from '../state/notices';
import { useStore } from '../state/store';
import { TYPED_IN } from '../ui/focus';
import { keysPressed } from '../ui/key-labels';

const WHILE_TYPING: ActionName[] = ['open', 'save', 'export', 'palette', 'find'];

/** Whether the control that has the focus does something of its own with these keys. */
function isControlKey(target: Element, pressed: string): boolean {
  if (!target.closest('button, select, input, summary, [role=tab]')) return false;
  return target.matches('select') ? !pressed.startsWith('Mod') : /^(Enter|Arrow)/.test(pressed);
}

export function onKeyDown(event: KeyboardEvent): void {
  const { project, dialog } = useStore.getState();
  // A flyout that this key has closed has passed the focus on.
  const target = document.activeElement ?? document.body;
  if (!project || dialog || event.defaultPrevented) return;
  if (target.closest('[role=menu], [role=dialog], [role=separator]')) return;

  const pressed = keysPressed(event);
  const name = actionNames().find((candidate) => ACTIONS[candidate].keys?.includes(pressed));
  if (!name || !isEnabled(name) || isControlKey(target, pressed)) return;
  const isTyping = target.matches(TYPED_IN);
  if (isTyping && !WHILE_TYPING.includes(name)) return;
  // Text that is selected on the page is the browser's to copy.
  if (name === 'copy' && getSelection()?.toString()) return;
  // The browser hands over its clipboard only in the event that these keys cause.
  if (name === 'paste') return;

  event.preventDefault();
  if (isTyping && target instanceof HTMLElement) target.blur();
  runAction(name);
}

export function onPaste(event: ClipboardEvent): void {
  const { project, dialog } = useStore.getState();
  const isTyping = document.activeElement?.matches(TYPED_IN);
  if (!project || dialog || isTyping || !event.clipboardData) return;
  event.preventDefault();
  pasteFrom(event.clipboardData).catch(reportFailure);
}
