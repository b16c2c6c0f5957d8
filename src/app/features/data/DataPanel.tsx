import { ActionIcon, Button, Group, Loader, Text, TextInput, Tooltip } from '@mantine/core';
import { Binary, FilePlus2, Search, Trash2 } from 'lucide-react';
import { memo, useState, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { describeFault } from '../../../core/base/diagnostics';
import {
  describeFormat,
  encodingLabel,
  type DataFormat,
} from '../../../core/print/records/data-format';
import { FRAMING_LABELS } from '../../../core/print/records/framing';
import type { DataSettings, Sample } from '../../../core/project/model';
import { DATA_ENCODINGS, FRAMINGS } from '../../../core/project/schema/sample';
import { runAction } from '../../state/actions';
import { notify, reportFailure } from '../../state/notices';
import { usePreferences } from '../../state/preferences';
import { useResults } from '../../state/results';
import { goToRecord } from '../../state/selection';
import { useStore } from '../../state/store';
import { itemOf, partsOf, type Binding } from '../../ui/binding';
import { Flyout } from '../../ui/Flyout';
import { Choice, Select, Whole } from '../../ui/inputs';
import { useTask } from '../../ui/TaskProgress';
import { useProjectPart } from '../../widgets/project-bindings';
import { NotData } from './NotData';
import { RecordList } from './RecordList';

const CONTROLS = { ansi: 'ANSI', machine: 'Machine', none: 'None' };

function FormatSettings({
  bind,
  found,
  sample,
}: {
  sample: Sample;
  bind: Binding<DataSettings>;
  found?: DataFormat;
}): ReactNode {
  const { encoding, framing, recordLength, carriageControl, trc } = partsOf(bind);
  const detected = (own: unknown, guess: string | undefined): [undefined, string] => [
    undefined,
    own === undefined && guess ? `Detected: ${guess}` : 'Detect',
  ];
  return (
    <Flyout
      label="Data format"
      summary={found ? describeFormat(found) : 'Set the format…'}
      buttonClass="format-button"
      position="top-start"
      width={360}
    >
      <NotData sample={sample} />
      <Choice
        label="Encoding"
        bind={encoding}
        options={[
          detected(encoding.value, found && encodingLabel(found.encoding)),
          ...DATA_ENCODINGS.map((one) => [one, encodingLabel(one)] as const),
        ]}
      />
      {!found?.isXml && (
        <>
          <Choice
            label="Framing"
            term="framing"
            bind={framing}
            options={[
              detected(framing.value, found && FRAMING_LABELS[found.framing]),
              ...FRAMINGS.map((one) => [one, FRAMING_LABELS[one]] as const),
            ]}
          />
          <Whole
            label="Record length"
            term="LRECL"
            bind={recordLength}
            least={1}
            most={32760}
            blank={found?.recordLength ? `Detected: ${found.recordLength}` : 'Only if fixed'}
          />
          <Choice
            label="Carriage control"
            term="CC"
            bind={carriageControl}
            options={[
              detected(carriageControl.value, found && CONTROLS[found.carriageControl]),
              ['ansi', CONTROLS.ansi],
              ['machine', CONTROLS.machine],
              ['none', CONTROLS.none],
            ]}
          />
          <Choice
            label="Font byte"
            term="TRC"
            bind={trc}
            options={[
              detected(trc.value, found && (found.trc ? 'yes' : 'no')),
              [true, 'Yes'],
              [false, 'No'],
            ]}
          />
        </>
      )}
    </Flyout>
  );
}

function Finder(): ReactNode {
  const [wanted, setWanted] = useState('');
  const task = useTask();
  async function findNext(): Promise<void> {
    const found = await task.start('findRecord', wanted, useStore.getState().record ?? -1);
    if (found === undefined) notify('info', `No record has "${wanted}".`);
    else goToRecord(found);
  }
  return (
    <TextInput
      w={130}
      aria-label="Find in the data"
      placeholder="Find"
      leftSection={task.pages === undefined ? <Search size={13} /> : <Loader size={13} />}
      value={wanted}
      onChange={({ target }) => {
        task.cancel();
        setWanted(target.value);
      }}
      onKeyDown={({ key }) => {
        if (key === 'Enter' && wanted) findNext().catch(reportFailure);
      }}
    />
  );
}

/** The controls that stand beside the tabs. */
export const DataBar = memo(function DataBar(): ReactNode {
  const samples = useProjectPart('samples');
  const format = useResults(useShallow((state) => state.summary?.data?.format));
  const showsHex = usePreferences((state) => state.showsHex);
  const columns = useStore((state) => state.columns);
  const [first] = samples.value;
  if (!first) return null;

  function change(reorder: (old: Sample[]) => Sample[]): void {
    samples.update(reorder);
    useStore.setState({ position: 0, record: undefined, columns: undefined });
  }

  return (
    <>
      <Select
        label="Sample"
        options={samples.value.map(({ id, name }) => [id, name] as const)}
        bind={{
          value: first.id,
          set: (id) =>
            change((old) => old.toSorted((a, b) => Number(b.id === id) - Number(a.id === id))),
        }}
      />
      <Tooltip label="Load another sample">
        <ActionIcon aria-label="Load another sample" onClick={() => runAction('loadData')}>
          <FilePlus2 size={15} />
        </ActionIcon>
      </Tooltip>
      <Tooltip label="Remove this sample">
        <ActionIcon aria-label="Remove this sample" onClick={() => change((old) => old.slice(1))}>
          <Trash2 size={15} />
        </ActionIcon>
      </Tooltip>
      <FormatSettings bind={partsOf(itemOf(samples, 0)).settings} found={format} sample={first} />
      <span className="spring" />
      {columns && columns.record >= 0 && !columns.path && (
        <Text size="xs" c="dimmed" flex="none">
          Columns {columns.start}–{columns.start + columns.length - 1}
        </Text>
      )}
      {!format?.isXml && (
        <Tooltip label="Show hex">
          <ActionIcon
            aria-label="Show hex"
            aria-pressed={showsHex}
            variant={showsHex ? 'light' : 'subtle'}
            onClick={() => usePreferences.setState({ showsHex: !showsHex })}
          >
            <Binary size={15} />
          </ActionIcon>
        </Tooltip>
      )}
      <Finder />
    </>
  );
});

export const DataPanel = memo(function DataPanel(): ReactNode {
  const [sample] = useProjectPart('samples').value;
  const summary = useResults((state) => state.summary);
  const problems = useResults((state) => state.problems);
  if (sample && summary?.data) return <RecordList key={sample.id} {...summary.data} />;
  const fault = sample && problems.find(({ place }) => place.file === sample.name);
  if (sample) {
    return (
      <div className="empty" role="status">
        {fault && <Text size="sm">{describeFault(fault)}</Text>}
      </div>
    );
  }
  return (
    <div className="empty">
      <Text size="sm" c="dimmed">
        Drop a print file here: as it comes off the host, as plain text or as XML.
      </Text>
      <Group gap={6}>
        <Button variant="default" onClick={() => runAction('loadData')}>
          Load sample data…
        </Button>
        <Button variant="default" onClick={() => runAction('nameFields')}>
          Name the fields…
        </Button>
        <Button variant="default" onClick={() => runAction('invent')}>
          Invent data from the design
        </Button>
      </Group>
    </div>
  );
});
