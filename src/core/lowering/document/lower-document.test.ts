import { describe, expect, test } from 'vitest';
import { jobOf } from '../../../testing/any-job';
import { built } from '../../../testing/designs';
import { designedFor, sampleOf, wordsBySide } from '../../../testing/documents';
import { fingerprint } from '../../base/collections';
import { Report } from '../../base/diagnostics';
import { Preflight } from '../../checks/preflight';
import { addPageNumber } from '../../edits/document/continuation';
import { applyFix } from '../../edits/fixes';
import { coreFont } from '../../fonts/catalogue';
import { advanceOf } from '../../fonts/typeface';
import { NO_LIBRARIES } from '../../pipeline/libraries';
import { partOf } from '../../project/document';
import { allOf, isDerived } from '../../project/entities';
import { USUAL_SHOP } from '../../project/shop';
import { TEMPLATES } from '../../project/templates';
import { changesBetween } from '../../review/changes';
import { maskedProject } from '../../review/mask-project';

const SHAPE = { codes: [...'HADTGS'], ids: [], channels: '2C', gap: ' ', width: 30 };
const dataOf = (style: string, counts = [3, 90, 1]) => jobOf({ ...SHAPE, style }, counts).data;
const findingsOf = (project) =>
  new Preflight(structuredClone(project), NO_LIBRARIES, USUAL_SHOP).finish();
const pagesWith = (sides, text: string | RegExp) =>
  sides.flatMap(({ texts }, index) => (texts.some((own) => own.text.match(text)) ? index + 1 : []));
const textOn = ({ texts }, text: string | RegExp) => texts.find((own) => own.text.match(text));
const reach = ({ x, text, font }, length = text.length) =>
  x + [...text.slice(0, length)].reduce((sum, character) => sum + advanceOf(font, character), 0);

