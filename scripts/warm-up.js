// Runs the usual commands once, and keeps the code that V8 has compiled for them. Its argument is
// the command that V8 is tuned for.
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const { tuneFor, load, keepCompiledCode } = createRequire(import.meta.url)(
  '../dist/cli/pelform.js',
);
const folder = mkdtempSync(join(tmpdir(), 'pelform-'));
const project = join(folder, 'a.pelform');
const COMPILING = [
  ['new', project, '--template', 'statement'],
  ['compile', project, '-o', folder],
];
const PRINTING = [
  ['check', project],
  ['render', project, '-o', join(folder, 'a.pdf')],
  ['render', project, '-o', join(folder, 'a.afp')],
];

const tunedFor = process.argv[2];
const commands = tunedFor === 'compile' ? COMPILING : [...COMPILING, ...PRINTING];

tuneFor(tunedFor);
try {
  for (const command of commands) await load('main.js').main(command);
  keepCompiledCode();
} finally {
  rmSync(folder, { recursive: true });
}
