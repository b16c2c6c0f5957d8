import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { all, built, fromPpfa, imported, printed, textsOf, utf8 } from '../../testing/designs';
import { handMadeStatement } from '../../testing/hand-made';
import { scan } from '../../testing/pictures';
import { lacks } from '../../testing/shared';
import { Report } from '../base/diagnostics';
import { projectJob, recordsOfProject } from '../pipeline/pipeline';
import { drawJob } from '../print/job';
import { allOf } from '../project/entities';
import { newSample } from '../project/samples';
import { changesBetween } from './changes';
import { readComments, withReview } from './comments';
import { comparePages, pageRanges } from './compare';
import { sampleShown } from './mask-pages';
import { maskedProject } from './mask-project';
import { pickSheets } from './pick-pages';

const statement = handMadeStatement();
const named = (project, type: string, name: string) =>
  allOf(project, type).find(({ entity }) => entity.comment === name).entity;
const edited = (recipe) =>
  produce(statement, (draft) => {
    recipe(draft);
  });
const jobOf = (build) => projectJob(build, recordsOfProject(build.project, new Report()));
const shapeOf = (pages) =>
  pages.map((page) =>
    textsOf(page).map((text) =>
      text.replace(/ .*/, (value) =>
        value
          .replace(/\p{Lu}/gu, 'A')
          .replace(/\p{Ll}/gu, 'a')
          .replace(/\d/g, '9'),
      ),
    ),
  );
const SECRETS = /Robin|Example|Alder|Renée|Specimen|5104420017|Quarry/;

describe.each([
  ['pages', async (project) => all(drawJob((await sampleShown(await built(project), true)).job))],
  ['a sample', async (project) => printed(maskedProject(await built(project)))],
])('masking %s', (_, mask) => {
  test('keeps every text in its place and shape, and leaves no value', async () => {
    const real = await printed(statement);
    const masked = await mask(statement);
    expect(shapeOf(masked)).toEqual(shapeOf(real));
    expect(real.flatMap(textsOf).join()).toMatch(SECRETS);
    expect(masked.flatMap(textsOf).join()).not.toMatch(SECRETS);
    expect(masked.flatMap(textsOf).join()).toContain('Charges this period');
  });

  test('leaves a chosen field clear', async () => {
    const texts = (
      await mask(
        edited((project) => project.editor.clear.push(named(project, 'field', 'Due date').id)),
      )
    )
      .flatMap(textsOf)
      .join();
    expect([texts.includes('2026-04-22'), texts.includes('2026-04-01')]).toEqual([true, false]);
  });

  test.skipIf(lacks('zbarimg'))('masks a bar code as it does the same value in print', async () => {
    const [page] = await mask(statement);
    const [account] = textsOf(page)
      .join()
      .match(/\b\d{10}\b/);
    expect(await scan(page, 'zbarimg', '-q')).toBe(`CODE-128:${account}`);
  });

  test('keeps the pages that changing and compared keys make', async () => {
    const design = await fromPpfa(`FORMDEF A; PAGEDEF A; PRINTLINE REPEAT 9 POSITION 1 1;
      CONDITION KEY START 1 LENGTH 1 WHEN CHANGE BEFORE LINE NEWFORM;
      CONDITION BIG START 3 LENGTH 3 WHEN GT '500' AFTER LINE NEWFORM;`);
    const data = [...'1122334455667788']
      .map((key, index) => ` ${key} ${(index * 211) % 1000}00 Robin`)
      .join('\n');
    const project = { ...design, samples: [newSample('a', utf8(data))] };
    expect(shapeOf(await mask(project))).toEqual(shapeOf(await printed(project)));
  });
});

test('from many sheets, a few are picked that show everything', async () => {
  const [{ content }] = statement.samples;
  const long = [
    '1A51044999992026-04-012026-04-22',
    ' NMaximiliana Featherstone-Placeholder',
    ' N1',
    ' N2',
    '2TAMOUNT DUE',
  ];
  const build = await built({
    ...statement,
    samples: [
      newSample(
        'a',
        utf8([...new Array(50).fill(content.slice(0, -1)).flat(), ...long].join('\n')),
      ),
    ],
  });
  const { picks, sides } = await pickSheets(jobOf(build), build, [13], () => undefined);
  const reasons = picks.flatMap((pick) => pick.reasons).join(' ');
  expect([sides, picks.length < 7]).toEqual([502, true]);
  for (const shown of [
    'layout “FIRST”',
    'layout “MORE”',
    'setting “MORE”',
    'new sheet” taking effect',
    'does not apply',
    'Amount',
  ]) {
    expect(reasons).toContain(shown);
  }
  expect(picks.at(-1)).toEqual({
    sides: [500, 501],
    reasons: ['It has the longest value of: Address line.'],
  });
  expect(picks).toContainEqual({ sides: [12, 13], reasons: ['The designer chose it.'] });
});

