import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { built, utf8 } from '../../testing/designs';
import { unpaddedSegment } from '../../testing/images';
import { readObject } from '../afp/read-fields';
import { childNamed, rewriteField } from '../afp/structured-fields';
import { toBase64 } from '../base/bytes';
import { newBitmap } from '../base/raster';
import { writeSegment } from '../importers/segments';
import { newLine } from './defaults';
import { readProject, writeProject } from './file';

function opened(change) {
  const stored = JSON.parse(readFileSync('e2e/fixtures/1/project.pelform', 'utf8'));
  change(stored);
  return readProject(utf8(JSON.stringify(stored)), 'old.pelform');
}

const bar = newBitmap(21, 40);
bar.ink.fill(1, 21 * 10);
const imageOf = (segment: Uint8Array) =>
  toBase64(rewriteField(childNamed(readObject(segment), 'BIM')));

test('images of version 1 are mended in members, in imported objects and in earlier versions of the design', () => {
  const old = unpaddedSegment('S1A', bar);
  const mended = writeSegment('S1A', bar, 240).bytes;
  const project = opened((stored) => {
    for (const design of [stored, stored.versions[0].state]) {
      design.members[0].bytes = toBase64(old);
      design.overlays[0].elements.unshift({
        kind: 'kept',
        id: 'kept',
        x: 0,
        y: 0,
        width: 21,
        height: 40,
        label: '',
        bytes: imageOf(old),
      });
    }
  });
  for (const { members, overlays } of [project, project.versions[0].state]) {
    expect(members[0].bytes).toBe(toBase64(rewriteField(readObject(mended))));
    expect(overlays[0].elements[0].bytes).toBe(imageOf(mended));
  }
});

test('a member that is no image, or is damaged, stays as it is', () => {
  const members = [utf8('not AFP'), unpaddedSegment('S1A', bar).subarray(0, 150)].map(
    (bytes, index) => ({
      id: `m${index}`,
      name: `M${index}`,
      bytes: toBase64(bytes),
    }),
  );
  expect(
    opened((stored) => {
      stored.members = members;
    }).members,
  ).toEqual(members);
});

test('an ADJUST past 20 becomes 20, and the project compiles', async () => {
  const project = opened((stored) => {
    for (const design of [stored, stored.versions[0].state]) {
      design.formDefinitions[0].copyGroups[0].adjust = 30;
    }
  });
  expect(
    [project, project.versions[0].state].map(
      (design) => design.formDefinitions[0].copyGroups[0].adjust,
    ),
  ).toEqual([20, 20]);
  expect((await built(project)).members).not.toEqual([]);
});

test('a line that only passes records over is taken for a filler, so that its data is reported', () => {
  const silent = { ...newLine({ x: 1, y: 1 }), printData: false };
  const lines = [
    { ...silent, id: 'plain' },
    { ...silent, id: 'named', comment: 'Control record' },
  ];
  expect(
    opened((stored) => stored.pageDefinitions[0].pageFormats[0].lines.push(...lines)).editor
      .fillers,
  ).toEqual(['plain']);
});

test('a migrated project is saved as version 2, and opens again the same', () => {
  const project = opened(() => undefined);
  expect(project.version).toBe(2);
  expect(readProject(utf8(writeProject(project)), 'new.pelform')).toEqual(project);
});

test('damage in a file of version 1 is named', () =>
  expect(() =>
    opened((stored) => {
      stored.formDefinitions[0].copyGroups = 5;
    }),
  ).toThrow(/damaged at formDefinitions.0.copyGroups/));
