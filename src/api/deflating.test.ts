import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { collect } from '../core/base/bytes';
import { render } from '../index';
import { utf8 } from '../testing/designs';
import { lacks } from '../testing/shared';

const PAGES = 700;
const line = (page: number, row: number) =>
  `${row ? ' ' : '1'}Page ${page} (row ${row}) ${String(page * row).repeat(9)}`.padEnd(90, '.');
const pageOf = (page: number) => Array.from({ length: 50 }, (_, row) => line(page, row));
const lines = Array.from({ length: PAGES }, (_, index) => pageOf(index + 1)).flat();
const DATA = { name: 'a.txt', bytes: utf8(lines.join('\n')) };
const pdfWith = (threads: number) => collect(render(DATA, { threads }));

test('a long PDF has the same bytes with any number of threads, even of jobs that share them', async () => {
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const sent = vi.spyOn(Worker.prototype, 'postMessage');
  const alone = await pdfWith(1);
  expect(sent).not.toHaveBeenCalled();
  const all = [alone, ...(await Promise.all([2, 3, 64].map(pdfWith)))];
  expect(new Set(sent.mock.contexts).size).toBe(3);
  expect(new Set(all.map((pdf) => createHash('sha256').update(pdf).digest('hex'))).size).toBe(1);
});

test.skipIf(lacks('pdftotext'))('each of its pages has its own text', async () => {
  const options = { input: await pdfWith(2), encoding: 'utf8', maxBuffer: 1 << 24 } as const;
  const pages = execFileSync('pdftotext', ['-', '-'], options).split('\f').slice(0, -1);
  const numbers = pages.map((text) => Number(/Page (\d+) \(row 49\)/.exec(text)[1]));
  expect(numbers).toEqual(Array.from({ length: PAGES }, (_, index) => index + 1));
});
