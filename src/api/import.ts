import { z } from 'zod';
import { toBase64 } from '../core/base/bytes';
import { withNamed } from '../core/base/collections';
import {
  baseName,
  fileKind,
  fileStem,
  noteKind,
  type FileKind,
  type InputFile,
} from '../core/importers/file-kinds';
import {
  segmentNameFor,
  segmentsOf,
  usualSegmentOptions,
  withoutSegmentPrefix,
} from '../core/importers/segments';
import { unpacked } from '../core/importers/unpack';
import { unusedName } from '../core/project/declarations';
import { emptyDesign, emptyProject } from '../core/project/defaults';
import { leadingPart } from '../core/project/entities';
import { mergeDesign } from '../core/project/merge';
import type { Project } from '../core/project/model';
import { newSample } from '../core/project/samples';
import { readComments, withReview } from '../core/review/comments';
import { Call, checkedOption, resultOf } from './call';
import { withSuggestedListing } from './from-data';
import { loadProject, projectOfFiles } from './loading';
import { readPicture } from './pictures';
import type * as Api from './types';

/** The kinds that are added one at a time, once the design is there. */
const ADDITIONS: FileKind[] = ['pdf', 'copybook', 'fields', 'comments'];

async function withPicture(
  project: Project,
  file: InputFile,
  options: Api.ImportOptions['pictures'] = {},
): Promise<Project> {
  const picture = await readPicture(file);
  const resolution = checkedOption(
    'pictures.resolution',
    z.literal([240, 300, 600]),
    options.resolution ?? project.printer.resolution,
  );
  const usual = usualSegmentOptions(picture.pixmap, picture.resolution, resolution);
  const width = checkedOption(
    'pictures.width',
    z.number().positive(),
    options.width ?? usual.width,
  );
  const name = segmentNameFor(withoutSegmentPrefix(fileStem(file.name)), options.rotations);
  const members = segmentsOf(name, picture.pixmap, {
    ...usual,
    file: toBase64(file.bytes),
    width: Math.max(1, Math.round(width)),
    mode: options.dither ? 'dither' : 'threshold',
    turn: options.rotations ? 'all' : 0,
  });
  return mergeDesign(project, { ...emptyDesign(), members });
}

/** Each of these readers is loaded only when it is needed. */
async function withAddition(
  project: Project,
  file: InputFile,
  options: Api.ImportOptions,
  call: Call,
): Promise<Project> {
  if (fileKind(file) === 'pdf') {
    const { withPdf } = await import('./import-pdf');
    return withPdf(project, file, options, call);
  }
  if (fileKind(file) === 'comments') {
    const comments = readComments(file.bytes, file.name);
    return { ...project, reviews: withReview(project, comments, file.name) };
  }
  const { readLayouts } = await import('../core/layouts/read-layouts');
  const layouts = readLayouts(file, project.codePage, call.report, options.columns);
  return { ...project, recordLayouts: withNamed(project.recordLayouts, layouts) };
}

export function importInto(
  given: readonly InputFile[],
  options: Api.ImportOptions,
): Promise<Api.Result<{ project: Project }>> {
  return resultOf(options, async (call) => {
    const files = unpacked(given, call.report);
    for (const file of files) noteKind(file, call.report);
    const ofKind = (...kinds: FileKind[]): InputFile[] =>
      files.filter((file) => kinds.includes(fileKind(file)));
    const base = options.into
      ? loadProject(options.into, call)
      : { ...emptyProject(''), codePage: call.codePage ?? '500' };
    const others = ofKind('data', 'picture', ...ADDITIONS);
    const sources = files.filter((file) => !others.includes(file));
    let project = mergeDesign(
      base,
      await projectOfFiles(sources, call, call.report, base.codePage, options.trace),
    );
    for (const file of ofKind('picture')) {
      call.file = file.name;
      project = await withPicture(project, file, options.pictures);
    }

    const samples = ofKind('data').map(({ name, bytes }) => newSample(baseName(name), bytes));
    const keptSamples = project.samples.filter(
      (old) => !samples.some(({ name }) => name === old.name),
    );
    const first = leadingPart(project);
    const name = project.name || (first?.name ?? unusedName(options.name ?? 'FORM', 4, []));
    project = { ...project, name, samples: [...samples, ...keptSamples] };

    for (const file of ofKind(...ADDITIONS)) {
      call.file = file.name;
      project = await withAddition(project, file, options, call);
    }
    if (options.suggest) project = await withSuggestedListing(project, call.report);
    return { project };
  });
}
