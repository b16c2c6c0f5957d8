import type { z } from 'zod';
import { codePage, loadCodePages } from '../afp/code-pages';
import { unpaddedImageMessage, withPaddedImages } from '../afp/ioca/mend-padding';
import { resourcesOfFields } from '../afp/library';
import { PREFIXES } from '../afp/member-names';
import { MEMBER_KINDS, memberKind, type Member, type NamedResource } from '../afp/members';
import { markedFieldSize, readFields, scanFields } from '../afp/read-fields';
import { joinedData, rewriteField } from '../afp/structured-fields';
import { filesOfTransmit } from '../afp/transmit/host-files';
import { InputError, Report } from '../base/diagnostics';
import { decompileForm } from '../compiler/decompile/decompile-form';
import { decompileOverlay } from '../compiler/decompile/decompile-overlay';
import { decompilePage } from '../compiler/decompile/decompile-page';
import { mayBeTraced, withTracedImages } from '../edits/trace-image';
import type { Fonts } from '../fonts/fonts';
import { isTrueType } from '../fonts/truetype';
import { parseOgl } from '../ogl/parse';
import { parsePpfa } from '../ppfa/parse';
import { unusedName } from '../project/declarations';
import { emptyDesign } from '../project/defaults';
import { storedMember } from '../project/merge';
import type { Design, Project, StoredMember } from '../project/model';
import { formDefinition } from '../project/schema/form-definition';
import { overlay } from '../project/schema/overlay';
import { pageDefinition } from '../project/schema/page-definition';
import type { SourcePlaces } from '../source/parsed';
import { readSourceLines } from '../source/text';
import {
  baseName,
  fileKind,
  fileStem,
  KIND_LABELS,
  stepsOfFile,
  type InputFile,
} from './file-kinds';

export interface ImportSetting {
  codePage: Project['codePage'];
  /** Gives the fonts to measure with, once the members that came with the files are known. */
  fontsWith(members: readonly StoredMember[]): Promise<Fonts>;
  /** The names of the compiled resources to take, if not all. */
  only?: readonly string[];
  /** Lifts the rules and boxes out of pictures of whole forms. */
  traces?: boolean;
  places: SourcePlaces;
  report: Report;
}

/** Runs a step whose diagnostics belong to one file. */
function inFile(file: string, report: Report, step: (own: Report) => unknown): void {
  const own = new Report();
  own.attempt(() => step(own));
  for (const diagnostic of own.diagnostics) {
    report.add({ ...diagnostic, place: { file, ...diagnostic.place } });
  }
}

/**
 * A library knows a resource by its member name, so a file that is named like one gives the name.
 */
