import { sameData } from './collections';

// Joins two sets of edits to the same plain data.

type Item = Record<string, unknown>;

export interface Merged<T> {
  value: T;
  /** The ids of the nearest parts in which both sides changed the same thing differently. */
  conflicts: string[];
}

const isObject = (value: unknown): value is Item =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Declarations have no id, and are known by their local names. */
const keyOf = (item: unknown): unknown =>
  isObject(item) ? (item.id ?? item.localName) : undefined;

const isKeyedList = (value: unknown): value is Item[] =>
  Array.isArray(value) && value.every((item) => keyOf(item) !== undefined);

/** The order of the side that has changed it, with what only the other has after its neighbour. */
function orderOf(...lists: [base: Item[], winner: Item[], other: Item[]]): unknown[] {
  const [base = [], winner = [], other = []] = lists.map((list) => list.map(keyOf));
  const common = (own: unknown[], rest: unknown[]): unknown[] =>
    own.filter((key) => rest.includes(key));
  const isReordered = !sameData(common(winner, base), common(base, winner));
  const order = [...(isReordered ? winner : other)];
  const rest = isReordered ? other : winner;
  rest.forEach((key, index) => {
    if (!order.includes(key)) order.splice(order.indexOf(rest[index - 1]) + 1, 0, key);
  });
  return order;
}

/** Where the two disagree, `winner` has its way. */
export function mergeEdits<T>(base: T, winner: T, other: T): Merged<T> {
  const conflicts = new Set<string>();

  function merge(old: unknown, won: unknown, lost: unknown, outer: string): unknown {
    if (sameData(won, old)) return lost;
    if (sameData(lost, old) || sameData(won, lost)) return won;
    const part = old ?? won;
    const id = isObject(part) && typeof part.id === 'string' ? part.id : outer;
    if (isKeyedList(old) && isKeyedList(won) && isKeyedList(lost)) {
      return orderOf(old, won, lost).flatMap((key) => {
        const within = (list: Item[]): unknown => list.find((item) => keyOf(item) === key);
        return merge(within(old), within(won), within(lost), id) ?? [];
      });
    }
    // The properties of things of different kinds do not make one thing.
    const areAlike = isObject(won) && isObject(lost) && won.kind === lost.kind;
    // What has no id, such as a font or a colour, is one choice, whatever properties spell it.
    if (areAlike && isObject(old) && ('id' in old || old === base)) {
      const keys = Object.keys({ ...won, ...lost });
      return Object.fromEntries(keys.map((key) => [key, merge(old[key], won[key], lost[key], id)]));
    }
    conflicts.add(id);
    return won;
  }

  return { value: merge(base, winner, other, '') as T, conflicts: [...conflicts] };
}
