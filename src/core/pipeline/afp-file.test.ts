import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { all, built, printed, textsOf } from '../../testing/designs';
import { greysOf, pictureOf } from '../../testing/pictures';
import { AFPCHECK, afpcheckFaults, folderWith, lacks, readReal, REAL } from '../../testing/shared';
import { inspectFields } from '../afp/inspect';
import { readFields } from '../afp/read-fields';
import { concat } from '../base/bytes';
import { Report } from '../base/diagnostics';
import { writeAfp } from '../output/write-afp';
import { drawJob } from '../print/job';
import { readRecords } from '../print/records/records';
import { emptyProject } from '../project/defaults';
import { sampleBytes } from '../project/samples';
import { TEMPLATES } from '../project/templates';
import { openAfpFile } from './afp-file';
import { NO_LIBRARIES, openMembers } from './libraries';
import { projectJob } from './pipeline';

async function drawingsOf(bytes: Uint8Array, report = new Report(), paper = undefined) {
  const fields = readFields(bytes, report);
  const showing = openAfpFile(
    fields,
    await openMembers(emptyProject(''), NO_LIBRARIES, report, 'warning', fields),
    {
      paper,
    },
  );
  return 'job' in showing
    ? all(drawJob(showing.job))
    : Promise.all(showing.resources.map((resource) => resource.draw()));
}

describe.each(Object.entries(TEMPLATES))(
  'the %s template, written as a document,',
  (_, { create }) => {
    async function written(project) {
      const [{ content, settings }] = project.samples;
      const records = readRecords(sampleBytes(content), settings, '500', new Report());
      return concat(await all(writeAfp(projectJob(await built(project), records))));
    }

    test('prints the same', async () => {
      const project = create();
      const words = (drawings) =>
        drawings.map((drawing) => textsOf(drawing).map((text) => text.trimEnd()));
      expect(words(await drawingsOf(await written(project)))).toEqual(
        words(await printed(project)),
      );
    });

    test.skipIf(lacks(AFPCHECK))('passes afpcheck', async () => {
      expect(afpcheckFaults([{ name: 'out.afp', bytes: await written(create()) }])).toBe('');
    });
  },
);

/** The share of the ink in either picture that has none near it in the other. */
function strayInk(ours, theirs, reach = 2) {
  const isInk = ({ greys, width }, x, y, limit) => greys[y * width + x] < limit;
  let ink = 0;
  let stray = 0;
  for (const [one, other] of [
    [ours, theirs],
    [theirs, ours],
  ]) {
    for (let at = 0; at < one.greys.length; at++) {
      const x = at % one.width;
      const y = Math.floor(at / one.width);
      if (!isInk(one, x, y, 110)) continue;
      const around = Array.from({ length: (2 * reach + 1) ** 2 }, (_, step) => [
        x - reach + (step % (2 * reach + 1)),
        y - reach + Math.floor(step / (2 * reach + 1)),
      ]);
      ink++;
      stray += Number(!around.some(([across, down]) => isInk(other, across, down, 215)));
    }
  }
  return stray / ink;
}

const firstPageOf = (pdf: string) =>
  greysOf(
    execFileSync('pdftoppm', ['-png', '-r', '80', '-f', '1', '-l', '1', pdf], {
      maxBuffer: 1 << 26,
    }),
  );

describe.skipIf(lacks(REAL))('files from other programs', () => {
  test.each(existsSync(REAL) ? readdirSync(REAL).filter((name) => !/\.(pdf|tsv)$/.test(name)) : [])(
    '%s opens',
    async (name) => {
      const report = new Report();
      expect(inspectFields(readReal(name).bytes, report).length).toBeGreaterThan(0);
      await drawingsOf(readReal(name).bytes, report);
      expect(report.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    },
  );

  test.skipIf(lacks('pdftoppm')).each([
    ['simple.afp', 'simple.pdf'],
    ['table.afp', 'table.pdf'],
  ])('%s looks like %s', async (afp, pdf) => {
    const [drawing] = await drawingsOf(readReal(afp).bytes);
    expect(strayInk(await pictureOf(drawing, 80), firstPageOf(join(REAL, pdf)), 4)).toBeLessThan(
      0.05,
    );
  });
});

test.skipIf(lacks('fop', 'pdftoppm'))(
  "FOP's vector graphics look like its PDF of them",
  async () => {
    const shapes = `<circle cx="60" cy="60" r="45" fill="none" stroke="black" stroke-width="3"/><rect x="130" y="20" width="80" height="50" fill="navy"/>
    <path d="M20 180 C60 100 120 260 200 130 L230 190 Z" fill="maroon"/><polyline points="240,20 280,90 240,120" fill="none" stroke="black" stroke-width="4"/>`;
    const cwd = folderWith({
      'a.fo': `<root xmlns="http://www.w3.org/1999/XSL/Format"><layout-master-set><simple-page-master master-name="a" page-width="8.5in" page-height="11in" margin="1in">
      <region-body/></simple-page-master></layout-master-set><page-sequence master-reference="a"><flow flow-name="xsl-region-body"><block><instream-foreign-object>
      <svg xmlns="http://www.w3.org/2000/svg" width="300" height="220">${shapes}</svg></instream-foreign-object></block></flow></page-sequence></root>`,
    });
    for (const kind of ['afp', 'pdf']) {
      execFileSync('fop', ['a.fo', `-${kind}`, `a.${kind}`], { cwd, stdio: 'ignore' });
    }
    const bytes = new Uint8Array(readFileSync(join(cwd, 'a.afp')));
    expect(JSON.stringify(inspectFields(bytes, new Report()))).toContain('"GAD"');
    expect(
      strayInk(await pictureOf((await drawingsOf(bytes))[0], 80), firstPageOf(join(cwd, 'a.pdf'))),
    ).toBeLessThan(0.01);
  },
);
