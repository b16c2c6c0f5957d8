import type { ReactNode } from 'react';
import type { Settable } from './binding';
import type { Labelled } from './inputs';
import { TypedRow } from './TypedRow';

export function NumberList({
  bind,
  most,
  blank = 'None',
  ...caption
}: Labelled & { bind: Settable<number[]>; most: number; blank?: string }): ReactNode {
  function commit(text: string): string | undefined {
    const numbers = text.match(/\d+/g)?.map(Number) ?? [];
    if (!/^[\d\s,]*$/.test(text) || numbers.some((number) => number > most)) {
      return `Use whole numbers up to ${most}, with blanks between.`;
    }
    bind.set(numbers);
  }
  return (
    <TypedRow
      {...caption}
      bind={bind}
      text={bind.value.join(' ')}
      blank={blank}
      onCommit={commit}
    />
  );
}
