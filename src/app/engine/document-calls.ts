import type { Size } from '../../core/base/lengths';
import { asPlainProject } from '../../core/edits/document/make-plain';
import { fitToPaper } from '../../core/edits/fit-paper';
import type { LayoutPlan, SampleIds } from '../../core/edits/layouts';
import type { RecordHints } from '../../core/layouts/records/find-records';
import { isDerived } from '../../core/project/entities';
import type { Project, RecordPlan } from '../../core/project/model';
import { flowOf, type Flow } from '../../core/scene/flow';
import { workerState } from './worker-state';

type Changes = Partial<Project>;

function designOf(project: Project): Changes {
  const { formDefinitions, pageDefinitions, overlays, document, labels, title, editor } = project;
  return { formDefinitions, pageDefinitions, overlays, document, labels, title, editor };
}

/** What the worker finds out about the sample's records, and makes of a document. */
export const documentCalls = {
  async findRecords(hints: RecordHints = {}): Promise<RecordPlan | undefined> {
    const { findRecords } = await import('../../core/layouts/records/find-records');
    const { records } = workerState.data;
    return records && findRecords(records, workerState.project.recordLayouts, hints);
  },

  /** The paths of the elements that could be documents. */
  async containers(): Promise<string[]> {
    const { containersOf } = await import('../../core/layouts/records/find-elements');
    const { records } = workerState.data;
    return records?.format.isXml ? containersOf(records) : [];
  },

  async designFromData(plan: RecordPlan): Promise<Changes> {
    const { designFromData } = await import('../../core/layouts/design-from-data');
    const designed = designFromData(workerState.project, plan);
    return { ...designOf(designed), printer: designed.printer };
  },

  /** The project with plain parts in the place of its document. */
  async plainDesign(): Promise<Changes> {
    const { project, original } = (await workerState.previews).printed.build;
    return designOf(asPlainProject(project, original));
  },

  /** The design, brought from the paper that it was made for to the project's. */
  async fittedToPaper(oldPaper: Size, movesContent: boolean): Promise<Changes> {
    const { original, setting } = (await workerState.previews).printed.build;
    const project = { ...original, ...structuredClone(designOf(original)) };
    fitToPaper(project, oldPaper, setting.fonts, movesContent);
    return designOf(project);
  },

  /** The overlays that lowering adds. */
  async derivedOverlays(): Promise<{ id: string; name: string }[]> {
    const { overlays } = (await workerState.previews).printed.build.project;
    return overlays.filter(({ id }) => isDerived(id)).map(({ id, name }) => ({ id, name }));
  },

  flow: async (): Promise<Flow> => flowOf((await workerState.previews).printed.build.project),

  async sampleIds(): Promise<SampleIds> {
    const { sampleIds } = await import('../../core/layouts/record-ids');
    const { records, pager, build } = (await workerState.previews).edited;
    return sampleIds(records, pager, build);
  },

  async planLayout(record?: number): Promise<LayoutPlan | undefined> {
    const { planLayout } = await import('../../core/layouts/record-ids');
    const { records, pager } = (await workerState.previews).edited;
    return records && planLayout(records, pager, record);
  },
};
