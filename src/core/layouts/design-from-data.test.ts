import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyShape, canGroup, jobOf, STYLES } from '../../testing/any-job';
import { built, compiled, imported, printed } from '../../testing/designs';
import { designedFor, sampleOf, wordsBySide } from '../../testing/documents';
import { Report } from '../base/diagnostics';
import { Preflight } from '../checks/preflight';
import { asPlainProject } from '../edits/document/make-plain';
import { rowCountOf, rowsKeptForTotal } from '../lowering/document/geometry';
import { sourceFiles } from '../pipeline/deliverables';
import { NO_LIBRARIES } from '../pipeline/libraries';
import { partOf } from '../project/document';
import { readProject, writeProject } from '../project/file';
import { USUAL_SHOP } from '../project/shop';

const SAMPLE_COUNTS = [4, 1, 12, 40, 9];
const runs = (count: number) => ({ numRuns: Number(process.env.PELFORM_RUNS ?? count) });

const anyChoice = fc.record({
  follows: fc.boolean(),
  continues: fc.boolean(),
  sides: fc.constantFrom(
    { duplex: 'no' },
    { duplex: 'normal' },
    { duplex: 'tumble', constant: 'back' },
  ),
});

describe.each(STYLES)('a job told apart by %s', (style) => {
  const shapes = anyShape.map((shape) => ({ ...shape, style }));

  test("prints every record once, in order, on its own document's sheets", () =>
    fc.assert(
      fc.asyncProperty(shapes, anyChoice, async (shape, { follows, continues, sides }) => {
        const project = designedFor(jobOf(shape, SAMPLE_COUNTS).data);
        const table = partOf(project.document, 'table');
        Object.assign(project.formDefinitions[0].copyGroups[0], sides);
        Object.assign(partOf(project.document, 'total') ?? {}, { follows });
        if (table && !continues) table.laterY = undefined;
        const room = (sheet) =>
          table ? rowCountOf(table, sheet) - rowsKeptForTotal(project.document) : 1;
        const page = room('first');
        const counts = [0, 1, page - 1, page, page + 1, 0, page + room('later'), 300, 2];
        const { data, marks } = jobOf(shape, counts);
        const report = new Report();
        const sidesPrinted = await wordsBySide({ ...project, samples: [sampleOf(data)] }, report);
        expect(report.diagnostics.filter(({ severity }) => severity !== 'note')).toEqual([]);

        const owners = new Map(marks.flatMap((own, index) => own.map((mark) => [mark, index])));
        const seen = new Set();
        const onSides = sidesPrinted.map(({ words }) =>
          words.filter((word, index) => {
            // A group's heading comes again after a break.
            const isRepeat = words[index - 1] === 'Site' && seen.has(word);
            seen.add(word);
            return owners.has(word) && !isRepeat;
          }),
        );
        expect(onSides.flat()).toEqual(marks.flat());
        const ownersOfSheets = new Map();
        sidesPrinted.forEach(({ sheet }, at) => {
          const known = ownersOfSheets.get(sheet) ?? new Set();
          ownersOfSheets.set(
            sheet,
            new Set([...known, ...onSides[at].map((mark) => owners.get(mark))]),
          );
        });
        expect([...ownersOfSheets.values()].filter(({ size }) => size !== 1)).toEqual([]);
        // A table that is exactly full keeps its total. The fourth document's address is longest.
        if (partOf(project.document, 'total') && style === 'channel' && !canGroup(shape)) {
          const pagesOf = (index) => onSides.filter(([mark]) => owners.get(mark) === index).length;
          expect([0, 1, 2, 3, 4, 5, 6].map(pagesOf)).toEqual([1, 1, 1, 1, 2, 1, 2]);
        }
      }),
      runs(5),
    ));

  test('passes preflight, and compiles alike from source, as plain parts and from its file', () =>
    fc.assert(
      fc.asyncProperty(shapes, async (shape) => {
        const project = designedFor(jobOf(shape, SAMPLE_COUNTS).data);
        const findings = await new Preflight(project, NO_LIBRARIES, USUAL_SHOP).finish();
        expect(findings.filter(({ severity }) => severity !== 'note')).toEqual([]);
        const build = await built(project);
        const objects = await compiled(project);
        const saved = (own) => readProject(new TextEncoder().encode(writeProject(own)), 'a');
        expect(await compiled(await imported(sourceFiles(build, new Report())))).toEqual(objects);
        expect(await compiled(saved(asPlainProject(build.project)))).toEqual(objects);
        expect(await compiled(saved(project))).toEqual(objects);
      }),
      runs(3),
    ));
});

test('a table that is too wide for the sheet turns it', async () => {
  const row = (number: number) =>
    ` D${['Alpha', 'Beta', 'Gamma', 'Delta'].map((word) => word.padEnd(40)).join('')}${number}0.00`;
  const records = [1, 2].flatMap(() => [
    ' H1234567 2026-01-02',
    row(1),
    row(2),
    row(3),
    ' TSum        60.00',
  ]);
  const project = designedFor(records.join('\n'));
  expect(project.overlays[0].orientation).toBe(90);
  expect((await printed(project)).map(({ readingTurn }) => readingTurn)).toEqual([90, 90]);
  const findings = await new Preflight(project, NO_LIBRARIES, USUAL_SHOP).finish();
  expect(findings).toEqual([]);
});

test('a total that leaves the table no room gives a project that opens, and preflight says so', async () => {
  const notes = '<note>Keep dry</note>'.repeat(80);
  const rows = '<row day="2026-01-02" sum="1.00"/>'.repeat(200);
  const bill = `<bill><name>Ada</name><account>${rows}</account><due>3.00</due>${notes}</bill>`;
  const project = designedFor(`<run>${bill}${bill}</run>`);
  expect(rowCountOf(partOf(project.document, 'table'), 'first')).toBe(1);
  const opened = readProject(new TextEncoder().encode(writeProject(project)), 'a');
  const findings = await new Preflight(opened, NO_LIBRARIES, USUAL_SHOP).finish();
  expect(findings.map(({ code }) => code)).toContain('text-unprintable');
});
