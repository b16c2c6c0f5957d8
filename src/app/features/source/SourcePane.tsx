import { Button, Text } from '@mantine/core';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { overlayMember } from '../../../core/afp/member-names';
import { isError, type Diagnostic } from '../../../core/base/diagnostics';
import { PPFA_FILE } from '../../../core/edits/apply-reading';
import { isDerived } from '../../../core/project/entities';
import { engine } from '../../engine/client';
import { edit } from '../../state/history';
import { select, selected } from '../../state/selection';
import { useProject, useStore } from '../../state/store';
import { useAnswer } from '../../state/use-answer';
import { Select } from '../../ui/inputs';
import { SourceEditor } from './source-editor';

/** The file that holds what is selected. */
function fileOfSelection(): string | undefined {
  const [located] = selected();
  if (!located || located.type === 'member') return undefined;
  if (located.type === 'overlay') return located.entity.id;
  if ('overlay' in located) return located.overlay.id;
  return PPFA_FILE;
}

export default function SourcePane(): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const project = useProject();
  const { name, editor, document } = project;
  const derived = useAnswer(() => engine().derivedOverlays(), [project]) ?? [];
  const overlays = [...project.overlays, ...(document ? derived : [])];
  const [chosen, setChosen] = useState(() => fileOfSelection() ?? PPFA_FILE);
  const [faults, setFaults] = useState<Diagnostic[]>([]);
  /** An overlay that lowering has added keeps only its name when it is made a plain part. */
  const [chosenName, setChosenName] = useState<string>();
  const overlay =
    overlays.find(({ id }) => id === chosen) ??
    overlays.find((own) => isDerived(chosen) && own.name === chosenName);
  const file = overlay?.id ?? PPFA_FILE;
  const fault = editor.drafts.some((draft) => draft.file === file)
    ? faults.find(isError)
    : undefined;

  useEffect(
    () =>
      useStore.subscribe(
        ({ selection }, old) =>
          selection !== old.selection && setChosen((now) => fileOfSelection() ?? now),
      ),
    [],
  );
  useEffect(() => {
    const editor = new SourceEditor(host.current as HTMLElement, file, setFaults);
    return () => editor.destroy();
  }, [file]);

  function choose(wanted: string): void {
    setChosen(wanted);
    setChosenName(overlays.find(({ id }) => id === wanted)?.name);
    if (isDerived(wanted)) useStore.setState({ focus: wanted });
    else select(wanted === PPFA_FILE ? [] : [wanted]);
  }

  return (
    <section className="column" aria-label="Source pane">
      <div className="bar">
        <Select
          label="Source file"
          bind={{ value: file, set: choose }}
          options={[
            [PPFA_FILE, `${name}.ppfa`],
            ...overlays.map((own) => [own.id, `${overlayMember(own.name)}.ogl`] as const),
          ]}
        />
        <Text size="xs" c="dimmed" ml="xs" truncate>
          {file === PPFA_FILE
            ? 'The form and page definitions.'
            : 'A table or text block that you edit here becomes separate parts.'}
        </Text>
      </div>
      <div ref={host} className="source-editor" />
      {fault && (
        <div className="bar status" role="status">
          <Text size="xs" className="spring" py={4}>
            <b>
              Line {fault.place.line ?? 1}: {fault.message}
            </b>{' '}
            The sheet shows the last design without errors. What you change there is kept when this
            is mended.
          </Text>
          <Button
            variant="default"
            flex="none"
            onClick={() =>
              edit((project) => {
                project.editor.drafts = editor.drafts.filter((draft) => draft.file !== file);
              })
            }
          >
            Discard my edit
          </Button>
        </div>
      )}
    </section>
  );
}
