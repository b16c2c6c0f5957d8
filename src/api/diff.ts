import { Report } from '../core/base/diagnostics';
import { fileKind } from '../core/importers/file-kinds';
import { resourcesOfFile } from '../core/importers/import-files';
import type { Build } from '../core/pipeline/pipeline';
import { buildProject } from '../core/pipeline/pipeline';
import type { Project } from '../core/project/model';
import { changesBetween } from '../core/review/changes';
import { comparePages, compiledMembersOf, decompiledInto } from '../core/review/compare';
import { Call, resultOf } from './call';
import { isFile, kindOfInput, loadDesign } from './loading';
import type * as Api from './types';

/** Against a compiled resource, only the members of its name count, as they would be compiled. */
async function comparable(input: Api.Input, other: Api.Input, call: Call): Promise<Project> {
  const { libraries, report } = call;
  const project = await loadDesign(input, call);
  const isAgainstResource =
    isFile(other) && fileKind(other) === 'afp' && kindOfInput(input) !== 'afp';
  if (!isAgainstResource || report.hasErrors) return project;
  const names = resourcesOfFile(other, report).map(({ name }) => name);
  const members = await compiledMembersOf(project, libraries, report);
  const same = members.filter(({ name }) => names.includes(name) || members.length === 1);
  return decompiledInto({ ...project, samples: [] }, same, libraries, report);
}

export function diff(
  before: Api.Input,
  after: Api.Input,
  options: Api.Options,
): Promise<Api.Result<Api.Difference>> {
  return resultOf(options, async (call): Promise<Api.Difference> => {
    const old = await comparable(before, after, call);
    const fresh = await comparable(after, before, call);
    call.stopOnErrors();

    // Only a project says what its paper and printer are.
    const areProjects = [before, after].every((input) => kindOfInput(input) === 'project');
    const { paper, printer } = kindOfInput(before) === 'project' ? old : fresh;
    const settings = areProjects ? {} : { paper, printer };
    const changes = changesBetween({ ...old, ...settings }, { ...fresh, ...settings }).map(
      ({ text }) => text,
    );
    const samples = fresh.samples.length ? fresh.samples : old.samples;
    if (!samples.length || !changes.length) return { changes };

    const built = (project: Project): Promise<Build> =>
      buildProject({ ...project, ...settings, samples }, new Report(), call.libraries);
    return { changes, pages: await comparePages(await built(old), await built(fresh), call.pause) };
  });
}
