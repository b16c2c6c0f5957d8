import type { ReactNode } from 'react';
import type { Settable } from '../../../ui/binding';
import { TypedRow } from '../../../ui/TypedRow';

/** The start tags that lead to an element, typed as a path. `blank` says what having none means. */
export function TagsInput({
  bind,
  blank,
}: {
  bind: Settable<string[] | undefined>;
  blank?: string;
}): ReactNode {
  function commit(text: string): string | undefined {
    const tags = text.match(/[^\s/,<>']+/g) ?? undefined;
    if (!tags && blank === undefined) return 'Give the tags from the outermost, as in order/item.';
    bind.set(tags && [...tags]);
  }
  return (
    <TypedRow
      label="Element"
      term="QTAG"
      bind={bind}
      text={bind.value?.join('/')}
      blank={blank}
      onCommit={commit}
    />
  );
}
