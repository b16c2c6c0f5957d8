import type { LucideIcon } from 'lucide-react';
import { keysOf } from '../../core/base/collections';
import { reporting } from './notices';
import { usePreferences, type Preferences } from './preferences';

// The one table behind menus, buttons, keys and the command palette. Each feature declares its own
// actions, and the shell registers them here, so a feature can offer another's action by name
// without importing it.

/** One thing that the user can do. */
export interface Action {
  label: string;
  icon?: LucideIcon;
  /** Such as `Mod+Shift+Z`, where Mod is Ctrl or Command. */
  keys?: string[];
  isEnabled?: () => boolean;
  isOn?: () => boolean;
  run: () => unknown;
}

/** The shell adds each action's name to this interface, so that a misspelt one does not compile. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface RegisteredActions {}

export type ActionName = keyof RegisteredActions;

export const ACTIONS = {} as Record<ActionName, Action>;

export function registerActions(actions: Record<ActionName, Action>): void {
  Object.assign(ACTIONS, actions);
}

export const actionNames = (): ActionName[] => keysOf(ACTIONS);

export function namesStarting(prefix: string): ActionName[] {
  return actionNames().filter((name) => name.startsWith(`${prefix}.`));
}

export const isEnabled = (name: ActionName): boolean => ACTIONS[name].isEnabled?.() ?? true;

export function runAction(name: ActionName): void {
  if (isEnabled(name)) reporting(ACTIONS[name].run)();
}

/** An action for each entry of a table, named with a prefix and the entry's key. */
export function actionsFor<Prefix extends string, Key extends string, Entry>(
  prefix: Prefix,
  table: Readonly<Record<Key, Entry>>,
  make: (key: Key, entry: Entry) => Action,
): Record<`${Prefix}.${Key}`, Action> {
  const entries = Object.entries(table) as [Key, Entry][];
  const named = entries.map(([key, entry]) => [`${prefix}.${key}`, make(key, entry)]);
  return Object.fromEntries(named) as Record<`${Prefix}.${Key}`, Action>;
}

/** An action that gives a preference one of its values. */
export function choosing<Key extends keyof Preferences>(
  label: string,
  key: Key,
  value: Preferences[Key],
): Action {
  return {
    label,
    isOn: () => usePreferences.getState()[key] === value,
    run: () => usePreferences.setState({ [key]: value }),
  };
}
