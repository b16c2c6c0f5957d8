import { decode } from 'fast-png';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { collect } from '../core/base/bytes';
import { compile, formatDiagnostic, importFiles, newProject, render } from '../index';
import {
  byChromium,
  byFop,
  byLibreOffice,
  documentWithPdf,
  fillablePdf,
  pdfOfHtml,
} from './pdf-forms';
import { folderWith, lacks } from './shared';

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

async function imported(pdf: Buffer | string, pages?, more = {}) {
  const bytes = new Uint8Array(Buffer.from(pdf));
  const { diagnostics, project } = await importFiles([{ name: 'form.pdf', bytes }], {
    name: 'boat',
    pages,
    ...more,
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
    `a form from ${maker} keeps its rules and its words near their places`,
    async () => {
      const { cwd, said, project, elements } = await imported(await make());
      expect(said).not.toMatch(/error|warning/);
      expect(project.members).toHaveLength(1);
      const all = [...elements, ...project.overlays[0].groups.flatMap((group) => group.elements)];
      expect(all.some(({ shade }) => shade?.level === 13)).toBe(true);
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
            !ours.some(
              (word) =>
                word.text === text && Math.abs(word.x - x) <= 12 && Math.abs(word.y - y) <= 3,
            ),
        ),
      ).toEqual([]);
      expect(ours).toHaveLength(theirs.length);

      const drawn = rulesOf(cwd, 'form.pdf');
      const rules = rulesOf(cwd, 'result.pdf');
      expect(drawn.length).toBeGreaterThan(7);
      const covers = (rule, { way, at, from, to }) =>
        rule.way === way &&
        Math.abs(rule.at - at) <= 1.5 &&
        rule.from <= from + 1 &&
        rule.to >= to - 1;
      expect(drawn.filter((theirs) => !rules.some((rule) => covers(rule, theirs)))).toEqual([]);
      expect(all.filter(({ kind }) => kind === 'text').length).toBeLessThan(16);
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

const packed = (bytes: Buffer) => deflateSync(bytes, { level: 1 });

test.skipIf(lacks('mutool'))(
  'a stream that unpacks to too much is refused, though encrypted or packed twice',
  async () => {
    const once = packed(Buffer.alloc(321 << 20, ' '));
    const pdfOf = (stream: Buffer, filter: string) =>
      Buffer.from(
        fillablePdf(stream.toString('latin1'), { stream: `/Filter ${filter}` }),
        'latin1',
      );
    const cwd = folderWith({ 'open.pdf': pdfOf(once, '/FlateDecode') });
    mutool(cwd, 'clean', '-E', 'aes-128', '-O', 'secret', 'open.pdf', 'locked.pdf');
    for (const pdf of [
      readFileSync(join(cwd, 'locked.pdf')),
      pdfOf(packed(once), '[/FlateDecode/FlateDecode]'),
    ]) {
      expect(await imported(pdf)).toMatchObject({
        project: undefined,
        said: expect.stringContaining('too-large'),
      });
    }
    expect((await imported(fillablePdf())).project).toBeDefined();
  },
);

const at = (x: number, y: number, words: string, font = 'F 10') =>
  `BT /${font} Tf ${x} ${y} Td (${words}) Tj ET `;
const wordsIn = ({ runs }) => runs.map(({ text }) => text).join('');

test('paragraphs, lists, leaders, combs, tick boxes and tables come back as those', async () => {
  const teeth = [1, 2, 3]
    .map((cell) => `${300 + cell * 12} 400 m ${300 + cell * 12} 406 l S`)
    .join(' ');
  const grid =
    '72 300 200 60 re S 72 345 m 272 345 l S 72 330 m 272 330 l S 72 315 m 272 315 l S 150 300 m 150 360 l S';
  const { project, elements } = await imported(
    fillablePdf(
      at(72, 600, 'The holder keeps the mooring') +
        at(72, 588, 'clear and in good repair.') +
        at(72, 550, '1. Pay the fee') +
        at(72, 536, '2. Show the permit') +
        at(72, 500, 'Total') +
        [120, 132, 144, 156].map((x) => at(x, 500, '.')).join('') +
        `0.6 w 72 450 9 9 re S ${at(85, 451, 'Yes')} 300 400 48 18 re S ${teeth} ${grid} ${at(76, 349, 'Item')}`,
    ),
  );
  const texts = elements.filter(({ kind }) => kind === 'text');
  expect(texts.map(wordsIn)).toEqual([
    'The holder keeps the mooring clear and in good repair.',
    'Pay the fee\nShow the permit',
    'Total\t',
    'Yes',
  ]);
  expect(texts[1].runs[0].paragraph.list).toBe('number');
  expect(texts[2].runs[0].paragraph.tabs).toMatchObject([{ leader: 'dots', pitch: 40 }]);
  expect(elements.flatMap(({ comment }) => comment ?? []).sort()).toEqual([
    'Comb',
    'Table “Item”',
    'Tick box “Yes”',
  ]);
  expect(elements.find(({ kind }) => kind === 'comb')).toMatchObject({ cells: 4, cellWidth: 40 });
  expect(project.overlays[0].groups[0].elements).toMatchObject([
    { kind: 'table', rows: 3, rowHeight: 50 },
    { kind: 'text' },
  ]);
});

test.each([
  ['HelveticaNeueLTStd-BdIt', 'X0H5100C'],
  ['ITCFranklinGothicStd-Demi', 'X0H4100C'],
  ['Garamond-Italic', 'X0N3100C'],
  ['LucidaSansTypewriter', 'X042100C'],
])('%s keeps its family, weight and slant', async (name, codedFont) => {
  const widths = `/FirstChar 32/LastChar 122/Widths[${'600 '.repeat(91)}]`;
  const { elements } = await imported(
    fillablePdf(at(72, 600, 'Holder'), { font: `/${name}${widths}` }),
  );
  expect(elements.at(-1).runs[0].font.codedFont.slice(0, 4)).toBe(codedFont.slice(0, 4));
});

test('white text on a bar stays text for a colour printer', async () => {
  const { project: blank } = await newProject({ name: 'BOAT' });
  const into = { ...blank, printer: { ...blank.printer, color: true } };
  const { project } = await imported(
    fillablePdf(`72 500 200 30 re f 1 g ${at(80, 510, 'Office use')}`),
    undefined,
    { into },
  );
  expect(project.members).toEqual([]);
  expect(project.overlays[0].elements.at(-1).runs).toMatchObject([
    { text: 'Office use', color: { values: [100, 100, 100] } },
  ]);
});

test.each([
  [at(72, 600, '*4711*'), { font: '/Free3of9' }, /warning pdf-barcode: .*Free3of9/],
  [
    '',
    { annotation: '<</Subtype/FreeText/Rect[9 9 99 99]/Contents(Sign here)>>' },
    /warning pdf-annotation: .*FreeText, "Sign here"/,
  ],
  ['0.8 G 72 600 m 300 600 l S', {}, /note pdf-pale/],
  [at(72, 600, 'Please wait...'), { form: '/XFA[(a) 4 0 R]' }, /error pdf-xfa/],
])('what cannot be kept is reported: %s %j', async (content, more, message) => {
  expect((await imported(fillablePdf(content, more))).said).toMatch(message);
});

test.skipIf(lacks('mutool'))('AFP fonts are made from the embedded ones, if asked', async () => {
  const pdf = await byChromium('DejaVu Sans');
  expect((await imported(pdf)).said).toContain('note pdf-fonts');
  const { project, elements } = await imported(pdf, undefined, { embeddedFonts: true });
  expect(elements.at(-1).runs[0].font).toMatchObject({
    trueType: expect.stringContaining('DejaVuSans'),
    height: 11,
  });
  const { diagnostics, members } = await compile([project]);
  expect(diagnostics.filter(({ severity }) => severity !== 'note')).toEqual([]);
  expect(members.some(({ name }) => name.startsWith('C0BOAT'))).toBe(true);
});

test('a PDF in an object container is drawn', async () => {
  const picture = decode(
    await collect(
      render({ name: 'a.afp', bytes: documentWithPdf() }, { format: 'png', resolution: 24 }),
    ),
  );
  const grey = (x: number, y: number) => picture.data[(y * picture.width + x) * picture.channels];
  expect([grey(30, 30), grey(10, 10)]).toEqual([0, 255]);
});
