import { keysOf } from '../../../../core/base/collections';
import type { FontFace } from '../../../../core/fonts/shipped';
import { LINE_BREAK } from '../../../../core/lowering/text/rows';
import type { Typing } from '../../../../core/scene/text-places';
import { engine } from '../../../engine/client';
import { runAction } from '../../../state/actions';
import { keysPressed } from '../../../ui/key-labels';
import { TEXT_COMMANDS } from '../../../widgets/text-commands';
import { stepCells } from './start-typing';
import type { TextInput } from './text-input';

/** Does what the unseen input would not. Gives whether the keys were taken. */
export function takeKey(
  event: KeyboardEvent,
  input: TextInput,
  typing: Typing,
  added: readonly FontFace[],
): boolean {
  const pressed = keysPressed(event);
  const command = keysOf(TEXT_COMMANDS).find((name) => TEXT_COMMANDS[name].key === pressed);
  const hasStyles = input.runAtCaret !== undefined;
  if (command) {
    if (!input.command(command, added) && !typing.cell) runAction(`text.${command}`);
  } else if (pressed === 'Mod+Z') {
    input.travel('past', 'future');
  } else if (pressed === 'Mod+Shift+Z' || pressed === 'Mod+Y') {
    input.travel('future', 'past');
  } else if (typing.cell && event.key === 'Tab') {
    stepCells(typing, event.shiftKey ? -1 : 1);
  } else if (hasStyles && pressed === 'Tab') {
    input.insert('\t');
  } else if (hasStyles && pressed === 'Shift+Enter') {
    input.insert(LINE_BREAK);
  } else {
    return false;
  }
  return true;
}

/** Plain text is left to the input. */
export async function takePaste(event: ClipboardEvent, input: TextInput): Promise<void> {
  const html = event.clipboardData?.getData('text/html');
  const text = event.clipboardData?.getData('text/plain') ?? '';
  const at = input.runAtCaret;
  if (!html || !at) return;
  event.preventDefault();
  input.insert(await engine().pasteInText({ html, text }, at));
}
