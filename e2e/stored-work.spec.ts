import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fieldsOf } from '../src/testing/bytes';
import { folderWith } from '../src/testing/shared';
import { Designer, expect, file, test } from './designer';
import { restore } from './storage';
import { filesIn, pdfPages, pelform } from './tools';

// Each folder holds what one format version wrote. Its files are never made again.
for (const version of readdirSync('e2e/fixtures')) {
  const kept = filesIn(join('e2e/fixtures', version));
  const [project, storage] = ['project.pelform', 'storage.json'].map((name) =>
    JSON.parse(String(kept[name])),
  );
  // Version 1 wrote images wrongly, so its page segments are mended and its overlays compile to
  // other bytes.
  const isMended = version === '1';
  const members = project.members.map((member) =>
    isMended ? { ...member, bytes: expect.any(String) } : member,
  );
  const versions = project.versions.map((old) => ({ ...old, state: { ...old.state, members } }));
  const { desk, editor = desk, ...rest } = project;
  const whole = { ...rest, editor, members, versions, version: expect.any(Number) };
  const unchanged = isMended ? /^[FP]1\w+$/ : /^[FOP]1\w+$/;

  test(`files of version ${version} open whole`, async ({ designer, page }) => {
    await designer.drop(
      file('shop.json', kept['shop.json']),
      file('a.pelform', kept['project.pelform']),
    );
    await designer.settled();
    expect(await designer.saved()).toMatchObject(whole);
    await designer.drop(
      file('b.pelform', JSON.stringify({ ...project, reviews: [] })),
      file('c.json', kept['comments.json']),
    );
    await expect(page.getByRole('listitem', { name: 'Comment 1' })).toContainText(
      'Move this panel down',
    );
    await designer.menu('File', 'Shop settings');
    await expect(designer.input('Agency name', designer.dialog)).toHaveValue('Public Works');
  });

  test(`browser storage of version ${version} opens whole`, async ({ page, site }) => {
    await page.goto(`${site}icon.svg`);
    await page.evaluate(restore, storage);
    await page.goto(site);
    const designer = new Designer(page);
    expect(await designer.saved()).toMatchObject(whole);
    await designer.shows({ Width: 215.9 });
    await designer.button('Library').click();
    await designer.button('Publish YM04…').click();
    const steps = designer.dialog.getByRole('list', { name: 'Members' }).getByRole('listitem');
    await expect(steps.first()).toContainText('identical');
    await expect(
      steps.filter({ hasNotText: isMended ? /identical|[OS]1/ : 'identical' }),
    ).toHaveCount(0);
  });

  if (kept['xml.pelform']) {
    test(`a design for XML of version ${version} prints its tagged documents`, () => {
      const folder = folderWith(kept);
      pelform(folder, 'render', 'xml.pelform', '-o', 'out.pdf');
      pelform(folder, 'render', 'xml.pelform', '-o', 'out.afp');
      const [first, second] = pdfPages(readFileSync(join(folder, 'out.pdf')));
      expect([first, second]).toEqual([
        expect.stringMatching(/Brückner/),
        expect.stringMatching(/Peña/),
      ]);
      expect(fieldsOf(readFileSync(join(folder, 'out.afp')), 'TLE')).toHaveLength(2);
    });
  }

  test(`a project of version ${version} compiles to the bytes that it did`, () => {
    const folder = folderWith(kept);
    pelform(folder, 'compile', 'project.pelform', '-o', 'out');
    const published = storage.stores.library.filter(({ key }) => unchanged.test(key));
    expect(published.length).toBeGreaterThan(1);
    for (const { key, bytes } of published) {
      expect(readFileSync(join(folder, 'out', key), 'base64')).toBe(bytes);
    }
  });
}
