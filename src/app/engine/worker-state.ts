import { Report } from '../../core/base/diagnostics';
import { openSample, Preflight, type SampleData } from '../../core/checks/preflight';
import { NO_LIBRARIES, type Libraries } from '../../core/pipeline/libraries';
import type { Pager } from '../../core/pipeline/pager';
import { Pagination } from '../../core/pipeline/pagination';
import {
  buildProject,
  compiledOf,
  dataPageOf,
  hasXmlSample,
  projectJob,
  type Build,
} from '../../core/pipeline/pipeline';
import type { Records } from '../../core/print/records/records';
import { emptyProject } from '../../core/project/defaults';
import { withoutElements } from '../../core/project/left-out';
import type { Project } from '../../core/project/model';
import { USUAL_SHOP, type Shop } from '../../core/project/shop';
import { SlicedFile } from './sliced-file';

/** A project, compiled and ready to be paged through with its sample. */
export interface Preview {
  build: Build;
  pager: Pager;
  records?: Records;
  report: Report;
}

/** With `listing`, data that has no page definition prints with a stock one. */
export async function openPreview(
  project: Project,
  libraries: Libraries,
  records: Records | undefined,
  listing = true,
  pagination = new Pagination(),
): Promise<Preview> {
  const report = new Report();
  const build = await buildProject(project, report, libraries, 'warning');
  const printed =
    compiledOf(build, 'pageDefinition') || (listing && !report.hasErrors) ? records : undefined;
  const job = report.attempt(() => projectJob(build, printed)) ?? projectJob(build, undefined);
  return { build, pager: pagination.pagerOf(job), records, report };
}

interface Previews {
  /** What the printer would make of the project. */
  printed: Preview;
  /** What the canvas shows: no stock listing, and no hidden element. */
  edited: Preview;
}

/** What the worker has been told, and what it has made of that so far. */
class WorkerState {
  project = emptyProject('');
  libraries = NO_LIBRARIES;
  shop = USUAL_SHOP;
  private opened?: Promise<Previews>;
  private checking?: Preflight;
  private read?: { key: unknown[]; data: SampleData };
  private readonly pagination = new Pagination();

  change(changes: { project?: Project; libraries?: Libraries; shop?: Shop }): void {
    Object.assign(this, changes, { opened: undefined, checking: undefined });
  }

  get data(): SampleData {
    const { project } = this;
    const [sample] = project.samples;
    const key = [sample?.content, sample?.settings, dataPageOf(project), hasXmlSample(project)];
    if (!this.read?.key.every((part, index) => part === key[index])) {
      this.read = { key, data: openSample(project) };
    }
    return this.read.data;
  }

  get previews(): Promise<Previews> {
    this.opened ??= this.openPreviews();
    return this.opened;
  }

  get preflight(): Preflight {
    this.checking ??= new Preflight(this.project, this.libraries, this.shop, this.data);
    return this.checking;
  }

  /** For work that goes through the sample, between its steps. */
  readAhead(): Promise<void> | undefined {
    const content = this.project.samples[0]?.content;
    return content instanceof SlicedFile ? content.readAhead() : undefined;
  }

  /** A build of its own, for work that goes on while the project is edited. */
  build(changes: Partial<Project> = {}, report = new Report()): Promise<Build> {
    return buildProject({ ...this.project, ...changes }, report, this.libraries, 'warning');
  }

  private async openPreviews(): Promise<Previews> {
    const { project, libraries, data, pagination } = this;
    const printed = await openPreview(project, libraries, data.records, true, pagination);
    const hidden = new Set(project.editor.hidden);
    if (!hidden.size && compiledOf(printed.build, 'pageDefinition')) {
      return { printed, edited: printed };
    }
    const overlays = project.overlays.map((overlay) =>
      withoutElements(overlay, ({ id }) => hidden.has(id)),
    );
    return {
      printed,
      edited: await openPreview(
        { ...project, overlays },
        libraries,
        data.records,
        false,
        pagination,
      ),
    };
  }
}

export const workerState = new WorkerState();
