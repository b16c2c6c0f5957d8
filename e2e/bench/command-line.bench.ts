import { expect, test } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, rmSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { PELFORM } from '../tools';
import { median, tell } from './figures';
import { STANDARD_PAGES, standardForm, writeJob } from './inputs';

const PEER = '/usr/lib/cups/filter/texttopdf';
const TELL_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(String(process.resourceUsage().maxRSS)))';

test('the command line', ({ browser }) => {
  const gigabytes = Math.round(totalmem() / 2 ** 30);
  console.log(
    `${cpus().length} × ${cpus()[0].model}, ${gigabytes} GB, Node ${process.version}, Chromium ${browser.version()}`,
  );
  const { folder } = standardForm();
  for (const times of [1, 10]) writeJob(join(folder, `${times}.txt`), times * STANDARD_PAGES);

  function timed(command: string, ...words: string[]) {
    const output = openSync(join(folder, 'peer.pdf'), 'w');
    const start = performance.now();
    const { status, stderr } = spawnSync(command, words, {
      cwd: folder,
      encoding: 'utf8',
      // CUPS sets this for its filters, and texttopdf then embeds its font, as Pelform does.
      env: { ...process.env, CHARSET: 'utf-8' },
      stdio: ['ignore', output, 'pipe'],
    });
    const seconds = (performance.now() - start) / 1000;
    closeSync(output);
    // Otherwise the next program is timed while it removes this one's output.
    for (const name of ['peer.pdf', 'out.pdf', 'out.afp']) {
      rmSync(join(folder, name), { force: true });
    }
    expect(status, stderr).toBe(0);
    return { seconds, megabytes: Number(/(\d+)\s*$/.exec(stderr)?.[1]) / 1024 };
  }
  const render = (input: string, output: string) =>
    timed(
      process.execPath,
      '--import',
      TELL_MEMORY,
      PELFORM,
      'render',
      input,
      '-o',
      output,
      ...'--lib lib --pagedef STOC --formdef STOC'.split(' '),
    );

  // The programs take turns, so that a slow spell of the machine falls on all of them.
  const rounds = [1, 2, 3].map(() => ({
    peer: existsSync(PEER)
      ? timed(PEER, '1', 'user', 'job', '1', 'media=Letter cpi=12 lpi=6', '1.txt')
      : undefined,
    pdf: render('1.txt', 'out.pdf'),
    afp: render('1.txt', 'out.afp'),
    longPdf: render('10.txt', 'out.pdf'),
    longAfp: render('10.txt', 'out.afp'),
  }));
  rmSync(folder, { recursive: true });
  const of = (name: string, what = 'seconds') =>
    median(rounds.map((round) => round[name]?.[what] ?? 0));
  if (of('peer')) tell('`texttopdf`, on the standard job', of('peer'), undefined, 's');
  else console.log('There is nothing to compare with: install cups-filters.');
  tell('Standard job to PDF', of('pdf'), of('peer') / 2, 's');
  tell('Its memory', of('pdf', 'megabytes'), 300, 'MB');
  tell('Standard job to AFP', of('afp'), of('peer') / 4, 's');
  for (const [kind, long] of [
    ['pdf', 'longPdf'],
    ['afp', 'longAfp'],
  ]) {
    tell(`Ten times the job to ${kind.toUpperCase()}`, of(long), 11 * of(kind), 's');
    tell('Its memory', of(long, 'megabytes'), 400, 'MB');
  }
});
