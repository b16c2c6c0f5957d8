import { expect, test } from '@playwright/test';
import { execFile, execFileSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { folderWith } from '../src/testing/shared';
import { pelform, PELFORM } from './tools';

test('output goes through a link and into a pipe, and a private file stays private', async () => {
  test.skip(process.platform === 'win32', 'Windows has no such modes');
  const folder = folderWith({ 'real.pdf': 'old', 'data.txt': '1Robin\n' });
  const path = (name: string) => join(folder, name);
  chmodSync(path('real.pdf'), 0o600);
  symlinkSync('real.pdf', path('link.pdf'));
  symlinkSync('new.pdf', path('dangling.pdf'));
  execFileSync('mkfifo', [path('pipe.pdf')]);
  const piped = promisify(execFile)('sh', ['-c', 'cat pipe.pdf > piped.pdf'], { cwd: folder });
  for (const name of ['link.pdf', 'dangling.pdf', 'pipe.pdf']) {
    expect(pelform(folder, 'render', 'data.txt', '-o', name).status).toBe(0);
    expect(lstatSync(path(name)).isFile()).toBe(false);
  }
  await piped;
  for (const name of ['real.pdf', 'new.pdf', 'piped.pdf']) {
    expect(readFileSync(path(name), 'latin1')).toMatch(/^%PDF/);
  }
  expect(statSync(path('real.pdf')).mode & 0o777).toBe(0o600);
});

test('exporting again leaves no stale member, and removes nothing of the user’s', () => {
  const folder = folderWith();
  for (const name of ['statement', 'report']) {
    pelform(folder, 'new', `${name}.pelform`, '--template', name);
  }
  expect(pelform(folder, 'export', 'statement.pelform', '-o', 'out').stderr).toContain(
    'note real-data',
  );
  writeFileSync(join(folder, 'out/objects/O1YM04B'), 'changed by hand');
  const { stderr } = pelform(folder, 'export', 'report.pelform', '-o', 'out', '--mask');
  expect(stderr).toMatch(/^out.objects.O1YM04B: warning stale-file: /m);
  expect(readdirSync(join(folder, 'out/objects')).filter((name) => name.includes('YM04'))).toEqual([
    'O1YM04B',
  ]);
  expect(existsSync(join(folder, 'out/YM04.pdf'))).toBe(false);
});

test('--prmode decides what shift codes print, and --index tags the pages', () => {
  const folder = folderWith({
    // A skip to channel 1, A, one double-byte character between shift codes, and B.
    'data.bin': Buffer.from('F1C10E45410FC2', 'hex'),
    'acif.txt': "TRIGGER1=*,1,'1'\nFIELD1=0,2,1\nINDEX1='Key',FIELD1\n",
  });
  const reading = '--encoding ebcdic --record-length 7 --cc ansi --chars GT10,M40F';
  function composed(flags: string) {
    const { status, stderr } = pelform(
      folder,
      ...`render data.bin -o a.afp ${reading} ${flags}`.split(' '),
    );
    expect(status, stderr).toBe(0);
    return readFileSync(join(folder, 'a.afp')).toString('hex').toUpperCase();
  }
  // PTOCA's chained Transparent Data is X'DB', after its length.
  expect(composed('--index acif.txt')).toMatch(
    /D3A090.{6}07020B00D285A805360000C1.*08DBC10E45410FC2/,
  );
  expect(composed('--prmode SOSI1')).toMatch(/04DBC140.*04DB4541.*04DB40C2/);
  expect(composed('--prmode sosi2')).toMatch(/03DBC1.*04DB4541.*03DBC2/);
});

test('all that a command prints reaches a reader that is slow to start', () => {
  const folder = folderWith({ 'a.txt': '1A page\n'.repeat(1000) });
  pelform(folder, 'render', 'a.txt', '-o', 'a.afp');
  const inspect = (reader: string) =>
    execFileSync('sh', ['-c', `"$0" "$1" inspect a.afp ${reader}`, process.execPath, PELFORM], {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 1 << 26,
    });
  const piped = inspect('| (sleep 1; cat)');
  expect(piped.length).toBeGreaterThan(200_000);
  expect(piped.length).toBe(inspect('> all; cat all').length);
});
