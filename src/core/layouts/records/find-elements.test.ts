import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findingsOf } from '../../../testing/data-jobs';
import { built, ebcdic, imported, utf8 } from '../../../testing/designs';
import { wordsBySide } from '../../../testing/documents';
import { xmlBills } from '../../../testing/xml-jobs';
import { Report } from '../../base/diagnostics';
import { applyFix } from '../../edits/fixes';
import { sourceFiles } from '../../pipeline/deliverables';
import { recordsOfProject } from '../../pipeline/pipeline';
import { emptyProject } from '../../project/defaults';
import { newSample } from '../../project/samples';
import { maskedProject } from '../../review/mask-project';
import { designFromData } from '../design-from-data';
import { inventSample } from '../invent-sample';
import { findRecords } from './find-records';

const withSample = (xml: string | Uint8Array) => ({
  ...emptyProject('YM09'),
  samples: [newSample('bills.xml', typeof xml === 'string' ? utf8(xml) : xml)],
});
const planOf = (xml, hints = {}) =>
  findRecords(recordsOfProject(withSample(xml), new Report()), [], hints);
const designedFor = (xml) => designFromData(withSample(xml), planOf(xml));
const described = ({ kinds }) =>
  kinds.map(
    ({ role, code, fields }) => `${role} ${code}: ${fields.map(({ name }) => name).join()}`,
  );
const wordsOf = async (project) => (await wordsBySide(project)).map(({ words }) => words);

const ROW = '<row><day>2026-01-02</day><sum>1.00</sum></row>';
const ACCOUNT = `<account type="S"><no>7</no>${ROW}${ROW}<balance>2.00</balance></account>`;
const STATEMENT = `<st><who><name>Ann</name><street>1 Elm</street></who>${ACCOUNT}${ACCOUNT}<due>2026-02-01</due></st>`;
const STATEMENTS = `<all>${STATEMENT}${STATEMENT}</all>`;
const PERMIT = '<permit><holder>Bo</holder><fee>5.00</fee></permit>';
const ORDER = '<order no="1"><to>Bo</to><by>Al</by><it a="1" b="2"/><it a="3" b="4"/></order>';

test.each([
  [
    'bills',
    xmlBills(),
    [
      'heading /run/bill: Number,Date,Name',
      'heading /run/bill/address: ',
      'lines /run/bill/address/line: Line',
      'heading /run/bill/items: ',
      'detail /run/bill/items/item: Code,Description,Quantity,Amount',
      'total /run/bill/tax: Tax',
      'total /run/bill/totalDue: Total due',
    ],
  ],
  [
    'groups',
    STATEMENTS,
    [
      'heading /all/st: ',
      'heading /all/st/who: Name,Street',
      'group /all/st/account: Type,No',
      'detail /all/st/account/row: Day,Sum',
      'subtotal /all/st/account/balance: Balance',
      'total /all/st/due: Due',
    ],
  ],
  ['letters', `<all on="today">${PERMIT}${PERMIT}</all>`, ['heading /all/permit: Holder,Fee']],
  ['one document', ORDER, ['heading /order: No,To,By', 'detail /order/it: A,B']],
])('the kinds in %s', (_, xml, kinds) => {
  expect(described(planOf(xml))).toEqual(kinds);
});

test('the user may say which element is a document', () => {
  const plan = planOf(`<all>${PERMIT}${PERMIT}</all>`, { element: '/all' });
  expect(described(plan)).toEqual(['heading /all: ', 'detail /all/permit: Holder,Fee']);
});

const valuesIn = (xml: string) =>
  [...xml.replace(/<\?.*?>/, '').matchAll(/="([^"]*)"|>([^<]+)/g)]
    .map(([, attribute, content]) => attribute ?? content)
    .join(' ')
    .replaceAll('&lt;', '<')
    .replaceAll('&amp;', '&')
    .split(/\s+/)
    .filter(Boolean);