export function resourcesOfFile(file: InputFile, report?: Report): NamedResource[] {
  const fields = readFields(file.bytes, report);
  const found = resourcesOfFields(fields);
  const [only] = found;
  if (!only || found.length > 1 || !fields.includes(only.resource)) return found;
  const stem = fileStem(file.name).toUpperCase();
  const { prefix } = MEMBER_KINDS[memberKind(only.resource) ?? 'BOC'];
  const isMemberName = /^[A-Z0-9#@$]{1,8}$/.test(stem) && stem.startsWith(prefix.charAt(0));
  return [{ ...only, name: isMemberName || !only.name ? unusedName(stem, 8, []) : only.name }];
}

/** What a file would add to a library. */
export function membersOfFile(file: InputFile): Member[] {
  const kind = fileKind(file);
  if (kind === 'truetype') return [{ name: fileStem(file.name).toUpperCase(), bytes: file.bytes }];
  const inside =
    kind === 'transmit' ? filesOfTransmit(file).filter((own) => fileKind(own) === 'afp') : [];
  // The host knows a resource by its member's name, whatever name it has inside.
  if (inside.length) return inside;
  const resources = kind === 'afp' ? resourcesOfFile(file) : [];
  if (!resources.length) {
    throw new InputError(
      'wrong-kind',
      `${file.name} is ${KIND_LABELS[kind]}, with no compiled resource in it.`,
    );
  }
  // A member that is a plain stream already is taken byte for byte.
  const marked = Array.from(scanFields(file.bytes), ({ offset }) =>
    markedFieldSize(file.bytes, offset),
  );
  const isAsItShouldBe =
    resources[0]?.resource.offset === 0 &&
    resources.length === 1 &&
    marked.reduce((sum, size) => sum + size, 0) === file.bytes.length;
  return resources.map(({ name, resource }) => ({
    name,
    bytes: isAsItShouldBe ? file.bytes : rewriteField(resource),
  }));
}

/** The six characters that follow a definition's prefix. */
const stemOf = (name: string, prefix: string): string =>
  unusedName(name.startsWith(prefix) && name.length > 2 ? name.slice(2) : name, 6, []);

const isDefinition = ({ resource }: NamedResource): boolean =>
  resource.name === 'BFM' || resource.name === 'BPM' || resource.name === 'BMO';

function memberOf({ name, resource }: NamedResource): StoredMember {
  const contained = resource.name === 'BOC' ? joinedData(resource, 'OCD') : undefined;
  return storedMember(
    contained && isTrueType(contained)
      ? { name: `${name}.ttf`, bytes: contained }
      : { name, bytes: rewriteField(resource) },
  );
}

function withImagesMended({ name, resource }: NamedResource, report: Report): NamedResource {
  const mended = withPaddedImages(resource);
  if (mended !== resource) {
    report.warn(
      'unpadded-image',
      `${unpaddedImageMessage(name)} Pelform mends its own copy: export that to replace it.`,
    );
  }
  return { name, resource: mended };
}

/**
 * Bytes can say what no project can, such as channel 13, and a project that took it in would not
 * open again.
 */
function fitting<T extends { name: string }>(schema: z.ZodType<T>, part: T): T {
  const [issue] = schema.safeParse(part).error?.issues ?? [];
  if (!issue) return part;
  throw new InputError(
    'out-of-range',
    `${part.name} has a value that is out of range at ${issue.path.join('.')}: ${issue.message}.`,
  );
}

/**
 * Source and compiled objects, as parts of a project. Definitions become editable; other resources
 * are kept as they are.
 */
export async function importFiles(
  files: readonly InputFile[],
  setting: ImportSetting,
): Promise<Design> {
  const { report, places } = setting;
  await loadCodePages(setting.codePage);
  const page = codePage(setting.codePage);
  const design = emptyDesign();
  const later: [string, (own: Report, fonts: Fonts) => unknown][] = [];

  function decompile({ name, resource }: NamedResource, own: Report, fonts: Fonts): void {
    if (resource.name === 'BFM') {
      design.formDefinitions.push(
        fitting(
          formDefinition,
          decompileForm(stemOf(name, PREFIXES.formDefinition), resource, own),
        ),
      );
    } else if (resource.name === 'BPM') {
      design.pageDefinitions.push(
        fitting(
          pageDefinition,
          decompilePage(stemOf(name, PREFIXES.pageDefinition), resource, page, own),
        ),
      );
    } else {
      const read = fitting(
        overlay,
        decompileOverlay(stemOf(name, PREFIXES.overlay), resource, fonts, own),
      );
      design.overlays.push(setting.traces ? withTracedImages(read) : read);
      if (!setting.traces && read.elements.some(mayBeTraced)) {
        const how = 'Select it and choose "Turn its lines into elements", or import with --trace.';
        own.note('traceable', `${name} has a picture of a whole form. ${how}`, {}, { name });
      }
    }
  }

  function take(file: InputFile, own: Report): void {
    const kind = fileKind(file);
    const parsing = (into: Report): Parameters<typeof parsePpfa> => [
      readSourceLines(file.bytes, setting.codePage),
      { file: file.name, page, places, report: into },
    ];
    if (kind === 'ppfa') {
      const parsed = parsePpfa(...parsing(own));
      if (!own.hasErrors && !parsed.formDefinitions.length && !parsed.pageDefinitions.length) {
        throw new InputError('syntax', 'Expected a FORMDEF or a PAGEDEF.');
      }
      design.formDefinitions.push(...parsed.formDefinitions);
      design.pageDefinitions.push(...parsed.pageDefinitions);
    } else if (kind === 'ogl') {
      later.push([
        file.name,
        (into, fonts) => design.overlays.push(...[parseOgl(...parsing(into), fonts) ?? []].flat()),
      ]);
    } else if (kind === 'truetype') {
      design.members.push(
        storedMember({ name: `${fileStem(baseName(file.name))}.ttf`, bytes: file.bytes }),
      );
    } else if (kind === 'afp') {
      const wanted = resourcesOfFile(file, own).filter(
        ({ name }) => setting.only?.includes(name) ?? true,
      );
      const resources = wanted.map((found) => withImagesMended(found, own));
      if (!resources.length) {
        throw new InputError(
          'no-resources',
          'This AFP file holds no definition, overlay, segment or font.',
        );
      }
      design.members.push(...resources.filter((found) => !isDefinition(found)).map(memberOf));
      for (const found of resources.filter(isDefinition)) {
        later.push([file.name, (into, fonts) => decompile(found, into, fonts)]);
      }
    } else if (kind === 'empty') {
      throw new InputError('wrong-kind', 'This file is empty.');
    } else {
      throw new InputError(
        'wrong-kind',
        `Expected PPFA or OGL source, or compiled AFP, but this file is ${KIND_LABELS[kind]}.`,
      );
    }
  }

  for (const file of files.flatMap((own) => stepsOfFile(own, setting.codePage))) {
    inFile(file.name, report, (own) => take(file, own));
  }
  const fonts = await setting.fontsWith(design.members);
  for (const [name, step] of later) inFile(name, report, (own) => step(own, fonts));
  return design;
}
