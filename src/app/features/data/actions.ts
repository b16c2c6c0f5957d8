import { engine } from '../../engine/client';
import type { Action } from '../../state/actions';
import { designDocument, mayBecomeDocument } from '../../state/documents';
import { chooseFiles } from '../../state/files';
import { notify } from '../../state/notices';
import { addSamples, openFiles } from '../../state/open-files';
import { useStore } from '../../state/store';

async function inventData(): Promise<void> {
  const { sample, diagnostics } = await engine().inventSample();
  addSamples([sample]);
  for (const { message } of diagnostics) {
    notify('info', 'Some of the design cannot be reached.', [message]);
  }
}

/** Data that has no order to be found is still taken for documents, if the user says so. */
async function startDocument(isWhole: boolean): Promise<void> {
  for (const by of [undefined, 'place', 'single'] as const) {
    if (await designDocument(isWhole, by && { by })) return;
  }
  notify('info', 'The sample has no records to place.');
}

const canStartDocument = (): boolean => mayBecomeDocument(useStore.getState().project);

export const DATA_ACTIONS = {
  designFromData: {
    label: 'Design the form from the data',
    isEnabled: canStartDocument,
    run: () => startDocument(true),
  },
  placeRecords: {
    label: 'Find the kinds of record, to place them by hand',
    isEnabled: canStartDocument,
    run: () => startDocument(false),
  },
  loadData: { label: 'Load sample data…', run: async () => openFiles(await chooseFiles(), true) },
  invent: { label: 'Invent sample data from the design', run: inventData },
} satisfies Record<string, Action>;
