import fc from 'fast-check';
import { encode as encodePng } from 'fast-png';
import { encode as encodeJpeg } from 'jpeg-js';
import { encodeUtf16 } from '../../core/afp/text-encodings';
import { writeTransmit } from '../../core/afp/transmit/write-transmit';
import { concat, fromHex, withRdws } from '../../core/base/bytes';
import { Report } from '../../core/base/diagnostics';
import { printJcl } from '../../core/delivery/jcl';
import { loadFace } from '../../core/fonts/stand-ins';
import { segmentRaster, writeSegment } from '../../core/importers/segments';
import { writeCopybook } from '../../core/layouts/describe-records';
import { woffToTrueType } from '../../core/output/pdf/sfnt';
import { writeAfp } from '../../core/output/write-afp';
import { deliveredMembers, sourceFiles } from '../../core/pipeline/deliverables';
import { buildProject, projectJob, recordsOfProject } from '../../core/pipeline/pipeline';
import { emptyProject } from '../../core/project/defaults';
import { writeProject } from '../../core/project/file';
import { USUAL_SHOP, usualPrintJob } from '../../core/project/shop';
import { TEMPLATES } from '../../core/project/templates';
import { anyFormDefinition, anyPageDefinition } from '../any-definitions';
import { anyOverlay } from '../any-overlay';
import { all, ebcdic, utf8 } from '../designs';
import { OUTLINE_FONT, RASTER_FONT } from '../double-byte-fonts';
import { lacks } from '../shared';
import { byLibtiff, RECODINGS, TIFFS } from '../tiffs';
import { xmlBills } from '../xml-jobs';
import { tinyFonts } from './fonts';

const WIDTH = 40;
const HEIGHT = 24;
const picture = {
  width: WIDTH,
  height: HEIGHT,
  rgba: Uint8Array.from({ length: WIDTH * HEIGHT * 4 }, (_, at) =>
    at % 4 === 3 || at % 160 > at / 24 ? 255 : at % 9,
  ),
};

const COPYBOOK = `000100 01  STATEMENT-LINE.
000200*    A comment.
000300     05  KIND            PIC X.
000400         88  IS-HEAD     VALUES 'H' 'A' THRU 'C'.
000500     05  AMOUNT          PIC S9(7)V99 COMP-3.
000600     05  SHOWN REDEFINES AMOUNT PIC ZZ9.9.
000700     05  MONTHS OCCURS 12 TIMES.
000800         10  DAYS OCCURS 1 TO 4 DEPENDING ON KIND.
000900             15  TOTAL   PIC S9(4) SIGN LEADING SEPARATE.
001000         10  FILLER      PIC 9(4) COMP SYNC.
`;

const XML = `<?xml version="1.0"?><!DOCTYPE all [<!ENTITY e "x">]>
<all xmlns:n="urn:n"><!-- a comment --><st n:id='1'><name><![CDATA[A & B]]></name>
<account type="S"><row day="2026-01-02" sum="1.00"/><row day="2026-01-03" sum="&#50;.00"/></account>
<account><row sum="3.00"/><balance>3.00</balance></account><note>a</note><note>b</note></st><st/></all>`;

const MULTI_BYTE = ['1Crème 東京 1.20', ' Größe 𠮷田 3.40', '0Plain words and more'];

const ACIF = `TRIGGER1=*,1,X'F1'
TRIGGER2=2,5:9,'AC',(TYPE=GROUP)
FIELD1=0,2,10,(TRIGGER=2,BASE=0,DEFAULT='x')
INDEX1='Account',FIELD1
CPGID=500
`;

