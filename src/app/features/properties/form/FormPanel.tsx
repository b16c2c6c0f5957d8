import type { ReactNode } from 'react';
import type { Finishing } from '../../../../core/afp/modca/finishing';
import { keysOf } from '../../../../core/base/collections';
import { withSuppressions } from '../../../../core/edits/definition-edits';
import { unusedName } from '../../../../core/project/declarations';
import type { FormDefinition } from '../../../../core/project/model';
import { REPLACE } from '../../../../core/project/subcommands/common';
import { FIDELITY, FINISHING, SETUPS } from '../../../../core/project/subcommands/form-definition';
import { converted, partsOf, type Binding } from '../../../ui/binding';
import { Choice, Whole, Words } from '../../../ui/inputs';
import { NumberList } from '../../../ui/NumberList';
import { Kept, List, Section } from '../../../ui/structure';
import { SubcommandInput, SubcommandInputs } from '../../../ui/SubcommandInput';
import {
  CmrNameList,
  CmrUseList,
  COLOR_MANAGEMENT,
  RenderingInputs,
} from '../ColorManagementInputs';
import { listOrNone } from '../optional-parts';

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

              <NumberList label="Along it, in mm" term="OPPOS" bind={positions} most={32767} />
            </>
          );
        }}
      </List>
    </Section>
  );
}

function DocumentNumber({ bind }: { bind: Binding<number | undefined> }): ReactNode {
  return <Whole label="For document" bind={bind} least={1} blank="The whole file" />;
}

function ColorSection({ bind }: { bind: Binding<FormDefinition> }): ReactNode {
  const { renderings, cmrs } = partsOf(bind);
  return (
    <Section title={COLOR_MANAGEMENT} folded={!renderings.value && !bind.value.cmrNames}>
      <List
        noun="Rendering"
        bind={listOrNone(renderings)}
        make={() => ({ ioca: 'perceptual' as const })}
      >
        {(rendering) => (
          <>
            <DocumentNumber bind={partsOf(rendering).document} />
            <RenderingInputs bind={rendering} />
          </>
        )}
      </List>
      <CmrNameList bind={bind} />
      <CmrUseList bind={cmrs} definition={bind.value}>
        {(use) => <DocumentNumber bind={partsOf(use).document} />}
      </CmrUseList>
    </Section>
  );
}

export function FormPanel({ bind }: { bind: Binding<FormDefinition> }): ReactNode {
  const { note, replace, finishing, setups, kept } = partsOf(bind);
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
      <Section title="If the printer cannot do as asked" folded>
        <SubcommandInputs of={FIDELITY} bind={bind} except={['tonerSaver']} />
      </Section>
      <Section title="Printer" folded>
        <SubcommandInput of={FIDELITY.tonerSaver} bind={partsOf(bind).tonerSaver} />
        <SubcommandInput of={SETUPS} bind={setups} />
      </Section>
      <ColorSection bind={bind} />
    </>
  );
}
