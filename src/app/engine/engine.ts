import { loadCodePages } from '../../core/afp/code-pages';
import type { Member } from '../../core/afp/members';
import { decodePicture, pictureFormat, type Picture } from '../../core/afp/pictures';
import { readFields } from '../../core/afp/read-fields';
import { applyDelta, type Delta } from '../../core/base/delta';
import { Report, type Diagnostic } from '../../core/base/diagnostics';
import type { SourceReading } from '../../core/edits/apply-reading';
import { planLines, type LinePlan } from '../../core/edits/line-plans';
import { readSource, sourceOf, type SourceText } from '../../core/edits/source-sync';
import { fileKind, type FileKind, type InputFile } from '../../core/importers/file-kinds';
import { importFiles } from '../../core/importers/import-files';
import { librariesOf, NO_LIBRARIES, openMembers } from '../../core/pipeline/libraries';
import { recordsOfProject } from '../../core/pipeline/pipeline';
import { asItComesOut, type Drawing } from '../../core/print/display-list';
import { drawSide } from '../../core/print/draw/sides';
import { firstPage } from '../../core/print/job';
import type { DataFormat } from '../../core/print/records/data-format';
import type { Design, Project } from '../../core/project/model';
import type { SourceDesign } from '../../core/project/schema/project';
import type { Shop } from '../../core/project/shop';
import { TEMPLATES } from '../../core/project/templates';
import {
  explain,
  matchesOf,
  type Explanation,
  type Matches,
  type Question,
} from '../../core/scene/explain';
import { recordRow, type RecordRow } from '../../core/scene/record-rows';
import {
  drawMember,
  factsOf,
  sceneOf,
  type Scene,
  type SceneRequest,
  type SideFacts,
} from '../../core/scene/scene';
import { AfpViewing, type AfpContents } from './afp-viewing';
import { deliveryCalls } from './delivery-calls';
import { documentCalls } from './document-calls';
import { layoutCalls } from './layout-calls';
import { SlicedFile } from './sliced-file';
import { textCalls } from './text-calls';
import { openPreview, workerState } from './worker-state';

export interface Summary {
  /** Formatted so far. */
  sides: number;
  pages: number;
  sheetsByBin: [bin: number, sheets: number][];
  isComplete: boolean;
  /** The sample has no page definition of the project's to print with. */
  isListing: boolean;
  data?: { count: number; longest: number; format: DataFormat };
}

/** How long one call may format or check for, so that an edit never waits longer. */
const SLICE_MS = 5;
/** While the user only waits for preflight, there are no edits to make way for. */
const AWAITED_SLICE_MS = 40;

let viewing: AfpViewing | undefined;

