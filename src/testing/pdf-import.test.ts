import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { collect } from '../core/base/bytes';
import { compile, formatDiagnostic, importFiles, render } from '../index';
import { byChromium, byFop, byLibreOffice, fillablePdf, pdfOfHtml } from './pdf-forms';
import { folderWith, lacks } from './shared';

// Without a build, the PDF library's files are only in its package.
vi.mock('../api/node', async (original) => ({
  ...(await original()),
  pdfResourceFolder: () => 'node_modules/pdfjs-dist',
}));

const PELS = 240 / 72;
const mutool = (cwd: string, ...words: string[]) =>
  execFileSync('mutool', words, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
    maxBuffer: 1 << 26,
  });
const numberOf = (tag: string, name: string) =>
  Number(new RegExp(` ${name}="([^"]*)"`).exec(tag)?.[1]);

/** Where MuPDF finds each word to start, in pels. */
function wordsOf(cwd: string, pdf: string) {
  const words = [];
  for (const line of mutool(cwd, 'draw', '-F', 'stext', pdf, '1').split('<line').slice(1)) {
    let isNew = true;
    for (const [tag, character] of line.matchAll(/<char .*? c="(.*?)"/g)) {
      if (isNew && character !== ' ') {
        words.push({ text: '', x: numberOf(tag, 'x') * PELS, y: numberOf(tag, 'y') * PELS });
      }
      isNew = character === ' ';
      if (!isNew) words.at(-1).text += character.replace(/&#x2019;|&apos;/, "'");
    }
  }
  return words;
}

/** The middle line of each thin, long, dark path that MuPDF traces: at, from and to, in pels. */
function rulesOf(cwd: string, pdf: string) {
  const paths = mutool(cwd, 'trace', pdf, '1').matchAll(
    /<(?:fill|stroke)_path [^>]*color="0( 0 0)?"[^>]*transform="(.*?)"[^]*?<\/\w+_path>/g,
  );
  return [...paths].flatMap(([path, , transform]) => {
    const [a, b, c, d, e, f] = transform.split(' ').map(Number);
    return path
      .split('<moveto')
      .slice(1)
      .flatMap((part) => {
        const points = [...part.matchAll(/ x="(.*?)" y="(.*?)"/g)].map(([, x, y]) => [
          (a * x + c * y + e) * PELS,
          (b * x + d * y + f) * PELS,
        ]);
        const [[left, right], [top, bottom]] = [0, 1].map((axis) =>
          [Math.min, Math.max].map((pick) => pick(...points.map((point) => point[axis]))),
        );
        if (bottom - top < 10 && right - left > 20) {
          return { way: 'across', at: (top + bottom) / 2, from: left, to: right };
        }
        return right - left < 10 && bottom - top > 20
          ? { way: 'down', at: (left + right) / 2, from: top, to: bottom }
          : [];
      });
  });
}

async function imported(pdf: Buffer | string, pages?) {
  const bytes = new Uint8Array(Buffer.from(pdf));
  const { diagnostics, project } = await importFiles([{ name: 'form.pdf', bytes }], {
    name: 'boat',
    pages,
  });
  const said = diagnostics.map(formatDiagnostic).join('\n');
  return {
    cwd: folderWith({ 'form.pdf': pdf }),
    said,
    project,
    elements: project?.overlays[0].elements,
  };
}

for (const [maker, program, make] of [
  ['Chromium', 'mutool', () => byChromium()],
  [
    'Chromium, in a font that the host lacks and in landscape',
    'mutool',
    () => byChromium('DejaVu Sans', { landscape: true }),
  ],
  ['LibreOffice', 'soffice', byLibreOffice],
  ['FOP', 'fop', byFop],
] as const) {
  test.skipIf(lacks('mutool', program))(
    `a form from ${maker} keeps its rules within one pel and its words within three`,
    async () => {
      const { cwd, said, project, elements } = await imported(await make());
      expect(said).not.toMatch(/error|warning/);
      expect(project.members).toHaveLength(1);
      expect(elements.some(({ shade }) => shade?.level === 13)).toBe(true);
      const { members } = await compile([project]);
      const overlay = render(
        members.find(({ name }) => name === 'O1BOATF'),
        { library: members },
      );
      writeFileSync(join(cwd, 'result.pdf'), await collect(overlay));
      expect(overlay.diagnostics).toEqual([]);

      const theirs = wordsOf(cwd, 'form.pdf');
      const ours = wordsOf(cwd, 'result.pdf');
      expect(theirs.length).toBeGreaterThan(60);
      expect(
        theirs.filter(
          ({ text, x, y }) =>
            !ours.some((word) => word.text === text && Math.hypot(word.x - x, word.y - y) <= 3),
        ),
      ).toEqual([]);
      expect(ours).toHaveLength(theirs.length);

      const drawn = rulesOf(cwd, 'form.pdf');
      const rules = rulesOf(cwd, 'result.pdf');
      expect(drawn.length).toBeGreaterThan(7);
      const covers = (rule, { way, at, from, to }) =>
        rule.way === way &&
        Math.abs(rule.at - at) <= 1 &&
        rule.from <= from + 1 &&
        rule.to >= to - 1;
      expect(drawn.filter((theirs) => !rules.some((rule) => covers(rule, theirs)))).toEqual([]);
      if (!maker.includes('lacks')) {
        expect(elements.filter(({ kind }) => kind === 'text').length).toBeLessThan(30);
      }
    },
  );
}

test('what cannot be converted becomes an image and is listed, and fillable fields become places', async () => {
  const shapes =
    '300 300 m 400 400 500 300 400 250 c f 0 g 72 500 200 30 re f 1 g BT /F 14 Tf 80 510 Td (Office use) Tj ET 0 g BT /F 12 Tf 72 700 Td (Holder) Tj ET';
  const { said, project, elements } = await imported(fillablePdf(shapes));
  expect(said.match(/warning pdf-image: Page 1: .* cannot be converted/g)).toHaveLength(2);
  expect(elements.map(({ kind }) => kind)).toEqual(['box', 'box', 'segment', 'segment', 'text']);
  expect(project.editor.places).toMatchObject([
    { name: 'Holder', x: 480, y: 247, width: 960, height: 80 },
    { name: 'Berth' },
  ]);
});

test('a word that stays in an image is not lost because the same word is converted elsewhere', async () => {
  const word = (y: number) => `BT /F 14 Tf 80 ${y} Td (Office) Tj ET`;
  const { project } = await imported(
    fillablePdf(`72 500 200 30 re f 1 g ${word(510)} 0 g ${word(700)}`),
  );
  const alone = (await imported(fillablePdf(`72 500 200 30 re f 1 g ${word(510)}`))).project;
  expect(project.members.map(({ bytes }) => bytes)).toEqual([alone.members[0].bytes]);
});

test('pages can be chosen, and the second goes on the back', async () => {
  const { project } = await imported(
    await pdfOfHtml(
      ['One', 'Two', 'Three'].map((word) => `<p style="break-after:page">${word}</p>`).join(''),
    ),
    [{ from: 2, to: 3 }],
  );
  expect(project.overlays.map(({ name, elements }) => [name, elements[0].runs[0].text])).toEqual([
    ['BOATF', 'Two'],
    ['BOATB', 'Three'],
  ]);
  expect(project.formDefinitions[0].copyGroups[0]).toMatchObject({
    duplex: 'normal',
    subgroups: [{ back: { overlays: ['O1BOATB'] } }],
  });
});

test('a scan becomes a segment', async () => {
  const { said, elements } = await imported(
    fillablePdf('q 612 0 0 792 0 0 cm BI /W 2 /H 2 /BPC 8 /CS /G /F /AHx ID 00FFFF00> EI Q'),
  );
  expect(said).toContain('Page 1 is a scan');
  expect(elements.at(-1)).toMatchObject({ kind: 'segment', name: 'S1BOAT1N' });
});

test('a damaged PDF gets a clear message and leaves nothing', async () => {
  expect(await imported('%PDF-1.4\nnothing more')).toMatchObject({
    project: undefined,
    said: expect.stringMatching(/^form.pdf: error pdf-damaged: This PDF is damaged[^\n]*$/),
  });
});

test.skipIf(lacks('mutool'))('so does one with a password', async () => {
  const cwd = folderWith({ 'open.pdf': fillablePdf() });
  mutool(cwd, 'clean', '-E', 'aes-128', '-U', 'secret', '-O', 'secret', 'open.pdf', 'locked.pdf');
  expect(await imported(readFileSync(join(cwd, 'locked.pdf')))).toMatchObject({
    said: expect.stringContaining('protected by a password'),
  });
});

test('a PDF that unpacks to too much is refused', async () => {
  const packed = deflateSync(Buffer.alloc(321 << 20, ' '), { level: 1 }).toString('latin1');
  expect(await imported(Buffer.from(fillablePdf(packed), 'latin1'))).toMatchObject({
    project: undefined,
    said: expect.stringContaining('too-large'),
  });
});
