import type { ReactNode } from 'react';
import { isMixed, type Settable } from './binding';
import { Row, type Labelled } from './inputs';
import { Typed } from './Typed';

interface Props<T> extends Labelled {
  bind: Settable<T>;
  /** The value as it is typed. */
  text: string | undefined;
  blank?: string;
  /** Gives what is wrong with the text, if it cannot be taken. */
  onCommit: (text: string) => string | undefined;
}

/** A row for a value that has a spelling of its own. */
export function TypedRow<T>({ bind, text = '', blank, onCommit, ...caption }: Props<T>): ReactNode {
  return (
    <Row {...caption}>
      <Typed
        label={caption.label}
        text={text}
        placeholder={blank}
        isMixed={isMixed(bind)}
        onCommit={onCommit}
      />
    </Row>
  );
}
