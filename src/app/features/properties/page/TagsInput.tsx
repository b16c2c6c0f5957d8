import type { ReactNode } from 'react';
import { isMixed, type Settable } from '../../../ui/binding';
import { Row } from '../../../ui/inputs';
import { Typed } from '../../../ui/Typed';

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
    <Row label="Element" term="QTAG">
      <Typed
        label="Element"
        text={bind.value?.join('/') ?? ''}
        placeholder={blank}
        isMixed={isMixed(bind)}
        onCommit={commit}
      />
    </Row>
  );
}