/** Whole files of each kind, for mutation to start from. */
export async function makeSeeds() {
  const templates = Object.values(TEMPLATES).map(({ create }) => create());
  const invented = fc
    .sample(fc.tuple(anyFormDefinition, anyPageDefinition, anyOverlay, fc.boolean()), {
      numRuns: 30,
      seed: 240,
    })
    .map(([form, page, overlay, goca]) => {
      const base = emptyProject('TEST');
      const design = { formDefinitions: [form], pageDefinitions: [page], overlays: [overlay] };
      return { ...base, ...design, printer: { ...base.printer, goca, color: true } };
    });
  const projects = [...templates, ...invented];
  const builds = await Promise.all(projects.map((project) => buildProject(project, new Report())));
  const sources = builds.flatMap((build) => sourceFiles(build, new Report()));
  const sourcesOf = (extension: string) =>
    sources.filter(({ name }) => name.endsWith(extension)).map(({ text }) => utf8(text));
  const documents = builds.slice(0, templates.length).map(async (build) => {
    const job = projectJob(build, recordsOfProject(build.project, new Report()));
    return concat(await all(writeAfp(job, (page) => page < 3 || 'no more')));
  });
  const segments = ['threshold', 'dither', 'color'].map(
    (mode) =>
      writeSegment(
        'S1A',
        segmentRaster(picture, { width: 60, resolution: 240, mode, threshold: 50 }),
        240,
      ).bytes,
  );
  const listings = templates.map(({ samples }) => samples[0].content.slice(0, 40));
  return {
    resources: builds.flatMap(deliveredMembers).map(({ bytes }) => bytes),
    documents: await Promise.all(documents),
    segments,
    pictures: [
      encodePng({ width: WIDTH, height: HEIGHT, data: picture.rgba }),
      new Uint8Array(encodeJpeg({ width: WIDTH, height: HEIGHT, data: picture.rgba }).data),
    ],
    tiffs: [
      ...Object.values(TIFFS),
      ...(lacks('tiffcp')
        ? []
        : RECODINGS.map(([kind, command]) => byLibtiff(TIFFS[kind], command))),
    ],
    fonts: [
      ...tinyFonts(),
      ...[RASTER_FONT, OUTLINE_FONT].map((members) => concat(members.map(({ bytes }) => bytes))),
    ],
    trueType: [woffToTrueType(await loadFace('cousine-400-normal')).file],
    ppfa: sourcesOf('.ppfa'),
    ogl: sourcesOf('.ogl'),
    lineData: listings.flatMap((lines) => [
      utf8(lines.join('\n')),
      withRdws(lines.map(ebcdic)),
      ebcdic(lines.map((line) => line.padEnd(133)).join('')),
      withRdws([
        ...lines.slice(0, 9).map(ebcdic),
        segments[0].subarray(0, 17),
        ...lines.slice(9).map(ebcdic),
      ]),
    ]),
    xml: [xmlBills([2, 3]), XML].flatMap((xml) => [utf8(xml), encodeUtf16(xml)]),
    multiByteData: [
      utf8(MULTI_BYTE.join('\n')),
      encodeUtf16(MULTI_BYTE.join('\r\n')),
      withRdws(MULTI_BYTE.map((line) => concat([[0x20], encodeUtf16(line)]))),
      withRdws(['F1C10E455745750FC2', '400E4557404045750FF1F2'].map(fromHex)),
    ],
    acif: [utf8(ACIF)],
    copybooks: [
      COPYBOOK,
      'Name,Start,Length\nAccount,1,9\n"Name, whole",10,30\n',
      ...templates.map(({ pageDefinitions }) => writeCopybook(pageDefinitions[0])),
    ].map(utf8),
    projects: projects.map((project) =>
      utf8(
        writeProject({
          ...project,
          samples: [{ ...templates[3].samples[0], content: listings[3].slice(0, 20) }],
        }),
      ),
    ),
    transmit: [0x52, 0x90].map((bits) => {
      const members = ['A', 'B'].map((name) => ({
        name,
        records: [new Uint8Array(80).fill(0xc1)],
      }));
      return writeTransmit({ name: 'A.B', bits, recordLength: 80, members });
    }),
    jcl: templates.map((project) => utf8(printJcl(usualPrintJob(USUAL_SHOP), project, USUAL_SHOP))),
  };
}
