import { Alert, Button, Group, Modal, Slider, Text } from '@mantine/core';
import { useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import type { Picture } from '../../../core/afp/pictures';
import { toBase64 } from '../../../core/base/bytes';
import { keyFor } from '../../../core/base/collections';
import { Report } from '../../../core/base/diagnostics';
import { MAX_COORDINATE, PELS_PER_INCH } from '../../../core/base/lengths';
import type { Pixmap } from '../../../core/base/raster';
import { fileStem, type InputFile } from '../../../core/importers/file-kinds';
import {
  ROTATION_LETTERS,
  segmentNameFor,
  segmentRaster,
  segmentsOf,
  usualSegmentOptions,
  withoutSegmentPrefix,
  type SegmentOptions,
} from '../../../core/importers/segments';
import { newElement } from '../../../core/lowering/kinds';
import { BLACK, type Drawing } from '../../../core/print/display-list';
import { unusedName } from '../../../core/project/declarations';
import { CAUTIOUS_PRINTER, emptyDesign } from '../../../core/project/defaults';
import { mergeDesign } from '../../../core/project/merge';
import { edit, plain } from '../../state/history';
import { describeFailure } from '../../state/notices';
import { needProject } from '../../state/open-files';
import { select } from '../../state/selection';
import { showDialog, useStore } from '../../state/store';
import { activeSurface } from '../../state/surfaces';
import { useAnswer } from '../../state/use-answer';
import { partsOf, useLocalBinding } from '../../ui/binding';
import { DrawingView } from '../../ui/DrawingView';
import { Choice, Flag, Length, Row, Words } from '../../ui/inputs';
import { readPicture } from '../../ui/pictures';
import { toneOptions } from '../../widgets/remake-picture';

interface Choices extends SegmentOptions {
  name: string;
  rotations: boolean;
  isPlaced: boolean;
}

function addSegment(
  file: InputFile,
  pixmap: Pixmap,
  { name, rotations, isPlaced, ...options }: Choices,
): void {
  needProject(name);
  const overlayId = isPlaced ? activeSurface('overlay')?.id : undefined;
  let added: string[] = [];
  edit((project) => {
    const overlay = project.overlays.find(({ id }) => id === overlayId);
    // A segment does not turn with its overlay, so it must be made the right way round.
    const turn = overlay?.orientation ?? 0;
    const stem = segmentNameFor(name, rotations);
    const members = segmentsOf(stem, pixmap, {
      ...options,
      file: toBase64(file.bytes),
      turn: rotations ? 'all' : turn,
    });
    Object.assign(project, {
      members: mergeDesign(plain(project), { ...emptyDesign(), members }).members,
    });
    const height = Math.round((options.width * pixmap.height) / pixmap.width);
    const from = {
      x: PELS_PER_INCH + (turn >= 180 ? options.width : 0),
      y: PELS_PER_INCH + (turn === 90 || turn === 180 ? height : 0),
    };
    const element = newElement('segment', {
      from,
      name: stem + (rotations ? (keyFor(ROTATION_LETTERS, turn) ?? '') : ''),
    });
    overlay?.elements.push(element);
    added = overlay ? [element.id] : members.slice(0, 1).map(({ id }) => id);
  });
  select(added);
}

function SegmentForm({
  file,
  picture,
  onDone,
}: {
  file: InputFile;
  picture: Picture;
  onDone: () => void;
}): ReactNode {
  const project = useStore((state) => state.project);
  const printer = project?.printer ?? CAUTIOUS_PRINTER;
  const [hasOverlay] = useState(() => activeSurface('overlay') !== undefined);
  const choices = useLocalBinding<Choices>({
    ...usualSegmentOptions(picture.pixmap, picture.resolution, printer.resolution),
    name: unusedName(withoutSegmentPrefix(fileStem(file.name)), 6, []),
    rotations: false,
    isPlaced: hasOverlay,
  });
  const { name, width, resolution, mode, threshold, rotations, isPlaced } = partsOf(choices);
  const options = useDeferredValue(choices.value);
  const { raster, fault } = useMemo(() => {
    const report = new Report();
    return {
      raster: report.attempt(() => segmentRaster(picture.pixmap, options)),
      fault: report.diagnostics[0]?.message,
    };
  }, [picture, options]);
  const drawing = useMemo((): Drawing | undefined => {
    const size = raster && { width: raster.width, height: raster.height };
    return (
      size && {
        ...size,
        readingTurn: 0,
        items: [{ kind: 'image', x: 0, y: 0, ...size, raster, color: BLACK }],
      }
    );
  }, [raster]);
  const stem = segmentNameFor(name.value, rotations.value);
  const names = rotations.value
    ? Object.keys(ROTATION_LETTERS).map((letter) => stem + letter)
    : [stem];
  const replaced = names.filter((wanted) =>
    project?.members.some((member) => member.name === wanted),
  );
  const proportion = picture.pixmap.height / picture.pixmap.width;
  return (
    <div className="segment-dialog">
      <div className="segment-result">
        {drawing ? (
          <DrawingView
            drawing={drawing}
            width={440}
            height={340}
            label="The page segment as it will print"
          />
        ) : (
          <Alert color="red">{fault}</Alert>
        )}
      </div>
      <div>
        <Words label="Name" bind={name} />
        <Length label="Width" bind={width} least={1} most={MAX_COORDINATE} />
        <Length
          label="Height"
          least={1}
          bind={{
            value: Math.round(width.value * proportion),
            set: (height = 1) => width.set(Math.max(1, Math.round(height / proportion))),
          }}
        />
        <Choice
          label="Resolution"
          bind={resolution}
          options={([240, 300, 600] as const).map((dots) => [dots, `${dots} dots to the inch`])}
        />
        <Choice label="Tones" bind={mode} options={toneOptions(printer)} />
        {mode.value !== 'color' && (
          <Row label="Darkness">
            <Slider
              thumbLabel="Darkness"
              min={1}
              max={99}
              value={threshold.value}
              onChange={(value) => threshold.set(value)}
            />
          </Row>
        )}
        <Flag label="Make all four rotations" term="N, E, S, W" bind={rotations} />
        {hasOverlay && <Flag label="Place it on the overlay" bind={isPlaced} />}
        <Text size="xs" c="dimmed" mt="xs">
          Makes {names.join(', ')}. {replaced.length > 0 && `It replaces ${replaced.join(', ')}. `}
          {!printer.color && 'For colour, allow it in the printer profile.'}
        </Text>
        <Group justify="flex-end" mt="md">
          <Button variant="default" onClick={onDone}>
            Cancel
          </Button>
          <Button
            disabled={!raster}
            onClick={() => {
              addSegment(file, picture.pixmap, choices.value);
              onDone();
            }}
          >
            Add segment
          </Button>
        </Group>
      </div>
    </div>
  );
}

/** Takes the pictures one after another. */
export function SegmentDialog({ files }: { files: InputFile[] }): ReactNode {
  const [file, ...rest] = files as [InputFile, ...InputFile[]];
  const read = useAnswer(
    () => readPicture(file).then((picture) => ({ file, picture }), describeFailure),
    [file],
  );
  const next = (): void => showDialog(rest.length ? { kind: 'segment', files: rest } : undefined);
  return (
    <Modal opened onClose={next} size={860} title={`Page segment from ${file.name}`}>
      {typeof read === 'string' ? (
        <Alert color="red">{read}</Alert>
      ) : (
        read?.file === file && <SegmentForm key={files.length} {...read} onDone={next} />
      )}
    </Modal>
  );
}
