import { toHex } from '../base/bytes';

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyFormDefinition, anyPageDefinition } from '../../testing/any-definitions';
import { anyOverlay } from '../../testing/any-overlay';
import { built, compiled, imported, printed, utf8 } from '../../testing/designs';
import { AFPCHECK, afpcheckFaults, lacks } from '../../testing/shared';
import { Report } from '../base/diagnostics';
import { sourceFiles } from '../pipeline/deliverables';
import { emptyProject } from './defaults';
import { readProject, writeProject } from './file';
import { newSample, sampleBytes } from './samples';
import { TEMPLATES } from './templates';

const reversed = (value) =>
  JSON.parse(JSON.stringify(value), (_, part) =>
    part?.constructor === Object ? Object.fromEntries(Object.entries(part).reverse()) : part,
  );

test('a saved project opens as it was, and its text does not depend on how it was edited', () =>
  fc.assert(
    fc.property(anyFormDefinition, anyPageDefinition, anyOverlay, (form, page, overlay) => {
      const project = {
        ...emptyProject('A'),
        formDefinitions: [form],
        pageDefinitions: [page],
        overlays: [overlay],
      };
      expect(readProject(utf8(writeProject(project)), 'a')).toEqual(project);
      expect(writeProject(reversed(project))).toBe(writeProject(project));
    }),
  ));

test('a sample keeps its bytes', () =>
  fc.assert(
    fc.property(
      fc.oneof(fc.uint8Array(), fc.string({ unit: fc.constantFrom(...'a\r\né\ufeff') }).map(utf8)),
      (bytes) => {
        expect(
          sampleBytes(
            readProject(
              utf8(writeProject({ ...emptyProject('A'), samples: [newSample('a', bytes)] })),
              'a',
            ).samples[0].content,
          ),
        ).toEqual(bytes);
      },
    ),
  ));

test.each([
  [
    'a newer version',
    { version: 99 },
    /a.pelform was saved by a newer Pelform, in format version 99/,
  ],
  ['a wrong value', { paper: { width: 'wide', height: 1 } }, /damaged at paper.width/],
  ['other JSON', { format: 'other' }, /not a Pelform project/],
])('%s is refused', (_, change, message) => {
  expect(() =>
    readProject(utf8(JSON.stringify({ ...emptyProject('A'), ...change })), 'a.pelform'),
  ).toThrow(message);
});

describe.each(Object.entries(TEMPLATES))('the %s template', (_, { create }) => {
  test('compiles to the same bytes as its source', async () => {
    const project = create();
    const build = await built(project);
    // Fonts have no source, so those that were made go with it.
    const fonts = build.members.filter(({ element }) => !element);
    const again = await compiled(
      await imported([...sourceFiles(build, new Report()), ...fonts], {
        ...project,
        labels: undefined,
      }),
    );
    const asHex = Object.fromEntries(fonts.map(({ name, bytes }) => [name, toHex(bytes)]));
    expect({ ...again, ...asHex }).toEqual(await compiled(project));
  });

  test('prints its sample without a word of complaint', async () => {
    const report = new Report();
    expect((await printed(create(), undefined, report)).length).toBeGreaterThan(1);
    expect(report.diagnostics).toEqual([]);
  });

  test.skipIf(lacks(AFPCHECK))('passes an independent checker', async () =>
    expect(afpcheckFaults((await built(create())).members)).toBe(''),
  );
});
