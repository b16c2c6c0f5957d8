import { Button, Checkbox, Modal, SegmentedControl, Text } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { useState, type ReactNode } from 'react';
import type { InputFile } from '../../../core/importers/file-kinds';
import type { AfpContents } from '../../engine/afp-viewing';
import { engine } from '../../engine/client';
import { reportFailure } from '../../state/notices';
import { importDesign } from '../../state/open-files';
import { closeDialog } from '../../state/store';
import { useAnswer } from '../../state/use-answer';
import { DrawingView } from '../../ui/DrawingView';
import { PageTurner, ZoomSteps } from '../../ui/PageTurner';
import { FileProblemList } from '../../widgets/ProblemList';
import { Inspector } from './Inspector';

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
  const { fields, pictures, resources } = contents;
  const [view, setView] = useState(pictures.length ? 'Picture' : 'Structure');
  const [position, setPosition] = useState(0);
  const [zoom, setZoom] = useState(1);
  const picture = useAnswer(() => engine().afpPicture(position), [position]);
  const { ref, width, height } = useElementSize();
  return (
    <div className="viewer">
      {resources.length > 0 && <Resources file={file} resources={resources} />}
      <div className="column">
        <div className="bar">
          {pictures.length > 0 && (
            <SegmentedControl
              size="xs"
              aria-label="View"
              value={view}
              onChange={setView}
              data={['Picture', 'Structure']}
            />
          )}
          <Text size="xs" c="dimmed" className="spring" ml="xs">
            {view === 'Picture' ? pictures[position] : `${fields.length} structured fields`}
          </Text>
          {view === 'Picture' && (
            <>
              <PageTurner position={position} count={pictures.length} onTurn={setPosition} />
              <ZoomSteps zoom={zoom} onZoom={setZoom} />
            </>
          )}
        </div>
        {view === 'Structure' ? (
          <Inspector fields={fields} bytes={file.bytes} />
        ) : (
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
