import type { ReactNode } from 'react';
import { EBCDIC_PAGE_IDS, hostPageLabel } from '../../../core/afp/code-pages';
import { useProject } from '../../state/store';
import { binding, partsOf } from '../../ui/binding';
import { Choice, Words } from '../../ui/inputs';
import { List, Section } from '../../ui/structure';
import { PaperInputs, PrinterInputs } from '../../widgets/PrinterInputs';
import { bindProject } from '../../widgets/project-bindings';
import { ArrangementButton } from './ArrangementButton';
import { changePaper } from './change-paper';

export function ProjectPanel(): ReactNode {
  const { name, title, paper, codePage, printer, onHost } = partsOf(bindProject(useProject()));
  return (
    <>
      <header>
        <h2>Project</h2>
      </header>
      <div className="section">
        <Words label="Name" bind={name} longest={6} />
        <Words label="Title" bind={title} />
        <PaperInputs bind={binding(paper.value, changePaper)} />
        <ArrangementButton />
        <Choice
          label="Host code page"
          bind={codePage}
          options={EBCDIC_PAGE_IDS.map((id) => [id, hostPageLabel(id)] as const)}
        />
      </div>
      <Section title="Printer profile">
        <PrinterInputs bind={printer} />
      </Section>
      {onHost.value.length > 0 && (
        <Section title="Taken to be on the host">
          <List noun="Member" bind={onHost}>
            {({ value }) => value}
          </List>
        </Section>
      )}
      <p className="hint section">
        Select anything on the sheet or in the list to see its properties.
      </p>
    </>
  );
}
