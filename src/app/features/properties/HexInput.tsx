import type { ReactNode } from 'react';
import type { Settable } from '../../ui/binding';
import type { Labelled } from '../../ui/inputs';
import { TypedRow } from '../../ui/TypedRow';

/** Bytes as pairs of hex digits. `blank` says what having none means; without it there must be some. */
export function HexInput({
  bind,
  blank,
  ...caption
}: Labelled & { bind: Settable<string | undefined>; blank?: string }): ReactNode {
  function commit(text: string): string | undefined {
    const hex = text.replace(/\s/g, '').toUpperCase();
    const isValid = hex ? /^([0-9A-F]{2})+$/.test(hex) : blank !== undefined;
    if (!isValid) return 'Use pairs of hex digits.';
    bind.set(hex || undefined);
  }
  return <TypedRow {...caption} bind={bind} text={bind.value} blank={blank} onCommit={commit} />;
}
