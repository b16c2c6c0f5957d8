import { runTask } from '../../engine/client';
import type { Action } from '../../state/actions';
import { pickFiles, saveProject } from '../../state/files';
import { openFiles } from '../../state/open-files';
import { hasSample, useStore } from '../../state/store';

async function saveMasked(): Promise<void> {
  const { project } = useStore.getState();
  if (project) {
    saveProject({
      ...project,
      samples: await runTask('maskedSamples', [], new AbortController().signal, () => undefined),
    });
  }
}

export const FILE_ACTIONS = {
  open: {
    label: 'Open or import…',
    keys: ['Mod+O'],
    run: async () => openFiles(await pickFiles()),
  },
  save: { label: 'Save as a file', keys: ['Mod+S'], run: () => saveProject() },
  saveMasked: {
    label: 'Save as a file, with the data masked',
    isEnabled: hasSample,
    run: saveMasked,
  },
} satisfies Record<string, Action>;
