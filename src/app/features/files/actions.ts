import { PROJECT_EXTENSION, writeProject } from '../../../core/project/file';
import { runTask } from '../../engine/client';
import type { Action } from '../../state/actions';
import { chooseFiles, saveProject, saveText } from '../../state/files';
import { notify } from '../../state/notices';
import { openFiles } from '../../state/open-files';
import { hasSample } from '../../state/store';

async function saveMasked(): Promise<void> {
  const project = await runTask('maskedProject', [], new AbortController().signal, () => undefined);
  const name = `${project.name}-masked${PROJECT_EXTENSION}`;
  saveText(name, writeProject(project));
  notify('info', `Saved ${name}.`, [
    'It has the design, with the values that its conditions name, and the fields that you marked to stay readable.',
    'It has no versions, comments, JCL, tracing picture or names of fields.',
  ]);
}

export const FILE_ACTIONS = {
  open: {
    label: 'Open or import…',
    keys: ['Mod+O'],
    run: async () => openFiles(await chooseFiles()),
  },
  save: { label: 'Save as a file', keys: ['Mod+S'], run: () => saveProject() },
  saveMasked: {
    label: 'Save as a file, with the data masked',
    isEnabled: hasSample,
    run: saveMasked,
  },
} satisfies Record<string, Action>;
