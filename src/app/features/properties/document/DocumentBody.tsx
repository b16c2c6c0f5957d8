import type { ReactNode } from 'react';
import { frontOverlayOf, partOf } from '../../../../core/project/document';
import type { Located } from '../../../../core/project/entities';
import type { DocumentDesign, Entity, Overlay } from '../../../../core/project/model';
import { edit } from '../../../state/history';
import { useResults } from '../../../state/results';
import { useProject } from '../../../state/store';
import type { Binding } from '../../../ui/binding';
import { Choice } from '../../../ui/inputs';
import { ProblemList } from '../../../widgets/ProblemList';
import { DocumentPanel } from './DocumentPanel';
import { PartPanel } from './PartPanel';
import { KindPanel, RecordFieldPanel } from './RecordPanels';
import { ColumnPanel } from './TablePanel';

interface Props {
  located: Extract<Located, { document: DocumentDesign }>;
  bind: <T extends Entity>(entity: T) => Binding<T>;
}

function Inputs({ located, bind }: Props): ReactNode {
  const { document } = located;
  switch (located.type) {
    case 'document':
      return <DocumentPanel document={document} />;
    case 'recordKind':
      return <KindPanel bind={bind(located.entity)} document={document} />;
    case 'recordField':
      return <RecordFieldPanel bind={bind(located.entity)} document={document} />;
    case 'part':
      return <PartPanel bind={bind(located.entity)} document={document} />;
    case 'column':
      return <ColumnPanel bind={bind(located.entity)} document={document} />;
  }
}

/** What a print server cannot do for a part is said right above the inputs that ask for it. */
export function DocumentBody(props: Props): ReactNode {
  const problems = useResults((state) => state.problems);
  const own = problems.filter(({ place }) => place.element === props.located.entity.id);
  return (
    <>
      {own.length > 0 && <ProblemList problems={own} label="Problems of the selection" />}
      <Inputs {...props} />
    </>
  );
}

type Sheets = DocumentDesign['sheets'][string] | undefined;

/** Which sheets of a document some elements of its front print on. */
export function SheetsInput({ ids, overlay }: { ids: string[]; overlay: Overlay }): ReactNode {
  const project = useProject();
  const { document } = project;
  const continues = document && partOf(document, 'table')?.laterY !== undefined;
  const value = document?.sheets[ids[0] ?? ''];
  if (frontOverlayOf(project) !== overlay || (!continues && value !== 'later')) return null;
  const set = (sheets: Sheets): boolean =>
    edit((draft) => {
      const chosen = draft.document?.sheets ?? {};
      for (const id of ids) {
        if (sheets) chosen[id] = sheets;
        else Reflect.deleteProperty(chosen, id);
      }
    });
  return (
    <div className="section">
      <Choice<Sheets>
        label="Prints on"
        bind={{ value, others: ids.map((id) => document?.sheets[id]), set }}
        options={[
          [undefined, 'Where it has room'],
          ['all', 'Every sheet'],
          ['first', 'The first sheet'],
          ['later', 'Later sheets'],
        ]}
      />
    </div>
  );
}
