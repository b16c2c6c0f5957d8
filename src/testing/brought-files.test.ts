import { decode } from 'fast-png';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { compile, formatDiagnostic, importFiles, render } from '..';
import { writeImageObject } from '../core/afp/ioca/write-image';
import { writeContent } from '../core/afp/modca/content';
import { readObject } from '../core/afp/read-fields';
import { collect } from '../core/base/bytes';
import { Report } from '../core/base/diagnostics';
import { newBitmap } from '../core/base/raster';
import { fontTraits } from '../core/fonts/catalogue';
import { fileKind } from '../core/importers/file-kinds';
import { readLayouts } from '../core/layouts/read-layouts';
import { projectJob } from '../core/pipeline/pipeline';
import { drawJob } from '../core/print/job';
import { readRecords } from '../core/print/records/records';
import { emptyProject } from '../core/project/defaults';
import { all, built, ebcdic, imported, textsOf, utf8 } from './designs';

// What shops bring: other makers' AFP, listings, copybooks and lists of fields.

const FOLDER = 'src/testing/brought';
const brought = (name: string) => ({
  name,
  bytes: new Uint8Array(readFileSync(join(FOLDER, name))),
});

describe('other makers’ AFP', () => {
  /** The extent of what is not white, from a row of pels down, at 300 dots to the inch. */
  async function inkBelow(name: string, top: number) {
    const rendering = render(brought(name), { format: 'png', resolution: 300 });
    const { data, width, height, channels } = decode(await collect(rendering));
    const extent = [Infinity, Infinity, 0, 0];
    for (let y = top; y < height / 3; y++) {
      for (let x = 0; x < width / 2; x++) {
        if (data[(y * width + x) * channels] < 250) {
          extent.splice(
            0,
            4,
            Math.min(extent[0], x),
            Math.min(extent[1], y),
            Math.max(extent[2], x),
            y,
          );
        }
      }
    }
    return {
      size: [extent[2] - extent[0] + 1, extent[3] - extent[1] + 1],
      said: rendering.diagnostics,
    };
  }

  test.each([
    ['1-image-without-data.afp', [600, 150]],
    ['2-damaged-image.afp', [80, 80]],
    ['3-half-resolution-tile.afp', [160, 160]],
    ['6-graphics-image.afp', [240, 120]],
    ['7-long-resource-name.afp', [80, 80]],
  ])('%s has a picture of %j dots', async (name, size) => {
    expect(await inkBelow(name, 250)).toEqual({ size, said: [] });
  });

  test('every such file is told from line data', () => {
    const names = readdirSync(FOLDER).filter((name) => name.endsWith('.afp'));
    expect([...new Set(names.map((name) => fileKind(brought(name))))]).toEqual(['afp']);
  });

  test('an object that cannot be read costs a warning, and not the document', async () => {
    const file = brought('3-half-resolution-tile.afp');
    // The descriptor becomes a No Operation.
    file.bytes.set([0xee, 0xee], Buffer.from(file.bytes).indexOf('d3a6fb', 0, 'hex') + 1);
    const rendering = render(file);
    expect((await collect(rendering)).length).toBeGreaterThan(0);
    expect(rendering.diagnostics).toMatchObject([{ severity: 'warning', code: 'afp-structure' }]);
  });

  test.each([
    [{ grid: '03D4035201A00090' }, { codePage: 'T1000850' }],
    [{ codedFont: 'X0ARL07B' }, { points: 7, bold: true, known: false }],
  ])('the font %j is taken as %j', (font, traits) =>
    expect(fontTraits(font)).toMatchObject(traits),
  );

  const overlayOf = (marks) => ({
    name: 'O1A',
    bytes: writeContent('BMO', 'O1A', { unitsPerInch: 240, width: 2040, height: 2640, marks }),
  });

  test('text that was placed letter by letter is joined', async () => {
    const font = { codedFont: 'X0GT10' };
    const marks = [...'Harbour notice for all moorings'].flatMap((letter, at) =>
      letter === ' '
        ? []
        : {
            kind: 'text',
            x: 100 + 24 * at + (at > 18 ? 200 : 0),
            y: 300,
            turn: 0,
            font,
            bytes: ebcdic(letter),
          },
    );
    const { elements } = (await imported([overlayOf(marks)])).overlays[0];
    expect(elements).toMatchObject([
      { x: 100, runs: [{ text: 'Harbour notice for' }] },
      { x: 756, runs: [{ text: 'all moorings' }] },
    ]);
  });

  test.each([240, 300])('a picture of a form at %i dots is traced', async (resolution) => {
    const bitmap = newBitmap(4 * resolution, 4 * resolution);
    const fill = (...pels: number[]) => {
      const [x, y, width, height] = pels.map((length) => (length * resolution) / 240);
      for (let row = y; row < y + height; row++) {
        bitmap.ink.fill(1, row * bitmap.width + x, row * bitmap.width + x + width);
      }
    };
    for (const rect of [
      [100, 100, 404, 4],
      [100, 300, 404, 4],
      [100, 100, 4, 204],
      [500, 100, 4, 204],
      [40, 800, 600, 8],
      [200, 200, 20, 20],
    ]) {
      fill(...rect);
    }
    const file = overlayOf([
      {
        kind: 'embedded',
        object: readObject(writeImageObject(bitmap, { x: 0, y: 0, from: 'page', resolution })),
      },
    ]);
    expect((await importFiles([file])).diagnostics).toMatchObject([{ code: 'traceable' }]);
    const { project } = await importFiles([file], { trace: true });
    expect(project.overlays[0].elements.slice(1)).toMatchObject([
      { kind: 'box', x: 100, y: 100, width: 400, height: 200, weight: 4 },
      { kind: 'rule', x: 40, y: 800, length: 600, weight: 8 },
    ]);
    expect((await compile([project])).ok).toBe(true);
  });
});

