import { decode } from 'fast-png';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { concat, toHex } from '../core/base/bytes';
import { coreFont } from '../core/fonts/catalogue';
import { newElement } from '../core/lowering/kinds';
import { blankProject } from '../core/project/defaults';
import {
  compile,
  exportPackage,
  formatDiagnostic,
  importFiles,
  inspect,
  makeFont,
  render,
} from '../index';
import { all, utf8 } from '../testing/designs';
import { AFPCHECK, afpcheckFaults, folderWith, lacks } from '../testing/shared';

const SANS = '/usr/share/fonts/truetype/liberation/LiberationSans-Regular.ttf';
const WIDE = '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf';
const LANGUAGES = [
  'Niño, ¿qué?',
  'Nyob zoo',
  'Zażółć gęślą',
  'Tiếng Việt đẹp',
  'Καλημέρα',
  'Привіт, ґанок',
];
const face = {
  name: 'sans.ttf',
  bytes: existsSync(SANS) ? new Uint8Array(readFileSync(SANS)) : new Uint8Array(),
};
const named = (name: string, text: string) => ({ name, bytes: utf8(text) });
const textIn = (pdf: Uint8Array) =>
  execFileSync('pdftotext', ['-', '-'], { input: pdf, encoding: 'utf8' });
const rendered = async (...given: Parameters<typeof render>) => concat(await all(render(...given)));

async function membersOf(options: object, file = face) {
  const made = await makeFont(file, { name: 'test', points: 12, ...options });
  expect(made.diagnostics).toEqual([]);
  return made.members;
}

/** OpenType, OS/2 table: fsType is at offset 8. */
function withEmbeddingFlags(flags: number) {
  const bytes = Buffer.from(face.bytes);
  bytes.writeUInt16BE(flags, bytes.readUInt32BE(bytes.indexOf('OS/2') + 8) + 8);
  return { ...face, bytes: new Uint8Array(bytes) };
}

function formWith(text: string, font: object) {
  const project = blankProject('YM01', { width: 2040, height: 2640 });
  const element = newElement('text', { from: { x: 240, y: 240 }, name: '' });
  project.overlays[0].elements.push({ ...element, runs: [{ text, font }] });
  return project;
}

