import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { built, compiled, fromOgl, imported, printed, textsOf } from '../../testing/designs';
import { Report } from '../base/diagnostics';
import { PAPERS } from '../base/lengths';
import { Preflight } from '../checks/preflight';
import { sourceFiles } from '../pipeline/deliverables';
import { NO_LIBRARIES } from '../pipeline/libraries';
import { blankProject } from '../project/defaults';
import { labelSheetsFor } from '../project/label-sheets';
import { isSameWork } from '../project/same-work';
import { USUAL_SHOP } from '../project/shop';
import { TEMPLATES } from '../project/templates';
import { linesFor, sans, text } from '../project/templates/parts';
import { applyReading, designOfFile } from './apply-reading';
import { addSideOverlay, arrangeLabels, arrangePages } from './arrangements';
import { clipOf, pasteClip } from './clip';
import { asPlainProject } from './document/make-plain';
import { fitToPaper } from './fit-paper';
import { readSource, sourceOf } from './source-sync';
import { addOverlay } from './structure';

const edited = (project, recipe) =>
  produce(project, (draft) => {
    recipe(draft);
  });

/** A front that says F, and one line that prints its record half an inch down. */
function card(hasBack = false) {
  const project = blankProject('YM01', PAPERS.letter);
  const [definition] = project.pageDefinitions;
  project.overlays[0].elements = [text(0.25, 0.1, 'F', sans(10))];
  definition.pageFormats[0].lines = [
    linesFor(definition).line('Name', 0.25, 0.5, sans(10), { channel: 1 }),
  ];
  if (hasBack) addOverlay(project, 'back').elements.push(text(0.25, 0.1, 'B', sans(10)));
  return project;
}

const sidesOf = async (project, data: string) => (await printed(project, data)).map(textsOf);
const wordsOf = (texts: string[]) => texts.map((own) => own.split(' ')[1]).join('');

describe('an arrangement', () => {
  test.each([
    [2, false, 1320, 2040],
    [2, true, 2040, 1320],
    [3, true, 2040, 880],
    [4, false, 1020, 1320],
    [4, true, 1320, 1020],
  ])(
    'of %i pages (landscape: %s) makes each %i by %i, with its own overlay',
    async (count, isWide, width, height) => {
      const project = edited(card(), (draft) => arrangePages(draft, { count, isWide }));
      expect([project.overlays[0], project.pageDefinitions[0].pageFormats[0]]).toMatchObject([
        { width, height },
        { width, height },
      ]);
      const [first] = await sidesOf(project, '1a\n1b\n1c\n1d\n');
      expect([...wordsOf(first)].sort().join('')).toBe('F'.repeat(count) + 'abcd'.slice(0, count));
    },
  );

  test('gives each card its back, and can be taken back', async () => {
    const before = card(true);
    const project = edited(before, (draft) => arrangePages(draft, { count: 2, isWide: true }));
    const sides = (await sidesOf(project, '1a\n1b\n')).map((texts) =>
      [...wordsOf(texts)].sort().join(''),
    );
    expect(sides).toEqual(['FFab', 'BB']);
    const after = edited(project, (draft) => arrangePages(draft, { count: 1, isWide: false }));
    expect(await compiled(after)).toEqual(await compiled(before));
  });

  test.each([
    // Ricoh's PPFA guide, "Enhanced N_UP Example 2", copy groups PAGE1 and PAGON.
    [2, false, 'normal', 'back', 'b2 f1 b1 f2'],
    [2, false, 'normal', 'no', 'f1 b2 f2 b1'],
    [2, false, 'tumble', 'no', 'f1 b1 f2 b2'],
    [2, true, 'normal', 'no', 'f1 b1 f2 b2'],
    [3, true, 'rnormal', 'no', 'f1 b3 f2 b2 f3 b1'],
    [4, false, 'normal', 'no', 'f1 b2 f2 b1 f3 b4 f4 b3'],
    [4, false, 'tumble', 'no', 'f1 b3 f2 b4 f3 b1 f4 b2'],
  ])(
    'puts each back behind its front: %i, landscape %s, %s, constant %s',
    (count, isWide, duplex, constant, places) => {
      const project = card(true);
      const [group] = project.formDefinitions[0].copyGroups;
      Object.assign(group, { duplex, constant });
      arrangePages(project, { count, isWide });
      expect(group.nUp.places.map(({ side, partition }) => side[0] + partition).join(' ')).toBe(
        places,
      );
    },
  );

  test('gives a back that is added later to each card', async () => {
    const pages = { count: 2, isWide: true };
    const later = edited(card(), (draft) => {
      arrangePages(draft, pages);
      addSideOverlay(draft, 'back').elements.push(text(0.25, 0.1, 'B', sans(10)));
    });
    const before = edited(card(true), (draft) => arrangePages(draft, pages));
    expect(await compiled(later)).toEqual(await compiled(before));
  });

  test('of labels fills them row by row, and its source and plain parts give the same objects', async () => {
    const labels = {
      x: 100,
      y: 200,
      width: 600,
      height: 240,
      across: 2,
      down: 2,
      gap: { x: 30, y: 10 },
    };
    const project = edited(card(), (draft) => arrangeLabels(draft, labels));
    const sides = await sidesOf(project, '1a\n1b\n1c\n1d\n1e\n');
    expect(sides.map((texts) => texts.filter((own) => !own.endsWith('F')))).toEqual([
      ['160,320 a', '790,320 b', '160,570 c', '790,570 d'],
      ['160,320 e'],
    ]);
    const build = await built(project);
    const objects = await compiled(project);
    expect(await compiled(await imported(sourceFiles(build, new Report())))).toEqual(objects);
    expect(await compiled(asPlainProject(build.project))).toEqual(objects);
  });

  test('of thirty labels has the measures of that stock', () => {
    expect(labelSheetsFor(PAPERS.letter)[0]).toMatchObject({
      x: 45,
      y: 120,
      width: 630,
      height: 240,
    });
  });
});

