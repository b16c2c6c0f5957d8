import type { Command } from 'commander';
import { decompile } from '../index';
import { readInput } from './files';
import type { OutputFlags } from './options';
import { codePageOption, libraryOption } from './options';
import { writeInto } from './outputs';
import { Run, run } from './running';

async function decompileFiles(inputs: string[], flags: OutputFlags, state: Run): Promise<void> {
  const { sources } = state.take(await decompile(inputs.map(readInput), state.options(flags)));
  await writeInto(flags.output, sources);
}

export function addDecompile(program: Command): void {
  program
    .command('decompile')
    .description('turn compiled definitions and overlays into PPFA and OGL source')
    .argument('<object...>')
    .requiredOption('-o, --output <folder>', 'where the source files go')
    .addOption(libraryOption())
    .addOption(codePageOption())
    .action((inputs: string[], flags: OutputFlags) =>
      run((state) => decompileFiles(inputs, flags, state)),
    );
}