describe('a listing', () => {
  async function listed(data: string | Uint8Array) {
    const report = new Report();
    const records = readRecords(typeof data === 'string' ? utf8(data) : data, {}, '500', report);
    const build = await built(emptyProject('A'));
    const pages = (await all(drawJob(projectJob(build, records)))).map(textsOf);
    expect([...report.diagnostics, ...build.setting.report.diagnostics]).toEqual([]);
    return pages;
  }
  const wordsOf = (pages: string[][]) =>
    pages.map((texts) => texts.map((text) => text.replace(/^\S+ /, '')).join('|'));

  test.each([100, 150, 213, 214, 1000])('of %i columns prints whole', async (width) => {
    const line = 'abcdefghij'.repeat(100).slice(0, width);
    expect(wordsOf(await listed(`1${line}\n ${line}\n`))[0].replaceAll('|', '')).toBe(line + line);
  });

  test.each([
    ['1A\n' + ' X\n'.repeat(87) + '1B\n', [`A${'|X'.repeat(87)}`, 'B']],
    ['1A\n B\n2C\n D\nCE\n F\n1G\n', ['A|B|C|D|E|F', 'G']],
    ['A\tB\n\tC\n', ['A       B|        C']],
    ['1A\x85 Å\x85 B\x85\n', ['A|Å|B']],
    ['001 A\n002 B\n', ['001 A|002 B']],
    [brought('block-mode.bin').bytes, ['HEAD|BODY|MORE|END']],
  ])('%j has its pages', async (data, pages) => expect(wordsOf(await listed(data))).toEqual(pages));

  test('overprints after a lone carriage return', async () => {
    expect(await listed('AB\r__\nC\n')).toEqual([['39,69 AB', '39,69 __', '39,109 C']]);
  });
});

