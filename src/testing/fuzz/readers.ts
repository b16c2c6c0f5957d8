import { describeValues, inspectFields } from '../../core/afp/inspect';
import { decodePicture, pictureFormat } from '../../core/afp/pictures';
import { readFields } from '../../core/afp/read-fields';
import { filesOfTransmit } from '../../core/afp/transmit/host-files';
import { Report } from '../../core/base/diagnostics';
import { Preflight } from '../../core/checks/preflight';
import { readPrintJcl } from '../../core/delivery/read-jcl';
import { readTrueType } from '../../core/fonts/truetype';
import { fileKind } from '../../core/importers/file-kinds';
import { designFromData } from '../../core/layouts/design-from-data';
import { readLayouts } from '../../core/layouts/read-layouts';
import { findRecords } from '../../core/layouts/records/find-records';
import { suggestListing } from '../../core/layouts/suggest';
import { writePdf } from '../../core/output/pdf/write-pdf';
import { writeAfp } from '../../core/output/write-afp';
import { openAfpFile } from '../../core/pipeline/afp-file';
import { sourceFiles } from '../../core/pipeline/deliverables';
import { NO_LIBRARIES, openMembers } from '../../core/pipeline/libraries';
import {
  buildProject,
  projectJob,
  proofDrawings,
  recordsOfProject,
} from '../../core/pipeline/pipeline';
import { readAcifParameters } from '../../core/print/index/read-acif';
import { drawJob } from '../../core/print/job';
import { emptyProject } from '../../core/project/defaults';
import { readProject, writeProject } from '../../core/project/file';
import type { Project } from '../../core/project/model';
import { newSample } from '../../core/project/samples';
import { USUAL_SHOP } from '../../core/project/shop';
import { TEMPLATES } from '../../core/project/templates';
import { maskedSamples } from '../../core/review/mask-sample';
import { projectOf } from '../data-jobs';
import { all, importInto, utf8 } from '../designs';
import { xmlBills } from '../xml-jobs';
import { anyBytes, jsonValues, markup, structuredFields, words } from './mutate';

const statement = TEMPLATES.statement.create();
const base = {
  ...emptyProject('TEST'),
  samples: [{ ...statement.samples[0], content: statement.samples[0].content.slice(0, 12) }],
};
const withBills = { ...base, samples: [newSample('a.xml', utf8(xmlBills([2, 3])))] };
const bills = designFromData(withBills, findRecords(recordsOfProject(withBills, new Report()), []));

export const TAKEN = 'taken';
const firstPages = (page: number) => page < 3 || 'no more';
const toPdf = (drawings) => all(writePdf(drawings, ''));

/** A reader's faults often show only later, so what it gave is put to every use. */
async function use(project: Project, report: Report) {
  report.note(TAKEN, 'It got past its reader.');
  writeProject(project);
  const build = await buildProject(project, report);
  report.attempt(() => sourceFiles(build, report));
  const preflight = new Preflight(project, NO_LIBRARIES, USUAL_SHOP);
  while (!preflight.isComplete && preflight.progress < 3) await preflight.step();
  await report.attemptAsync(() => toPdf(proofDrawings(build, projectJob(build, undefined))));
  const job = projectJob(build, recordsOfProject(project, report));
  await report.attemptAsync(() => toPdf(drawJob(job, firstPages)));
  await all(writeAfp(job, firstPages));
}

const readDesign = (name: string) => async (bytes: Uint8Array, report: Report) => {
  const project = await importInto(base, [{ name, bytes }], report);
  if (report.hasErrors) return;
  // Whatever is taken in must open again once it has been saved.
  try {
    readProject(new TextEncoder().encode(writeProject(project)), name);
  } catch (cause) {
    throw new Error(`What was imported cannot be opened again: ${cause.message}`, { cause });
  }
  await use(project, report);
};