test.each(
  ['invoice', 'letter', 'questionnaire', 'statement', 'report', 'notice'].flatMap((name) => [
    [name, 'a4'],
    [name, 'legal'],
  ]),
)('the %s, fitted to %s, has nothing off its page', async (name, paper) => {
  const project = { ...structuredClone(TEMPLATES[name].create()), paper: PAPERS[paper] };
  fitToPaper(project, PAPERS.letter, (await built(project)).setting.fonts, true);
  expect(project.overlays[0]).toMatchObject(PAPERS[paper]);
  const findings = await new Preflight(project, NO_LIBRARIES, USUAL_SHOP).finish();
  expect(findings.filter(({ code }) => /off-|unprintable/.test(code))).toEqual([]);
});

const START = 'SETUNITS 1 PELS 1 PELS; OVERLAY A SIZE 900 900 OFFSET 0 0;';
const grouped = (name: string, commands: string) =>
  `DEFINE ${name} GROUP; POSITION 0 0; ${commands}; ENDDEF;`;

test.each([
  ['a name that another pasted group has', grouped('G1', 'DRAWRULE ACROSS 5'), 'G1'],
  [
    'an outer group that is alike but for its inner one',
    grouped('G1', 'DRAWRULE ACROSS 5') + grouped('G2', 'PLACE GROUP G1'),
    'G2',
  ],
])('pasting groups changes nothing that is there, with %s', async (_, groups, placed) => {
  const from = await fromOgl(
    `${START} ${grouped('G1', 'DRAWRULE ACROSS 7')} ${grouped('G2', 'PLACE GROUP G1')} POSITION 9 9; PLACE GROUP G2;`,
  );
  const into = await fromOgl(`${START} ${groups} POSITION 1 1; PLACE GROUP ${placed};`);
  pasteClip(into, clipOf(from, [from.overlays[0].elements[0].id]), {
    overlay: () => into.overlays[0],
  });
  const flat = await fromOgl(
    `${START} POSITION 1 1; DRAWRULE ACROSS 5; POSITION 9 9; DRAWRULE ACROSS 7;`,
  );
  expect(await compiled(into)).toEqual(await compiled(flat));
});

test('a pasted picture does not become another that has its name', () => {
  const [from, into] = ['AAAA', 'BBBB'].map((bytes) => ({
    ...card(),
    members: [{ id: bytes, name: 'S1LOGO', bytes }],
  }));
  from.overlays[0].elements = [{ kind: 'segment', id: 'logo', x: 0, y: 0, name: 'S1LOGO' }];
  pasteClip(into, clipOf(from, ['logo']), { overlay: () => into.overlays[0] });
  expect(into.members.find(({ name }) => name === into.overlays[0].elements[1].name).bytes).toBe(
    'AAAA',
  );
});

test('an element that does not print is in no source, and outlasts an edit of that', async () => {
  const project = await fromOgl(`${START} POSITION 1 1; DRAWRULE ACROSS 5; DRAWBOX 77 77;`);
  const [{ id, elements }] = project.overlays;
  elements[1].doesNotPrint = true;
  const build = await built(project);
  const { text: source } = sourceOf(id, build);
  const basis = designOfFile(project, id);
  const typed = source.replace('ACROSS', 'DOWN');
  expect(source).not.toContain('DRAWBOX');
  applyReading(project, { file: id, text: typed, basis }, readSource(typed, basis, build).changes);
  expect(project.overlays[0].elements).toMatchObject([
    { id: elements[0].id, direction: 'down' },
    elements[1],
  ]);
});

test('projects are the same work if only their ids differ', async () => {
  const one = TEMPLATES.invoice.create();
  const other = TEMPLATES.invoice.create();
  expect(await isSameWork(one, other)).toBe(true);
  expect(
    await isSameWork(
      one,
      edited(other, ({ overlays }) => overlays[0].elements[0].x++),
    ),
  ).toBe(false);
  expect(
    await isSameWork(
      one,
      edited(other, ({ samples }) => samples[0].content.push('more')),
    ),
  ).toBe(false);
});
