import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/**
 * Files that belong to others and stay outside the project. Tests that need them skip where they
 * are absent.
 */
const SHARED = resolve(process.env.PELFORM_SHARED ?? '../shared');
export const REAL = resolve(SHARED, 'real');
export const AFPCHECK = resolve(SHARED, 'tools/afpcheck');
export const G4CHECK = resolve(SHARED, 'tools/g4check');

export const readReal = (name: string) => ({
  name,
  bytes: new Uint8Array(readFileSync(join(REAL, name))),
});

/** Whether a folder, or a program on the PATH, is absent. If so, it says that tests are skipped. */
export function lacks(...needed: string[]): boolean {
  const isThere = (name: string) =>
    /[\\/]/.test(name)
      ? existsSync(name)
      : !spawnSync(name, ['--version'], { stdio: 'ignore' }).error;
  const absent = needed.filter((name) => !isThere(name));
  if (absent.length) {
    console.warn(`Skipping the tests that need ${absent.join(' and ')}: not found.`);
  }
  return absent.length > 0;
}

/** A new folder that holds these files. */
export function folderWith(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'pelform-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

type Files = readonly { name: string; bytes: Uint8Array }[];

export const afpcheckFaults = (files: Files) => faultsFoundBy(AFPCHECK, files);

/** What an independent checker has against these AFP files. */
export function faultsFoundBy(checker: string, files: Files): string {
  const cwd = folderWith(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])));
  const { status, stdout, stderr } = spawnSync(
    checker,
    files.map(({ name }) => name),
    { cwd, encoding: 'utf8' },
  );
  return status === 0 ? '' : stdout + stderr;
}
