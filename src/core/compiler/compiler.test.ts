import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyFormDefinition, anyPageDefinition } from '../../testing/any-definitions';
import { anyOverlay } from '../../testing/any-overlay';
import { built, compiled, imported } from '../../testing/designs';
import { differingPoints, pictureOf } from '../../testing/pictures';
import { AFPCHECK, afpcheckFaults, lacks, readReal, REAL } from '../../testing/shared';
import { readPageMap } from '../afp/linedata/page-map';
import { readFormMap } from '../afp/modca/form-map';
import { readObject } from '../afp/read-fields';
import { childNamed, childrenNamed } from '../afp/structured-fields';
import { toHex } from '../base/bytes';
import { Report } from '../base/diagnostics';
import { resourcesOfFile } from '../importers/import-files';
import { sourceFiles } from '../pipeline/deliverables';
import { drawResource } from '../print/draw/sides';
import { slotsOf } from '../print/sheets';
import { emptyProject } from '../project/defaults';
import { TEMPLATES } from '../project/templates';

const anyProject = fc
  .record({
    formDefinitions: fc.tuple(anyFormDefinition),
    pageDefinitions: fc.tuple(anyPageDefinition),
  })
  .map((design) => ({ ...emptyProject('TEST'), ...design }));

test('compiling, decompiling and compiling again gives the same bytes', () =>
  fc.assert(
    fc.asyncProperty(anyProject, async (project) => {
      expect(await compiled(await imported((await built(project)).members))).toEqual(
        await compiled(project),
      );
    }),
  ));

test('a decompiled overlay draws the same picture', () =>
  fc.assert(
    fc.asyncProperty(anyOverlay, async (overlay) => {
      const first = await built({ ...emptyProject('TEST'), overlays: [overlay] });
      const second = await built(await imported(first.members));
      const [before, after] = [first, second].map(async ({ members, drawer }) =>
        pictureOf(await drawResource(readObject(members[0].bytes), drawer), 120),
      );
      expect(differingPoints(await before, await after)).toBe(0);
    }),
    { numRuns: 15 },
  ));

test.skipIf(lacks(AFPCHECK))('an independent checker passes generated objects', async () => {
  const projects = fc.sample(fc.tuple(anyProject, anyOverlay, fc.boolean()), 25);
  const builds = await Promise.all(
    projects.map(([project, overlay, goca]) =>
      built({ ...project, printer: { ...project.printer, goca }, overlays: [overlay] }),
    ),
  );
  expect(
    afpcheckFaults(
      builds.flatMap(({ members }, index) =>
        members.map(({ name, bytes }) => ({ name: `${name}.${index}`, bytes })),
      ),
    ),
  ).toBe('');
});

test.each(Object.entries(TEMPLATES))(
  'no overlay of the %s template passes 16 KB',
  async (_, { create }) => {
    const overlays = (await built(create())).members.filter(({ name }) => name.startsWith('O1'));
    expect(overlays.length).toBeGreaterThan(0);
    expect(overlays.filter(({ bytes }) => bytes.length > 16_000).map(({ name }) => name)).toEqual(
      [],
    );
  },
);

describe.skipIf(lacks(REAL))("IBM's own objects", () => {
  /** By way of source, as `decompile` and `compile` do it. */
  async function again(name: string) {
    const sources = sourceFiles(await built(await imported([readReal(name)])), new Report());
    return [
      resourcesOfFile(readReal(name))[0].resource,
      readObject((await built(await imported(sources))).members[0].bytes),
    ];
  }

  test.each(['P1A06462', 'P1A08584', 'P1B04963'])(
    '%s compiles again to the same line descriptors',
    async (name) => {
      const [theirs, ours] = (await again(name)).map((field) =>
        readPageMap(field).dataMaps.map(
          ({ descriptors, environment: { width, height, unitsPerInch } }) => ({
            descriptors,
            width,
            height,
            unitsPerInch,
          }),
        ),
      );
      expect(theirs[0].descriptors.length).toBeGreaterThan(40);
      expect(ours).toEqual(theirs);
    },
  );

  test('line descriptors are the same byte for byte, but for the later parameters that are zero', async () => {
    const [theirs, ours] = (await again('P1A08584')).map((field) =>
      childrenNamed(childNamed(childNamed(field, 'BDM'), 'BDX'), 'LND').map(({ data }) =>
        toHex(data),
      ),
    );
    expect(theirs).toHaveLength(85);
    expect(ours).toEqual(theirs.map((hex) => hex.padEnd(80, '0')));
  });

  test.each(['F1A00010', 'F1A00011', 'F1A000E0', 'F1SAMPLE.afp'])(
    '%s compiles again to the same medium controls',
    async (name) => {
      const [theirs, ours] = (await again(name)).map((field) =>
        // The old Page Position field gives one offset for both sides.
        readFormMap(field).mediumMaps.map((medium) => ({ ...medium, positions: slotsOf(medium) })),
      );
      expect(ours).toEqual(theirs);
    },
  );

  test.each(['QOOD2P', 'QOOD2L', 'INVOICE.ovl', 'baxter.afp'])(
    'each overlay in %s, imported and compiled, draws the same picture',
    async (name) => {
      const { members, drawer } = await built(await imported([readReal(name)]));
      const overlays = resourcesOfFile(readReal(name)).filter(
        ({ resource }) => resource.name === 'BMO',
      );
      const ours = members.filter((member) => member.name.startsWith('O1'));
      expect(ours).toHaveLength(overlays.length);
      for (const [index, { resource }] of overlays.entries()) {
        const before = await drawResource(resource, drawer);
        const after = await drawResource(readObject(ours[index].bytes), drawer);
        expect(differingPoints(await pictureOf(before), await pictureOf(after))).toBe(0);
      }
    },
  );
});
