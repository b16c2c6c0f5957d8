import { loadCodePages, type CodePageId } from '../core/afp/code-pages';
import { isXmlFormat, readPageMap, type PageMap } from '../core/afp/linedata/page-map';
import { codedFontMember } from '../core/afp/member-names';
import { MEMBER_KINDS } from '../core/afp/members';
import type { FontReference } from '../core/afp/modca/font-map';
import { readFormMap } from '../core/afp/modca/form-map';
import { readFields } from '../core/afp/read-fields';
import type { Field } from '../core/afp/structured-fields';
import type { ByteSource } from '../core/base/bytes';
import { isPresent } from '../core/base/collections';
import { InputError, LenientReport, Report } from '../core/base/diagnostics';
import { PAPERS } from '../core/base/lengths';
import { dataPageOfMap } from '../core/fonts/font-encodings';
import type { FileKind } from '../core/importers/file-kinds';
import { type InputFile } from '../core/importers/file-kinds';
import { resourcesOfFile } from '../core/importers/import-files';
import { openAfpFile } from '../core/pipeline/afp-file';
import { openMembers } from '../core/pipeline/libraries';
import type { Listing } from '../core/pipeline/listing';
import { listingOf } from '../core/pipeline/listing';
import { projectJob, proofDrawings, recordsOfProject } from '../core/pipeline/pipeline';
import { LISTING_FORM } from '../core/pipeline/stock';
import type { Drawing } from '../core/print/display-list';
import { Drawer } from '../core/print/draw/drawer';
import type { Job } from '../core/print/job';
import { drawJob, leadingFields, lineDataJob } from '../core/print/job';
import { describeFormat } from '../core/print/records/data-format';
import { mayHaveTrc, readRecords, Records } from '../core/print/records/records';
import { readElements } from '../core/print/records/xml-reader';
import type { DataSettings } from '../core/project/model';
import { dataSettings } from '../core/project/schema/sample';
import { maskPages } from '../core/review/mask-pages';
import { Call, checkedOption, checkedPaper, pageFilter } from './call';
import { withIndex } from './indexing';
import { buildInput, isFile, kindOfInput, wrongKind } from './loading';
import type * as Api from './types';

/** What there is to print. Only a job can become an AFP document. */
export interface Printable {
  job?: Job;
  drawings: AsyncIterable<Drawing>;
}

/** With a page definition named, even a listing of one of these is data. */
const TEXT_KINDS: FileKind[] = ['ppfa', 'ogl', 'copybook', 'fields'];

/** A definition from its file, or by its name with or without the prefix. */
function findDefinition(
  wanted: string | InputFile,
  kind: 'BFM' | 'BPM',
  { setting }: Drawer,
): Field {
  const { prefix, label } = MEMBER_KINDS[kind];
  const name = typeof wanted === 'string' ? wanted : wanted.name;
  let found: Field | undefined;
  if (typeof wanted !== 'string') {
    found = resourcesOfFile(wanted).find(({ resource }) => resource.name === kind)?.resource;
  } else if (!/[\\/.]/.test(name)) {
    found =
      setting.library.find(prefix + name.toUpperCase(), kind) ??
      setting.library.find(name.toUpperCase(), kind);
  }
  if (found) return found;
  const message =
    `The ${label} ${name} is not a compiled file, ` +
    'a member of a library (--lib) or a stock definition.';
  throw new InputError('missing-resource', message, {}, { name });
}

/** Only those that were given, so that they can be laid over a sample's own. */
function settingsOf({ data = {} }: Api.RenderOptions): DataSettings {
  const given = Object.entries(data).filter(([, value]) => value !== undefined);
  return checkedOption('data', dataSettings, Object.fromEntries(given));
}

function reportFormat(records: Records, settings: DataSettings, report: Report): void {
  if (!settings.encoding || !settings.framing || !settings.carriageControl) {
    report.note('detected', `Read as ${describeFormat(records.format)}.`);
  }
  const { trc, isXml } = records.format;
  if (settings.trc === undefined && !trc && !isXml && mayHaveTrc(records)) {
    report.note(
      'detected',
      'Every record starts with a digit from 0 to 3. ' +
        'If those are table reference characters, add --trc.',
    );
  }
}

/** A name of CHARS may come with its prefix, which for an outline font is XZ. */
function fontOfChars(name: string): FontReference {
  const capitals = name.toUpperCase();
  return { codedFont: /^X[0Z].{3,}/.test(capitals) ? capitals : codedFontMember(capitals) };
}

/** Says what prints in place of the definitions that were neither named nor inline. */
function noteStandIns(
  listing: Listing | undefined,
  form: string | undefined,
  report: Report,
): void {
  const stock = [listing?.stockName, form].filter(isPresent).join(' and ');
  const used = [
    listing && !listing.stockName && 'a page definition made to fit',
    stock !== '' && `the stock ${stock}`,
  ].filter(isPresent);
  if (!used.length) return;
  const message = `Printed with ${used.join(' and ')}; name others with --pagedef and --formdef.`;
  report.note('detected', message);
}

