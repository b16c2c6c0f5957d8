export const unique = <T>(values: Iterable<T>): T[] => [...new Set(values)];

export const keysOf = <T extends object>(table: T): (keyof T & string)[] =>
  Object.keys(table) as (keyof T & string)[];

/** The first key of a table that has this value. */
export function keyFor<T extends object>(table: T, value: unknown): (keyof T & string) | undefined {
  return keysOf(table).find((key) => table[key] === value);
}

export const isPresent = <T>(value: T | undefined | false): value is T =>
  value !== undefined && value !== false;

/** JSON that is the same for equal plain data, whatever the order of its keys. */
export function fingerprint(value: unknown, ignoredKeys: readonly string[] = []): string {
  return JSON.stringify(value ?? null, (key, part: unknown) => {
    if (ignoredKeys.includes(key)) return undefined;
    if (typeof part !== 'object' || part === null || Array.isArray(part)) return part;
    return Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
}

export const sameData = (a: unknown, b: unknown): boolean => fingerprint(a) === fingerprint(b);

/** Numbers distinct values from 1, in the order they are first met. */
export class Numbering<T> {
  readonly values: T[] = [];
  private readonly numbers = new Map<string, number>();

  numberOf(value: T, key = fingerprint(value)): number {
    return this.numbers.get(key) ?? this.append(value, key);
  }

  /** Gives the value the next number even if it has one already. */
  append(value: T, key = fingerprint(value)): number {
    const number = this.values.push(value);
    if (!this.numbers.has(key)) this.numbers.set(key, number);
    return number;
  }
}

export function cached<K, V>(
  cache: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = cache.get(key);
  if (value === undefined) {
    value = make();
    cache.set(key, value);
  }
  return value;
}

/** For a table that takes time to make, and that most commands never need. */
export function once<T extends object>(make: () => T): () => T {
  let made: T | undefined;
  return () => {
    made ??= make();
    return made;
  };
}

/** What is added comes first, and takes the place of anything with its name. */
export function withNamed<T extends { name: string }>(old: readonly T[], added: readonly T[]): T[] {
  return [...added, ...old.filter(({ name }) => !added.some((other) => other.name === name))];
}
