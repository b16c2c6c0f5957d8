import { unzipSync } from 'fflate';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../src/testing/shared';
import { expect, file, test, type Designer } from './designer';
import { filesIn, pelform } from './tools';

const steps = (designer: Designer) =>
  designer.dialog.getByRole('list', { name: 'Members' }).getByRole('listitem');

async function publish(designer: Designer, replaces = false) {
  await expect(designer.button('Publish'))[replaces ? 'toBeDisabled' : 'toBeEnabled']();
  if (replaces) await designer.tick('Replace', designer.dialog);
  await designer.button('Publish').click();
  await designer.button('Where the library is').waitFor();
}

async function fromLibrary(designer: Designer, name: string) {
  await designer.tab('Members');
  await designer
    .button(name, designer.dialog.getByRole('list', { name: 'Library members' }))
    .click();
  return designer.download(() => designer.button('Download').click());
}

for (const place of ['the browser', 'a folder']) {
  test(`publish, change, publish again and restore, in ${place}`, async ({ designer, page }) => {
    // No test can work the system's folder picker, so it answers with a folder of the browser's own
    // file system.
    await page.evaluate(() => {
      window.showDirectoryPicker = async () =>
        (await navigator.storage.getDirectory()).getDirectoryHandle('reslib', { create: true });
    });
    await designer.template('Letter');
    const [first] = await designer.export('O1YM03F');
    await designer.button('Library').click();
    if (place === 'a folder') {
      await designer.button('Where the library is').click();
      await page.getByRole('menuitem', { name: 'A folder on disk' }).click();
      await expect(designer.button('Where the library is')).toHaveText('Folder reslib');
    }
    await designer.button('Publish YM03…').click();
    await expect(steps(designer)).toHaveText(['F1YM03new', 'P1YM03new', 'O1YM03Fnew']);
    await publish(designer);
    expect(await fromLibrary(designer, 'O1YM03F')).toEqual(first);
    await expect(page.getByRole('group', { name: 'Used by' })).toContainText('F1YM03');
    await page.keyboard.press('Escape');

    await designer.draw('Box', [5, 2], [7, 3]);
    const [second] = await designer.export('O1YM03F');
    await designer.button('Library').click();
    await designer.button('Publish YM03…').click();
    await expect(steps(designer)).toContainText(['identical', 'identical', 'changed']);
    for (const name of ['O1YM03F before', 'O1YM03F after']) {
      await expect(page.getByRole('img', { name })).toBeVisible();
    }
    await publish(designer, true);
    expect(await fromLibrary(designer, 'O1YM03F')).toEqual(second);

    await designer.tab('History');
    await designer.button('Restore what was there before…').first().click();
    await publish(designer, true);
    expect(await fromLibrary(designer, 'O1YM03F')).toEqual(first);

    await designer.button('Compare').click();
    await expect(page.getByRole('list', { name: 'Changes' })).toContainText(/added/);
  });
}

test('a form uses a library member without copying it, and a change to the member says so', async ({
  designer,
  page,
}) => {
  const logo = (width: number) => {
    const folder = folderWith({
      'a.ogl': `OVERLAY HEAD SIZE 8 IN 2 IN OFFSET 0 0; POSITION 1 IN 1 IN; DRAWBOX ${width} IN .5 IN SHADE 100;`,
    });
    pelform(folder, 'compile', 'a.ogl', '-o', '.');
    return file('O1HEAD', readFileSync(join(folder, 'O1HEAD')));
  };
  await designer.newForm('AB01');
  await designer.button('Library').click();
  await designer.pick(() => designer.button('Add files…').click(), logo(2));
  await publish(designer);
  await designer.button('O1HEAD').click();
  await designer.button('Use on this side').click();
  await expect.poll(() => designer.ink([1.2, 1.1], [2.8, 1.4])).toBe(1);
  expect(await designer.saved()).toMatchObject({ members: [], overlays: [{ name: 'AB01F' }] });
  await designer.draw('Print line', [1, 3]);
  await designer.button('Library').click();
  await designer.button('Publish AB01…').click();
  await publish(designer);

  const shown = page.getByRole('list', { name: 'Library members' }).getByRole('listitem');
  await designer.choose('Kind', 'overlay', designer.dialog);
  await expect(shown).toContainText(['O1AB01F', 'O1HEAD']);
  await designer.choose('Agency', 'AB', designer.dialog);
  await expect(shown).toContainText(['O1AB01F']);
  await designer.input('Search', designer.dialog).fill('zz');
  await expect(shown).toHaveCount(0);

  await designer.pick(() => designer.button('Add files…').click(), logo(4));
  await expect(steps(designer)).toContainText(['Other forms that this affects: F1AB01']);
  await publish(designer, true);
  await page.keyboard.press('Escape');
  await expect.poll(() => designer.ink([3.2, 1.1], [4.8, 1.4])).toBe(1);
});

