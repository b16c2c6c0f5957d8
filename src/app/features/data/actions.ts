import { engine } from '../../engine/client';
import { type Action } from '../../state/actions';
import { pickFiles } from '../../state/files';
import { notify } from '../../state/notices';
import { addSamples, openFiles } from '../../state/open-files';

async function inventData(): Promise<void> {
  const { sample, diagnostics } = await engine().inventSample();
  addSamples([sample]);
  for (const { message } of diagnostics) {
    notify('info', 'Some of the design cannot be reached.', [message]);
  }
}

export const DATA_ACTIONS = {
  loadData: { label: 'Load sample data…', run: async () => openFiles(await pickFiles(), true) },
  invent: { label: 'Invent sample data from the design', run: inventData },
} satisfies Record<string, Action>;
