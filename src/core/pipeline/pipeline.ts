import { codePage, loadCodePages } from '../afp/code-pages';
import { readPageMap } from '../afp/linedata/page-map';
import type { ResourceMark } from '../afp/marks';
import { overlayMember, PREFIXES } from '../afp/member-names';
import type { Member } from '../afp/members';
import { readFormMap } from '../afp/modca/form-map';
import { readObject } from '../afp/read-fields';
import type { Field } from '../afp/structured-fields';
import { cached } from '../base/collections';
import type { Report, Severity } from '../base/diagnostics';
import { ORIGIN } from '../base/geometry';
import { PELS_PER_INCH } from '../base/lengths';
import { compileDesign, type CompiledMember } from '../compiler/compile';
import type { CompileSetting } from '../compiler/context';
import { lowerDocument } from '../lowering/document/lower-document';
import { lowerFixedTexts } from '../lowering/fixed-texts';
import { lowerFonts, startMakingFonts } from '../lowering/fonts';
import { lowerLabels } from '../lowering/labels';
import type { Deflate } from '../output/pdf/file';
import type { Drawing } from '../print/display-list';
import type { Drawer } from '../print/draw/drawer';
import { drawResource } from '../print/draw/sides';
import {
  addInlineResources,
  drawJob,
  leadingFields,
  lineDataJob,
  PLAIN_FORM_MAP,
  type Job,
} from '../print/job';
import { type Records } from '../print/records/records';
import { withoutLeftOut } from '../project/left-out';
import { dataPageOfDefinition } from '../project/lines';
import type { Project } from '../project/model';
import { NO_LIBRARIES, openMembers, type Libraries } from './libraries';
import { listingOf } from './listing';
import { indexingOf } from './project-index';
import { LISTING_FORM } from './stock';

export { dataPageOf, hasXmlSample, recordsOfProject } from './project-data';

// The path from a project to its pages, in three steps.
//
// 1. `buildProject` lowers and compiles the design, and puts the objects into a library.
// 2. `projectJob` reads the definitions back from those bytes, and pairs them with records.
// 3. `proofDrawings` formats the records, lays the pages on sheets, and draws each side.
//
// Nothing after the first step sees the project, so the preview shows what the host will get.

/** A project, compiled, with all that it takes to draw it. */
export interface Build {
  /** With its document lowered to plain parts. */
  project: Project;
  /** As the user has it. */
  original: Project;
  libraries: Libraries;
  members: CompiledMember[];
  drawer: Drawer;
  setting: CompileSetting;
}

/** One object for each set of libraries, members and made fonts, which is all that text depends on. */
const fontKeys = new WeakMap<Libraries, WeakMap<object, { made: readonly Member[] }>>();

function fontsKeyOf(libraries: Libraries, { members }: Project, made: readonly Member[]): object {
  const keys = cached(
    fontKeys,
    libraries,
    () => new WeakMap<object, { made: readonly Member[] }>(),
  );
  const known = keys.get(members);
  const isSame =
    known?.made.length === made.length && made.every((own, at) => own === known.made[at]);
  const key = isSame ? known : { made };
  keys.set(members, key);
  return key;
}

const objects = new WeakMap<Member, Field>();
const objectOf = (member: Member): Field => cached(objects, member, () => readObject(member.bytes));

export async function buildProject(
  original: Project,
  report: Report,
  libraries = NO_LIBRARIES,
  missing: Severity = 'error',
): Promise<Build> {
  const drawer = await openMembers(original, libraries, report, missing);
  await loadCodePages(...original.samples.map(({ settings }) => settings.encoding));
  const { fonts, library } = drawer.setting;
  const made = startMakingFonts(original, fonts);
  const plain = lowerLabels(lowerDocument(withoutLeftOut(original), fonts, report), report);
  const withFonts = lowerFonts(plain, made, report);
  const madeMembers = made.members;
  for (const member of madeMembers) library.add(member.name, objectOf(member));
  const pageDefinitions = withFonts.pageDefinitions.map((definition) =>
    lowerFixedTexts(
      definition,
      codePage(dataPageOfDefinition(definition, original.codePage)),
      fonts,
      report,
    ),
  );
  const isSame = pageDefinitions.every((own, index) => own === withFonts.pageDefinitions[index]);
  const project = isSame ? withFonts : { ...withFonts, pageDefinitions };
  const setting = {
    page: codePage(project.codePage),
    fonts,
    fontsKey: fontsKeyOf(libraries, project, madeMembers),
    printer: project.printer,
    report,
  };
  const compiled = compileDesign(project, setting);
  for (const { name, bytes } of compiled) library.add(name, readObject(bytes));
  const members = [...compiled, ...madeMembers.map((member) => ({ ...member, element: '' }))];
  return { project, original, libraries, members, drawer, setting };
}

