import { expect, test } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, lacks } from '../src/testing/shared';
import { filesIn, pdfPages, PELFORM, pelform } from './tools';

test('pelform serves the designer', async ({ page }) => {
  const server = spawn(process.execPath, [PELFORM, '--port', '0', '--no-open']);
  try {
    const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(server.stdout, 'data')));
    await page.goto(address);
    await expect(page.getByRole('img', { name: 'A page of the statement' })).toBeVisible();
    expect((await page.request.get(`${address}package.json`)).status()).toBe(404);
  } finally {
    server.kill();
  }
});

test('a project renders to each kind of file, and a long PNG job to numbered ones', () => {
  const folder = folderWith({});
  pelform(folder, 'new', 'a.pelform', '--template', 'letter');
  for (const kind of ['pdf', 'png', 'afp']) {
    expect(
      pelform(folder, 'render', 'a.pelform', '--pages', '1-2', '-o', `a.${kind}`),
    ).toMatchObject({ status: 0, stderr: '' });
  }
  expect(readdirSync(folder).sort()).toEqual(['a-2.png', 'a.afp', 'a.pdf', 'a.pelform', 'a.png']);
});

test('a job that has an error leaves no file', () => {
  const folder = folderWith({ 'a.txt': '1A\n7B\n' });
  const { status, stderr } = pelform(
    folder,
    'render',
    'a.txt',
    '--cc',
    'ansi',
    '--pagedef',
    'A06462',
    '-o',
    'out/a.pdf',
  );
  expect([status, readdirSync(folder)]).toEqual([1, ['a.txt']]);
  expect(stderr).toMatch(/^a.txt: error missing-channel: record 2/m);
});

test('objects are decompiled, imported and inspected', () => {
  const folder = folderWith({
    'a.ppfa': 'FORMDEF A DUPLEX TUMBLE; PAGEDEF A; PRINTLINE REPEAT 3;',
    'a.ogl': 'OVERLAY A SIZE 8 IN 10 IN OFFSET 0 0; POSITION 1 IN 1 IN; DRAWBOX 2 IN 1 IN;',
  });
  pelform(folder, 'compile', 'a.ppfa', 'a.ogl', '-o', 'one');
  const members = ['one/F1A', 'one/P1A', 'one/O1A'];
  pelform(folder, 'decompile', ...members, '-o', 'source');
  pelform(
    folder,
    'compile',
    ...readdirSync(join(folder, 'source')).map((name) => `source/${name}`),
    '-o',
    'two',
  );
  pelform(folder, 'import', ...members, '-o', 'a.pelform');
  pelform(folder, 'compile', 'a.pelform', '-o', 'three');
  for (const name of ['two', 'three']) {
    expect(filesIn(join(folder, name))).toEqual(filesIn(join(folder, 'one')));
  }
  expect(
    JSON.parse(readFileSync(join(folder, 'a.pelform'), 'utf8')).overlays[0].elements,
  ).toMatchObject([{ kind: 'box', width: 480, height: 240 }]);
  expect(pelform(folder, 'inspect', 'one/F1A', '--json').stdout).toContain('"duplex": "tumble"');
});

test('faults in the input give 1 and no output, and a wrong call gives 2', () => {
  const folder = folderWith({
    'a.ppfa': 'FORMDEF A;\nPAGEDEF A;\n  PRINTLINE CHANNEL 13;\n  PRINTLINE FONT NONE;\n',
  });
  const { status, stderr } = pelform(folder, 'compile', 'a.ppfa', '-o', 'out');
  expect([status, stderr.match(/^a\.ppfa:\d+:\d+: error/gm), readdirSync(folder)]).toEqual([
    1,
    ['a.ppfa:3:21: error', expect.stringMatching(/^a.ppfa:4/)],
    ['a.ppfa'],
  ]);
  expect(pelform(folder, 'render', 'a.ppfa', '-o', 'a.doc').status).toBe(2);
});

test('a font is made of a TrueType file, and source prints its characters', () => {
  const font = '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf';
  test.skip(lacks(font));
  const words = 'Zażółć Tiếng Ελλάδα';
  const folder = folderWith({
    'a.txt': words,
    'a.ogl': `OVERLAY A SIZE 8 IN 2 IN OFFSET 0 0; FONT F OWN; POSITION 1 IN 1 IN; SETTEXT LINE F CHAR '${words}';`,
  });
  const making = ['font', font, '--name', 'OWN', '--text', 'a.txt', '-o', 'lib', '--points'];
  expect(pelform(folder, ...making, '0').status).toBe(2);
  pelform(folder, ...making, '10.5', '--resolution', '300');
  expect(readdirSync(join(folder, 'lib'))).toEqual(['C0OWN', 'T1OWN', 'X0OWN']);
  pelform(folder, 'compile', 'a.ogl', '--lib', 'lib', '-o', 'lib');
  pelform(folder, 'render', 'lib/O1A', '--lib', 'lib', '-o', 'a.pdf');
  expect(pdfPages(readFileSync(join(folder, 'a.pdf')))[0]).toContain(words);
});

test('a long file that is said to be source is refused, and not cut short', () => {
  const folder = folderWith({ 'long.txt': '1ONE LINE OF DATA\n'.repeat(1e6) });
  for (const command of ['check --as ppfa long.txt', 'render --as ogl long.txt -o a.pdf']) {
    expect(pelform(folder, ...command.split(' ')).stderr).toContain('error too-large');
  }
});
