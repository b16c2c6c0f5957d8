// The public API, which docs/api.md describes. What is exported here keeps working in every later
// release. Each function loads its code when it is first called.
import type * as Api from './api/types.js';

export type * from './api/types.js';
export { formatDiagnostic } from './core/base/diagnostics.js';

/** Compiles projects, PPFA source and OGL source to library members. */
export async function compile(
  inputs: readonly Api.Input[],
  options: Api.Options = {},
): Promise<Api.Result<{ members: Api.NamedBytes[] }>> {
  return (await import('./api/compile')).compile(inputs, options);
}

/** Turns compiled definitions and overlays into PPFA and OGL source, in UTF-8. */
export async function decompile(
  objects: readonly Api.NamedBytes[],
  options: Api.Options = {},
): Promise<Api.Result<{ sources: Api.NamedBytes[] }>> {
  return (await import('./api/decompile')).decompile(objects, options);
}

/** Prints a project with its sample, line data, an AFP document or one resource. */
export function render(
  input: Api.Input | Api.LongFile,
  options: Api.RenderOptions = {},
): Api.Rendering {
  const diagnostics: Api.Diagnostic[] = [];
  async function* pieces(): AsyncGenerator<Uint8Array> {
    yield* (await import('./api/render')).render(input, options, diagnostics);
  }
  return { diagnostics, [Symbol.asyncIterator]: pieces };
}

/**
 * Preflights each project alone, and all source and objects together. Line data replaces their
 * samples.
 */
export async function check(
  inputs: readonly (Api.Input | Api.LongFile)[],
  options: Api.ShopOptions = {},
): Promise<Api.Result> {
  return (await import('./api/check')).check(inputs, options);
}

/** Lists the structured fields of an AFP file. */
export async function inspect(file: Api.NamedBytes): Promise<Api.Inspection> {
  return (await import('./api/inspect')).inspect(file);
}

/** Starts a blank form, or one from a template. */
export async function newProject(
  options: Api.NewProjectOptions = {},
): Promise<Api.Result<{ project: Api.Project }>> {
  return (await import('./api/new-project')).newProject(options);
}

/** Reads a .pelform file of this or any earlier format version. */
export async function openProject(
  file: Api.NamedBytes,
): Promise<Api.Result<{ project: Api.Project }>> {
  return (await import('./api/project-files')).openProject(file);
}

/** Makes the content of a .pelform file. */
export async function saveProject(
  project: Api.Project,
): Promise<Api.Result<{ bytes: Uint8Array }>> {
  return (await import('./api/project-files')).saveProject(project);
}

/**
 * Puts source, objects, fonts, pictures, PDF forms, copybooks, line data or comments into a
 * project.
 */
export async function importFiles(
  files: readonly Api.NamedBytes[],
  options: Api.ImportOptions = {},
): Promise<Api.Result<{ project: Api.Project }>> {
  return (await import('./api/import')).importInto(files, options);
}

/**
 * Preflights a project, and makes its delivery package. Each file's name is its path in the
 * package.
 */
export async function exportPackage(
  project: Api.Input,
  options: Api.ExportOptions = {},
): Promise<Api.Result<{ files: Api.NamedBytes[] }>> {
  return (await import('./api/export')).exportPackage(project, options);
}

/** Makes the one HTML file in which reviewers see the pages, comment and approve. */
export async function review(
  project: Api.Input,
  options: Api.ReviewOptions = {},
): Promise<Api.Result<Api.Review>> {
  return (await import('./api/review')).review(project, options);
}

/** Lists what changed between two projects, sources or resources. */
export async function diff(
  before: Api.Input,
  after: Api.Input,
  options: Api.Options = {},
): Promise<Api.Result<Api.Difference>> {
  return (await import('./api/diff')).diff(before, after, options);
}

/** Describes the records that a page definition expects. */
export async function describeRecords(
  input: Api.Input,
  options: Api.RecordsOptions,
): Promise<Api.Result<{ bytes: Uint8Array }>> {
  return (await import('./api/records')).describeRecords(input, options);
}

/** Makes a raster font's coded font, character set and code page from TrueType or OpenType. */
export async function makeFont(
  file: Api.NamedBytes,
  options: Api.FontOptions,
): Promise<Api.Result<{ members: Api.NamedBytes[] }>> {
  return (await import('./api/font')).makeFont(file, options);
}
