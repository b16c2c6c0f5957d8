import { describe, expect, test } from 'vitest';
import { collect } from '../core/base/bytes';
import * as pelform from '../index';
import { all, utf8 } from '../testing/designs';
import { AFPCHECK, afpcheckFaults, lacks } from '../testing/shared';

const { check, compile, decompile, inspect, newProject, openProject, render, saveProject } =
  pelform;
const file = (name: string, text: string) => ({ name, bytes: utf8(text) });
const SOURCE = file('a.ppfa', 'FORMDEF A;\nPAGEDEF A;\nPRINTLINE CHANNEL 1 REPEAT 3 POSITION 1 1;');
const DATA = file('a.txt', '1ONE\n TWO\n'.repeat(300));
const NAMED = { pageDefinition: 'A', formDefinition: 'A' };

test('these are the exports, and each is a promise to those who call it', () =>
  expect(Object.keys(pelform).sort().join(' ')).toBe(
    'check compile decompile describeRecords diff exportPackage formatDiagnostic importFiles inspect makeFont newProject openProject render review saveProject',
  ));

describe.each(['invoice', 'report', 'letter', 'notice', 'questionnaire', 'statement'])(
  'the %s template',
  (template) => {
    test('is the same after saving and opening', async () => {
      const { project } = await newProject({ template });
      const { bytes } = await saveProject(project);
      expect(await compile([(await openProject({ name: 'a.pelform', bytes })).project])).toEqual(
        await compile([project]),
      );
    });

    test.skipIf(lacks(AFPCHECK))(
      'passes an independent checker, as members and as a document',
      async () => {
        const { project } = await newProject({ template });
        const { members, diagnostics } = await compile([project]);
        const document = {
          name: 'a.afp',
          bytes: await collect(render(project, { format: 'afp' })),
        };
        expect([diagnostics, afpcheckFaults([...members, document])]).toEqual([[], '']);
      },
    );
  },
);

test('a design from data can keep it in UTF-8', async () => {
  const lines = [
    'HEAD  INV-20417  2026-03-02',
    'ITEM  Żółć łódź    62.07',
    'ITEM  Maple     13.00',
  ];
  const data = file('a.txt', `${lines.join('\n')}\n`.repeat(3));
  const codesOf = async (udtype) => {
    const { project } = await newProject({ data, udtype });
    return (await check([project])).diagnostics.map(({ code }) => code);
  };
  expect(await codesOf(undefined)).toContain('missing-character');
  expect(await codesOf('utf-8')).toEqual([]);
});

test('a fault in the input is a diagnostic with its place and values, and nothing is made', async () => {
  const twice = file('b.ppfa', 'FORMDEF A;\nCOPYGROUP B;\nCOPYGROUP B;');
  const place = { file: 'b.ppfa', line: 3, column: 1 };
  expect(await compile([twice])).toEqual({
    ok: false,
    diagnostics: [
      expect.objectContaining({
        code: 'duplicate-name',
        place: expect.objectContaining(place),
        values: { name: 'B' },
      }),
    ],
  });
});

test.each([
  [() => compile([DATA]), 'wrong-kind'],
  [() => decompile([SOURCE]), 'wrong-kind'],
  [() => inspect(SOURCE), 'wrong-kind'],
  [() => openProject(SOURCE), 'wrong-kind'],
  [() => compile([SOURCE], { codePage: '9' }), 'option'],
  [() => newProject({ template: 'none' }), 'option'],
  [() => newProject({ paper: { width: 0, height: 1 } }), 'option'],
  [async () => saveProject({ ...(await newProject()).project, title: 7 }), 'damaged-project'],
])('a wrong call is refused %#', async (call, code) =>
  expect(await call()).toMatchObject({ ok: false, diagnostics: [{ code }] }),
);

test('a library finds its members by the names of their files', async () => {
  const { members } = await compile([SOURCE]);
  const library = members.map(({ name, bytes }) => ({
    name: `lib/${name.toLowerCase()}.afp`,
    bytes,
  }));
  const [byName, byFile] = await Promise.all(
    [
      { ...NAMED, library },
      { formDefinition: members[0], pageDefinition: members[1] },
    ].map((options) => collect(render(DATA, options))),
  );
  expect(byName).toEqual(byFile);
});

test('a rendering with an error throws, and has the error as data', async () => {
  const { members } = await compile([SOURCE]);
  const rendering = render(file('a.txt', '1A\n7B\n'), {
    ...NAMED,
    library: members,
    data: { carriageControl: 'ansi' },
  });
  await expect(collect(rendering)).rejects.toThrow(/missing-channel/);
  expect(rendering.diagnostics.at(-1)).toMatchObject({
    place: { file: 'a.txt', record: 2 },
    values: { channel: 7 },
  });
});

test('pages are made only as they are asked for', async () => {
  let done = 0;
  const onProgress = (pages: number) => {
    done = pages;
  };
  for await (const picture of render(DATA, { format: 'png', resolution: 10, onProgress })) {
    expect(String.fromCharCode(...picture.subarray(1, 4))).toBe('PNG');
    if (done === 2) break;
  }
  expect(done).toBe(2);
});

test.each([
  ['render', (options) => all(render(DATA, options))],
  ['render to AFP', (options) => all(render(DATA, { ...options, format: 'afp' }))],
  ['check', (options) => check([SOURCE, DATA], options)],
])('%s stops when it is cancelled', async (_, call) => {
  const control = new AbortController();
  const seen = [];
  function onProgress(pages: number) {
    seen.push(pages);
    if (pages === 2) control.abort(new Error('Enough'));
  }
  await expect(call({ signal: control.signal, onProgress })).rejects.toThrow('Enough');
  expect(seen.at(-1)).toBe(2);
});

test('a long file is checked to its end, through its source', async () => {
  const source = utf8(`${'1ONE\n'.repeat(50)}?ODD\n`);
  const { diagnostics } = await check([
    SOURCE,
    { name: 'a.txt', bytes: source.slice(0, 20), source },
  ]);
  const odd = diagnostics.find(({ code }) => code === 'unknown-carriage-control');
  expect(odd.place.record).toBe(51);
});
