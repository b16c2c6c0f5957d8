const IS_MAC = /Mac|iPhone|iPad/.test(navigator.userAgent);
const KEY_LABELS: Record<string, string | undefined> = {
  Mod: IS_MAC ? '⌘' : 'Ctrl',
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
};
export const keyLabel = (keys: string): string =>
  keys === 'Shift+/'
    ? '?'
    : keys
        .split('+')
        .map((key) => KEY_LABELS[key] ?? key)
        .join('+');
