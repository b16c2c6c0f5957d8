import { InputError } from '../core/base/diagnostics';
import { Fonts } from '../core/fonts/fonts';
import type { FileKind } from '../core/importers/file-kinds';
import { fileKind, GUESSED_KINDS, KIND_LABELS, type InputFile } from '../core/importers/file-kinds';
import { openMembers } from '../core/pipeline/libraries';
import type { Build } from '../core/pipeline/pipeline';
import { buildProject } from '../core/pipeline/pipeline';
import { emptyProject } from '../core/project/defaults';
import { walk } from '../core/project/entities';
import { readProject, toProject } from '../core/project/file';
import { describeEntity } from '../core/project/labels';
import type { Project, StoredMember } from '../core/project/model';
import { Call } from './call';
import type * as Api from './types';

export const isFile = (input: Api.Input): input is InputFile => 'bytes' in input;

export const kindOfInput = (input: Api.Input): FileKind =>
  isFile(input) ? fileKind(input) : 'project';

export function wrongKind(expected: string, input: Api.Input): InputError {
  const kind = kindOfInput(input);
  const advice =
    GUESSED_KINDS.includes(kind) && kind !== 'data' ? ' If it is not, say so with --as.' : '';
  const message = `Expected ${expected}, but this file is ${KIND_LABELS[kind]}.${advice}`;
  return new InputError('wrong-kind', message, { file: input.name }, { kind });
}

/** A project of source files and compiled objects. */
export async function projectOfFiles(
  files: readonly InputFile[],
  call: Call,
  report = call.report,
  codePage = call.codePage ?? '500',
  traces = false,
): Promise<Project> {
  async function fontsWith(members: readonly StoredMember[]): Promise<Fonts> {
    const drawer = await openMembers({ members: [...members], codePage }, call.libraries, report);
    return drawer.setting.fonts;
  }
  const { importFiles } = await import('../core/importers/import-files');
  const design = await importFiles(files, {
    codePage,
    fontsWith,
    places: call.places,
    report,
    traces,
  });
  return { ...emptyProject('FORM'), codePage, ...design };
}

/** A project, or its file. Any other kind of file is refused. */
export function loadProject(input: Api.Input, call: Call): Project {
  if (kindOfInput(input) !== 'project') throw wrongKind('a project', input);
  // The caller may have changed a project since it was opened, so it is checked as a file is.
  const project = isFile(input)
    ? readProject(input.bytes, input.name)
    : toProject(input, input.name);
  // A project has no lines and columns, so its parts are named instead.
  for (const located of walk(project)) {
    call.places.set(located.entity.id, { file: `${input.name}: ${describeEntity(located)}` });
  }
  return { ...project, codePage: call.codePage ?? project.codePage };
}

/** A project, or a project of one source file or compiled object. */
export async function loadDesign(
  input: Api.Input,
  call: Call,
  report = call.report,
): Promise<Project> {
  if (isFile(input) && fileKind(input) !== 'project') return projectOfFiles([input], call, report);
  return loadProject(input, call);
}

/** Compiles one input, and stops if it has errors. */
export async function buildInput(input: Api.Input, call: Call): Promise<Build> {
  const project = await loadDesign(input, call);
  call.stopOnErrors();
  const build = await buildProject(project, call.report, call.libraries);
  call.stopOnErrors();
  return build;
}
