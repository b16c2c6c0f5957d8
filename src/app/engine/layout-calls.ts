import { pageMember } from '../../core/afp/member-names';
import { collect } from '../../core/base/bytes';
import { InputError, Report, type Diagnostic } from '../../core/base/diagnostics';
import type { InputFile } from '../../core/importers/file-kinds';
import { describedDefinition } from '../../core/layouts/described-definition';
import type { ColumnRole } from '../../core/layouts/list-columns';
import type { Suggestion } from '../../core/layouts/suggest';
import type { Drawing } from '../../core/print/display-list';
import type { Project, RecordLayout, Sample } from '../../core/project/model';
import { sceneOf } from '../../core/scene/scene';
import { openPreview, workerState } from './worker-state';

/**
 * What the worker does with record layouts and listings. The code for each is loaded when it is
 * first used.
 */
export const layoutCalls = {
  async readLayouts(
    file: InputFile,
    columns?: ColumnRole[],
  ): Promise<{ layouts?: RecordLayout[]; diagnostics: Diagnostic[] }> {
    const { readLayouts } = await import('../../core/layouts/read-layouts');
    const report = new Report();
    const layouts = report.attempt(() =>
      readLayouts(file, workerState.project.codePage, report, columns),
    );
    return {
      layouts,
      diagnostics: report.diagnostics.map((one) => ({
        ...one,
        place: { file: file.name, ...one.place },
      })),
    };
  },

  async describeRecords(kind: 'copybook' | 'page'): Promise<InputFile> {
    const { drawRecordLayout, writeCopybook } = await import('../../core/layouts/describe-records');
    const { original: project, setting } = await workerState.build();
    const definition = describedDefinition(project);
    if (!definition) throw new InputError('no-lines', 'The project has no page definition.');
    const name = pageMember(definition.name);
    if (kind === 'copybook') {
      return { name: `${name}.cpy`, bytes: new TextEncoder().encode(writeCopybook(definition)) };
    }
    const { writePdf } = await import('../../core/output/pdf/write-pdf');
    return {
      name: `${name} layout.pdf`,
      bytes: await collect(
        writePdf([drawRecordLayout(definition, project.title, setting.fonts)], name),
      ),
    };
  },

  async inventSample(): Promise<{ sample: Sample; diagnostics: Diagnostic[] }> {
    const { inventSample } = await import('../../core/layouts/invent-sample');
    const report = new Report();
    return {
      sample: inventSample(await workerState.build(), report),
      diagnostics: report.diagnostics,
    };
  },

  async suggestion(): Promise<Suggestion | undefined> {
    const { suggestListing } = await import('../../core/layouts/suggest');
    const { records } = workerState.data;
    return records && suggestListing(records, workerState.project.paper);
  },

  /** What a suggestion makes of the project, and its first page. */
  async suggested(
    suggestion: Suggestion,
  ): Promise<{ changes: Partial<Project>; drawing: Drawing }> {
    const project = (await import('../../core/layouts/suggest')).withSuggestion(
      workerState.project,
      suggestion,
    );
    const { pager, build } = await openPreview(
      project,
      workerState.libraries,
      workerState.data.records,
    );
    const { formDefinitions, pageDefinitions, overlays, recordLayouts } = project;
    return {
      changes: { formDefinitions, pageDefinitions, overlays, recordLayouts },
      drawing: (await sceneOf({ position: 0 }, pager, build)).drawing,
    };
  },
};