export const compiledOf = (
  { members }: Build,
  kind: 'formDefinition' | 'pageDefinition',
): CompiledMember | undefined => members.find(({ name }) => name.startsWith(PREFIXES[kind]));

/**
 * Prints records with the project's first form and page definitions. Where it has none, they print
 * as a plain listing.
 */
export function projectJob(
  build: Build,
  records: Records | undefined,
  shiftMode = build.project.job?.shiftMode,
): Job {
  const { drawer, project } = build;
  const { library, report } = drawer.setting;
  const form = compiledOf(build, 'formDefinition');
  const page = compiledOf(build, 'pageDefinition');
  const formField = library.find(form?.name ?? (page ? '' : LISTING_FORM), 'BFM');
  const job = {
    formMap: formField ? readFormMap(formField) : PLAIN_FORM_MAP,
    paper: project.paper,
    shiftMode,
    indexing: indexingOf(build.original, page?.origins),
    drawer,
  };
  const pageField = page && library.find(page.name, 'BPM');
  // Elements have no lines to be listed in.
  if (!records || (records.format.isXml && !pageField)) return { ...job, events: () => [] };
  addInlineResources(leadingFields(records, report), library);
  if (pageField) return lineDataJob(records, readPageMap(pageField), [], job);
  const listing = listingOf(records);
  return lineDataJob(listing.records, listing.pageMap, [listing.font], job);
}

/** The library's overlays, such as a letterhead, on the first side that prints one of our own. */
function overlaysBeside(own: string, { project }: Build, { formMap }: Job): ResourceMark[] {
  const sides = formMap.mediumMaps.flatMap(({ overlays, subgroups }) =>
    subgroups.map(({ controls }) =>
      overlays.filter(({ id }) => controls.overlays.includes(id)).map(({ name }) => name),
    ),
  );
  const ours = project.overlays.map(({ name }) => overlayMember(name));
  return (sides.find((names) => names.includes(own)) ?? [])
    .filter((name) => !ours.includes(name))
    .map((name) => ({ kind: 'overlay', name, ...ORIGIN, turn: 0 }));
}

/** The job's sides; or, where it has none, each overlay of the project on a side of its own. */
export async function* proofDrawings(
  build: Build,
  job: Job,
  wanted?: Parameters<typeof drawJob>[1],
): AsyncGenerator<Drawing, void> {
  if (!job.events()[Symbol.iterator]().next().done) return yield* drawJob(job, wanted);
  for (const [index, { name, orientation }] of build.project.overlays.entries()) {
    const overlay =
      (wanted?.(index + 1) ?? true) === true &&
      build.drawer.setting.library.find(overlayMember(name), 'BMO');
    if (!overlay) continue;
    const drawing = await drawResource(overlay, build.drawer);
    const marks = overlaysBeside(overlayMember(name), build, job);
    const beside = await build.drawer.content({ unitsPerInch: PELS_PER_INCH, marks });
    yield { ...drawing, items: [...beside, ...drawing.items], readingTurn: orientation };
  }
}

/** A PDF of every page. It is empty where there is nothing to draw. */
export async function* proofOf(
  build: Build,
  job: Job,
  deflate?: Deflate,
): AsyncGenerator<Uint8Array> {
  const { name, title } = build.project;
  if (!(await proofDrawings(build, job).next()).done) {
    const { writePdf } = await import('../output/pdf/write-pdf');
    yield* writePdf(proofDrawings(build, job), title || name, deflate);
  }
}