test('an error blocks the export until it is fixed, and a finding leads to its page and record', async ({
  designer,
  page,
}) => {
  await designer.template('Letter');
  await designer.drop(
    file(
      'a.ppfa',
      'FORMDEF YM03; COPYGROUP YM03; OVERLAY A YM03F; OVERLAY B GONE; SUBGROUP OVERLAY A B;',
    ),
  );
  await designer.button('1 error').waitFor();
  await designer.button('Export').click();
  await expect(designer.button('F1YM03', designer.dialog)).toBeDisabled();
  await designer.button('The host has it', designer.dialog).click();
  await expect(designer.button('F1YM03', designer.dialog)).toBeEnabled();
  await page.keyboard.press('Escape');

  const letter = (kind: string) => [
    '1Today',
    ' Pat',
    ' 1 Way',
    ' Town',
    ' Dear Pat,',
    ' P-1',
    ` ${kind}`,
    ' Soon',
    ' 1.00',
  ];
  await designer.loadData(['Short', 'W'.repeat(25), 'W'.repeat(26)].flatMap(letter).join('\n'));
  await designer.tab('Problems');
  const finding = page
    .getByRole('list', { name: 'Problems' })
    .getByRole('button', { name: /into/ })
    .first();
  await expect(finding).toContainText(/2 times.*page 2/);
  await finding.click();
  await expect(designer.input('Page', page)).toHaveValue('2');
  await expect(page.getByRole('row', { selected: true })).toContainText(/WWWW|Soon/);
});

test('the package from the screen is the one from the command line', async ({ designer }) => {
  await designer.template('Statement');
  const folder = folderWith({ 'a.pelform': JSON.stringify(await designer.saved()) });
  await designer.button('Export').click();
  await designer.choose('Framing', 'RDW records', designer.dialog);
  await designer.choose('Form of the source', 'EBCDIC, in 80-byte records', designer.dialog);
  const files = unzipSync(await designer.download(() => designer.button(/^Download all/).click()));
  expect(
    pelform(folder, 'export', 'a.pelform', '-o', 'out', '--framing', 'rdw', '--source', 'ebcdic')
      .status,
  ).toBe(0);
  for (const part of ['objects', 'source', 'jcl']) {
    for (const [name, bytes] of Object.entries(filesIn(join(folder, 'out', part)))) {
      expect(Buffer.from(files[`${part}/${name}`])).toEqual(bytes);
    }
  }
  const manifest = JSON.parse(String(Buffer.from(files['manifest.json'])));
  expect(manifest.files).toHaveLength(Object.keys(files).length - 1);
  for (const { path, sha256 } of manifest.files) {
    expect(createHash('sha256').update(files[path]).digest('hex')).toBe(sha256);
  }
});

test('the JCL builder writes statements, and starts from pasted ones', async ({
  designer,
  page,
}) => {
  await designer.template('Report');
  await designer.menu('File', 'JCL');
  const statements = page.getByRole('region', { name: 'The statements' });
  await designer.set({ Name: "Pat O'Example", Department: 'Parks & Trails' }, designer.dialog);
  await designer.choose('Paper', 'Three-hole (STD3)', designer.dialog);
  await designer.choose('Double bytes', 'Shift codes print nothing (SOSI2)', designer.dialog);
  await expect(statements).toContainText('PRMODE=SOSI2');
  for (const words of ["NAME='Pat O''Example'", "DEPT='Parks && Trails'", 'SYSOUT=(O,,STD3)']) {
    await expect(statements).toContainText(words);
  }
  await page
    .getByLabel('Paste an OUTPUT statement')
    .fill("//MINE OUTPUT PAGEDEF=V06683,\n//   FORMDEF=C10111,DEST=U9,ROOM='7'");
  await expect(statements).toContainText("ROOM='7'");
  await expect(designer.input('Department', designer.dialog)).toHaveValue('Parks & Trails');
  await designer.button('Use this job').click();
  await expect(designer.input('Room', designer.dialog)).toHaveValue('7');
  await expect(
    page.getByRole('img', { name: 'The first page, with P1V06683 and F1C10111' }),
  ).toBeVisible();
  expect(String(await designer.download(() => designer.button('Download').click()))).toMatch(
    /^\/\/MINE +OUTPUT PAGEDEF=V06683/,
  );
});

