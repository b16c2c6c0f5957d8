import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { exportPackage, importFiles, render, review } from '..';
import { name8 } from '../core/afp/layout';
import { writeField, writeObject } from '../core/afp/structured-fields';
import { writeTriplet } from '../core/afp/triplets';
import { collect, concat, toBase64, withRdws } from '../core/base/bytes';
import { writeProject } from '../core/project/file';
import { newSample } from '../core/project/samples';
import { USUAL_SHOP, usualPrintJob } from '../core/project/shop';
import { Disguise } from '../core/review/disguise';
import { maskedProject } from '../core/review/mask-project';
import { versionOf } from '../core/review/versions';
import { built, compiled, ebcdic, fromOgl, fromPpfa, utf8 } from './designs';
import { lacks } from './shared';

// A marked value is planted in every place that can hold a person's data, and then looked for in
// every masked file, however that has packed or encoded it.

const MARK = /ZQX[A-Z]{3,5}/g;

const overlayOf = async (name: string, words: string) =>
  (
    await built(
      await fromOgl(
        `SETUNITS 1 IN 1 IN; OVERLAY ${name} SIZE 5 5 OFFSET 0 0; FONT F GT10; POSITION 1 3; SETTEXT LINE F CHAR '${words}';`,
      ),
    )
  ).members[0].bytes;
const text = (words: string) =>
  writeField('PTX', [0x2b, 0xd3, words.length + 2, 0xda], ebcdic(words));
const call = (field: string, name: string, ...more) =>
  writeField(field, name8.write(name), [0, 0, 9, 0, 0, 9], ...more);
const inline = (name: string, type: number, resource: Uint8Array) =>
  writeObject(
    'BRS',
    name,
    [resource],
    concat([[0, 0], writeTriplet(0x21, [type, 0, 0, 0, 0, 0, 0, 0])]),
  );
function fieldsOf(bytes: Uint8Array): Uint8Array[] {
  const size = 1 + bytes[1] * 256 + bytes[2];
  return bytes.length ? [bytes.subarray(0, size), ...fieldsOf(bytes.subarray(size))] : [];
}

const definitions = (key: string) => `FORMDEF A OFFSET 0 0; OVERLAY FRONT; SUBGROUP OVERLAY FRONT;
  PAGEDEF A; FONT F GT10; OVERLAY NOTE; PRINTLINE CHANNEL 1 REPEAT 20 POSITION 1 1 FONT F;
  FIELD START 1 LENGTH 20; FIELD START 21 LENGTH 8 POSITION 3 0 BARCODE TYPE CODE39 HRI ON;
  CONDITION KEY START 1 LENGTH 7 WHEN EQ '${key}' BEFORE LINE NEWFORM WHEN GT 'ZZZZZZW' BEFORE LINE NEWFORM;`;

async function plantedProject() {
  const resources = writeObject('BRG', '', [
    inline('O1NOTE', 0xfc, await overlayOf('NOTE', 'ZQXINLIN')),
    inline('O1FRONT', 0xfc, await overlayOf('FRONT', 'ZQXSHADO')),
    inline(
      'S1ZQXSEG',
      0xfb,
      writeObject('BPS', 'S1ZQXSEG', [writeObject('BPT', '', [text('ZQXSEGTX')])]),
    ),
  ]);
  const records = [
    ...fieldsOf(resources),
    ebcdic('1ZQXLINE             ZQXBARS  ZQXUNPRI'),
    ebcdic(' ZQXKEYA'),
    call('IPO', 'O1NOTE', [0, 0], writeTriplet(0x65, ebcdic('ZQXTRIPL'))),
    call('IPS', 'S1ZQXSEG'),
    text('ZQXPTX'),
    writeField('NOP', ebcdic('ZQXNOP')),
    writeField(
      'TLE',
      writeTriplet(0x02, [0x0b, 0], ebcdic('ZQXTAG')),
      writeTriplet(0x36, [0, 0], ebcdic('ZQXVALUE')),
    ),
    ebcdic(' ZZZZZZY'),
  ];
  const sample = {
    ...newSample('ZQXFILE.dat', withRdws(records)),
    settings: { framing: 'rdw', encoding: 'ebcdic', carriageControl: 'ansi' },
  };
  const own = await Promise.all(
    ['FRONT', 'NOTE'].map((name) =>
      fromOgl(`OVERLAY ${name} SIZE 5 IN 5 IN OFFSET 0 0; POSITION 1 IN 1 IN; DRAWBOX 1 IN 1 IN;`),
    ),
  );
  const overlays = own.flatMap((project) => project.overlays);
  const old = { ...(await fromPpfa(definitions('ZQXOLDV'))), overlays };
  const project = { ...(await fromPpfa(definitions('DESIGNS'))), overlays };
  project.pageDefinitions[0].pageFormats[0].lines[0].fields[0].comment = 'ZQXLINE';
  const field = {
    name: 'ZQXHEAD',
    start: 1,
    length: 9,
    depth: 0,
    kind: 'text',
    conditions: [{ name: 'A', values: [{ from: 'ZQXLEVEL' }] }],
  };
  const comment = { id: 'c', text: 'ZQXSAID', page: 1, x: 1, y: 1, replies: [], isResolved: false };
  return {
    ...project,
    samples: [sample, newSample('b.txt', utf8('1ZQXOTHER\n'))],
    recordLayouts: [{ name: 'ZQXLAYOU', controlBytes: 0, fields: [field] }],
    versions: [versionOf(old, 'ZQXVERS', 'a', new Date(0), true)],
    reviews: [
      {
        id: 'r',
        reviewer: 'ZQXWHO',
        verdict: 'changes',
        at: new Date(0).toISOString(),
        checksum: 'a',
        comments: [comment],
      },
    ],
    accepted: [{ code: 'a', name: 'ZQXNAME', reason: 'ZQXWHY' }],
    job: { ...usualPrintJob(USUAL_SHOP), name: 'ZQXJOB' },
    editor: {
      ...project.editor,
      tracing: toBase64(utf8('a scan of ZQXSCAN')),
      drafts: [{ file: 'ppfa', text: 'ZQXDRAFT' }],
      places: [{ overlay: overlays[0].id, name: 'ZQXPLACE', x: 1, y: 1, width: 1, height: 1 }],
    },
  };
}