/** The data as a page definition takes it. `first` is what it was found to be as lines. */
function recordsFor(
  pageMap: PageMap | undefined,
  bytes: ByteSource,
  first: Records | undefined,
  settings: DataSettings,
  hostPage: CodePageId,
  report: Report,
): Records {
  const page = pageMap ? dataPageOfMap(pageMap, hostPage) : hostPage;
  if (pageMap && isXmlFormat(pageMap.dataMaps[0])) {
    return readElements(bytes, settings, page, report);
  }
  // The length of a record in UTF-16 counts bytes only where the data stays so.
  return first && page !== 'utf-16'
    ? first.again(page, report)
    : readRecords(bytes, settings, page, report);
}

async function lineDataJobOf(
  bytes: ByteSource,
  options: Api.RenderOptions,
  call: Call,
): Promise<Job> {
  const { report, libraries, codePage = '500' } = call;
  const settings = settingsOf(options);
  await loadCodePages(codePage, settings.encoding);
  // The page definition may be inline, and says what the data is in, so the start of the data is
  // read twice. XML may be one endless line.
  const first = new Report().attempt(() => readRecords(bytes, settings, codePage, new Report()));
  const drawer = await openMembers(
    { members: [], codePage },
    libraries,
    report,
    'error',
    first && leadingFields(first, report),
  );
  /** The one that is named, or else the one inline in the data. */
  function definition(
    kind: 'BFM' | 'BPM',
    named: string | InputFile | undefined,
  ): Field | undefined {
    if (named) return findDefinition(named, kind, drawer);
    return drawer.setting.library.additions.find(({ name }) => name === kind);
  }
  const page = definition('BPM', options.pageDefinition);
  const ownForm = definition('BFM', options.formDefinition);
  const form = ownForm ?? findDefinition(LISTING_FORM, 'BFM', drawer);
  const ownMap = page && readPageMap(page);
  const read = recordsFor(ownMap, bytes, first, settings, codePage, report);
  reportFormat(read, settings, report);
  const chars = options.chars?.map(fontOfChars);
  const job = {
    formMap: readFormMap(form),
    paper: options.paper ?? PAPERS.letter,
    shiftMode: options.shiftMode,
    drawer,
  };
  const stockForm = ownForm ? undefined : LISTING_FORM;
  if (ownMap) {
    noteStandIns(undefined, stockForm, report);
    return lineDataJob(read, ownMap, chars ?? [], job);
  }
  const listing = listingOf(read);
  noteStandIns(listing, stockForm, report);
  return lineDataJob(listing.records, listing.pageMap, chars ?? [listing.font], job);
}

async function printableAfp(
  file: InputFile,
  options: Api.RenderOptions,
  call: Call,
): Promise<Printable> {
  const { libraries, codePage = '500' } = call;
  const report = new LenientReport(call.report);
  const fields = readFields(file.bytes, report);

  const drawer = await openMembers({ members: [], codePage }, libraries, report, 'warning', fields);
  const { formDefinition: named, paper } = options;
  const formMap = named ? readFormMap(findDefinition(named, 'BFM', drawer)) : undefined;
  const showing = openAfpFile(fields, drawer, { formMap, paper });
  const isWanted = pageFilter(options.pages);
  if ('job' in showing) {
    const job = withIndex(showing.job, options, call);
    return { job, drawings: drawJob(job, isWanted) };
  }
  if (!showing.resources.length) {
    throw new InputError(
      'nothing-to-draw',
      'This file has no page, overlay, segment or font to draw. ' +
        'A definition is used with --pagedef or --formdef; "pelform inspect" lists any file.',
    );
  }
  const resources = showing.resources.filter((_, index) => isWanted(index + 1) === true);
  async function* drawings(): AsyncGenerator<Drawing> {
    for (const resource of resources) yield await resource.draw();
  }
  return { drawings: drawings() };
}

async function printableDesign(
  input: Api.Input,
  options: Api.RenderOptions,
  call: Call,
): Promise<Printable> {
  const built = await buildInput(input, call);
  const project = { ...built.project, paper: options.paper ?? built.project.paper };
  const build = { ...built, project };
  const settings = settingsOf(options);
  await loadCodePages(settings.encoding);
  const records = recordsOfProject(project, call.report, settings);
  const real = {
    build,
    job: withIndex(projectJob(build, records, options.shiftMode), options, call),
  };
  const { build: drawn, job } = options.mask ? await maskPages(real) : real;
  return { job: records && job, drawings: proofDrawings(drawn, job, pageFilter(options.pages)) };
}

export async function openPrintable(
  input: Api.Input | Api.LongFile,
  options: Api.RenderOptions,
  call: Call,
): Promise<Printable> {
  const kind = kindOfInput(input);
  if (options.paper) checkedPaper(options.paper);
  if (!isFile(input) || kind === 'project') return printableDesign(input, options, call);
  if (options.mask) {
    throw new InputError(
      'masking',
      'Only a project can be masked, because it says which fields stay clear.',
    );
  }
  if (kind === 'afp') return printableAfp(input, options, call);
  if (kind === 'data' || (options.pageDefinition && TEXT_KINDS.includes(kind))) {
    const bytes = 'source' in input ? input.source : input.bytes;
    const job = withIndex(await lineDataJobOf(bytes, options, call), options, call);
    return { job, drawings: drawJob(job, pageFilter(options.pages)) };
  }
  if (kind !== 'ogl') throw wrongKind('a project, line data, AFP or OGL source', input);
  return printableDesign(input, options, call);
}
