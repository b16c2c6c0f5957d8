import { fingerprint } from '../base/collections';
import type { Entity } from '../project/model';

type Key = (part: Entity & Record<string, unknown>) => unknown;

/** From the surest sign that two parts are one, to the weakest. */
const KEYS: Key[] = [
  ({ id }) => id,
  (part) => fingerprint(part, ['id']),
  ({ name, kind }) => (kind ? undefined : name),
  (part) => fingerprint({ ...part, x: 0, y: 0 }, ['id']),
  ({ comment }) => comment,
  ({ kind, x, y }) => (x === undefined ? undefined : fingerprint([kind, x, y])),
];

/**
 * Finds each new part's old self. Parts that came from compiled objects have no lasting ids, so
 * they are known by likeness.
 */
export function pairUp<T extends Entity>(old: readonly T[], fresh: readonly T[]): Map<T, T> {
  const pairs = new Map<T, T>();
  const left = new Set(old);
  const shareIds = old.some(({ id }) => fresh.some((part) => part.id === id));
  const inOrder: Key = ({ kind }) => (shareIds ? undefined : (kind ?? 'part'));
  for (const key of [...KEYS, inOrder]) {
    const byKey = new Map<unknown, T[]>();
    for (const part of left) {
      byKey.set(key(part as never), [...(byKey.get(key(part as never)) ?? []), part]);
    }
    byKey.delete(undefined);
    for (const part of fresh) {
      const before = pairs.has(part) ? undefined : byKey.get(key(part as never))?.shift();
      if (before && left.delete(before)) pairs.set(part, before);
    }
  }
  return pairs;
}