describe.skipIf(lacks(SANS, WIDE, 'pdftotext'))('a raster font', () => {
  test.each([
    [240, /^0105000000000960096000..00..1A1C00......1608$/],
    [300, /^01050000020203E803E800..00..1A1C00......160800000BB80BB8$/],
  ])('has the controls that FOCA gives for %i pels', async (resolution, control) => {
    const [coded, set, page] = await membersOf({ resolution });
    const dataOf = async (member, name) => {
      const { offset, length } = (await inspect(member)).fields.find(
        (field) => field.name === name,
      );
      return toHex(member.bytes.subarray(offset + 9, offset + 9 + length));
    };
    expect([coded.name, set.name, page.name]).toEqual(['X0TEST', 'C0TEST', 'T1TEST']);
    expect(await dataOf(coded, 'CFI')).toBe(`C3F0E3C5E2E34040E3F1E3C5E2E34040${'00'.repeat(9)}`);
    expect(await dataOf(set, 'FNC')).toMatch(control);
    // SP010000 is the default character, and the variable blank is X'40'.
    expect(await dataOf(page, 'CPC')).toBe('E2D7F0F1F0F0F0F0800A004008');
    expect(await dataOf(page, 'CPI')).toContain('D3C1F0F2F0F0F0F000C1');
    if (!lacks(AFPCHECK)) expect(afpcheckFaults([coded, set, page])).toBe('');
  });

  // Liberation Sans gives H 1479, e 1139, l 455 and o 1139 of 2048, and 12 points are 40 pels.
  test.skipIf(lacks('fop')).each([
    [240, (29 + 22 + 9 + 9 + 22) * 300],
    [300, (722 + 556 + 222 + 222 + 556) * 12],
  ])('of %i pels has its widths in FOP', async (resolution, width) => {
    const members = await membersOf({ resolution });
    const cwd = folderWith({
      ...Object.fromEntries(members.map(({ name, bytes }) => [name, bytes])),
      'c.xconf': `<fop version="1.0"><renderers><renderer mime="application/x-afp"><fonts><font>
        <afp-font type="raster" codepage="T1TEST" encoding="Cp500" base-uri="./">
        <afp-raster-font size="12" characterset="C0TEST"/></afp-font>
        <font-triplet name="any" style="normal" weight="normal"/></font></fonts></renderer></renderers></fop>`,
      'a.fo': `<root xmlns="http://www.w3.org/1999/XSL/Format"><layout-master-set>
        <simple-page-master master-name="a"><region-body/></simple-page-master></layout-master-set>
        <page-sequence master-reference="a"><flow flow-name="xsl-region-body">
        <block font-family="any" font-size="12pt">Hello</block></flow></page-sequence></root>`,
    });
    execFileSync('fop', ['-c', 'c.xconf', 'a.fo', '-at', 'application/x-afp', 'a.xml'], {
      cwd,
      stdio: 'ignore',
    });
    expect(readFileSync(join(cwd, 'a.xml'), 'utf8')).toMatch(
      new RegExp(`<text [^>]*ipd="${width}"`),
    );
  });

  // readAFP is bone1966/readAFP, with its src folder on PYTHONPATH.
  test.skipIf(spawnSync('python3', ['-c', 'import readafp.foca']).status !== 0)(
    'has its patterns in readAFP',
    async () => {
      const [, set] = await membersOf({ text: named('a.txt', 'L') });
      const program = `import sys, readafp.foca as foca, readafp.parser as parser
glyphs = foca.parse_fonts(parser.parse_file("C0"))[0].glyphs
sys.stdout.buffer.write(next(g for g in glyphs if g.gcgid == "LL020000").png)`;
      const { width, height, data } = decode(
        execFileSync('python3', ['-c', program], { cwd: folderWith({ C0: set.bytes }) }),
      );
      // A capital is 1409 of 2048 high. An L has ink in three corners, and none at the top right.
      expect([width, height]).toEqual([18, 28]);
      const rowOf = (y: number) =>
        toHex(data.slice((y * data.length) / height, ((y + 1) * data.length) / height));
      expect(rowOf(2)).toBe(rowOf(20));
      expect(rowOf(26)).toBe(rowOf(27));
      expect(rowOf(2)).not.toBe(rowOf(27));
    },
  );

  test('prints every character of its text from OGL and from PPFA, and the PDF has them as text', async () => {
    const library = await membersOf(
      {
        text: named('a.txt', `\ufeff${LANGUAGES.join('\r\n').normalize('NFD')}`),
      },
      { name: 'wide.ttf', bytes: new Uint8Array(readFileSync(WIDE)) },
    );
    const lines = LANGUAGES.map((words) => `LINE F CHAR '${words}'`).join('\n');
    const ogl = named(
      'a.ogl',
      `OVERLAY A SIZE 8 IN 4 IN OFFSET 0 0;\nFONT F TEST;\nPOSITION 1 IN 1 IN;\nSETTEXT ${lines};`,
    );
    const ppfa = named(
      'a.ppfa',
      `PAGEDEF A; FONT F TEST; PRINTLINE CHANNEL 1 POSITION 1 1 FONT F;\nFIELD TEXT '${LANGUAGES[3]}';`,
    );
    const { members } = await compile([ogl, ppfa], { library });
    const [overlay, pageDefinition] = members;
    expect(
      textIn(await rendered(overlay, { library }))
        .trim()
        .split('\n'),
    ).toEqual(LANGUAGES);
    expect(textIn(await rendered(named('a.txt', '1A\n'), { library, pageDefinition }))).toContain(
      LANGUAGES[3],
    );
  });

  test.each([
    [face, { text: named('a.txt', 'ok\na漢') }, /a.txt:2:2: error missing-character: .*U\+6F22/],
    [face, { text: named('a.txt', 'שלום') }, /complex-script: Hebrew runs from right to left/],
    [
      face,
      {
        text: named(
          'a.txt',
          String.fromCharCode(
            ...Array.from({ length: 280 }, (_, at) => (at < 94 ? 0x21 : 0x62) + at),
          ),
        ),
      },
      /holds 254/,
    ],
    [face, { name: 'TOOLONG' }, /bad-name/],
    [face, { points: 73 }, /option points/],
    [named('a.ttf', 'words'), {}, /a.ttf: error bad-font/],
    [
      face.bytes.length ? withEmbeddingFlags(2) : face,
      {},
      /font-licence: The embedding flags of Liberation Sans/,
    ],
  ])('is refused with the place and the cause %#', async (file, options, message) => {
    const { diagnostics } = await makeFont(file, { name: 'A', points: 10, ...options });
    expect(diagnostics.map(formatDiagnostic)).toEqual([expect.stringMatching(message)]);
  });

  test.each([
    [0, true],
    [0x200, false],
  ])('gives way to TrueType where the printer takes it (flags %i)', async (flags, isCarried) => {
    const into = formWith(LANGUAGES[4], { trueType: 'Liberation Sans', height: 11 });
    into.printer = { ...into.printer, trueType: true };
    const { project } = await importFiles([withEmbeddingFlags(flags)], { into });
    const { files } = await exportPackage(project);
    const sheet = Buffer.from(files.find(({ name }) => name === 'README.txt').bytes).toString();
    expect(sheet).toMatch(/TrueType fonts.*\n {2}Liberation Sans\n.*FONTPATH/);
    const withData = await importFiles([named('a.txt', '1A\n')], { into: project, suggest: true });
    const document = await rendered(withData.project, { format: 'afp' });
    expect(toHex(document)).toContain(toHex(Buffer.from(LANGUAGES[4], 'utf16le').swap16()));
    expect(toHex(document).includes(toHex(face.bytes.subarray(0, 64)))).toBe(isCarried);
    if (!isCarried) return;
    expect(textIn(await rendered({ name: 'a.afp', bytes: document }))).toContain(LANGUAGES[4]);
    if (!lacks(AFPCHECK)) expect(afpcheckFaults([{ name: 'a.afp', bytes: document }])).toBe('');
  });
});

test.skipIf(lacks('pdftotext')).each(['Arimo', 'Tinos Bold Italic', 'Cousine'])(
  '%s prints six languages, and goes with the package and the print file',
  async (trueType) => {
    const into = formWith(LANGUAGES.join('\n'), { trueType, height: 10.5 });
    const { project } = await importFiles([named('a.txt', '1A\n')], { into, suggest: true });
    const { files } = await exportPackage(project);
    const manifest = JSON.parse(Buffer.from(files.at(-1).bytes).toString());
    expect(manifest.members.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['X0YM0101', 'C0YM0101', 'T1YM0101']),
    );
    expect(manifest.fonts).not.toContain('X0YM0101');
    const document = { name: 'a.afp', bytes: await rendered(project, { format: 'afp' }) };
    expect(textIn(await rendered(document))).toContain(LANGUAGES.join('\n'));
  },
);

test("Helvetica's punctuation is reached through IBM's code page 1252", async () => {
  const { members } = await compile([formWith('a‘’“”–—•…™', coreFont('Helvetica', 10))]);
  const overlay = toHex(members.find(({ name }) => name.startsWith('O1')).bytes);
  expect(overlay).toContain('E3F1F0F0F1F2F5F2');
  expect(overlay).toContain('919293949697958599');
});
