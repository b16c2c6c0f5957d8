#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { addHost } from './host/command';

import { addCheck } from './check';
import { addCompile } from './compile';
import { addDecompile } from './decompile';
import { addDiff } from './diff';
import { addExport } from './export';
import { addFont } from './font';
import { addImport } from './import';
import { addInspect } from './inspect';
import { addNew } from './new';
import { addRecordCommands } from './records';
import { addRender } from './render';
import { addReview } from './review';
import { addServe } from './serve';

const WRONG_CALL = 2;

const program = new Command('pelform')
  .description('Design, compile and preview AFP overlays, page definitions and form definitions.')
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError('Add --help to see how the command is used.')
  .exitOverride();

for (const add of [
  addServe,
  addNew,
  addCompile,
  addDecompile,
  addRender,
  addImport,
  addFont,
  addCheck,
  addInspect,
  addExport,
  addHost,
  addReview,
  addDiff,
  addRecordCommands,
]) {
  add(program);
}

// A reader such as `head` may close the pipe before all is written.
process.stdout.on('error', () => process.exit());

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
}
