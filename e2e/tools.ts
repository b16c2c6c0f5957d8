import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const filesIn = (folder: string) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
export const PELFORM = resolve('dist/cli/pelform.js');
export const pelform = (folder: string, ...words: string[]) =>
  spawnSync(process.execPath, [PELFORM, ...words], { cwd: folder, encoding: 'utf8' });

/** The text of each page, as Poppler reads it. */
export const pdfPages = (pdf: Uint8Array) =>
  execFileSync('pdftotext', ['-layout', '-', '-'], { input: pdf, encoding: 'utf8' })
    .split('\f')
    .slice(0, -1);
