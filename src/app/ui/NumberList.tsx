import type { ReactNode } from 'react';
import { isMixed, type Settable } from './binding';
import { Row, type Labelled } from './inputs';
import { Typed } from './Typed';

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
    <Row {...caption}>
      <Typed
        label={caption.label}
        text={bind.value.join(' ')}
        placeholder={blank}
        isMixed={isMixed(bind)}
        onCommit={commit}
      />
    </Row>
  );
}