test.each([
  [
    (project) => {
      named(project, 'field', 'Amount').x += 24;
    },
    'page format FIRST: Amount moved 0.10 in right',
    'Amount moved 0.10 in right',
  ],
  [
    (project) => {
      named(project, 'field', 'Amount').content.length = 9;
    },
    'page format FIRST: Amount: length changed from 12 to 9',
    'Amount: length changed from 12 to 9',
  ],
  [
    (project) => {
      project.overlays[2].elements[0].runs[0].text = 'Terms of supply';
    },
    'back overlay O1YM04B: text changed from “Terms of service” to “Terms of supply”',
    'On the back: text changed from “Terms of service” to “Terms of supply”',
  ],
  [
    (project) => project.overlays[2].elements.splice(1, 1),
    'back overlay O1YM04B: Rule was removed',
    'On the back: a line was removed',
  ],
  [
    (project) => {
      project.formDefinitions[0].copyGroups[0].bin = 2;
    },
    'copy group FIRST: bin changed from 1 to 2',
    'The paper handling was changed',
  ],
  [
    (project) => {
      project.overlays[0].comment = 'New';
    },
    'overlay O1YM04F: comment added',
    undefined,
  ],
])('change %# is put in words', (recipe, text, plain) =>
  expect(changesBetween(statement, edited(recipe))).toMatchObject([{ text, plain }]),
);

test('compiled objects, which have no ids, are compared by likeness', async () => {
  const moved = edited((project) => {
    named(project, 'field', 'Due date').y -= 1;
  });
  const [old, fresh] = await Promise.all(
    [statement, moved].map(async (project) => imported((await built(project)).members)),
  );
  expect(changesBetween(old, fresh).map(({ text }) => text)).toEqual([
    'page format FIRST: Columns 22–31 moved 0.004 in up',
  ]);
});

test('the pages that differ are listed', async () => {
  const fresh = await built(
    edited((project) => {
      project.overlays[1].elements[0].x += 1;
    }),
  );
  expect(await comparePages(await built(statement), fresh, () => undefined)).toEqual({
    differing: [5, 6],
    counts: [10, 10],
  });
  expect(pageRanges([1, 2, 3, 7, 9, 10])).toBe('1–3, 7, 9–10');
});

describe('a comment file', () => {
  const comment = (id: string) => ({ id, text: id, page: 1, x: 5, y: 5 });
  const fileOf = (more) => {
    const usual = {
      format: 'pelform-comments',
      version: 1,
      project: statement.id,
      form: 'YM04',
      checksum: 'a',
      id: 'r',
      reviewer: 'Pat',
      verdict: 'changes',
      at: '2026-03-01T10:00:00Z',
    };
    return readComments(
      utf8(JSON.stringify({ ...usual, comments: [comment('one')], ...more })),
      'c.json',
    );
  };

  test('of a second person at the same browser leaves the first one’s verdict', () => {
    const second = fileOf({
      reviewer: 'Kim',
      verdict: 'approved',
      at: '2026-03-02T10:00:00Z',
      comments: [comment('one'), comment('two')],
    });
    const reviews = [fileOf({}), second, second, fileOf({ reviewer: ' pat' })].reduce(
      (known, file) => withReview({ ...statement, reviews: known }, file, ''),
      [],
    );
    expect(reviews).toMatchObject([
      { verdict: 'changes', comments: [{ text: 'one' }] },
      { reviewer: 'Kim', verdict: 'approved', comments: [{ text: 'two' }] },
    ]);
  });

  test('that comes again keeps the replies, and drops nothing', () => {
    const [first] = withReview(statement, fileOf({}), '');
    const project = {
      ...statement,
      reviews: [
        { ...first, comments: [{ ...first.comments[0], replies: ['Done'], isResolved: true }] },
      ],
    };
    expect(withReview(project, fileOf({}), '')).toEqual(project.reviews);
    expect(
      withReview(
        project,
        fileOf({ at: '2026-03-02T10:00:00Z', verdict: 'approved', comments: [comment('two')] }),
        '',
      ),
    ).toMatchObject([
      { verdict: 'approved', comments: [{ id: 'one', replies: ['Done'] }, { id: 'two' }] },
    ]);
  });

  test('for another form is known as such', () =>
    expect(() => withReview(statement, fileOf({ project: 'other', form: 'ZZ09' }), '')).toThrow(
      /form ZZ09, not YM04/,
    ));
});
