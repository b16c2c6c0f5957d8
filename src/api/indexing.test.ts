import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { codePage } from '../core/afp/code-pages';
import { readFields } from '../core/afp/read-fields';
import { collect, concat } from '../core/base/bytes';
import { Report } from '../core/base/diagnostics';
import { looseEntries } from '../core/print/index/loose-tags';
import { newSample } from '../core/project/samples';
import { exportPackage, formatDiagnostic, inspect, newProject, render } from '../index';
import { hex, hexOf } from '../testing/bytes';
import { ebcdic, fromPpfa, utf8 } from '../testing/designs';
import { field } from '../testing/formatted';
import { AFPCHECK, afpcheckFaults, folderWith, lacks, readReal, REAL } from '../testing/shared';
import { xmlBills } from '../testing/xml-jobs';

const file = (name: string, text: string) => ({ name, bytes: utf8(text) });
const afpOf = (input, options = {}) => collect(render(input, { format: 'afp', ...options }));

/** The data of each field of one kind, in hex. */
async function fieldsOf(bytes: Uint8Array, wanted: string) {
  const { fields } = await inspect({ name: 'a.afp', bytes });
  const own = fields.filter(({ name }) => name === wanted);
  return own.map(({ offset, length }) => hexOf(bytes.subarray(offset + 9, offset + 9 + length)));
}

/** Groups in brackets, with their tags' values, P for a page and M for an invoked copy group. */
async function storyOf(input, options = {}) {
  const { fields } = await inspect({ name: 'a.afp', bytes: await afpOf(input, options) });
  const signs = { BNG: '[', ENG: ']', BPG: 'P', IMM: 'M', EDT: '.' };
  return fields
    .map(({ name, values }) => (name === 'TLE' ? `<${values.value}>` : (signs[name] ?? '')))
    .join('');
}

async function messagesOf(input, options) {
  const rendering = render(input, { format: 'afp', ...options });
  await collect(rendering).catch(() => undefined);
  return rendering.diagnostics
    .filter(({ severity }) => severity !== 'note')
    .map(formatDiagnostic)
    .join('\n');
}

