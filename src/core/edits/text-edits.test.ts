import { produce } from 'immer';
import { expect, test } from 'vitest';
import { built, compiled, fromPpfa } from '../../testing/designs';
import { coreFont } from '../fonts/catalogue';
import { withLook } from '../fonts/looks';
import { paragraphsOf } from '../lowering/text/paragraphs';
import { TEMPLATES } from '../project/templates';
import { textFaultsOf } from '../scene/text-places';
import { PPFA_FILE } from './apply-reading';
import { findText, replaceFonts, replaceText } from './find-replace';
import { restyleParagraphs, withText } from './runs';
import { readSource, sourceOf } from './source-sync';
import { redefineStyle } from './text-styles';

const plain = coreFont('Helvetica', 10);
const bold = coreFont('Helvetica', 10, true);
const formWith = (runs) =>
  produce(TEMPLATES.letter.create(), ({ overlays }) => {
    overlays[0].elements = [
      { kind: 'text', id: 'text', x: 240, y: 240, align: 'left', turn: 0, runs },
    ];
  });
const runsIn = (project) => project.overlays[0].elements[0].runs;

test('the caret tells which of two like letters was typed', () => {
  const runs = [
    { text: 'a', font: plain },
    { text: 'a', font: bold },
  ];
  expect(withText(runs, 'aaa', 2).map(({ text }) => text)).toEqual(['aa', 'a']);
  expect(withText(runs, 'aaa', 3).map(({ text }) => text)).toEqual(['a', 'aa']);
});

test('the empty paragraph after a list can leave it before anything is typed there', () => {
  const list = [{ text: 'a\n', font: plain, paragraph: { list: 'number' } }];
  const left = restyleParagraphs(list, { from: 2, to: 2 }, (run) => ({ ...run, paragraph: {} }));
  for (const runs of [left, withText(left, 'a\nb')]) {
    expect(paragraphsOf(runs).map(({ marker }) => marker)).toEqual(['1.', undefined]);
  }
});

test('words are found across styles and quotes, and their replacement stays text', () => {
  const project = formWith([
    { text: 'It’', font: bold },
    { text: 's (it’s) IT’S', font: plain },
  ]);
  const search = { text: "it's", matchesCase: false };
  expect(findText(project, search).map(({ match }) => match)).toEqual(['It’s', 'it’s', 'IT’S']);
  expect(findText(project, { text: '(it', matchesCase: true })).toHaveLength(1);
  const replaced = (only?: number) =>
    runsIn(produce(project, (draft) => replaceText(draft, search, '$&', only)));
  expect(replaced()).toMatchObject([
    { text: '$&', font: bold },
    { text: ' ($&) $&', font: plain },
  ]);
  expect(replaced(1).at(-1).text).toBe('s ($&) IT’S');
});

test('a typeface is replaced in text, tables and data alike', async () => {
  const project = produce(TEMPLATES.invoice.create(), (draft) =>
    replaceFonts(draft, (font) => withLook(font, { family: 'Tinos' })),
  );
  expect(JSON.stringify(project)).not.toContain('codedFont');
  expect(Object.keys(await compiled(project))).toContain(`X0${project.name}01`);
});

test('a changed style keeps the emphasis of single words', () => {
  const style = { name: 'Body', font: plain, paragraph: { after: 10 } };
  const runs = [plain, bold].map((font) => ({
    text: 'a',
    font,
    style: 'Body',
    paragraph: { after: 10, left: 5 },
  }));
  const fresh = { name: 'Text', font: coreFont('Times New Roman', 12), paragraph: { after: 20 } };
  const project = produce({ ...formWith(runs), textStyles: [style] }, (draft) =>
    redefineStyle(draft, 'Body', fresh, []),
  );
  const common = { style: 'Text', paragraph: { after: 20, left: 5 } };
  expect(runsIn(project)).toMatchObject([
    { ...common, font: fresh.font },
    { ...common, font: coreFont('Times New Roman', 12, true) },
  ]);
});

test('a character that cannot print is marked where it stands', async () => {
  const { setting } = await built(formWith([{ text: 'a', font: plain }]));
  const [overlay] = formWith([{ text: 'a\nbb漢c', font: { codedFont: 'X0GT10' } }]).overlays;
  expect(textFaultsOf(overlay.elements[0], { overlay, fonts: setting.fonts })).toMatchObject([
    { x: 240 + 48, y: 240 + 40, width: 24 },
  ]);
});

test('editing source gives back the fonts that were picked, and the words', async () => {
  const given = await fromPpfa("PAGEDEF A; FONT F GT10; PRINTLINE FONT F; FIELD TEXT 'x';");
  const picked = { trueType: 'Arimo', height: 9 };
  const project = produce(
    { ...formWith([{ text: 'ế one', font: picked }]), pageDefinitions: given.pageDefinitions },
    ({ pageDefinitions: [definition] }) => {
      definition.fonts[0].font = picked;
      definition.pageFormats[0].lines[0].fields[0].content.value.text = 'Phí ế';
    },
  );
  const build = await built(project);
  const ppfa = sourceOf(PPFA_FILE, build).text;
  expect(ppfa).toContain('FONT F YM0302');
  expect(readSource(ppfa, project, build).changes.pageDefinitions).toMatchObject([
    {
      fonts: [{ font: picked }],
      pageFormats: [{ lines: [{ fields: [{ content: { value: { text: 'Phí ế' } } }] }] }],
    },
  ]);
  const [overlay] = project.overlays;
  const moved = sourceOf(overlay.id, build).text.replace('ABSOLUTE 240', 'ABSOLUTE 300');
  expect(
    runsIn({ overlays: [readSource(moved, { overlay }, build).changes.overlay] }),
  ).toMatchObject([{ text: 'ế one', font: picked }]);
});
