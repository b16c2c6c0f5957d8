import type { Command } from 'commander';
import { compile } from '../index';
import { readInput } from './files';
import type { OutputFlags } from './options';
import { codePageOption, libraryOption } from './options';
import { writeInto } from './outputs';
import { Run, run } from './running';

async function compileFiles(inputs: string[], flags: OutputFlags, state: Run): Promise<void> {
  const { members } = state.take(await compile(inputs.map(readInput), state.options(flags)));
  await writeInto(flags.output, members);
}

export function addCompile(program: Command): void {
  program
    .command('compile')
    .description('compile projects, PPFA source and OGL source to library members')
    .argument('<input...>')
    .requiredOption('-o, --output <folder>', 'where the members go')
    .addOption(libraryOption())
    .addOption(codePageOption())
    .action((inputs: string[], flags: OutputFlags) =>
      run((state) => compileFiles(inputs, flags, state)),
    );
}