/** All that the worker does for the screen. */
export const engine = {
  ...deliveryCalls,
  ...documentCalls,
  ...layoutCalls,
  ...textCalls,

  /** `blobs` says where each large sample lies that is new or has moved, by its id. */
  async update(delta: Delta, blobs: Map<string, Blob>): Promise<void> {
    const project = applyDelta(workerState.project, delta) as Project;
    for (const sample of project.samples) {
      const blob = blobs.get(sample.id);
      if (!blob) continue;
      // One that has just come from the page has lost its class on the way.
      if (sample.content instanceof SlicedFile) sample.content.blob = blob;
      else sample.content = new SlicedFile(blob, sample.name);
    }
    await loadCodePages(project.codePage, project.samples[0]?.settings.encoding);
    if (project !== workerState.project) workerState.change({ project });
  },

  setLibrary: (members: Member[]): void =>
    workerState.change({ libraries: members.length ? librariesOf(members) : NO_LIBRARIES }),
  setShop: (shop: Shop): void => workerState.change({ shop }),

  async scene(request: SceneRequest): Promise<Scene | undefined> {
    const { pager, build, report } = (await workerState.previews).edited;
    return report.attemptAsync(() => sceneOf(request, pager, build));
  },

  async summary(): Promise<Summary> {
    const { pager, records, build } = (await workerState.previews).printed;
    const isComplete = (): boolean => pager.isComplete && (records?.isComplete ?? true);
    for (const end = performance.now() + SLICE_MS; !isComplete() && performance.now() < end;) {
      if (!pager.at(pager.count)) records?.has(records.count);
      await workerState.readAhead();
    }
    return {
      sides: pager.count,
      pages: pager.progress.pages,
      sheetsByBin: [...pager.progress.sheetsByBin],
      isComplete: isComplete(),
      isListing: pager.count > 0 && !build.members.some(({ origins }) => origins),
      data: records && { count: records.count, longest: records.longest, format: records.format },
    };
  },

  /** Goes on with preflight for a moment. `checked` is absent once it has finished. */
  async check(isAwaited: boolean): Promise<{ problems: Diagnostic[]; checked?: number }> {
    const { preflight } = workerState;
    const end = performance.now() + (isAwaited ? AWAITED_SLICE_MS : SLICE_MS);
    while (!preflight.isComplete && performance.now() < end) {
      await preflight.step();
      await workerState.readAhead();
    }
    return {
      problems: preflight.findings,
      checked: preflight.isComplete ? undefined : preflight.progress,
    };
  },

  /** One side as it prints. */
  async side(position: number): Promise<{ drawing: Drawing; facts: SideFacts } | undefined> {
    const { pager, build, report } = (await workerState.previews).printed;
    const side = pager.at(position);
    const drawing =
      side && (await report.attemptAsync(() => drawSide(side, build.project.paper, build.drawer)));
    if (!drawing) return undefined;
    const facts = { ...factsOf(side), isUpsideDown: drawing.isUpsideDown };
    return { drawing: asItComesOut(drawing), facts };
  },

  async rows(from: number, count: number): Promise<RecordRow[]> {
    const { records, pager, build } = (await workerState.previews).edited;
    records?.has(from + count);
    const length = Math.min(count, (records?.count ?? 0) - from);
    if (!records) return [];
    return Array.from({ length }, (_, index) => recordRow(records, from + index, pager, build));
  },

  async explain(question: Question): Promise<Explanation[]> {
    const { records, pager, build } = (await workerState.previews).edited;
    return records ? explain(question, records, pager, build) : [];
  },

  async matches(condition: string): Promise<Matches> {
    const { pager, build } = (await workerState.previews).edited;
    return matchesOf(condition, pager, build);
  },

  source: async (file: string): Promise<SourceText> =>
    sourceOf(file, (await workerState.previews).printed.build),

  /** `basis` is the design that the text was printed from, before any typing. */
  async readSource(text: string, basis: SourceDesign): Promise<SourceReading> {
    return readSource(text, basis, (await workerState.previews).printed.build);
  },

  async planLines(record: number): Promise<LinePlan | undefined> {
    const { records } = (await workerState.previews).edited;
    return records && planLines(records, record);
  },

  async member(id: string): Promise<Drawing | undefined> {
    const member = workerState.project.members.find((found) => found.id === id);
    return member && drawMember(member, (await workerState.previews).printed.build);
  },

  /** Code is slow the first time that it runs, and this spares the user's first page that. */
  async warmUp(): Promise<void> {
    const project = TEMPLATES.report.create();
    const records = recordsOfProject(project, new Report());
    const { pager, build } = await openPreview(project, NO_LIBRARIES, records);
    await sceneOf({ position: 0 }, pager, build);
  },

  /** An AFP file with pages, or with damage, is one to look at before anything is taken from it. */
  kindOf(file: InputFile): FileKind | 'document' {
    const kind = fileKind(file);
    const report = new Report();
    const fields = kind === 'afp' ? report.attempt(() => readFields(file.bytes, report)) : [];
    if (
      kind === 'afp' &&
      (report.hasErrors || firstPage(fields ?? []) || !fields?.[0]?.children.length)
    ) {
      return 'document';
    }
    return kind;
  },

  async importFiles(
    files: InputFile[],
    only?: string[],
  ): Promise<{ design: Design; diagnostics: Diagnostic[] }> {
    const report = new Report();
    const { codePage, members } = workerState.project;
    const design = await importFiles(files, {
      codePage,
      only,
      report,
      places: new Map(),
      fontsWith: async (added) =>
        (
          await openMembers(
            { codePage, members: [...members, ...added] },
            workerState.libraries,
            report,
          )
        ).setting.fonts,
    });
    return { design, diagnostics: report.diagnostics };
  },

  /** Nothing, for a format that only the browser reads. */
  async decodePicture(bytes: Uint8Array): Promise<Picture | undefined> {
    const format = pictureFormat(bytes);
    return format && decodePicture(bytes, format);
  },

  async openAfp(file: InputFile): Promise<AfpContents> {
    viewing = await AfpViewing.open(file, workerState.project, workerState.libraries);
    return viewing.contents();
  },

  afpPicture: async (position: number): ReturnType<AfpViewing['picture']> =>
    (await viewing?.picture(position)) ?? { problems: [] },
};

export type Engine = typeof engine;