test('a design prints every value once, starts each bill on a sheet, and passes preflight', async () => {
  const project = designedFor(xmlBills());
  expect(await findingsOf(project)).toEqual([]);
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(90), { minLength: 1, maxLength: 3 }), async (counts) => {
      const xml = xmlBills(counts);
      const sides = await wordsBySide({ ...project, samples: withSample(xml).samples });
      const captions = counts.flatMap(() => ['Tax', 'Total', 'due']);
      expect(sides.flatMap(({ words }) => words).sort()).toEqual(
        [...valuesIn(xml), ...captions].sort(),
      );
      const hasLetterhead = ({ texts }) => texts.some(({ text }) => text === 'Number');
      expect(sides.map(hasLetterhead)).toEqual(sides.map(({ words }) => /^B-/.test(words[0])));
    }),
    { numRuns: 8 },
  );
});

test("rows start in one place whatever the address has, and a group's heading repeats", async () => {
  const sides = await wordsBySide(designedFor(xmlBills([2, 2])));
  const [first, second] = sides.map(({ texts }) => texts.find(({ text }) => /^P1/.test(text)).y);
  expect(first).toBe(second);
  const pages = await wordsOf(designedFor(STATEMENTS.replace(ROW, ROW.repeat(50))));
  expect(pages[1].slice(0, 4)).toEqual(['S', '7', '2026-01-02', '1.00']);
});

test('EBCDIC gets a page definition for EBCDIC, whose source prints the same', async () => {
  const project = designedFor(ebcdic(STATEMENTS));
  const files = sourceFiles(await built(project), new Report());
  expect(files[0].text).toMatch(/UDTYPE EBCDIC[^]*XLAYOUT QTAG 'all', 'st', 'account', 'no'/);
  const again = await imported(files, { ...project, document: undefined });
  expect(await wordsOf(again)).toEqual(await wordsOf(project));
});

test('a value that is not placed is warned of by its path, until that is said to be meant', async () => {
  const project = designedFor(xmlBills([2]));
  project.samples = withSample(
    xmlBills([2])
      .replace('<run>', '<run xmlns="urn:x">')
      .replace('<tax>', '<fee>1</fee><tax rate="8">'),
  ).samples;
  const findings = await findingsOf(project);
  expect(findings.map(({ message }) => message.split(' ')[0]).sort()).toEqual([
    '/run/bill/fee',
    '/run/bill/tax/@rate',
  ]);
  applyFix(project, findings[0].fix);
  expect(await findingsOf({ ...project })).toHaveLength(1);
});

test('a masked project has the same pages, and none of the values or comments', async () => {
  const designed = designedFor(xmlBills().replace('<run>', '<run><!-- Wrzos -->'));
  // Masking goes by this id. A random one now and then gives a number that is looked for.
  const project = { ...designed, samples: [{ ...designed.samples[0], id: 'sample' }] };
  const masked = maskedProject(await built(project));
  expect(JSON.stringify(masked)).not.toMatch(/Brückner|Wrzos|Quarry|70002|Linseed/);
  const counts = async (of) => (await wordsOf(of)).map(({ length }) => length);
  expect(await counts(masked)).toEqual(await counts(project));
});

test.each([xmlBills(), STATEMENTS, ORDER])('invented data fills later sheets %#', async (xml) => {
  const project = designedFor(xml);
  const samples = [inventSample(await built(project), new Report())];
  const report = new Report();
  expect((await wordsBySide({ ...project, samples }, report)).length).toBeGreaterThanOrEqual(3);
  expect(report.diagnostics).toEqual([]);
});

test('invented data reaches each XLAYOUT', async () => {
  const text = `PAGEDEF A UDTYPE EBCDIC; FONT GT10 TYPE EBCDIC; XLAYOUT QTAG 'r','a','to';
    XLAYOUT QTAG 'r','b'; FIELD ATTR 'key' LENGTH 5;`;
  const project = await imported([{ name: 'a.ppfa', text }]);
  const samples = [inventSample(await built(project), new Report())];
  expect(await wordsOf({ ...project, samples })).toEqual([['to', 'keyxx']]);
});
