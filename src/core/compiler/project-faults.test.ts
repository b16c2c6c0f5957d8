import { produce } from 'immer';
import { expect, test } from 'vitest';
import { fieldsOf } from '../../testing/bytes';
import { built, fromOgl, fromPpfa, imported, messagesOf } from '../../testing/designs';
import { toHex } from '../base/bytes';
import { Report } from '../base/diagnostics';
import { buildProject } from '../pipeline/pipeline';
import { TEMPLATES } from '../project/templates';

// Faults that the parsers stop in source, and that the panels or a project file can still make.

const PPFA = `SETUNITS 1 PELS 1 PELS LINESP 40; FORMDEF A N_UP 1 PLACE 1; PAGEDEF A; FONT GT10; OBJECT O OBXNAME P OBTYPE IOCA;
  PAGEFORMAT B; PRINTLINE POSITION 10 20 FONT GT10 OBJECT O; FIELD LENGTH 1; FIELD TEXT 'A';
  CONDITION C START 1 LENGTH 1 WHEN EQ 'A' WHEN CHANGE; PAGEFORMAT D; PRINTLINE; CONDITION C;`;
const OGL = `SETUNITS 1 PELS 1 PELS; OVERLAY A SIZE 1000 2000 OFFSET 0 0; POSITION 16 32;
  DEFINE B BARCODE TYPE CODE39; PLACE BARCODE B 'A1'; SEGMENT S LOGO; PLACE SEGID S;`;

function partsOf(project) {
  const form = project.formDefinitions[0];
  const page = project.pageDefinitions[0];
  const overlay = project.overlays[0];
  const [line] = page.pageFormats[0].lines;
  const [data, text] = line.fields;
  return {
    form,
    group: form.copyGroups[0],
    page,
    line,
    data,
    text,
    condition: line.conditions[0],
    overlay,
  };
}

async function messagesAfter(part: string, change) {
  const project = await imported([
    { name: 'a.ppfa', text: PPFA },
    { name: 'a.ogl', text: OGL },
  ]);
  const report = new Report();
  await buildProject(
    produce(project, (draft) => {
      change(partsOf(draft)[part]);
    }),
    report,
  );
  return messagesOf(report);
}

const set = (values) => (part) => Object.assign(part, values);
const colored = (model: string, ...values: number[]) => set({ color: { model, values } });

