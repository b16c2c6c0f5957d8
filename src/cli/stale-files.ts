import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import type { Diagnostic } from '../core/base/diagnostics';
import { checksum } from '../core/delivery/package';
import { isFile } from './files';

/** A program may upload all that is in these. */
const FOLDERS = ['objects', 'source', 'jcl'];
const MANIFEST = z.object({
  format: z.literal('pelform-manifest'),
  files: z.array(z.object({ path: z.string(), sha256: z.string() })),
});

/** The checksum of each file of the package that a folder holds now, by its path. */
export function packageIn(folder: string): Map<string, string> {
  try {
    const manifest: unknown = JSON.parse(readFileSync(join(folder, 'manifest.json'), 'utf8'));
    return new Map(MANIFEST.parse(manifest).files.map(({ path, sha256 }) => [path, sha256]));
  } catch {
    return new Map();
  }
}

/**
 * Removes what only the earlier package had. A file that Pelform did not write, or that has been
 * changed since, is someone's work: it stays, with a warning.
 */
export function clearStale(
  folder: string,
  earlier: ReadonlyMap<string, string>,
  written: readonly string[],
): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  for (const inner of ['', ...FOLDERS].filter((name) => existsSync(join(folder, name)))) {
    for (const name of readdirSync(join(folder, inner))) {
      const path = inner ? `${inner}/${name}` : name;
      const file = join(folder, path);
      if (written.includes(path) || !isFile(file) || !(inner || earlier.has(path))) continue;
      if (checksum(readFileSync(file)) === earlier.get(path)) {
        rmSync(file);
      } else {
        const message =
          'This file is no part of the package. Remove it before you upload the folder.';
        warnings.push({ code: 'stale-file', severity: 'warning', message, place: { file } });
      }
    }
    if (inner && !readdirSync(join(folder, inner)).length) rmdirSync(join(folder, inner));
  }
  return warnings;
}
