const IS_MAC = /Mac|iPhone|iPad/.test(navigator.userAgent);
const KEY_LABELS: Record<string, string | undefined> = {
  Mod: IS_MAC ? '⌘' : 'Ctrl',
  Alt: IS_MAC ? '⌥' : 'Alt',
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
};
export function keyLabel(keys: string): string {
  if (keys === 'Shift+/') return '?';
  return keys
    .split('+')
    .map((key) => KEY_LABELS[key] ?? key)
    .join('+');
}

/** With Shift these keys give other characters, so they are known by their place. */
const KEYS_BY_CODE: Record<string, string | undefined> = {
  BracketLeft: '[',
  BracketRight: ']',
  Comma: ',',
  Period: '.',
  Slash: '/',
  Digit0: '0',
  Digit1: '1',
  Digit2: '2',
  Digit3: '3',
};

/** As an action's `keys` spell it. */
export function keysPressed(event: KeyboardEvent): string {
  const byPlace = event.shiftKey ? KEYS_BY_CODE[event.code] : undefined;
  const byName = event.key.length === 1 ? event.key.toUpperCase() : event.key;
  const mod = event.ctrlKey || event.metaKey ? 'Mod+' : '';
  const shift = event.shiftKey ? 'Shift+' : '';
  // With Alt a letter's key gives other characters too.
  if (event.altKey) return `${mod}Alt+${shift}${event.code.replace('Key', '')}`;
  return mod + shift + (byPlace ?? byName);
}
