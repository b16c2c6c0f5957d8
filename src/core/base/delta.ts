/**
 * How to make one value of plain data from another. Parts that did not change are taken from the
 * old value, so they are not copied to the worker again, and what it remembers of them by identity
 * stays good.
 */
export type Delta =
  | { value: unknown }
  | { same: true }
  | { items: [from: number, change?: Delta][] }
  | { keys: Record<string, Delta> };

/** Bytes, and what else is of a class, go as a whole. */
function isObject(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype
  );
}

export function deltaBetween(old: unknown, fresh: unknown): Delta {
  if (old === fresh) return { same: true };
  if (isObject(old) && isObject(fresh)) {
    return {
      keys: Object.fromEntries(
        Object.entries(fresh).map(([key, value]) => [key, deltaBetween(old[key], value)]),
      ),
    };
  }
  if (
    !Array.isArray(old) ||
    !Array.isArray(fresh) ||
    ![old, fresh].flat().every((item) => isObject(item) && 'id' in item)
  ) {
    return { value: fresh };
  }
  const positions = new Map(old.map((item: { id?: unknown }, index) => [item.id, index]));
  return {
    items: fresh.map((item: { id: unknown }) => {
      const from = positions.get(item.id) ?? -1;
      return old[from] === item ? [from] : [from, deltaBetween(old[from], item)];
    }),
  };
}

export function applyDelta(old: unknown, delta: Delta = { same: true }): unknown {
  if ('same' in delta) return old;
  if ('value' in delta) return delta.value;
  if ('items' in delta) {
    return delta.items.map(([from, change]) => applyDelta((old as unknown[])[from], change));
  }
  return Object.fromEntries(
    Object.entries(delta.keys).map(([key, change]) => [
      key,
      applyDelta((old as Record<string, unknown>)[key], change),
    ]),
  );
}