describe.each(['channel', 'code'])('by %s', (style) => {
  test('later sheets have the letterhead and the headings, and only the last the total', async () => {
    const project = designedFor(dataOf(style));
    partOf(project.document, 'total').caption = 'Pay';
    const sides = await wordsBySide(project);
    expect(pagesWith(sides, 'Your organisation')).toEqual([1, 2, 3, 4, 5]);
    expect(pagesWith(sides, 'Description')).toEqual([1, 2, 3, 4, 5]);
    expect(pagesWith(sides, 'Reference')).toEqual([1, 2, 5]);
    expect(pagesWith(sides, 'Continued')).toEqual([3, 4]);
    expect(pagesWith(sides, 'Pay')).toEqual([1, 4, 5]);
    expect(textOn(sides[2], 'Description').y).toBeLessThan(textOn(sides[1], 'Description').y);
  });

  test('two-sided, it goes on on the back, and a back with no page stays blank', async () => {
    const project = designedFor(dataOf(style));
    project.formDefinitions[0].copyGroups[0].duplex = 'normal';
    const sides = await wordsBySide(project);
    expect(pagesWith(sides, /./)).toEqual([1, 3, 4, 5, 7]);
    expect(pagesWith(sides, 'Continued')).toEqual([4, 5]);
    project.document.startsNewSheet = false;
    expect(pagesWith(await wordsBySide(project), 'Reference')).toEqual([1, 2, 5]);
  });

  test('a total follows the last row, or the headings where there is none', async () => {
    const project = designedFor(dataOf(style));
    const { y, rowHeight } = partOf(project.document, 'table');
    partOf(project.document, 'total').follows = true;
    const [three, none] = await wordsBySide({
      ...project,
      samples: [sampleOf(dataOf(style, [3, 0]))],
    });
    const lastRow = textOn(three, '2026-02-12').y;
    expect(Math.round((textOn(three, 'Amount due').y - lastRow) / rowHeight)).toBe(1);
    expect(textOn(none, 'Amount due').y).toBeGreaterThan(y + 60);
    expect(textOn(none, 'Amount due').y).toBeLessThan(lastRow);
  });

  test('in landscape the pages read as they do in portrait on such paper', async () => {
    const project = designedFor(dataOf(style));
    project.formDefinitions[0].copyGroups[0].duplex = 'normal';
    partOf(project.document, 'total').caption = 'Pay';
    const turned = structuredClone(project);
    turned.paper = { width: project.paper.height, height: project.paper.width };
    Object.assign(turned.overlays[0], { ...turned.paper, orientation: 90 });
    turned.pageDefinitions[0].pageFormats[0].direction = 90;
    Object.assign(turned.formDefinitions[0].copyGroups[0], {
      present: 'landscape',
      direction: 'down',
    });
    const places = async (own) =>
      (await wordsBySide(own)).map(({ texts }) =>
        texts.map(({ x, y, text }) => `${x} ${y} ${text}`).sort(),
      );
    expect(await places(turned)).toEqual(await places(project));
  });

  test.each(['right', 'decimal'])('amounts aligned %s end in one place', async (align) => {
    const project = designedFor(dataOf(style));
    const table = partOf(project.document, 'table');
    table.columns.at(-1).align = align;
    const [, { texts }] = await wordsBySide(project);
    const ends = texts
      .filter(({ text, y }) => y > table.y && /\.\d\d$/.test(text))
      .map((text) => reach(text));
    expect(ends.length).toBeGreaterThan(20);
    expect([...new Set(ends)]).toEqual([7.75 * 240 - 14]);
  });

  test('without continuation no row is lost, and the fix turns it on', async () => {
    const project = designedFor(dataOf(style));
    partOf(project.document, 'table').laterY = undefined;
    const finding = (await findingsOf(project)).find(({ code }) => code === 'table-overflow');
    expect(finding.place.element).toBe(partOf(project.document, 'table').id);
    applyFix(project, finding.fix);
    expect((await findingsOf(project)).filter(({ severity }) => severity !== 'note')).toEqual([]);
  });

  test('every line, field and condition remembers a part, and each line has a comment', async () => {
    const { project } = await built(designedFor(dataOf(style)));
    const lines = allOf(project, 'line').map(({ entity }) => entity);
    const parts = lines.flatMap((line) => [line, ...line.fields, ...line.conditions]);
    expect(parts.filter(({ id }) => !isDerived(id))).toEqual([]);
    expect(
      lines.flatMap((line) => [line, ...line.conditions]).filter(({ comment }) => !comment),
    ).toEqual([]);
  });

  test('a masked copy is still a document, and makes the same pages', async () => {
    const project = designedFor(dataOf(style));
    const masked = maskedProject(await built(project));
    expect(fingerprint(masked.document, ['name'])).toBe(fingerprint(project.document, ['name']));
    expect(pagesWith(await wordsBySide(masked), 'Robin')).toEqual([]);
    expect(pagesWith(await wordsBySide(masked), 'Continued')).toEqual([3, 4]);
  });
});

test('a sign after the digits does not move the decimal point', async () => {
  const rows = ['    1,000.00CR', '        5.10  ', '       77.00- '].map(
    (amount) => ` DSalt        ${amount}`,
  );
  const project = designedFor([1, 2].flatMap(() => [' H7710001 2026-01-02', ...rows]).join('\n'));
  const column = partOf(project.document, 'table').columns.at(-1);
  column.align = 'decimal';
  const [{ texts }] = await wordsBySide(project);
  const points = texts.filter(({ text }) => /^\.\d\d/.test(text));
  expect(points.map(({ text }) => text)).toEqual(['.00CR', '.10', '.00-']);
  expect(new Set(points.map(({ x }) => x)).size).toBe(1);
});

test('pages are numbered from 1 in each document, and a group heading comes again', async () => {
  const sides = await wordsBySide(TEMPLATES.invoice.create());
  const numbers = sides.map(
    ({ texts }) => texts[texts.findIndex(({ text }) => text === 'Page ') + 1].text,
  );
  expect(numbers).toEqual(['1', '1', '2', '1', '1']);
  expect(sides[2].words[0]).toBe('Shrubs');
  expect(sides[1].words).toContain('Shrubs');
});

