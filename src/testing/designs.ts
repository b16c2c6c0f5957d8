import { codePage } from '../core/afp/code-pages';
import { toHex } from '../core/base/bytes';
import { formatDiagnostic, isError, Report } from '../core/base/diagnostics';
import { applyFrame } from '../core/base/geometry';
import { importFiles } from '../core/importers/import-files';
import { NO_LIBRARIES, openMembers } from '../core/pipeline/libraries';
import { buildProject, projectJob } from '../core/pipeline/pipeline';
import { visitItems } from '../core/print/draw/visit';
import { drawJob } from '../core/print/job';
import { readRecords } from '../core/print/records/records';
import { emptyProject } from '../core/project/defaults';
import type { Project } from '../core/project/model';
import { sampleBytes } from '../core/project/samples';
import { withSourcePlace } from '../core/source/parsed';
import { noteCompiled } from './compiled-images';

export const utf8 = (text: string) => new TextEncoder().encode(text);
export const ebcdic = (text: string) => codePage('500').encode(text);
export const withoutIds = (value: unknown) =>
  JSON.parse(JSON.stringify(value, (key, part) => (key === 'id' ? undefined : part)));
export const messagesOf = (report: Report) => report.diagnostics.map(formatDiagnostic);

/** Runs a step, and throws the errors that it reports. */
export async function cleanly<T>(step: (report: Report) => T | Promise<T>): Promise<T> {
  const report = new Report();
  const result = await step(report);
  if (report.hasErrors) {
    throw new Error(report.diagnostics.filter(isError).map(formatDiagnostic).join('\n'));
  }
  return result;
}

type Files = readonly ({ name: string; bytes: Uint8Array } | { name: string; text: string })[];

export async function importInto(
  base: Project,
  files: Files,
  report: Report,
  places = new Map(),
): Promise<Project> {
  const design = await importFiles(
    files.map((file) => ('text' in file ? { name: file.name, bytes: utf8(file.text) } : file)),
    {
      codePage: base.codePage,
      places,
      report,
      fontsWith: async (members) =>
        (await openMembers({ ...base, members: [...members] }, NO_LIBRARIES, report)).setting.fonts,
    },
  );
  return { ...base, ...design, document: undefined };
}

export const imported = (files: Files, base = emptyProject('TEST')) =>
  cleanly((report) => importInto(base, files, report));
export const fromPpfa = (text: string) => imported([{ name: 'test.ppfa', text }]);
export const fromOgl = (text: string) => imported([{ name: 'test.ogl', text }]);

export async function built(project: Project) {
  const build = await cleanly((report) => buildProject(project, report));
  noteCompiled(build.members);
  return build;
}

/**
 * What reading and compiling a source file reports, each as "line:column: severity code: message".
 */
export async function problemsOf(
  name: string,
  text: string,
  base = emptyProject('TEST'),
): Promise<string[]> {
  const report = new Report();
  const places = new Map();
  const project = await importInto(base, [{ name, text }], report, places);
  if (!report.hasErrors) await buildProject(project, report);
  return report.diagnostics.map((found) =>
    formatDiagnostic(withSourcePlace(found, places)).replace(/^.*?: ?/, ''),
  );
}

/** Each compiled member in hex, by name. */
export async function compiled(project: Project) {
  return Object.fromEntries(
    (await built(project)).members.map(({ name, bytes }) => [name, toHex(bytes)]),
  );
}

export async function all<T>(items: AsyncIterable<T>): Promise<T[]> {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

/** Prints data, or else the project's sample. */
export async function printed(project: Project, data?: string, report = new Report()) {
  const bytes = data === undefined ? sampleBytes(project.samples[0].content) : utf8(data);
  const records = readRecords(
    bytes,
    data === undefined ? project.samples[0].settings : { carriageControl: 'ansi' },
    project.codePage,
    report,
  );
  return all(drawJob(projectJob(await buildProject(project, report), records)));
}

/** Each text of a drawing as "x,y text", in pels on the unturned sheet. */
export function textsOf({ items }): string[] {
  const texts = [];
  visitItems(items, (item, frame) => {
    const { x, y } = item.kind === 'text' ? applyFrame(frame, item) : {};
    if (item.kind === 'text') texts.push(`${Math.round(x)},${Math.round(y)} ${item.text}`);
  });
  return texts;
}
