import { Button, Group, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { SHIFT_MODE_LABELS, SHIFT_MODES } from '../../../core/afp/double-byte/shifts';
import { formMember, pageMember, PREFIXES } from '../../../core/afp/member-names';
import { describeFault, Report } from '../../../core/base/diagnostics';
import { definitionsOf, printJcl } from '../../../core/delivery/jcl';
import { readPrintJcl } from '../../../core/delivery/read-jcl';
import type { PrintJob } from '../../../core/project/schema/print-job';
import { usualPrintJob } from '../../../core/project/shop';
import { engine } from '../../engine/client';
import { saveText } from '../../state/files';
import { useLibrary } from '../../state/library/library-state';
import { describeFailure, notify, reporting } from '../../state/notices';
import { useShop } from '../../state/shop';
import { useProject } from '../../state/store';
import { useAnswer } from '../../state/use-answer';
import { asText, converted, partsOf, type Binding } from '../../ui/binding';
import { DrawingView } from '../../ui/DrawingView';
import { Choice, named, Words } from '../../ui/inputs';
import { bindProject } from '../../widgets/project-bindings';
import { DeliveryInputs } from './DeliveryInputs';
import { listOf } from './list-of';
import { PastedJcl } from './PastedJcl';

const ROUTINGS = { sender: 'Return to sender', mail: 'Print to mail' };

function Printed({ page, form }: { page: string; form: string }): ReactNode {
  const label =
    'The first page, with ' +
    `${[page && pageMember(page), form && formMember(form)].filter(Boolean).join(' and ')}`;
  const shown = useAnswer(
    () =>
      engine()
        .printedWith({ page, form })
        .then((drawing) => drawing && { drawing, label }, describeFailure),
    [page, form, useLibrary().members, useProject().job?.shiftMode],
  );
  return (
    <div className="segment-result jcl-preview">
      {typeof shown === 'object' ? (
        <DrawingView {...shown} width={440} height={196} />
      ) : (
        <p className="hint">{shown}</p>
      )}
    </div>
  );
}

export function JclBuilder(): ReactNode {
  const project = useProject();
  const shop = useShop();
  const members = useLibrary((state) => state.members);
  const job = converted(
    partsOf(bindProject(project)).job,
    (own) => own ?? usualPrintJob(shop),
    (own) => own,
  );
  const parts = partsOf(job);
  const [pasted, setPasted] = useState('');
  const faults = new Report();
  const reading = pasted.trim() ? faults.attempt(() => readPrintJcl(pasted, shop)) : undefined;
  const shown = reading?.job ?? job.value;
  const report = new Report();
  const jcl = report.attempt(() => printJcl(shown, project, shop));
  const names = definitionsOf(job.value, project);
  const { paper } = job.value;
  const otherPaper = paper && !shop.papers.some(({ form }) => form === paper) ? [paper] : [];
  const known = [
    ...members.map(({ name }) => name),
    ...(useAnswer(() => engine().stockNames(), []) ?? []),
  ];
  const definition = (
    label: string,
    term: string,
    prefix: string,
    value: string,
    bind: Binding<string | undefined>,
  ): ReactNode => (
    <Words
      label={label}
      term={term}
      bind={{ value, set: (typed = '') => bind.set(typed.trim().toUpperCase()) }}
      suggestions={known.filter((name) => name.startsWith(prefix)).map((name) => name.slice(2))}
    />
  );

  function take(own: PrintJob): void {
    job.set(own);
    setPasted('');
  }

  return (
    <div className="jcl">
      <div className="scrolls" inert={reading !== undefined}>
        {definition(
          'Page definition',
          'PAGEDEF',
          PREFIXES.pageDefinition,
          names.page,
          parts.pageDefinition,
        )}
        {definition(
          'Form definition',
          'FORMDEF',
          PREFIXES.formDefinition,
          names.form,
          parts.formDefinition,
        )}
        <Choice
          label="Paper"
          bind={parts.paper}
          options={[
            ['', 'Plain'],
            ...shop.papers.map(({ form, label }) => [form, `${label} (${form})`] as const),
            ...named(otherPaper),
          ]}
        />
        <Words
          label="Class"
          term="CLASS"
          bind={asText(parts.outputClass, true)}
          blank={job.value.paper ? shop.formsClass : shop.plainClass}
        />
        <Words label="Printer" term="DEST" bind={asText(parts.destination, true)} />
        <Choice label="Routing" bind={parts.routing} options={ROUTINGS} />
        <Words label="Name" term="NAME" bind={asText(parts.name)} />
        <DeliveryInputs
          bind={
            job.value.routing === 'sender'
              ? parts.sender
              : converted(
                  parts.mailroom,
                  (own) => own ?? shop.mailroom,
                  (own) => own,
                )
          }
        />
        <Words label="Title" term="TITLE" bind={asText(parts.title)} />
        <Words label="Tell when printed" term="NOTIFY" bind={asText(parts.notify, true)} />
        <Words
          label="Own libraries"
          term="USERLIB"
          bind={asText(listOf(parts.userLibraries), true)}
        />
        <Choice
          label="Double bytes"
          term="PRMODE"
          bind={parts.shiftMode}
          options={[
            [undefined, 'None in the data'],
            ...SHIFT_MODES.map((mode) => [mode, SHIFT_MODE_LABELS[mode]] as const),
          ]}
        />
        <Words label="Other parameters" bind={asText(listOf(parts.others))} />
        <Words
          label="Others on the DD"
          bind={asText(
            listOf(
              converted(
                parts.ddOthers,
                (own) => own ?? [],
                (own) => own,
              ),
            ),
          )}
        />
        {job.value.moreOutputs && (
          <p className="hint">
            The DD also names {job.value.moreOutputs.map(({ name }) => name).join(', ')}, kept as
            pasted.
          </p>
        )}
        <Words label="OUTPUT name" bind={asText(parts.outputName, true)} />
        <Words label="DD name" bind={asText(parts.ddName, true)} />
        <Words label="Procedure step" bind={asText(parts.procedureStep, true)} blank="None" />
      </div>
      <div>
        <PastedJcl
          text={pasted}
          reading={reading}
          fault={faults.diagnostics[0]?.message}
          onText={setPasted}
          onTake={take}
        />
        {jcl ? (
          <pre aria-label="The statements" role="region" tabIndex={0}>
            {jcl}
          </pre>
        ) : (
          <Text size="sm" role="alert" my="sm">
            {report.diagnostics.map(describeFault)}
          </Text>
        )}
        <Group gap={6} mb="sm">
          <Button
            disabled={!jcl || !navigator.clipboard}
            onClick={reporting(() =>
              navigator.clipboard.writeText(jcl ?? '').then(() => notify('info', 'Copied.')),
            )}
          >
            Copy
          </Button>
          <Button
            variant="default"
            disabled={!jcl}
            onClick={() => saveText('PRINT.jcl', jcl ?? '')}
          >
            Download
          </Button>
        </Group>
        <Printed {...definitionsOf(shown, project)} />
      </div>
    </div>
  );
}
