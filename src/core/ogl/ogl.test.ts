import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyOverlay } from '../../testing/any-overlay';
import { built, compiled, fromOgl, imported, importInto, messagesOf } from '../../testing/designs';
import { differingPoints, pictureOf } from '../../testing/pictures';
import { lacks, readReal, REAL } from '../../testing/shared';
import { readObject } from '../afp/read-fields';
import { Report } from '../base/diagnostics';
import { sourceFiles } from '../pipeline/deliverables';
import { drawResource } from '../print/draw/sides';
import { emptyProject } from '../project/defaults';

test('exported source stays within column 72 and compiles to the same bytes as the project', () =>
  fc.assert(
    fc.asyncProperty(anyOverlay, async (overlay) => {
      const project = { ...emptyProject('TEST'), overlays: [overlay] };
      const report = new Report();
      const sources = sourceFiles(await built(project), report);
      expect(report.diagnostics.filter(({ code }) => code !== 'unconfirmed-ogl')).toEqual([]);
      expect(sources[0].text).not.toMatch(/^.{73}/m);
      expect(await compiled(await imported(sources))).toEqual(await compiled(project));
    }),
  ));

describe.skipIf(lacks(REAL))(
  "designs in millimetres give the pels that IBM's compiler gave",
  () => {
    const head = (height: number, down: number, turn: number) =>
      `SETUNITS 1 MM 1 MM; OVERLAY A SIZE 206 ${height} OFFSET 2 ${down}; ORIENT ${turn};`;
    const box = (x, y, width, height) => `POSITION ${x} ${y}; DRAWBOX ${width} ${height} MEDIUM;`;
    const rules = (x, y, length, count, step) =>
      `POSITION ${x} ${y}; DRAWRULE ACROSS ${length} LIGHT REPEAT DOWN ${count - 1} SPACED ${step};`;

    async function rulesOf(field, drawer) {
      const { items } = await drawResource(field, drawer);
      return items.flatMap((item) => (item.kind === 'rects' ? item.rects : []));
    }

    test.each([
      [
        'QOOD2P',
        head(274, 3, 0) + box(0, 2, 99, 264) + box(107, 2, 98, 264) + rules(107, 8, 98, 43, 6),
        51,
      ],
      [
        'QOOD2L',
        head(276, 2, 90) + box(0, 3, 132, 196) + box(140, 3, 129, 196) + rules(140, 10, 129, 28, 7),
        36,
      ],
    ])('%s', async (name, source, count) => {
      const { members, drawer } = await built(await fromOgl(source.replaceAll(';', ';\n')));
      const theirs = await rulesOf(readObject(readReal(name).bytes), drawer);
      const ours = await rulesOf(readObject(members[0].bytes), drawer);
      const sheet = (rects) =>
        pictureOf({
          width: 2000,
          height: 2640,
          readingTurn: 0,
          items: [{ kind: 'rects', rects, color: [0, 0, 0] }],
        });
      expect(theirs).toHaveLength(count);
      expect(differingPoints(await sheet(theirs), await sheet(ours))).toBe(0);
    });
  },
);

test('a group is kept as a group, and comments stay with their elements', async () => {
  const { overlays } = await fromOgl(`OVERLAY A SIZE 8 IN 11 IN OFFSET 0 0;
    DEFINE TICK GROUP; DRAWBOX 20 PELS 20 PELS; ENDDEF;
    -'Yes or no'
    POSITION 1 IN 1 IN; PLACE GROUP TICK;`);
  expect(overlays[0].elements).toMatchObject([
    { kind: 'group', name: 'TICK', x: 240, y: 240, comment: 'Yes or no' },
  ]);
});

test('every fault is reported with its place', async () => {
  const report = new Report();
  await importInto(
    emptyProject('A'),
    [
      {
        name: 'a.ogl',
        text: 'OVERLAY A SIZE 8 IN 11 IN OFFSET 0 0;\nDRAWBOX 1 IN;\nPLACE SEGID LOGO;',
      },
    ],
    report,
  );
  expect(messagesOf(report)).toEqual([
    expect.stringMatching(/^a.ogl:2:13: error .*Expected/),
    expect.stringMatching(/^a.ogl:3:13: error .*LOGO/),
  ]);
});
