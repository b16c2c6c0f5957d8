import { findEbcdicPage, isInvariant, type CodePage } from '../afp/code-pages';
import { isXmlFormat, readPageMap } from '../afp/linedata/page-map';
import { formMember, pageMember } from '../afp/member-names';
import { toHex } from '../base/bytes';
import { isPresent } from '../base/collections';
import { Report } from '../base/diagnostics';
import { compiledOf, projectJob, recordsOfProject, type Build } from '../pipeline/pipeline';
import { UNICODE_PAGE_NUMBERS, type AcifParameters } from '../print/index/read-acif';
import { lineDataJob } from '../print/job';
import type { Records } from '../print/records/records';
import type { Literal, Project } from '../project/model';
import { librariesOfShop, usualPrintJob, type Shop } from '../project/shop';
import { findAcifParameters, trialOf, type Trial } from './find-triggers';
import { definitionsOf } from './jcl';
import { shaped } from './jcl-shapes';

// The parameter file with which ACIF indexes a job on the host as the project does here. ACIF
// User's Guide, "ACIF parameters".

export const ACIF_FILE = 'jcl/ACIF.txt';
/** What ACIF's basic indexing allows. */
const MOST_INDEXES = 8;
const LATEST_START = 99;

interface HostIndex {
  /** Absent if ACIF cannot do it. */
  parameters?: string;
  /** What the parameters were tried on, and what they leave out. */
  notes: string[];
  isWhole: boolean;
}

/** Names are in the data's code page, and only hex is sure to stay so through an upload. */
function spelled(literal: Literal, page: CodePage): string {
  if ('hex' in literal) return `X'${literal.hex}'`;
  const { text } = literal;
  const isPlain = findEbcdicPage(page.id) && isInvariant(text) && !/['/]/.test(text);
  const known = [...text].map((character) => (page.has(character) ? character : '?')).join('');
  return isPlain ? `'${text}'` : `X'${toHex(page.encode(known))}'`;
}

function dataLines({ format, page }: Records): string[] {
  const ansi = findEbcdicPage(page.id) ? 'A' : 'Z';
  const type = format.carriageControl === 'machine' ? 'M' : ansi;
  const number =
    page.id === 'utf-8' || page.id === 'utf-16' ? UNICODE_PAGE_NUMBERS[page.id] : page.id;
  return [
    ...(format.carriageControl === 'none' ? ['CC=NO'] : ['CC=YES', `CCTYPE=${type}`]),
    `TRC=${format.trc ? 'YES' : 'NO'}`,
    `CPGID=${number}`,
  ];
}

function resourceLines(project: Project, shop: Shop): string[] {
  const job = project.job ?? usualPrintJob(shop);
  const { page, form } = definitionsOf(job, project);
  const libraries = [...job.userLibraries, ...librariesOfShop(shop)];
  return [
    page !== '' && `PAGEDEF=${pageMember(shaped(page, 'definition', 'PAGEDEF'))}`,
    form !== '' && `FORMDEF=${formMember(shaped(form, 'definition', 'FORMDEF'))}`,
    job.shiftMode !== undefined && `PRMODE=${job.shiftMode.toUpperCase()}`,
    `USERLIB=${libraries.map((name) => shaped(name, 'dataSet', 'a library')).join(',\n  ')}`,
    `FONTLIB=${shaped(shop.fontLibrary, 'dataSet', 'a library')}`,
  ].filter(isPresent);
}

function indexLines({ triggers, indexes, startsBy = 1 }: AcifParameters, page: CodePage): string[] {
  const fields = indexes.flatMap((index) => index.fields).filter((field) => 'column' in field);
  return [
    ...triggers.map(({ from, value }) => `TRIGGER1=*,${from},${spelled(value, page)}`),
    ...fields.map(
      ({ number, record, column, length }) => `FIELD${number}=${record},${column},${length}`,
    ),
    ...indexes.map(({ name }, at) => `INDEX${at + 1}=${spelled(name, page)},\n  FIELD${at + 1}`),
    `INDEXSTARTBY=${startsBy > LATEST_START ? 0 : startsBy}`,
    'INDEXOBJ=GROUP',
  ];
}

const cannot = (cause: string): HostIndex => ({
  notes: [
    `There are no ACIF parameters: ${cause}`,
    'Pelform itself writes the tags: pelform render -o NAME.afp.',
  ],
  isWhole: false,
});

function whyNot({ groups }: Trial): string {
  if (!groups.length) return 'no indexed field has a value in the sample.';
  if (groups.every(({ values }) => !values.some((value) => value?.place))) {
    return "ACIF's basic indexing takes fixed columns, and these fields are delimited.";
  }
  return (
    "ACIF's basic indexing needs a record id, a code or a skip to a channel at a fixed distance " +
    'from the fields, and none gives the same groups in the sample.'
  );
}

function notesOn({ indexes }: AcifParameters, { indexing, groups }: Trial): string[] {
  const written = indexes.map(({ name }) => 'text' in name && name.text);
  const left = indexing.indexes.map(({ name }) => name).filter((name) => !written.includes(name));
  const tried = groups.length === 1 ? 'the one group' : `the first ${groups.length} groups`;
  return [
    `${ACIF_FILE} has the parameters for ACIF. As Pelform reads them, they find ${tried} of the sample.`,
    left.length > 0 &&
      `They leave out ${left.join(', ')}: ACIF's basic indexing takes only fixed columns at a fixed distance from the start of a document.`,
    indexes.length > MOST_INDEXES &&
      `More than ${MOST_INDEXES} indexes need ACIF's enhanced indexing.`,
  ].filter(isPresent);
}

/** Undefined if the project has no index. */
export function hostIndexOf(build: Build, shop: Shop): HostIndex | undefined {
  // Given the records, it would put their inline resources in the build's library.
  const empty = projectJob(build, undefined);
  const { indexing } = empty;
  const definition = build.drawer.setting.library.find(
    compiledOf(build, 'pageDefinition')?.name ?? '',
    'BPM',
  );
  if (!indexing || !definition) return undefined;
  const pageMap = readPageMap(definition);
  if (isXmlFormat(pageMap.dataMaps[0])) {
    return cannot("ACIF's basic indexing takes fixed columns of records, and XML has none.");
  }
  const records = recordsOfProject(build.project, new Report());
  const job = records && lineDataJob(records, pageMap, [], empty);
  if (!job?.formatting) {
    return cannot('they are worked out from a sample, and the project has none.');
  }
  const trial = trialOf(job.events(), indexing, job.formatting);
  const found = findAcifParameters(trial, build.original.document);
  if (!found) return cannot(whyNot(trial));
  const lines = [
    `/* Indexes the jobs of form ${build.project.name}`,
    ...dataLines(job.formatting.records),
    ...resourceLines(build.project, shop),
    ...indexLines(found, job.formatting.records.page),
  ];
  return {
    parameters: `${lines.join('\n')}\n`,
    notes: notesOn(found, trial),
    isWhole: found.indexes.length === indexing.indexes.length,
  };
}

export function warnOfIndex(index: HostIndex | undefined, report: Report): void {
  if (index && !index.isWhole) report.warn('acif-incomplete', index.notes.join(' '));
}