/** Each as its title and its page, as MuPDF reads them. */
async function bookmarksOf(input, options = {}) {
  const cwd = folderWith({ 'a.pdf': await collect(render(input, options)) });
  const text = execFileSync('mutool', ['show', 'a.pdf', 'outline'], { cwd, encoding: 'utf8' });
  return Array.from(
    text.matchAll(/"(.*)"\s+#page=(\d+)/g),
    ([, title, page]) => `${title} ${page}`,
  );
}

const BILLS = '1BILL\n No. 11 Ash\n1BILL\n No. 11 Ash\n1MORE\n x\n1BILL\n No. 22 Birch\n';
const DATA = file('a.txt', BILLS);
const PARAMETERS =
  "TRIGGER1=*,1,'1BILL'\nFIELD1=1,6,2\nFIELD2=1,9,5\nINDEX1='NO',FIELD1\nINDEX2='WHO',FIELD2\n";
const acif = (more = '') => ({
  index: file('acif.txt', PARAMETERS + more),
  data: { carriageControl: 'ansi' },
});
const GROUPED = '[<11><Ash  >PPP][<22><Birch>P].';

describe("ACIF's parameters", () => {
  test('start a group where a value changes', async () => {
    const bytes = await afpOf(DATA, acif());
    expect(await storyOf(DATA, acif())).toBe(GROUPED);
    expect((await fieldsOf(bytes, 'BNG'))[1]).toBe(hex("'00000002' 0E020100 '2200000002'"));
    expect((await fieldsOf(bytes, 'TLE'))[0]).toBe(hex("06020B00 'NO' 06360000 '11'"));
  });

  test.skipIf(lacks(AFPCHECK))('give a document that an independent checker passes', async () =>
    expect(afpcheckFaults([{ name: 'a.afp', bytes: await afpOf(DATA, acif()) }])).toBe(''),
  );

  test.each([
    ['text, in EBCDIC data', '', { name: 'a', bytes: ebcdic(BILLS.replaceAll('\n', '\x85')) }],
    ['hex for the host', "TRIGGER1=*,1,X'F1C2'", DATA],
    ['hex for the ASCII file', "TRIGGER1=*,1,X'3142'", DATA],
    ['a second trigger', "TRIGGER1=*,1,'1'\nTRIGGER2=1,*,'No.'", DATA],
    [
      'a field before its trigger',
      "TRIGGER1=*,2:3,'No'\nFIELD1=0,6,2\nFIELD2=0,7,5,(BASE=TRIGGER)",
      DATA,
    ],
  ])('match %s', async (_, more, data) => expect(await storyOf(data, acif(more))).toBe(GROUPED));

  test.each([
    [
      "INDEX1='NO',FIELD1,(TYPE=GROUP,BREAK=NO)\nINDEX2='B',FIELD3\nFIELD3=0,2,4",
      '[<11><BILL>PPPP].',
    ],
    ["FIELD3='-'\nINDEX2='B',FIELD1,FIELD3,FIELD1", '[<11><11-11>PPP][<22><22-22>P].'],
    ["FIELD2=1,13,1,(DEFAULT='none')", '[<11><none>PPP][<22><h>P].'],
    ["TRIGGER2=1,6,'22'\nINDEXSTARTBY=4", 'PPP[<22><Birch>P].'],
  ])('with %s', async (more, story) => expect(await storyOf(DATA, acif(more))).toBe(story));

  test('of constants alone make the file one group', async () =>
    expect(await storyOf(DATA, { index: file('a', "FIELD1='X'\nINDEX1='A',FIELD1") })).toBe(
      '[<X>PPPP].',
    ));

  test.each([
    ["TRIGGER2=1,6,'22'", 'error index-not-found: The triggers match nothing by page 1'],
    ["TRIGGER1=*,1,'none'\nINDEXSTARTBY=0", 'warning index-not-found'],
    [
      'FIELD2=1,13,1',
      'error index-field: record 2: FIELD2 starts in column 13, and this record has 11.',
    ],
    ['FIELD2=-1,1,1', 'error index-field: record 1: FIELD2 lies -1 records from this one'],
    [
      "TRIGGER1=*,*,'L'\nFIELD1=0,1,1\nFIELD2=0,1,1\nTRIGGER1=*,2,'東'",
      'error acif: A trigger cannot match',
    ],
  ])('%s is reported', async (more, message) =>
    expect(await messagesOf(DATA, acif(more))).toContain(message),
  );

  test('a second document on a page is reported', async () =>
    expect(
      await messagesOf(
        file('a.txt', '1BILL\n No. 11 Ash\n BILL\n No. 22 Elm\n'),
        acif("TRIGGER1=*,2,'BILL'"),
      ),
    ).toContain('warning index-shared-page: record 3'));

  test('some pages alone keep their groups', async () =>
    expect(await storyOf(DATA, { ...acif(), pages: [{ from: 3, to: 4 }] })).toBe(
      '[<11><Ash  >P][<22><Birch>P].',
    ));

  test.skipIf(lacks('mutool'))('give a PDF bookmarks', async () =>
    expect(await bookmarksOf(DATA, acif())).toEqual(['11 · Ash 1', '22 · Birch 4']),
  );
});

describe('an AFP file with tags', () => {
  const begin = (id: string, name: string) => field(`A8${id}`, `<${name}>`);
  const tag = (value: string) => field('A090', `05020B00 'K' 05360000 '${value}'`);
  const page = (...tags) => [
    begin('AF', 'P'),
    field('A8C9'),
    field('A6AF', '0000 0960 0960 0007F8 000A50 000000'),
    field('A9C9'),
    ...tags,
    field('A9AF'),
  ];
  const nested = {
    name: 'a.afp',
    bytes: concat([
      ...[begin('A7', 'INDEX'), field('B2A7'), tag('X'), field('B2A7'), tag('Y'), field('A9A7')],
      ...[begin('A8', 'DOC'), begin('AD', 'OUTER'), tag('A'), ...page()],
      ...[
        begin('AD', 'INNER'),
        tag('B'),
        ...page(tag('C')),
        field('A9AD'),
        field('A9AD'),
        ...page(),
        field('A9A8'),
      ],
    ]),
  };

  test('keeps nested groups and the tags of pages', async () =>
    expect(await storyOf(nested)).toBe('[<A>P[<B>P<C>]]P.'));

  test('shows the tags of its index apart', () =>
    expect(looseEntries(readFields(nested.bytes, new Report())).map(({ label }) => label)).toEqual([
      'X',
      'Y',
    ]));

  test('takes no triggers', async () =>
    expect(await messagesOf(nested, acif())).toContain('error acif'));

  test.skipIf(lacks(REAL, 'mutool'))('from ACIF keeps them byte for byte', async () => {
    const real = readReal('baxter.afp');
    const again = await afpOf(real);
    expect(await fieldsOf(real.bytes, 'TLE')).toHaveLength(4);
    for (const name of ['TLE', 'BNG']) {
      expect(await fieldsOf(again, name)).toEqual(await fieldsOf(real.bytes, name));
    }
    expect(await storyOf(real)).toMatch(/^\[(<.*>){4}MPP\]\.$/);
    expect(await bookmarksOf(real)).toEqual([
      'Getaway Sports · 000-000-013 · 01/31/97 · 2632.89 1',
    ]);
  });
});

/** The parameters of a project's package, and its README in one line. */
async function packageOf(project, options = {}) {
  const { files, diagnostics } = await exportPackage(project, options);
  const named = (name: string) => files.find((own) => own.name === name);
  const readme = Buffer.from(named('README.txt').bytes).toString().replaceAll('\n', ' ');
  return {
    files,
    index: named('jcl/ACIF.txt'),
    readme,
    codes: diagnostics.map(({ code }) => code),
  };
}

async function plain(commands: string, data: string, page = '') {
  const project = await fromPpfa(`FORMDEF A; PAGEDEF A ${page}; ${commands}`);
  const fields = project.pageDefinitions[0].pageFormats[0].lines.flatMap((line) => line.fields);
  const indexes = fields.map(({ id }, at) => ({ field: id, name: `Key ${at + 1}` }));
  return { ...project, indexes, samples: [newSample('a.txt', utf8(data))] };
}

describe('ticked fields', () => {
  const LINES =
    'FONT GT10; PRINTLINE CHANNEL 1 POSITION 1 1; PRINTLINE POSITION 1 2; FIELD START 5 LENGTH 2; FIELD START 8 LENGTH 5 POSITION 1 0;';

  test('make groups, and the package has parameters that make the same', async () => {
    const project = await plain(LINES, BILLS.replace(' x\n', ' No. 11 Ash\n'));
    expect(await storyOf(project)).toBe(GROUPED);
    const { index, readme } = await packageOf(project);
    expect(Buffer.from(index.bytes).toString()).toBe(`/* Indexes the jobs of form TEST
CC=YES
CCTYPE=A
TRC=NO
CPGID=500
PAGEDEF=P1A
FORMDEF=F1A
USERLIB=YOUR.AFP.RESLIB
FONTLIB=SYS1.FONTLIBB
TRIGGER1=*,1,X'F1'
FIELD1=1,6,2
FIELD2=1,9,5
INDEX1='Key 1',
  FIELD1
INDEX2='Key 2',
  FIELD2
INDEXSTARTBY=1
INDEXOBJ=GROUP
`);
    expect(readme).toContain('they find the first 2 groups of the sample');
    expect(await afpOf({ ...project, indexes: undefined }, { index })).toEqual(
      await afpOf(project),
    );
  });

  test('that are blank on a page leave it in its group, which ACIF cannot', async () => {
    const project = await plain(LINES, BILLS);
    expect(await storyOf(project)).toBe(GROUPED);
    const { index, readme, codes } = await packageOf(project);
    expect([index, codes]).toEqual([undefined, expect.arrayContaining(['acif-incomplete'])]);
    expect(readme).toContain('none gives the same groups');
  });

  test('that hold a packed number are left empty by masking', async () => {
    const project = await plain(
      'PRINTLINE CHANNEL 1 POSITION 1 1; FIELD START 1 LENGTH 3;',
      '1\x01\x02<\n',
    );
    project.samples[0].settings = { carriageControl: 'ansi', encoding: 'ascii', trc: false };
    expect(await storyOf(project)).toBe('[<\x01\x02<>P].');
    expect(await storyOf(project, { mask: true })).toBe('[<>P].');
  });

  test('that are delimited have no ACIF parameters', async () => {
    const layouts = "FONT GT10; LAYOUT 'H' NEWPAGE DELIMITER ';' POSITION 1 1; FIELD FLDNUM 2;";
    const project = await plain(layouts, ' H         a;Ash\n H         bb;Birch\n');
    project.samples[0].settings.carriageControl = 'ansi';
    expect(await storyOf(project)).toBe('[<Ash>P][<Birch>P].');
    expect((await packageOf(project)).readme).toContain('these fields are delimited');
  });

  test('of XML are elements and attributes, and its package says how the data travels', async () => {
    const layouts =
      "DOFONT F 'Arimo' HEIGHT 10; XLAYOUT QTAG 'run','bill' NEWPAGE POSITION ABSOLUTE 1 ABSOLUTE 1 FONT F; FIELD ATTR 'id';" +
      "XLAYOUT QTAG 'run','bill','who' POSITION ABSOLUTE 1 ABSOLUTE 2 FONT F; FIELD START 1 LENGTH 20;";
    const xml =
      '<run><bill id="7"><who>Zoë</who></bill><bill id="8"><who>Łukasz</who></bill></run>';
    const project = await plain(layouts, xml, 'UDTYPE UTF8');
    expect(await storyOf(project)).toBe('[<7><Zoë>P][<8><Łukasz>P].');
    const { index, readme } = await packageOf(project);
    expect(index).toBeUndefined();
    expect(readme).toMatch(/no carriage control.*must stay in UTF-8.*XML has none/);
  });

  test('of an XML document need not print', async () => {
    const { project } = await newProject({ data: file('a.xml', xmlBills([1, 60])) });
    const { document } = project;
    const fields = document.kinds.flatMap((kind) => kind.fields);
    const indexes = ['/@number', '/date'].map((end) => ({
      field: fields.find(({ path }) => path.endsWith(end)).id,
      name: end,
    }));
    const parts = document.parts.filter(({ source }) => source !== indexes[1].field);
    expect(parts).toHaveLength(document.parts.length - 1);
    const story = await storyOf({ ...project, indexes, document: { ...document, parts } });
    expect(story.replaceAll('M', '')).toBe('[<B-70001><2026-11-10>P][<B-70002><2026-11-11>PP].');
  });

  const invoice = async () => {
    const { project } = await newProject({ template: 'invoice' });
    const [heading] = project.document.kinds;
    const total = project.document.kinds.at(-1);
    const indexes = [heading.fields[0], total.fields.at(-1)].map(({ id, name }) => ({
      field: id,
      name,
    }));
    return { ...project, indexes };
  };

  test('of a document may come from its last page, where ACIF cannot find them', async () => {
    const project = await invoice();
    expect((await storyOf(project)).replace(/[M ]/g, '')).toBe(
      '[<INV-20417><2,464.72>P][<INV-20418><18,917.03>PP][<INV-20419><698.81>P][<INV-20420><4,369.65>P].',
    );
    const { index, readme } = await packageOf(project);
    expect(Buffer.from(index.bytes).toString()).toContain(
      "TRIGGER1=*,1,X'C8C5C1C44040'\nFIELD1=0,7,11\nINDEX1",
    );
    expect(readme).toContain('They leave out Amount');
  });

  test.skipIf(lacks('mutool'))('are masked with the pages, as are those of ACIF', async () => {
    const made = await invoice();
    // Masking goes by this id. A random one now and then gives a number that is looked for.
    const project = { ...made, samples: [{ ...made.samples[0], id: 'sample' }] };
    const { index } = await packageOf(project, { mask: true });
    for (const options of [{ mask: true }, { mask: true, index }]) {
      const bookmarks = await bookmarksOf(project, options);
      const document = codePage('500').decode(await afpOf(project, options));
      expect(bookmarks).toHaveLength(4);
      expect(bookmarks.join() + document).not.toMatch(/INV-2|2041[789]|917\.03/);
      // The name of its group, its tag, and its text on the page.
      expect(document.split(bookmarks[0].split(' ')[0])).toHaveLength(4);
    }
  });
});
