import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compiled } from '../../testing/designs';
import { handMadeStatement } from '../../testing/hand-made';
import { applyDelta, deltaBetween } from '../base/delta';
import { textOfRuns } from '../lowering/text/runs';
import { allOf } from '../project/entities';
import { TEMPLATES } from '../project/templates';
import { rename } from './references';
import { withText } from './runs';
import { groupElements } from './structure';
import { ungroup } from './ungroup';

test('a delta makes one value from another', () => {
  const part = fc.record({
    id: fc.constantFrom('a', 'b', 'c'),
    value: fc.jsonValue({ maxDepth: 1 }),
  });
  const value = fc.record({
    parts: fc.uniqueArray(part, { selector: ({ id }) => id }),
    other: fc.jsonValue({ maxDepth: 2 }),
  });
  fc.assert(
    fc.property(value, value, (old, fresh) => {
      expect(applyDelta(old, deltaBetween(old, fresh))).toEqual(fresh);
    }),
  );
});

test('typing gives runs that spell the text', () =>
  fc.assert(
    fc.property(fc.array(fc.string(), { minLength: 1 }), fc.string(), (texts, typed) => {
      expect(
        textOfRuns(
          withText(
            texts.map((text) => ({ text, font: {} })),
            typed,
          ),
        ),
      ).toBe(typed);
    }),
  ));

test.each(['copyGroup', 'pageFormat', 'overlay'])(
  'renaming each %s leaves no reference to its old name',
  (type) => {
    const project = handMadeStatement();
    for (const [index, { entity }] of allOf(project, type).entries()) {
      rename(project, entity.id, `new${index}`);
    }
    const named = allOf(project, 'condition').flatMap(({ entity }) =>
      entity.tests.flatMap((one) => one[type]?.name ?? []),
    );
    const overlays = JSON.stringify(project).match(/"O1\w+"/g);
    expect((type === 'overlay' ? overlays : named).length).toBeGreaterThan(0);
    for (const name of type === 'overlay' ? overlays : named) expect(name).toMatch(/NEW\d/);
  },
);

test('grouping and ungrouping change nothing that prints', async () => {
  const project = TEMPLATES.letter.create();
  const before = await compiled(structuredClone(project));
  const group = groupElements(
    project,
    project.overlays[0].elements.map(({ id }) => id),
  );
  expect(await compiled(structuredClone(project))).toEqual(before);
  ungroup(project, [group]);
  expect(await compiled(project)).toEqual(before);
});