test.each([
  [
    'form',
    set({ name: 'SEVENCH' }),
    /bad-name: "SEVENCH" cannot name a form definition: use 1 to 6/,
  ],
  ['page', set({ name: 'aB' }), /bad-name: "aB" cannot name a page definition/],
  ['overlay', set({ name: 'A B' }), /bad-name: "A B" cannot name an overlay/],
  ['group', set({ name: 'A-' }), /bad-name: "A-" cannot name a copy group/],
  ['form', set({ suppressions: ['s'] }), /cannot name a suppression/],
  ['form', set({ note: 'x'.repeat(256) }), /too-many: There are 256 characters in the comment/],
  [
    'group',
    ({ nUp }) => {
      nUp.places[0].partition = 2;
    },
    /n-up: N_UP 1 has no partition 2/,
  ],
  [
    'group',
    ({ subgroups }) => subgroups[0].front.suppressions.push('S'),
    /undeclared: .*suppression named S/,
  ],
  [
    'group',
    ({ subgroups }) => subgroups[0].front.overlays.push('NINELONG9'),
    /cannot name an overlay: a member/,
  ],
  [
    'page',
    ({ pageFormats }) => {
      pageFormats[1].lines = [];
    },
    /no-lines: Page format D needs/,
  ],
  ['page', ({ pageFormats }) => pageFormats.forEach(set({ lines: [] })), /note no-lines: .*P1A/],
  [
    'page',
    ({ pageFormats }) => {
      pageFormats[1].name = 'd';
    },
    /cannot name a page format/,
  ],
  [
    'page',
    ({ pageFormats }) => {
      pageFormats[1].height = 32768;
    },
    /out-of-range: A page's width and height/,
  ],
  [
    'page',
    ({ pageFormats }) => {
      pageFormats[1].segments = ['A B'];
    },
    /cannot name a resource/,
  ],
  ['page', ({ fonts }) => fonts.push(fonts[0]), /duplicate-name: Two fonts are named GT10/],
  [
    'page',
    ({ objects }) => objects.push({ ...objects[0], localName: 'p' }),
    /cannot name an object/,
  ],
  [
    'page',
    ({ objects }) => {
      objects[0].type = 'other';
    },
    /object-type: Object O .*needs an OBID/,
  ],
  [
    'page',
    ({ fonts }) => {
      fonts[0].font.codePage = 'T1 X';
    },
    /cannot name a font/,
  ],
  [
    'page',
    set({ encoding: 'utf-8' }),
    /font-encoding: .*GT10 is for EBCDIC text, and the data is UTF-8/,
  ],
  ['line', set({ font: 'NONE' }), /undeclared: No FONT command declares NONE/],
  [
    'line',
    ({ includes }) => includes.push({ kind: 'segment', name: '', x: 0, y: 0 }),
    /cannot name a segment/,
  ],
  [
    'line',
    ({ includes }) => includes.push({ kind: 'segment', name: 'S', x: 40000, y: 0 }),
    /out-of-range/,
  ],
  ['data', colored('rgb', 101, 0, 0), /101 0 0 is not a colour in RGB/],
  ['data', colored('rgb', 0, -1, 0), /is not a colour/],
  ['data', colored('cmyk', 0, 0, 0), /is not a colour in CMYK/],
  ['data', colored('cielab', 0, -128, 0), /is not a colour/],
  ['data', set({ alignRight: true }), /needs-layout/],
  [
    'data',
    ({ content }) => {
      content.fromRecordId = true;
    },
    /needs-layout: Graphics, page numbers/,
  ],
  ['data', set({ content: { kind: 'pageNumber', print: true } }), /needs-layout/],
  ['data', set({ content: { kind: 'endGraphic', pairId: 0 } }), /needs-layout/],
  ['data', set({ suppression: 's' }), /cannot name a suppression/],
  [
    'text',
    ({ content }) => {
      content.value.text = '';
    },
    /empty-text: The field has no text/,
  ],
  ['text', set({ follows: true, direction: 90 }), /follows: A field can follow on only/],
  ['condition', set({ name: 'c' }), /cannot name a condition/],
  [
    'condition',
    set({ name: 'E', length: 2 }),
    /condition-length: Condition E has LENGTH 2, but its text has 1/,
  ],
  [
    'condition',
    ({ tests }) => {
      tests[0].comparison = 'always';
    },
    /condition-order: Nothing may follow/,
  ],
  [
    'condition',
    ({ tests }) => {
      tests[0].copyGroup = { action: 'named', name: 'g' };
    },
    /cannot name a copy group/,
  ],
  [
    'condition',
    set({ spaceThenPrint: false }),
    /duplicate-name: Two different conditions are named C/,
  ],
  ['overlay', set({ width: 0 }), /out-of-range: An overlay's width/],
  ['overlay', set({ height: 32768 }), /out-of-range: An overlay's width/],
  [
    'overlay',
    ({ elements }) => {
      elements[0].data = '';
    },
    /empty-text: The bar code has no data/,
  ],
  [
    'overlay',
    ({ elements }) => {
      elements[1].name = 'A B';
    },
    /cannot name a page segment/,
  ],
  [
    'overlay',
    ({ elements }) => {
      elements[1] = { ...elements[1], kind: 'kept', bytes: 'WgAI0+7uAAAA' };
    },
    /afp-structure/,
  ],
])('a fault in the %s is reported %#', async (part, change, message) =>
  expect(
    (await messagesAfter(part, change)).filter((found) => !/unknown-(font|code-page)/.test(found)),
  ).toEqual([expect.stringMatching(message)]),
);

test.each([
  ['form', set({ name: 'A_#@$9', note: 'x'.repeat(255) })],
  [
    'page',
    ({ pageFormats }) => {
      pageFormats[0].margins = { top: 9000, left: 0, right: 0, bottom: 0 };
    },
  ],
  ['data', colored('rgb', 100, 0, 100)],
  ['data', colored('cielab', 100, -127, 127)],
  ['data', colored('highlight', 65535, 60, 40)],
  ['overlay', set({ width: 32767 })],
  ['overlay', set({ width: 1, elements: [] })],
])('the %s may go to its limit %#', async (part, change) =>
  expect(await messagesAfter(part, change)).toEqual([]),
);

test('a faulty line is reported once, and the rest is compiled', async () => {
  const project = await fromPpfa(
    'PAGEDEF A; PRINTLINE POSITION 1 1; PRINTLINE REPEAT 5 POSITION 99 1;',
  );
  const report = new Report();
  const { members } = await buildProject(project, report);
  expect(messagesOf(report)).toEqual([expect.stringMatching(/off-page: The position/)]);
  expect(fieldsOf(members[0].bytes, 'LND')).toHaveLength(1);
});

test('each descriptor tells what it came from', async () => {
  const project = await fromPpfa('PAGEDEF A; PAGEFORMAT B; PRINTLINE REPEAT 2; FIELD LENGTH 1;');
  const [{ id: line, fields }] = project.pageDefinitions[0].pageFormats[0].lines;
  expect((await built(project)).members[0].origins.get('B')).toEqual(
    [0, 1].flatMap((repetition) =>
      [line, fields[0].id].map((element) => ({ element, line, repetition })),
    ),
  );
});

test('an element that was not edited is compiled again where its overlay has changed', async () => {
  const project = await fromOgl(OGL);
  await built(project);
  const narrower = produce(project, ({ overlays }) => {
    overlays[0].width = 10;
  });
  await expect(built(narrower)).rejects.toThrow(/starts outside overlay O1A/);
});

test('an element that two overlays share is blamed in each by that name', async () => {
  const project = produce(await fromOgl(OGL), ({ overlays }) => {
    overlays[0].width = 10;
  });
  const [overlay] = project.overlays;
  const report = new Report();
  await buildProject(
    { ...project, overlays: [overlay, { ...overlay, id: 'b', name: 'B' }] },
    report,
  );
  const messages = report.diagnostics.map(({ message }) => message).join();
  expect(messages).toMatch(/outside overlay O1A.*outside overlay O1B/);
});

test("a document's heading is compiled again when it changes, and only then differs", async () => {
  const project = TEMPLATES.statement.create();
  const renamed = produce(project, ({ document }) => {
    document.parts.find(({ kind }) => kind === 'table').columns[0].heading = 'When';
  });
  const fronts = [];
  for (const design of [project, renamed, project]) {
    const { members } = await buildProject(design, new Report());
    fronts.push(toHex(members.find(({ name }) => name === 'O1YM04F').bytes));
  }
  expect(fronts.map((hex) => hex.includes('E6888595'))).toEqual([false, true, false]);
  expect(fronts[2]).toBe(fronts[0]);
});

test.each([{ repeat: 2 }, { channel: 1 }])('a layout cannot have %j', async (change) => {
  const project = produce(await fromPpfa("PAGEDEF A; LAYOUT 'R';"), ({ pageDefinitions }) => {
    Object.assign(pageDefinitions[0].pageFormats[0].lines[0], change);
  });
  await expect(built(project)).rejects.toThrow(/mixed-lines/);
});
