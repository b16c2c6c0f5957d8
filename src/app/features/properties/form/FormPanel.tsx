import type { ReactNode } from 'react';
import type { Finishing } from '../../../../core/afp/modca/finishing';
import { keysOf } from '../../../../core/base/collections';
import { withSuppressions } from '../../../../core/edits/definition-edits';
import { unusedName } from '../../../../core/project/declarations';
import type { FormDefinition } from '../../../../core/project/model';
import { REPLACE } from '../../../../core/project/subcommands/common';
import { FINISHING } from '../../../../core/project/subcommands/form-definition';
import { converted, isMixed, partsOf, type Binding } from '../../../ui/binding';
import { Choice, Row, Whole, Words, type Labelled } from '../../../ui/inputs';
import { Kept, List, Section } from '../../../ui/structure';
import { SubcommandInput, SubcommandInputs } from '../../../ui/SubcommandInput';
import { Typed } from '../../../ui/Typed';

const OPERATIONS: Record<Finishing['operation'], string> = {
  corner: 'Corner staple',
  edge: 'Edge stitch',
  saddleout: 'Saddle stitch, outward',
  saddlein: 'Saddle stitch, inward',
  fold: 'Fold',
  zfold: 'Z fold',
  cfoldin: 'Centre fold',
  cut: 'Cut',
  perforate: 'Perforate',
  punch: 'Punch',
  perfectbind: 'Perfect bind',
  ringbind: 'Ring bind',
};
const EDGES = { default: 'Usual', top: 'Top', left: 'Left', bottom: 'Bottom', right: 'Right' };
const CORNERS = {
  default: 'Usual',
  left: 'Top left',
  top: 'Top right',
  right: 'Bottom right',
  bottom: 'Bottom left',
};

export function NumberList({
  bind,
  ...caption
}: Labelled & { bind: Binding<number[]> }): ReactNode {
  function commit(text: string): string | undefined {
    if (!/^[\d\s,]*$/.test(text)) return 'Use whole numbers with blanks between.';
    bind.set(text.match(/\d+/g)?.map(Number) ?? []);
  }
  return (
    <Row {...caption}>
      <Typed
        label={caption.label}
        text={bind.value.join(' ')}
        placeholder="None"
        isMixed={isMixed(bind)}
        onCommit={commit}
      />
    </Row>
  );
}

export function FinishingList({
  bind,
  scopes,
}: {
  bind: Binding<Finishing[]>;
  scopes: Partial<Record<Finishing['scope'], string>>;
}): ReactNode {
  const make = (): Finishing => ({
    scope: keysOf(scopes)[0] ?? 'sheet',
    operation: 'corner',
    edge: 'default',
    positions: [],
  });
  return (
    <Section title="Finishing" folded={!bind.value.length}>
      <List noun="Operation" bind={bind} make={make}>
        {(item) => {
          const { document, operation, edge, positions } = partsOf(item);
          return (
            <>
              <Choice label="Does" term="OPERATION" bind={operation} options={OPERATIONS} />
              <Choice
                label="To"
                term="SCOPE"
                options={scopes}
                bind={converted(
                  item,
                  (old) => old.scope,
                  (scope, old) => ({
                    ...old,
                    scope,
                    document: scope === 'document' ? 1 : undefined,
                  }),
                )}
              />
              {item.value.scope === 'document' && (
                <Whole label="Document" bind={document} least={1} />
              )}
              <Choice
                label="At"
                term="REFERENCE"
                bind={edge}
                options={operation.value === 'corner' ? CORNERS : EDGES}
              />
              <SubcommandInputs of={FINISHING} bind={item} />

              <NumberList label="Along it, in mm" term="OPPOS" bind={positions} />
            </>
          );
        }}
      </List>
    </Section>
  );
}

export function FormPanel({ bind }: { bind: Binding<FormDefinition> }): ReactNode {
  const { note, replace, finishing, kept } = partsOf(bind);
  const suppressions = converted(
    bind,
    (form) => form.suppressions,
    (names, old) => withSuppressions(old, names),
  );
  return (
    <>
      <Section title="Library">
        <Words label="Note in the object" term="COMMENT" bind={note} blank="" />
        <SubcommandInput of={REPLACE} bind={replace} />
        <Kept bind={kept} />
      </Section>
      <Section title="Fields that a copy can leave off">
        <List
          noun="Suppression"
          bind={suppressions}
          make={() => unusedName('HIDE', 8, suppressions.value)}
        >
          {(name) => <Words label="Suppression name" bind={name} longest={8} />}
        </List>
      </Section>
      <FinishingList
        bind={finishing}
        scopes={{ printfile: 'The whole file', all: 'Each document', document: 'One document' }}
      />
    </>
  );
}
