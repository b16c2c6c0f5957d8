#!/usr/bin/env node
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Script } from 'node:vm';
import type * as Main from './main';

// Starts the command line. Compiling its JavaScript would take longer than most commands do, so the
// build keeps what V8 has compiled, and this hands that back. Under another Node there is none, and
// the files are compiled as usual.

let compiled = join(__dirname, `compiled-${process.version}-${process.platform}-${process.arch}`);

const loaded = new Map<string, { script: Script; exports: object }>();

/**
 * Compiling a design is over before optimized code would pay, so V8 is told to wait longer before
 * it makes any. Only the V8 of Node 20 has that setting. It must come before anything is loaded.
 */
export function tuneFor(command: string | undefined): void {
  if (command !== 'compile' || !process.versions.v8.startsWith('11.')) return;
  // V8 takes back only code that it compiled under the same settings, and that goes for Node's too.
  for (const name of ['child_process', 'perf_hooks', 'zlib']) process.getBuiltinModule(name);
  process.getBuiltinModule('node:v8').setFlagsFromString('--interrupt-budget=1000000');
  compiled += '-brief';
}

/** As `require` does, for one of the bundle's files. */
export function load(name: string): object {
  const known = loaded.get(name);
  if (known) return known.exports;
  const filename = join(__dirname, name);
  const source = `(function (exports, require, __filename) {${readFileSync(filename, 'utf8')}\n})`;
  const kept = join(compiled, `${name}.bin`);
  const cachedData = existsSync(kept) ? readFileSync(kept) : undefined;
  const script = new Script(source, { filename, cachedData });
  const exports = {};
  loaded.set(name, { script, exports });
  const evaluate = script.runInThisContext() as (...values: unknown[]) => void;
  evaluate(exports, resolve, filename);
  return exports;
}

function resolve(id: string): unknown {
  return id.startsWith('./') ? load(basename(id)) : module.require(id);
}

export function keepCompiledCode(): void {
  mkdirSync(compiled, { recursive: true });
  for (const [name, { script }] of loaded) {
    writeFileSync(join(compiled, `${name}.bin`), script.createCachedData());
  }
}

if (require.main === module) {
  const words = process.argv.slice(2);
  tuneFor(words[0]);
  void (load('main.js') as typeof Main).runAndExit(words);
}
