import { inspectFields, type InspectedField } from '../../core/afp/inspect';
import { MEMBER_KINDS, memberKind } from '../../core/afp/members';
import { readFields } from '../../core/afp/read-fields';
import type { Field } from '../../core/afp/structured-fields';
import { Report, type Diagnostic } from '../../core/base/diagnostics';
import type { InputFile } from '../../core/importers/file-kinds';
import { resourcesOfFile } from '../../core/importers/import-files';
import { openAfpFile, type Showing } from '../../core/pipeline/afp-file';
import { openMembers, type Libraries } from '../../core/pipeline/libraries';
import { Pager } from '../../core/pipeline/pager';
import { upright, type Drawing } from '../../core/print/display-list';
import { drawSide } from '../../core/print/draw/sides';
import type { PlacedEntry } from '../../core/print/index/entries';
import { looseEntries } from '../../core/print/index/loose-tags';
import { entriesOfJob } from '../../core/print/job';
import type { Project } from '../../core/project/model';

export interface AfpContents {
  fields: InspectedField[];
  resources: { name: string; label: string }[];
  /** What each picture is of. */
  pictures: string[];
  entries: PlacedEntry[];
}

/** An AFP file that is open to be looked at. The project lends it fonts and other resources. */
export class AfpViewing {
  private readonly pager?: Pager;

  private constructor(
    private readonly file: InputFile,
    private readonly fields: readonly Field[],
    private readonly showing: Showing,
    private readonly report: Report,
  ) {
    if ('job' in showing) this.pager = new Pager(showing.job);
  }

  static async open(
    file: InputFile,
    project: Pick<Project, 'members' | 'codePage'>,
    libraries: Libraries,
  ): Promise<AfpViewing> {
    const report = new Report();
    const fields = report.attempt(() => readFields(file.bytes, report)) ?? [];
    const drawer = await openMembers(project, libraries, report, 'warning', fields);
    return new AfpViewing(file, fields, openAfpFile(fields, drawer), report);
  }

  contents(): AfpContents {
    const { file, report, showing, pager } = this;
    pager?.at(Infinity);
    const resources = report.attempt(() => resourcesOfFile(file, report)) ?? [];
    return {
      fields: report.attempt(() => inspectFields(file.bytes, report)) ?? [],
      resources: resources.map(({ name, resource }) => ({
        name,
        label: MEMBER_KINDS[memberKind(resource) ?? 'BOC'].label,
      })),
      entries: report.attempt(() => this.entries()) ?? [],
      pictures:
        'resources' in showing
          ? showing.resources.map(({ name }) => name)
          : (pager?.sides().map(({ sheet, side }) => `Sheet ${sheet}, ${side}`) ?? []),
    };
  }

  private entries(): PlacedEntry[] {
    const sides = 'job' in this.showing ? [...entriesOfJob(this.showing.job)] : [];
    const placed = sides.flatMap((own, position) => own.map((entry) => ({ ...entry, position })));
    return [...placed, ...looseEntries(this.fields)];
  }

  async picture(position: number): Promise<{ drawing?: Drawing; problems: Diagnostic[] }> {
    const { showing, report } = this;
    const side = this.pager?.at(position);
    const drawing = await report.attemptAsync(async () => {
      if ('resources' in showing) return showing.resources[position]?.draw();
      return side && drawSide(side, showing.job.paper, showing.job.drawer);
    });
    return { drawing: drawing && upright(drawing), problems: report.diagnostics };
  }
}
