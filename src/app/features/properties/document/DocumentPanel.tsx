import { Button, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { unique } from '../../../../core/base/collections';
import { newRecordKind } from '../../../../core/edits/document/record-edits';
import type { CopyGroup, DocumentDesign } from '../../../../core/project/model';
import { engine } from '../../../engine/client';
import { findRecordsAgain } from '../../../state/documents';
import { reporting } from '../../../state/notices';
import { editSelection } from '../../../state/selection-edits';
import { showDialog, useProject } from '../../../state/store';
import { useAnswer } from '../../../state/use-answer';
import { converted, partsOf, type Binding, type Settable } from '../../../ui/binding';
import { Choice, Flag, Whole, Words } from '../../../ui/inputs';
import { Section } from '../../../ui/structure';
import { bindEntities } from '../../../widgets/project-bindings';

const RECOGNITIONS: Record<Exclude<DocumentDesign['by'], 'element'>, string> = {
  code: 'A code or id in each',
  channel: 'Skips to channels',
  place: 'Place in the document',
  single: 'Each is a document',
};

function SidesInputs({
  group,
  startsNewSheet,
}: {
  group: CopyGroup;
  startsNewSheet: Binding<boolean>;
}): ReactNode {
  const isTwoSided = converted<CopyGroup, boolean | undefined>(
    bindEntities([group]),
    ({ duplex }) => duplex !== 'no',
    (isOn, old) => ({ ...old, duplex: isOn ? 'normal' : 'no', constant: 'no' }),
  );
  return (
    <>
      <Flag label="Prints on both sides" bind={isTwoSided} />
      {isTwoSided.value && group.constant === 'no' && (
        <Flag label="Each document starts a new sheet" bind={startsNewSheet} />
      )}
    </>
  );
}

/** One-sided, or with a back that takes no data, each document has its own sheets anyway. */
export function Sides({ document }: { document: DocumentDesign }): ReactNode {
  const group = useProject().formDefinitions[0]?.copyGroups[0];
  const { startsNewSheet } = partsOf(bindEntities([document]));
  return group && <SidesInputs group={group} startsNewSheet={startsNewSheet} />;
}

function DocumentElement({ path }: { path: string }): ReactNode {
  const [sample] = useProject().samples;
  const paths = useAnswer(() => engine().containers(), [sample]) ?? [];
  return (
    <Choice
      label="A document is"
      bind={{ value: path, set: (element) => reporting(() => findRecordsAgain({ element }))() }}
      options={unique([...paths, path]).map((own) => [own, own] as const)}
    />
  );
}

export function DocumentPanel({ document }: { document: DocumentDesign }): ReactNode {
  const { by, code, delimiter } = document;
  const element = document.kinds[0]?.code;
  const known = { by, code, delimiter, element };
  const finding = <T,>(value: T, hints: (value: T) => Partial<typeof known>): Settable<T> => ({
    value,
    set: (fresh) => reporting(() => findRecordsAgain(hints(fresh)))(),
  });
  const codePart = (key: 'start' | 'length'): Settable<number | undefined> =>
    finding<number | undefined>(code[key], (value = 1) => ({
      ...known,
      code: { ...code, [key]: value },
    }));
  function addKind(): void {
    const kind = newRecordKind(document);
    editSelection((project) => (project.document?.kinds.push(kind) ? [kind.id] : []));
  }
  return (
    <>
      <Section title="Records">
        {by === 'element' ? (
          <DocumentElement path={element ?? ''} />
        ) : (
          <Choice
            label="Told apart by"
            bind={finding(by, (fresh) => ({ by: fresh }))}
            options={RECOGNITIONS}
          />
        )}
        {by === 'code' && (
          <>
            <Whole label="Code starts in" suffix="column" bind={codePart('start')} least={1} />
            <Whole label="Code's length" bind={codePart('length')} least={1} most={250} />
          </>
        )}
        {((by === 'code' && code.start === 1) || by === 'single') && (
          <Words
            label="Fields end at"
            blank="Fixed columns"
            bind={finding(delimiter?.replace('\t', 'Tab'), (typed) => ({
              ...known,
              delimiter: /^tab$/i.test(typed ?? '') ? '\t' : typed?.slice(0, 1),
            }))}
          />
        )}
        <p className="hint">
          A change here reads the sample anew. To correct one kind or field, click it in the data
          panel.
        </p>
        <Group gap={6}>
          <Button variant="default" onClick={addKind}>
            Add a kind
          </Button>
          <Button variant="default" onClick={reporting(() => findRecordsAgain(known))}>
            Read anew
          </Button>
        </Group>
      </Section>
      <Section title="Sheets">
        <Sides document={document} />
      </Section>
      <div className="section">
        <Button variant="default" onClick={() => showDialog({ kind: 'makePlain' })}>
          Turn into plain parts…
        </Button>
      </div>
    </>
  );
}
