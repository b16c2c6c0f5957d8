import { unusedName } from '../../../core/project/declarations';
import { converted, type Binding } from '../../ui/binding';

/** A list that is left out of the project while it is empty. */
export function listOrNone<T>(bind: Binding<T[] | undefined>): Binding<T[]> {
  return converted(
    bind,
    (list) => list ?? [],
    (list) => (list.length ? list : undefined),
  );
}

/** Settings that are left out of the project while none of them is made. */
export function settingsOrNone<T extends object>(
  bind: Binding<T | undefined>,
  none: T,
): Binding<T> {
  const isMade = (value: unknown): boolean =>
    Array.isArray(value) ? value.length > 0 : value !== undefined;
  return converted(
    bind,
    (settings) => settings ?? none,
    (settings) => (Object.values(settings).some(isMade) ? settings : undefined),
  );
}

export const localNamesOf = (list: readonly { localName: string }[] = []): string[] =>
  list.map(({ localName }) => localName);

/** It has a number, because the stem alone may be one of PPFA's reserved words. */
export const freshLocalName = (stem: string, list: readonly { localName: string }[]): string =>
  unusedName(`${stem}${list.length + 1}`, 10, localNamesOf(list));