test('the shop’s settings propose names, warn of departures, and serve the command line', async ({
  designer,
  page,
}) => {
  await designer.button('Shop settings').click();
  await designer.button('Add agency').click();
  await designer.set(
    { Prefix: 'PK', 'Agency name': 'Parks', Resources: 'parks.reslib' },
    designer.dialog,
  );
  const folder = folderWith({
    'shop.json': await designer.download(() => designer.button('Save as a file').click()),
  });
  await page.keyboard.press('Escape');
  await designer.button('New blank form…').click();
  await designer.choose('Agency', 'Parks (PK)', designer.dialog);
  await expect(designer.input('Name', designer.dialog)).toHaveValue('PK01');
  await page.keyboard.press('Escape');
  await designer.template('Letter');
  await designer.button('1 warning').click();
  await expect(page.getByRole('list', { name: 'Problems' })).toContainText('prefix');

  pelform(folder, 'new', 'a.pelform', '--template', 'letter');
  const { status, stdout } = pelform(folder, 'check', 'a.pelform', '--shop', 'shop.json', '--json');
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    { ok: true, diagnostics: [{ severity: 'warning' }] },
  ]);
  pelform(folder, 'export', 'a.pelform', '--shop', 'shop.json', '-o', 'out');
  expect(readFileSync(join(folder, 'out/README.txt'), 'utf8')).toContain('PARKS.RESLIB(P1YM03)');
});

test('on the command line, an error fails the check and leaves no package', () => {
  const folder = folderWith({
    'a.ppfa': 'FORMDEF A;\nCOPYGROUP A;\nOVERLAY GONE;\nSUBGROUP OVERLAY GONE;',
  });
  expect(pelform(folder, 'check', 'a.ppfa')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^a.ppfa:\d+:\d+: error .*O1GONE/m),
  });
  pelform(folder, 'import', 'a.ppfa', '-o', 'a.pelform');
  expect([
    pelform(folder, 'export', 'a.pelform', '-o', 'out').status,
    existsSync(join(folder, 'out')),
  ]).toEqual([1, false]);
});

test('a form goes out as TRANSMIT files, and comes back as a library and as a design', async ({
  designer,
  page,
}) => {
  await designer.template('Letter');
  await designer.button('Export').click();
  await expect(designer.dialog.getByRole('checkbox', { name: 'Mask the data' })).toBeChecked();
  await designer.choose('Framing', 'TRANSMIT files, for RECEIVE', designer.dialog);
  const objects = await designer.download(() => designer.button('objects.xmi').click());
  const source = await designer.download(() => designer.button('source.xmi').click());
  await designer.button('Close', designer.dialog).click();

  const project = JSON.stringify(await designer.saved());
  const folder = folderWith({
    'a.pelform': project,
    'o.xmi': objects,
    's.xmi': source,
    'data.txt': '1Robin\n',
  });
  pelform(folder, 'compile', 'a.pelform', '-o', 'direct');
  expect(pelform(folder, 'import', 's.xmi', '--lib', 'o.xmi', '-o', 'b.pelform').status).toBe(0);
  pelform(folder, 'compile', 'b.pelform', '--lib', 'o.xmi', '-o', 'again');
  expect(filesIn(join(folder, 'direct'))).toMatchObject(filesIn(join(folder, 'again')));
  expect(
    pelform(
      folder,
      'render',
      'data.txt',
      '--lib',
      'o.xmi',
      '--pagedef',
      'YM03',
      '--formdef',
      'YM03',
      '-o',
      'a.pdf',
    ).status,
  ).toBe(0);

  await designer.button('Templates and recent work').click();
  await designer.drop(file('o.xmi', objects));
  await designer.button(/^Add \d resources to the library/).click();
  await designer.button('Publish').click();
  await expect(page.getByRole('list', { name: 'Library members' })).toContainText('O1YM03F');
  await designer.button('Close', designer.dialog).click();
  await designer.drop(file('s.xmi', source));
  await designer.button('Open the ticked').click();
  await expect(designer.part('Overlay O1YM03F')).toBeVisible();
});
