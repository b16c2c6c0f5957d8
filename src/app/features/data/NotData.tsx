import type { ReactNode } from 'react';
import type { InputFile } from '../../../core/importers/file-kinds';
import { KIND_LABELS } from '../../../core/importers/file-kinds';
import type { Sample } from '../../../core/project/model';
import { edit } from '../../state/history';
import { reporting } from '../../state/notices';
import { addLayouts, importDesign } from '../../state/open-files';
import { readContent } from '../../state/sample-files';
import { Choice } from '../../ui/inputs';

const OTHER_KINDS = ['copybook', 'fields', 'ppfa', 'ogl'] as const;

/** Overrules the guess that a file is line data. */
export function NotData({ sample }: { sample: Sample }): ReactNode {
  async function readAs(kind: InputFile['kind']): Promise<void> {
    if (!kind) return;
    const file = { name: sample.name, bytes: await readContent(sample.content), kind };
    const isTaken = await (kind === 'ppfa' || kind === 'ogl'
      ? importDesign([file])
      : addLayouts(file));
    if (!isTaken) return;
    edit((project) => {
      project.samples = project.samples.filter(({ id }) => id !== sample.id);
    });
  }
  return (
    <Choice<InputFile['kind']>
      label="The file is"
      bind={{ value: undefined, set: (kind) => reporting(() => readAs(kind))() }}
      options={[
        [undefined, KIND_LABELS.data],
        ...OTHER_KINDS.map((kind) => [kind, KIND_LABELS[kind]] as const),
      ]}
    />
  );
}
