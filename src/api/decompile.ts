import { codePage } from '../core/afp/code-pages';
import { formMember, overlayMember, pageMember } from '../core/afp/member-names';
import { toUtf8 } from '../core/base/bytes';
import { unique } from '../core/base/collections';
import { InputError } from '../core/base/diagnostics';
import { fileKind, type InputFile } from '../core/importers/file-kinds';
import { unpacked } from '../core/importers/unpack';
import { printOgl } from '../core/ogl/print';
import type { SourceFile } from '../core/pipeline/deliverables';
import { openMembers } from '../core/pipeline/libraries';
import { printPpfa } from '../core/ppfa/print';
import type { Project } from '../core/project/model';
import { Call, resultOf } from './call';
import { projectOfFiles, wrongKind } from './loading';
import type * as Api from './types';

/** One file for each definition and overlay. */
async function sourcesOf(project: Project, call: Call): Promise<SourceFile[]> {
  const drawer = await openMembers(project, call.libraries, call.report);
  const page = codePage(project.codePage);
  const forms = project.formDefinitions.map((form) => ({
    name: `${formMember(form.name)}.ppfa`,
    text: printPpfa({ formDefinitions: [form], pageDefinitions: [] }, page),
  }));
  const pages = project.pageDefinitions.map((definition) => ({
    name: `${pageMember(definition.name)}.ppfa`,
    text: printPpfa({ formDefinitions: [], pageDefinitions: [definition] }, page),
  }));
  const overlays = project.overlays.map((overlay) => {
    const member = overlayMember(overlay.name);
    for (const { id } of overlay.elements) call.places.set(id, { file: member });
    return { name: `${member}.ogl`, text: printOgl(overlay, drawer.setting.fonts, call.report) };
  });
  return [...forms, ...pages, ...overlays];
}

export function decompile(
  given: readonly InputFile[],
  options: Api.Options,
): Promise<Api.Result<{ sources: InputFile[] }>> {
  return resultOf(options, async (call) => {
    const objects = unpacked(given, call.report);
    for (const file of objects) {
      if (fileKind(file) !== 'afp') call.catch(wrongKind('compiled AFP', file));
    }
    call.stopOnErrors();
    const project = await projectOfFiles(objects, call);
    call.stopOnErrors();

    const sources = await sourcesOf(project, call);
    const names = sources.map(({ name }) => name);
    const twice = names.find((name, index) => names.indexOf(name) < index);
    if (twice) {
      throw new InputError(
        'duplicate-name',
        `Two of the objects would both be written to ${twice}.`,
        {},
        { name: twice },
      );
    }
    const others = unique(project.members.map(({ name }) => name)).join(', ');
    if (!sources.length) {
      throw new InputError(
        'no-resources',
        `Only definitions and overlays have source, and these are neither: ${others}.`,
      );
    }
    if (others) {
      call.report.note('no-source', `These have no source, and are passed over: ${others}.`);
    }
    return { sources: sources.map(({ name, text }) => ({ name, bytes: toUtf8(text) })) };
  });
}
