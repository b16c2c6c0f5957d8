import type { ReactNode } from 'react';
import type { DocumentDesign, RecordKind } from '../../../../core/project/model';
import type { Binding, Settable } from '../../../ui/binding';
import { Choice, Select } from '../../../ui/inputs';
import { List } from '../../../ui/structure';

interface Offered {
  document: DocumentDesign;
  /** Which kinds of record the part can print. */
  takes: (kind: RecordKind) => boolean;
}

function optionsOf({ document, takes }: Offered): [string, string][] {
  return document.kinds
    .filter(takes)
    .flatMap(({ name, fields }) =>
      fields.map((field): [string, string] => [field.id, `${field.name} of ${name}`]),
    );
}

export function SourceChoice({
  bind,
  ...offered
}: Offered & { bind: Settable<string> }): ReactNode {
  return <Choice label="Prints" bind={bind} options={optionsOf(offered)} />;
}

export function SourceList({ bind, ...offered }: Offered & { bind: Binding<string[]> }): ReactNode {
  const options = optionsOf(offered);
  const [unused] = options.find(([id]) => !bind.value.includes(id)) ?? [];
  return (
    <List noun="Field" bind={bind} make={unused ? () => unused : undefined}>
      {(source) => <Select label="Prints" bind={source} options={options} />}
    </List>
  );
}
