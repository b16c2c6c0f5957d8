import { Button, Checkbox, Modal, SegmentedControl, Text, TextInput } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { Search } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { isPresent } from '../../../core/base/collections';
import type { InputFile } from '../../../core/importers/file-kinds';
import { hasText } from '../../../core/print/index/entries';
import type { AfpContents } from '../../engine/afp-viewing';
import { engine } from '../../engine/client';
import { reportFailure } from '../../state/notices';
import { importDesign } from '../../state/open-files';
import { closeDialog } from '../../state/store';
import { useAnswer } from '../../state/use-answer';
import { DrawingView } from '../../ui/DrawingView';
import { counted } from '../../ui/format';
import { PageTurner, ZoomSteps } from '../../ui/PageTurner';
import { FileProblemList } from '../../widgets/ProblemList';
import { Inspector } from './Inspector';
import { TagList } from './TagList';

function Resources({
  file,
  resources,
}: {
  file: InputFile;
  resources: AfpContents['resources'];
}): ReactNode {
  const [chosen, setChosen] = useState(resources.map(({ name }) => name));
  const take = (): void => {
    importDesign([file], chosen).then((isDone) => isDone && closeDialog(), reportFailure);
  };
  return (
    <aside className="viewer-resources" aria-label="Resources in the file">
      <h2>Resources</h2>
      <Checkbox.Group value={chosen} onChange={setChosen} aria-label="Resources to take">
        {resources.map(({ name, label }, index) => (
          <Checkbox
            key={index}
            className="flag"
            value={name}
            label={
              <>
                {name} <small>{label}</small>
              </>
            }
          />
        ))}
      </Checkbox.Group>
      <Button disabled={!chosen.length} onClick={take}>
        Take into the project
      </Button>
    </aside>
  );
}

function Contents({ file, contents }: { file: InputFile; contents: AfpContents }): ReactNode {
  const { fields, pictures, resources, entries } = contents;
  const views = [
    pictures.length > 0 && 'Picture',
    entries.length > 0 && 'Tags',
    'Structure',
  ].filter(isPresent);
  const [view, setView] = useState(views[0]);
  const [wanted, setWanted] = useState('');
  const matching = useMemo(
    () => entries.filter((entry) => hasText(entry, wanted)),
    [entries, wanted],
  );
  const [position, setPosition] = useState(0);
  const [zoom, setZoom] = useState(1);
  const picture = useAnswer(() => engine().afpPicture(position), [position]);
  const { ref, width, height } = useElementSize();
  function show(side: number): void {
    setPosition(side);
    setView('Picture');
  }
  return (
    <div className="viewer">
      {resources.length > 0 && <Resources file={file} resources={resources} />}
      <div className="column">
        <div className="bar">
          {views.length > 1 && (
            <SegmentedControl
              size="xs"
              aria-label="View"
              value={view}
              onChange={setView}
              data={views}
            />
          )}
          {view === 'Tags' && (
            <TextInput
              ml="xs"
              aria-label="Find a tag"
              placeholder="Find a name or a value"
              leftSection={<Search size={13} />}
              value={wanted}
              onChange={({ target }) => setWanted(target.value)}
            />
          )}
          <Text size="xs" c="dimmed" className="spring" ml="xs">
            {view === 'Picture' && pictures[position]}
            {view === 'Tags' &&
              `${matching.length} of ${counted(entries.length, 'set')} of index tags (TLE)`}
            {view === 'Structure' && `${fields.length} structured fields`}
          </Text>
          {view === 'Picture' && (
            <>
              <PageTurner position={position} count={pictures.length} onTurn={setPosition} />
              <ZoomSteps zoom={zoom} onZoom={setZoom} />
            </>
          )}
        </div>
        {view === 'Structure' && <Inspector fields={fields} bytes={file.bytes} />}
        {view === 'Tags' && <TagList entries={matching} onGo={show} />}
        {view === 'Picture' && (
          <div
            ref={ref}
            className="preview-sheets"
            tabIndex={0}
            role="group"
            aria-label="The picture"
          >
            {picture?.drawing && (
              <figure>
                <DrawingView
                  drawing={picture.drawing}
                  width={zoom * (width - 32)}
                  height={zoom * (height - 32)}
                  label={pictures[position] ?? ''}
                />
              </figure>
            )}
          </div>
        )}
        {Boolean(picture?.problems.length) && (
          <div className="export-problems" tabIndex={0}>
            <FileProblemList problems={picture?.problems ?? []} />
          </div>
        )}
      </div>
    </div>
  );
}

export function AfpViewer({ file }: { file: InputFile }): ReactNode {
  const opened = useAnswer(async () => ({ file, contents: await engine().openAfp(file) }), [file]);
  return (
    <Modal
      opened
      onClose={closeDialog}
      fullScreen
      title={file.name}
      classNames={{ content: 'column', body: 'viewer-body' }}
    >
      {opened?.file === file && <Contents {...opened} />}
    </Modal>
  );
}