describe('copybooks and lists of fields', () => {
  const fieldsOf = (file, columns?) =>
    readLayouts(file, '500', new Report(), columns)
      .flatMap(({ fields }) =>
        fields.map(({ name, start, length }) => `${name} ${start}/${length}`),
      )
      .join(', ');
  const text = (content: string, name = 'a') => ({ name, bytes: utf8(content) });

  test.each([
    ...['end-first.csv', 'numbered.csv', 'begin-end.csv'].map((name) => [
      name,
      'fields',
      'Account 1/9, Holder 10/30',
    ]),
    ...['PERMREC', 'table.cpy', 'change-tag.cpy', 'title.cpy'].map((name) => [
      name,
      'copybook',
      'PERMIT-NO 1/6, HOLDER 7/20',
    ]),
    ['comp6.cpy', 'copybook', 'FEE 1/3, HOLDER 4/20'],
    ['prefix.cpy', 'copybook', "'PFX'-ACCOUNT 1/9, 'PFX'-HOLDER 10/20"],
  ])('%s is known by its content, and read', (name, kind, fields) => {
    const file = { ...brought(name), name: 'a' };
    expect([fileKind(file), fieldsOf(file)]).toEqual([kind, fields]);
  });

  test.each([
    ['05 A PIC X (20).', /found \(20\)/],
    ['05 A PIC 9(4) COMP-X.', /found COMP-X/],
    ['05 A PIC X DYNAMIC LENGTH.', /found DYNAMIC/],
    ["05 A PIC X\n 88 B VALUE 'B'.", /full stop after the entry for A/],
    ['05 A PIC 9 VALUE 1\n 05 B.', /full stop after the entry for A/],
  ])('%j is an error', (entries, message) =>
    expect(() => fieldsOf(text(entries, 'a.cpy'))).toThrow(message),
  );

  test('a list of values needs no blanks, and a total is no field', () => {
    const [{ fields }] = readLayouts(text('05 A PIC 9. 88 B VALUE 1, 2,3.'), '500', new Report());
    expect(fields[0].conditions[0].values).toEqual([{ from: '1' }, { from: '2' }, { from: '3' }]);
    expect(fieldsOf(text('Name,Start,Length\nA,1,9\nTotal,10,3\nTotal,1,12'))).toBe(
      'A 1/9, Total 10/3',
    );
  });

  test.each([
    ['Name,Position,Offset,Size\nA,1,0,9', ['name', 'other', 'offset', 'length']],
    ['A,1,9\nB,10,39\nC,40,41', ['name', 'start', 'end']],
  ])('the columns of %j are asked about', (list, columns) => {
    expect(() => fieldsOf(text(list))).toThrow(/not plain what the columns hold/);
    expect(fieldsOf(text(list), columns)).toMatch(/^A 1\/9/);
  });

  test.each([
    ' ORDER 17\n 2 PICTURE BOOKS AT 4.00.\n 1 PIC X FRAME.\n THANK YOU. COME AGAIN.\n',
    'NAME, POSITION, SHOE SIZE\nROBIN, KEEPER, 9\n',
    '1LISTING\n   000010   01  REC.\n0  000011       05  A PIC X(20).\n0NO MESSAGES\n',
  ])('%j is line data, unless the user says otherwise', (content) => {
    expect([fileKind(text(content)), fileKind({ ...text(content), kind: 'copybook' })]).toEqual([
      'data',
      'copybook',
    ]);
  });
});

test('source is read out of the job that compiles it, with its line numbers', async () => {
  const job = (direction: string) =>
    [
      '//A JOB',
      '//P EXEC PGM=AKQPPFA',
      '//SYSIN DD *',
      '/* A comment */',
      'FORMDEF A;',
      '/*',
      '//O EXEC PGM=DZIOVRLY',
      '//SYSIN DD DATA,DLM=$$',
      'OVERLAY B SIZE 5 IN 5 IN OFFSET 0 0;',
      `POSITION 1 IN 1 IN; DRAWRULE ${direction} 1 IN;`,
      '$$',
      '//',
    ].join('\n');
  const compiled = (direction: string) => compile([{ name: 'a.jcl', bytes: utf8(job(direction)) }]);
  expect((await compiled('DOWN')).members.map(({ name }) => name).sort()).toEqual(['F1A', 'O1B']);
  expect((await compiled('UP')).diagnostics.map(formatDiagnostic)[0]).toMatch(/^a.jcl:10:/);
});

test('a line in another encoding does not spoil the others', async () => {
  expect(JSON.stringify((await imported([brought('stray-byte.ppfa')])).pageDefinitions)).toContain(
    'Café',
  );
});