test('an address of three to six lines stays in the window, and a seventh is told of', async () => {
  const withLines = (count: number) => [
    ' H7710001 2026-01-02',
    ...Array(count).fill(' AElmtown ZZ 00412'),
    ' DSalt    1.00',
    ' DSalt    2.00',
  ];
  const project = designedFor([3, 4, 5, 6].flatMap(withLines).join('\n'));
  const codes = async (own) => (await findingsOf(own)).map(({ code }) => code);
  expect(await codes(project)).toEqual(['rows-shift']);
  expect(
    await codes({ ...project, samples: [sampleOf([3, 7].flatMap(withLines).join('\n'))] }),
  ).toContain('address-window');
});

describe('what a print server cannot do is said, and its fix works', () => {
  const LIMITS = {
    'right-aligned proportional text on print lines': [
      'channel',
      ({ document }) =>
        Object.assign(partOf(document, 'table'), { font: coreFont('Helvetica', 9) }),
      'only in a font whose characters are all as wide',
    ],
    'a page number on print lines': [
      'channel',
      (project) => addPageNumber(project, project.document),
      'cannot count pages',
    ],
    'a delimiter on print lines': [
      'channel',
      ({ document }) => Object.assign(document, { delimiter: ';' }),
      'cannot split records',
    ],
    'blank-padded text at the right': [
      'code',
      ({ document }) => Object.assign(partOf(document, 'table').columns[1], { align: 'right' }),
      'has blanks after it',
    ],
    'several totals in a fixed place': [
      'code',
      ({ document }) => Object.assign(document.kinds.at(-1), { mostLines: 2 }),
      'on top of each other',
    ],
    'rows off their stripes': [
      'code',
      ({ document }) => Object.assign(partOf(document, 'address'), { spacing: 40 }),
      'miss their stripes',
    ],
    'rows that start a document': [
      'code',
      ({ document }) => Object.assign(document.kinds[0], { role: 'lines' }),
      'has to be a heading',
    ],
    'a total with no channel': [
      'place',
      ({ document }) =>
        document.kinds.push({
          ...document.kinds[0],
          id: 't',
          role: 'total',
          channel: undefined,
          fields: [],
        }),
      'cannot tell',
    ],
  };
  test.each(Object.entries(LIMITS))('%s', async (_, [style, change, words]) => {
    const project = designedFor(dataOf(style, [3, 9, 1]));
    change(project);
    const finding = (await findingsOf(project)).find(({ message }) => message.includes(words));
    expect(finding.message).not.toMatch(/PRINTLINE|LAYOUT|CONDITION|page format|copy group/);
    expect(isDerived(finding.place.element)).toBe(false);
    applyFix(project, finding.fix);
    expect((await findingsOf(project)).filter(({ severity }) => severity !== 'note')).toEqual([]);
  });

  test('and the preview does not pretend', async () => {
    const project = designedFor(dataOf('channel'));
    partOf(project.document, 'table').font = coreFont('Helvetica', 9);
    addPageNumber(project, project.document);
    const sides = await wordsBySide(project, new Report());
    const amounts = sides[1].texts.filter(({ text, y }) => y > 900 && /\.\d\d$/.test(text));
    expect(new Set(amounts.map(({ x }) => x)).size).toBe(1);
    expect(pagesWith(sides, /^Page/)).toEqual([]);
  });
});

test('data that is not placed is told of, until that is marked as meant', async () => {
  const project = designedFor(dataOf('channel'));
  partOf(project.document, 'table').columns.shift();
  const [finding] = await findingsOf(project);
  expect(finding).toMatchObject({
    code: 'unprinted-data',
    place: { element: project.document.kinds[2].id },
  });
  applyFix(project, finding.fix);
  expect(await findingsOf(project)).toEqual([]);
});

test('a change to a part is put in words', () => {
  const old = TEMPLATES.invoice.create();
  const fresh = structuredClone(old);
  partOf(fresh.document, 'table').columns[0].heading = 'Code';
  partOf(fresh.document, 'total').x -= 120;
  expect(changesBetween(old, fresh).map(({ plain }) => plain)).toEqual([
    'A column of the table: heading changed from “Item” to “Code”',
    'The total moved 0.50 in left',
  ]);
});
