import type { Command } from 'commander';
import { isError } from '../core/base/diagnostics';
import { check, type Diagnostic } from '../index';
import { openInput } from './files';
import type { CommonFlags } from './options';
import { codePageOption, kindOption, libraryOption, shopOption, statedAs } from './options';
import { Run, run } from './running';

interface Flags extends CommonFlags {
  json?: boolean;
}

function printJson(diagnostics: Diagnostic[]): void {
  console.log(JSON.stringify({ ok: !diagnostics.some(isError), diagnostics }, null, 2));
}

function checkFiles(inputs: string[], flags: Flags): Promise<void> {
  async function command(state: Run): Promise<void> {
    const files = inputs.map((path) => openInput(path, flags.as));
    state.take(await check(statedAs(flags.as, files), state.options(flags)));
  }
  return run(command, flags.json ? printJson : undefined);
}

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('preflight a design, and every page of its sample')
    .argument('<input...>', 'projects, or source and objects; and line data to check them with')
    .option('--json', 'print the findings to standard output, as JSON')
    .addOption(libraryOption())
    .addOption(shopOption())
    .addOption(codePageOption())
    .addOption(kindOption())
    .action(checkFiles);
}
