import { expect, test } from '@playwright/test';
import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { xmlBill, xmlBills } from '../../src/testing/xml-jobs';
import { pelform, PELFORM } from '../tools';
import { ROUNDS, tell } from './figures';
import { STANDARD_PAGES, standardForm, writeJob } from './inputs';

const PEER = '/usr/lib/cups/filter/texttopdf';
/** The peak resident size, which covers every thread. */
const TELL_MEMORY =
  'process.on("exit", () => console.error(String(process.resourceUsage().maxRSS)));';
const INVOICE_SAMPLE_PAGES = 5;
const XML_ROWS = 25;

/** Writes every input, and compiles the definitions into `lib`. */
function prepare(): string {
  const { folder } = standardForm();
  const path = (name: string) => join(folder, name);
  function run(command: string) {
    const { status, stderr } = pelform(folder, ...command.split(' '));
    expect(status, stderr).toBe(0);
  }
  writeFileSync(path('memory.cjs'), TELL_MEMORY);
  for (const times of [1, 10]) writeJob(path(`${times}.txt`), times * STANDARD_PAGES);

  for (const name of ['invoice', 'statement']) run(`new ${name}.pelform --template ${name}`);
  const [{ content }] = JSON.parse(readFileSync(path('invoice.pelform'), 'utf8')).samples;
  const invoices = `${content.join('\n').trimEnd()}\n`;
  writeFileSync(path('invoices.txt'), invoices.repeat(STANDARD_PAGES / INVOICE_SAMPLE_PAGES));

  writeFileSync(path('few.xml'), xmlBills());
  run('new BILL.pelform --from-data few.xml');
  const bills = Array.from({ length: STANDARD_PAGES }, (_, number) => xmlBill(number, XML_ROWS));
  writeFileSync(path('bills.xml'), `<run>\n${bills.join('')}</run>\n`);

  for (const name of ['invoice', 'BILL']) run(`compile ${name}.pelform -o lib`);
  return folder;
}

/** A whole process, from its start to its end. With `pages`, its PDF must have so many. */
function timed(folder: string, [command, ...words]: string[], pages?: number) {
  const output = openSync(join(folder, 'printed'), 'w');
  const start = performance.now();
  const { status, stderr } = spawnSync(command, words, {
    cwd: folder,
    encoding: 'utf8',
    // Without it texttopdf embeds no font, and is at its quickest.
    env: { ...process.env, CHARSET: undefined },
    stdio: ['ignore', output, 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  closeSync(output);
  expect(status, stderr).toBe(0);
  if (pages) {
    const facts = execFileSync('pdfinfo', ['out.pdf'], { cwd: folder, encoding: 'utf8' });
    expect(facts).toMatch(new RegExp(`^Pages: +${pages}$`, 'm'));
  }
  // Otherwise the next program is timed while it removes this one's output.
  for (const name of ['printed', 'out.pdf', 'out.afp', 'out']) {
    rmSync(join(folder, name), { force: true, recursive: true });
  }
  return { seconds, megabytes: Number(/(\d+)\s*$/.exec(stderr)?.[1]) / 1024 };
}

const node = (words: string) => [process.execPath, ...words.split(' ')];
const command = (words: string) => [process.execPath, PELFORM, ...words.split(' ')];
const watched = (words: string) => command(words).toSpliced(1, 0, '--require', './memory.cjs');
const render = (input: string, form: string, output: string) =>
  watched(`render ${input} -o ${output} --lib lib --pagedef ${form} --formdef ${form}`);

test('the command line', ({ browser }) => {
  const gigabytes = Math.round(totalmem() / 2 ** 30);
  console.log(
    `${cpus().length} × ${cpus()[0].model}, ${gigabytes} GB, Node ${process.version}, Chromium ${browser.version()}`,
  );
  test.skip(!existsSync(PEER), 'There is nothing to compare with: install cups-filters.');
  const folder = prepare();

  // The programs take turns, so that a slow spell of the machine falls on both sides of a ratio.
  const rounds = Array.from({ length: ROUNDS }, () => ({
    afp: timed(folder, render('1.txt', 'STOC', 'out.afp')),
    check: timed(folder, watched('check STOC.pelform 1.txt')),
    peer: timed(folder, [PEER, '1', 'user', 'job', '1', 'media=Letter cpi=12 lpi=6', '1.txt']),
    pdf: timed(folder, render('1.txt', 'STOC', 'out.pdf'), STANDARD_PAGES),
    invoice: timed(folder, render('invoices.txt', 'YM05', 'out.pdf'), STANDARD_PAGES),
    xml: timed(folder, render('bills.xml', 'BILL', 'out.pdf'), STANDARD_PAGES),
    node: timed(folder, node('-e 0')),
    compile: timed(folder, command('compile statement.pelform -o out')),
  }));
  const long = ['out.pdf', 'out.afp'].map((output) =>
    timed(folder, render('10.txt', 'STOC', output)),
  );
  rmSync(folder, { recursive: true });

  const each = (name: string, what: string) => rounds.map((round) => round[name][what]);
  const ratios = (name: string, other: string) =>
    rounds.map((round) => round[name].seconds / round[other].seconds);
  tell('`texttopdf` at its quickest, on the standard job', each('peer', 'seconds'), undefined, 's');
  tell('To PDF, against `texttopdf`', ratios('pdf', 'peer'), 0.55);
  tell('Its memory', each('pdf', 'megabytes'), 300, 'MB');
  tell('To AFP, against `texttopdf`', ratios('afp', 'peer'), 0.35);
  tell('`pelform check`, against `texttopdf`', ratios('check', 'peer'), 0.5);
  tell('10,000 pages of `invoice` to PDF, against the standard job', ratios('invoice', 'pdf'), 2);
  tell('10,000 pages of XML to PDF', each('xml', 'seconds'), undefined, 's');
  tell('Its memory', each('xml', 'megabytes'), 300, 'MB');
  tell('Compiling `statement`, against `node -e 0`', ratios('compile', 'node'), 3);
  tell('Memory with ten times the job to PDF, once', [long[0].megabytes], 400, 'MB');
  tell('The same to AFP', [long[1].megabytes], 400, 'MB');
});
