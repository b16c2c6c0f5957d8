const IS_MAC = /Mac|iPhone|iPad/.test(navigator.userAgent);
const KEY_LABELS: Record<string, string | undefined> = {
  Mod: IS_MAC ? '⌘' : 'Ctrl',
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
