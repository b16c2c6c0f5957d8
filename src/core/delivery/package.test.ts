import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { built, compiled, imported } from '../../testing/designs';
import { AFPCHECK, afpcheckFaults, lacks } from '../../testing/shared';
import { concat } from '../base/bytes';
import { Report } from '../base/diagnostics';
import { USUAL_SHOP } from '../project/shop';
import { TEMPLATES } from '../project/templates';
import { packageFiles } from './package';

const build = await built(TEMPLATES.statement.create());
const packed = (framing: string, source = 'text', report = new Report(), shop = USUAL_SHOP) =>
  packageFiles(
    build,
    { bytes: new Uint8Array(1), isMasked: false },
    { framing, source },
    shop,
    report,
  );
const textOf = (files, name: string) =>
  Buffer.from(files.find((file) => file.name === name).bytes).toString();

function recordsOf(bytes: Uint8Array, framing: string): Buffer[] {
  const file = Buffer.from(bytes);
  const records = [];
  for (let at = 0; at < file.length; at += 4 + records.at(-1).length) {
    if (framing === 'rdw') expect(file.readUInt16BE(at + 2)).toBe(0);
    records.push(
      file.subarray(
        at + 4,
        at + (framing === 'rdw' ? file.readUInt16BE(at) : 4 + file.readUInt32BE(at)),
      ),
    );
  }
  return records;
}

describe.each(['zosmf', 'rdw'])('members framed as %s', (framing) => {
  const files = packed(framing);
  const members = build.members.map(({ name }) => ({
    name,
    records: recordsOf(files.find((file) => file.name === `objects/${name}`).bytes, framing),
  }));

  test('have one field to a record, and unframed are the plain stream', () => {
    expect(members.map(({ records }) => concat(records))).toEqual(
      build.members.map(({ bytes }) => bytes),
    );
    const records = members.flatMap((member) => member.records);
    for (const record of records) {
      expect([record[0], record.readUInt16BE(1)]).toEqual([0x5a, record.length - 1]);
    }
    expect(JSON.parse(textOf(files, 'manifest.json')).leastRecordLength).toBe(
      4 + Math.max(...records.map(({ length }) => length)),
    );
  });

  test.skipIf(lacks(AFPCHECK))('pass an independent checker', () => {
    expect(
      afpcheckFaults(members.map(({ name, records }) => ({ name, bytes: concat(records) }))),
    ).toBe('');
  });
});

test('source in EBCDIC cards compiles to the same members', async () => {
  const sources = packed('stream', 'ebcdic').filter(({ name }) => name.startsWith('source/'));
  for (const { bytes } of sources) expect([bytes.length % 80, bytes[79]]).toEqual([0, 0x40]);
  expect(await compiled(await imported(sources))).toEqual(await compiled(build.project));
});

test("the manifest has each file's checksum and the fonts, and a template gives no warning", () => {
  const report = new Report();
  const files = packed('stream', 'text', report);
  const manifest = JSON.parse(textOf(files, 'manifest.json'));
  expect(manifest.files).toEqual(
    files.slice(0, -1).map(({ name, bytes }) => ({
      path: name,
      size: bytes.length,
      sha256: createHash('sha256').update(bytes).digest('hex'),
    })),
  );
  expect(manifest.fonts).toEqual(expect.arrayContaining(['X0GT12', 'X0H2100C']));
  expect(textOf(files, 'README.txt')).toContain(
    'AFRREBLK YOUR.UPLOAD.P1YM04 YOUR.AFP.RESLIB(P1YM04)',
  );
  expect(report.diagnostics).toEqual([]);
});

test.each([
  ['stream', ['AFRREBLK', 'CRTOVL']],
  ['zosmf', ['--record']],
  ['rdw', []],
  ['xmit', ['RECEIVE INDSN']],
])('a package framed as %s has only the commands that work on its files', (framing, routes) => {
  const files = packed(framing);
  const sheet = textOf(files, 'README.txt');
  expect(
    ['AFRREBLK', 'CRTOVL', '--record', 'RECEIVE INDSN'].filter((word) => sheet.includes(word)),
  ).toEqual(routes);
  const named = sheet.match(/\b(objects|source|jcl)(\/[\w.]+\w|\.xmi)/g);
  expect(files.map(({ name }) => name)).toEqual(expect.arrayContaining(named));
  expect([
    sheet.includes('HOLDS REAL DATA'),
    JSON.parse(textOf(files, 'manifest.json')).proofData,
  ]).toEqual([true, 'real']);
});

describe('a shop with libraries and a job card of its own', () => {
  const libraries = {
    formDefinitions: 'A.FDEF',
    pageDefinitions: 'A.PDEF',
    overlays: 'A.OVLY',
    segments: 'A.PSEG',
    fonts: '',
  };
  const shop = { ...USUAL_SHOP, libraries, jobClass: 'B', stepLibraries: ['A.PPFA', 'A.OGL'] };
  const fileOf = (name: string, more = {}) =>
    textOf(packed('xmit', 'text', new Report(), { ...shop, ...more }), name);

  test('compiles and copies each kind into its library', () => {
    expect(fileOf('jcl/COMPILE.jcl')).toContain(`CLASS=B,NOTIFY=&SYSUID
//PPFA     EXEC PGM=AKQPPFA
//STEPLIB  DD DISP=SHR,DSN=A.PPFA
//         DD DISP=SHR,DSN=A.OGL
//SYSPRINT DD SYSOUT=*
//FORMLIB  DD DISP=SHR,DSN=A.FDEF
//PAGELIB  DD DISP=SHR,DSN=A.PDEF
`);
    expect(fileOf('jcl/COMPILE.jcl')).toMatch(/OVRLIB .*A.OVLY[^]*SEGDD .*A.PSEG/);
    expect(fileOf('jcl/COPY.jcl')).toMatch(
      /OUT2 .*A.PDEF[^]*OUTDD=OUT2,INDD=IN\n {2}SELECT MEMBER=\(\(P1YM04,,R\)\)/,
    );
  });

  test('starts each job with its card, if that is one', () => {
    const jobCard = "//AFP1 JOB (12),'FORMS',\r\n//  CLASS=Q\r\n/*JOBPARM ROOM=1\r\n";
    expect(fileOf('jcl/COPY.jcl', { jobCard })).toMatch(
      /^\/\/AFP1 JOB \(12\),'FORMS',\n\/\/ {2}CLASS=Q\n\/\*JOBPARM ROOM=1\n\/\/COPY/,
    );
    expect(() => fileOf('', { jobCard: 'AFP1 JOB' })).toThrow(/must start with \/\//);
  });
});
