import type { Descriptor } from './descriptor';

// A line's descriptors form two chains by number: the fields that reuse its record, and the
// conditions that test it (Line Data, chapter 5, LND: "next LND if reusing data" and "if
// conditional processing").

/** A descriptor and those that its pointer leads on to, each with its index. */
export function chainOf(
  descriptors: readonly Descriptor[],
  first: number,
  pointer: 'nextField' | 'nextCondition',
): [number, Descriptor][] {
  const chain: [number, Descriptor][] = [];
  for (let index = first, next = descriptors[index]; next; next = descriptors[index]) {
    chain.push([index, next]);
    index = next[pointer] - 1;
  }
  return chain;
}

/** A number from which following `nextOf` comes back to it, if there is one. */
export function findLoop(
  numbers: Iterable<number>,
  nextOf: (number: number) => number | undefined,
): number | undefined {
  const reachedFrom = new Map<number, number>();
  for (const start of new Set(numbers)) {
    let at: number | undefined = start;
    for (; at && !reachedFrom.has(at); at = nextOf(at)) reachedFrom.set(at, start);
    if (at && reachedFrom.get(at) === start) return at;
  }
  return undefined;
}
