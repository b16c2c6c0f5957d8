import type { Command } from 'commander';
import { extname } from 'node:path';
import { describeRecords } from '../index';
import { readInput } from './files';
import type { OutputFlags } from './options';
import { codePageOption, libraryOption } from './options';
import { writeOutputs } from './outputs';
import { Run, run } from './running';

async function describe(
  input: string,
  flags: OutputFlags,
  isSample: boolean,
  state: Run,
): Promise<void> {
  const layoutFormat = extname(flags.output).toLowerCase() === '.pdf' ? 'pdf' : 'copybook';
  const format = isSample ? 'sample' : layoutFormat;
  const { bytes } = state.take(
    await describeRecords(readInput(input), { ...state.options(flags), format }),
  );
  await writeOutputs([[flags.output, bytes]]);
}

export function addRecordCommands(program: Command): void {
  const commands = [
    [
      'layout',
      "describe a page definition's records for the programmer",
      'a COBOL copybook, or with .pdf a one-page layout',
    ],
    ['sample', 'invent line data that reaches every field and condition', 'the file of records'],
  ] as const;
  for (const [name, description, output] of commands) {
    program
      .command(name)
      .description(description)
      .argument('<input>', 'a project, PPFA source or a compiled page definition')
      .requiredOption('-o, --output <file>', output)
      .addOption(libraryOption())
      .addOption(codePageOption())
      .action((input: string, flags: OutputFlags) =>
        run((state) => describe(input, flags, name === 'sample', state)),
      );
  }
}