/** The marked values in a file, in any encoding, and in whatever it holds as base 64 or as a PDF. */
function marksIn(bytes: Uint8Array): string[] {
  const file = Buffer.from(bytes);
  const plain = file.toString('latin1');
  const through = (program: string, ...words: string[]) =>
    spawnSync(program, words, { input: file, maxBuffer: 1e8 }).stdout.toString();
  const readings = [
    plain,
    plain.replaceAll('\0', ''),
    through('iconv', '-f', 'IBM500', '-t', 'UTF-8'),
  ];
  if (plain.startsWith('%PDF')) readings.push(through('pdftotext', '-raw', '-', '-'));
  const packed = (plain.match(/(?<=["',])[\w+/]{20,}=*(?=["')])/g) ?? []).flatMap((own) =>
    marksIn(Buffer.from(own, 'base64')),
  );
  return [
    ...new Set([...readings.flatMap((reading) => reading.match(MARK) ?? []), ...packed]),
  ].sort();
}

describe.skipIf(lacks('iconv', 'pdftotext'))('planted values', async () => {
  const project = await plantedProject();
  const OUTPUTS = {
    'a PDF': (mask: boolean) => collect(render(project, { mask })),
    'an AFP document': (mask: boolean) => collect(render(project, { mask, format: 'afp' })),
    'a review file': async (mask: boolean) => (await review(project, { mask })).html,
    'a package’s proof': async (mask: boolean) =>
      (await exportPackage(project, { mask })).files.find(({ name }) => name.endsWith('.pdf'))
        .bytes,
    'a project': async (mask: boolean) =>
      utf8(writeProject(mask ? maskedProject(await built(project)) : project)),
  };

  test.each(Object.entries(OUTPUTS))('are in %s only if it is not masked', async (_, make) => {
    expect(marksIn(await make(false))).toEqual(
      expect.arrayContaining(['ZQXINLIN', 'ZQXLINE', 'ZQXPTX', 'ZQXSEGTX', 'ZQXSHADO']),
    );
    expect(marksIn(await make(true))).toEqual([]);
  });

  test('leave a masked project that compiles as before, and a key close to a limit hidden', async () => {
    const masked = maskedProject(await built(project));
    expect(await compiled(masked)).toEqual(await compiled(project));
    const keys = await Promise.all(
      Array.from({ length: 12 }, async () => {
        const sample = newSample('a', utf8('1A\n ZZZZZZY\n'));
        return maskedProject(await built({ ...project, samples: [sample] })).samples[0].content[1];
      }),
    );
    expect(new Set(keys).size).toBeGreaterThan(1);
  });

  test('that were taken for headings are in no masked project', async () => {
    const rows = [
      'ZQXROBIN   ZQXTOWN',
      'Samantha   Firvill',
      'Kimberly   Oakmere',
      'Patricia   Elmtown',
    ];
    const { project: suggested } = await importFiles(
      [{ name: 's.txt', bytes: utf8(rows.map((row) => ` ${row}\n`).join('')) }],
      { suggest: true },
    );
    expect(JSON.stringify(suggested.recordLayouts)).toMatch(MARK);
    expect(marksIn(utf8(writeProject(maskedProject(await built(suggested)))))).toEqual([]);
  });
});

test('no character can be worked out from those that never show', () => {
  const disguise = new Disguise({ samples: [{ id: 'a', content: ['a'] }] });
  const firsts = (word: (number: number) => string) =>
    new Set(Array.from({ length: 400 }, (_, at) => disguise.text(word(at))[0])).size;
  expect([firsts((at) => `7305${at}`), firsts((at) => `M${at}`), firsts((at) => `i${at}`)]).toEqual(
    [10, 26, 26],
  );
});
