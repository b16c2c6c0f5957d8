import { expect, test } from 'vitest';
import { fromPpfa, printed, textsOf } from '../../../testing/designs';
import { planOf } from '../../../testing/documents';
import { PAPERS } from '../../base/lengths';
import { tableRect, valueRect } from '../../lowering/document/geometry';
import { emptyProject } from '../../project/defaults';
import { partOf, placedSources, sourcesOf } from '../../project/document';
import { withLayouts, withPrintLines } from '../layouts';
import { duplicate, remove } from '../structure';
import { edgesOf } from './edges';
import { placeSource } from './placing';
import { adoptPlan, defineField, startDocument } from './record-edits';

const DATA = [1, 2, 3]
  .flatMap((number) => [
    `HEAD  INV-2041${number}  2026-03-02`,
    ...Array(number + 1).fill('ITEM  N41200  Red maple          62.07'),
    'TOTAL Amount due                475.15',
  ])
  .join('\n');

function started() {
  const project = emptyProject('YM09');
  const document = startDocument(project, planOf(DATA));
  const [head, item, total] = document.kinds;
  const drop = ({ id }, x: number, y: number) => placeSource(document, id, { x, y }, PAPERS.letter);
  const headings = () => partOf(document, 'table').columns.map(({ heading }) => heading);
  return { project, document, head, item, total, drop, headings };
}

test('fields of a row become columns where they are dropped', () => {
  const { item, drop, headings } = started();
  const [reference, description, amount] = item.fields;
  drop(description, 200, 900);
  drop(amount, 1500, 900);
  drop(reference, 210, 1200);
  expect(headings()).toEqual(['Reference', 'Description', 'Amount']);
});

test('a total that is dropped in the table follows its rows, and one under it stays put', () => {
  for (const [y, follows] of [
    [1500, true],
    [2350, false],
  ]) {
    const { document, item, total, drop } = started();
    drop(item, 200, 900);
    drop(total, 1500, y);
    expect(partOf(document, 'total')).toMatchObject({ follows, sources: { length: 2 } });
  }
});

test('fields that are dropped on one row share its baseline', () => {
  const { document, head, drop } = started();
  drop(head.fields[0], 200, 1000);
  drop(head.fields[1], 900, 1020);
  const [first, second] = document.parts.map(valueRect);
  expect(second.y).toBe(first.y);
});

test("a column's edge takes from its neighbour, and the later top moves alone", () => {
  const { document, item, drop } = started();
  drop(item, 200, 900);
  const table = { ...partOf(document, 'table'), laterY: 400 };
  const edges = (sheet) => edgesOf(table, tableRect(table, sheet), sheet);
  const [, between] = edges('first');
  const moved = between.moved(between.at.x + 50);
  expect(moved.columns.map(({ width }, at) => width - table.columns[at].width)).toEqual([
    50, -50, 0,
  ]);
  expect(between.moved(-500).columns[0].width).toBe(42);
  expect(edges('later').at(-2).moved(500)).toMatchObject({
    y: 900,
    laterY: 500,
    height: table.height,
  });
  expect(edges('first').at(-2).moved(1000)).toMatchObject({ y: 1000, height: table.height - 100 });
});

test('picked columns split a field, and what was placed of it stays', () => {
  const { document, head, drop } = started();
  drop(head.fields[0], 200, 1000);
  defineField(head, { start: 11, length: 5 }, 'HEAD  INV-20411  2026-03-02');
  expect(head.fields.map(({ start, length }) => [start, length])).toEqual([
    [7, 4],
    [11, 5],
    [18, 10],
  ]);
  expect([...placedSources(document)]).toEqual([head.fields[0].id]);
});

test('reading the sample anew keeps what is placed', () => {
  const { document, item, drop } = started();
  drop(item, 200, 900);
  adoptPlan(document, planOf(DATA));
  expect(sourcesOf(document, [...placedSources(document)]).map(({ field }) => field.name)).toEqual([
    'Reference',
    'Description',
    'Amount',
  ]);
});

test('deleting a field or the last column takes with it what would be left empty', () => {
  const { project, document, head, item, drop } = started();
  drop(head, 200, 400);
  const [table] = drop(item, 200, 900);
  expect(duplicate(project, [table], () => ({ x: 9, y: 9 })).size).toBe(0);
  remove(project, [head.fields[0].id, ...partOf(document, 'table').columns.map(({ id }) => id)]);
  expect(document.parts.map(({ source }) => source)).toEqual([head.fields[0].id]);
});

test('print lines become layouts and back, and every field prints what it did, where it did', async () => {
  const project = await fromPpfa(`PAGEDEF A; PRINTLINE CHANNEL 1 POSITION 1 1;
    FIELD START 1 LENGTH 4; FIELD START 7 LENGTH 5 POSITION 2 0;
    PRINTLINE REPEAT 9 POSITION 1 3; FIELD START 7 LENGTH 4;`);
  const data = '1HEAD  Robin\n ITEM  Salt\n ITEM  Grit\n1HEAD  Kim\n ITEM  Sand\n';
  const pages = async (definition) =>
    (await printed({ ...project, pageDefinitions: [definition] }, data)).map(textsOf);
  const [definition] = project.pageDefinitions;
  const [head, item] = definition.pageFormats[0].lines;
  const layouts = withLayouts(definition, {
    length: 6,
    byLine: { [head.id]: 'HEAD', [item.id]: 'ITEM' },
  });
  expect(await pages(layouts)).toEqual(await pages(definition));
  const contents = ({ pageFormats }) =>
    pageFormats[0].lines.flatMap(({ fields }) => fields.map(({ content }) => content));
  expect(contents(withPrintLines(layouts))).toEqual(contents(definition));
});
