// Someone who has reached a control with the mouse expects the next key to work on the sheet.
// Someone who has tabbed to it expects to go on from there.

export const TYPED_IN =
  'input:not([type=checkbox], [type=radio]), textarea, [contenteditable=true]';

let isPointing = false;

window.addEventListener(
  'pointerdown',
  () => {
    isPointing = true;
  },
  true,
);
window.addEventListener(
  'keydown',
  ({ key }) => {
    if (key === 'Tab') isPointing = false;
  },
  true,
);

export const wasReachedByPointer = (): boolean => isPointing;

export const focusSheet = (): void => document.getElementById('sheet')?.focus();

/** For a control that has done its work. One in a dialog keeps the focus. */
export function releaseFocus(control: HTMLElement): void {
  if (!isPointing || document.activeElement !== control) return;
  const flyout = control.closest<HTMLElement>('.flyout');
  if (flyout) flyout.focus();
  else if (!control.closest('[role=dialog]')) focusSheet();
}