async function readAfp(bytes: Uint8Array, report: Report) {
  report.attempt(() =>
    inspectFields(bytes, report).forEach(({ values }) => describeValues(values)),
  );
  await report.attemptAsync(async () => {
    const fields = readFields(bytes, report);
    const showing = openAfpFile(
      fields,
      await openMembers(base, NO_LIBRARIES, report, 'warning', fields),
    );
    if ('job' in showing) {
      await toPdf(drawJob(showing.job, firstPages));
    } else {
      for (const { draw } of showing.resources) {
        await report.attemptAsync(async () => toPdf([await draw()]));
      }
    }
  });
  if (fileKind({ name: 'A', bytes }) === 'afp') {
    const own = new Report();
    await own.attemptAsync(() => readDesign('A')(bytes, own));
    own.diagnostics.forEach((diagnostic) => report.add(diagnostic));
  }
}

async function readLineData(bytes: Uint8Array, report: Report) {
  fileKind({ name: 'a.txt', bytes });
  const project = { ...statement, samples: [newSample('a.txt', bytes)] };
  await report.attemptAsync(() => use(project, report));
  suggestListing(recordsOfProject(project, report), project.paper);
}

/** It is designed from, as a file that is dropped is, and printed with a design for other XML. */
async function readXml(bytes: Uint8Array, report: Report) {
  const samples = [newSample('a.xml', bytes)];
  await report.attemptAsync(() => use({ ...bills, samples }, report));
  const plan = findRecords(recordsOfProject({ ...base, samples }, report), []);
  if (!plan) return;
  const designed = designFromData({ ...base, samples }, plan);
  try {
    readProject(utf8(writeProject(designed)), 'a');
  } catch (cause) {
    throw new Error(`The design cannot be opened again: ${cause.message}`, { cause });
  }
  await use(designed, report);
}

const MULTI_BYTE_LINE =
  'PRINTLINE REPEAT 9 FONT A; FIELD START 2 LENGTH 5; FIELD START 7 LENGTH 9;';

async function readMultiByte(bytes: Uint8Array, report: Report) {
  const jobs = [
    ["UDTYPE UTF8; DOFONT A 'Cousine';", {}],
    ["UDTYPE UTF16; DOFONT A 'Cousine';", {}],
    ...['sosi1', 'sosi4'].map((shiftMode) => [
      'SOSIFONTS A, B; FONT A GT10; FONT B M40F DBCS;',
      { codePage: '939', shiftMode },
    ]),
  ];
  for (const [source, options] of jobs) {
    const project = await projectOf(source + MULTI_BYTE_LINE, bytes, options);
    await report.attemptAsync(() => use(project, report));
    await report.attemptAsync(async () => maskedSamples(await buildProject(project, report)));
  }
}

const readPicture = (bytes: Uint8Array) => decodePicture(bytes, pictureFormat(bytes) ?? 'tiff');
const readProjectFile = (bytes: Uint8Array, report: Report) => use(readProject(bytes, 'a'), report);

/** For each kind of seed: how it is changed, and what reads it. */
export const READERS = {
  resources: { mutate: structuredFields, read: readAfp },
  documents: { mutate: structuredFields, read: readAfp },
  segments: { mutate: structuredFields, read: readAfp },
  fonts: { mutate: structuredFields, read: readAfp },
  pictures: { mutate: anyBytes, read: readPicture },
  tiffs: { mutate: anyBytes, read: readPicture },
  trueType: {
    mutate: anyBytes,
    read: async (bytes) => (await readTrueType(bytes)).map((font) => [...'Ag é%'].map(font.glyph)),
  },
  ppfa: { mutate: words, read: readDesign('a.ppfa') },
  ogl: { mutate: words, read: readDesign('a.ogl') },
  lineData: { mutate: anyBytes, read: readLineData },
  xml: { mutate: markup, read: readXml },
  multiByteData: { mutate: anyBytes, read: readMultiByte },
  acif: {
    mutate: words,
    read: (bytes, report) => readAcifParameters({ name: 'a', bytes }, '500', report),
  },
  copybooks: {
    mutate: words,
    read: (bytes, report) => readLayouts({ name: 'a', bytes }, '500', report),
  },
  projects: { mutate: jsonValues, read: readProjectFile },
  transmit: { mutate: anyBytes, read: (bytes) => filesOfTransmit({ name: 'a.xmi', bytes }) },
  jcl: {
    mutate: words,
    read: (bytes) => readPrintJcl(new TextDecoder().decode(bytes), USUAL_SHOP),
  },
};
