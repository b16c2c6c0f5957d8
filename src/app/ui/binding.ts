import { useState } from 'react';
import { sameData } from '../../core/base/collections';

/** A value that a control shows and sets. */
export interface Settable<T> {
  value: T;
  /** With several parts selected, `value` is the first one's, and these are the values of the rest. */
  others?: readonly T[];
  set(value: T): void;
}

/** `update` changes each selected part from the value that it has. */
export interface Binding<T> extends Settable<T> {
  update(change: (old: T) => T): void;
}

/** What a control shows where the selected parts differ. */
export const MIXED = 'Mixed';

export function isMixed<T>({ value, others = [] }: Settable<T>): boolean {
  // A tick that is absent is one that is off.
  const plain = (own: T): unknown => (own === false ? undefined : own);
  return others.some((other) => !sameData(plain(other), plain(value)));
}

export type Parts<T> = { [Key in keyof Required<T>]: Binding<T[Key]> };

export function binding<T>(
  value: T,
  update: (change: (old: T) => T) => unknown,
  others?: readonly T[],
): Binding<T> {
  return { value, others, update, set: (fresh) => update(() => fresh) };
}

/** A binding for each property, absent ones too. */
export function partsOf<T extends object>(whole: Binding<T>): Parts<T> {
  const partOf = (key: keyof T): Binding<T[keyof T]> =>
    converted(
      whole,
      (own) => own[key],
      (part, old) => ({ ...old, [key]: part }),
    );
  return new Proxy({} as Parts<T>, { get: (_, key) => partOf(key as keyof T) });
}

/**
 * The binding, if its value passes a test. Other selected parts are changed only if theirs does.
 */
function narrow<T, Narrow extends T>(
  whole: Binding<T>,
  test: (value: T) => value is Narrow,
): Binding<Narrow> | undefined {
  if (!test(whole.value)) return undefined;
  return binding(
    whole.value,
    (change) => whole.update((old) => (test(old) ? change(old) : old)),
    whole.others?.filter(test),
  );
}

export const present = <T>(whole: Binding<T | undefined>): Binding<T> | undefined =>
  narrow(whole, (value): value is T => value !== undefined);

export function ofKind<T extends { kind: string }, Kind extends T['kind']>(
  whole: Binding<T>,
  kind: Kind,
): Binding<Extract<T, { kind: Kind }>> | undefined {
  return narrow(whole, (value): value is Extract<T, { kind: Kind }> => value.kind === kind);
}

export function itemOf<T>(list: Binding<T[]>, index: number): Binding<T> {
  return binding(
    list.value[index] as T,
    (change) => list.update((old) => old.map((item, at) => (at === index ? change(item) : item))),
    list.others?.flatMap((other) => other.slice(index, index + 1)),
  );
}

/** The value as a control wants to see it. */
export function converted<T, Shown>(
  whole: Binding<T>,
  show: (value: T) => Shown,
  take: (shown: Shown, old: T) => T,
): Binding<Shown> {
  return binding(
    show(whole.value),
    (change) => whole.update((old) => take(change(show(old)), old)),
    whole.others?.map(show),
  );
}

export function useLocalBinding<T>(first: T): Binding<T> {
  const [value, update] = useState(first);
  return binding(value, update);
}

/** A text that is never absent. */
export function asText(bind: Binding<string>, capitals = false): Binding<string | undefined> {
  return converted<string, string | undefined>(
    bind,
    (value) => value,
    (typed = '') => (capitals ? typed.trim().toUpperCase() : typed),
  );
}
